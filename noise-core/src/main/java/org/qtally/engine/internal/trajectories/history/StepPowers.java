package org.qtally.engine.internal.trajectories.history;

import org.apache.commons.numbers.core.DD;
import org.qtally.engine.internal.model.RepeatedStep;
import org.qtally.engine.internal.trajectories.state.SectorOperator;
import org.qtally.linalg.internal.DoubleDoubleMatrix;
import org.qtally.linalg.internal.PhaseFactor;
import org.qtally.linalg.internal.TaylorSeries;
import org.qtally.noise.internal.OracleFaults;
import org.qtally.noise.internal.StepNoise;
import org.qtally.problem.SearchSpace;
import org.qtally.problem.internal.StartAngle;

/**
 * This class gives any power of one kind of Grover step, as a product of its powers of two. Those
 * come from squaring in double-double precision, so 2^40 steps are as accurate as one.
 */
final class StepPowers {
  private static final int GOOD = 0;
  private static final int BAD = 1;
  private static final int OTHER_MARKED = 2;
  private static final int OTHER_UNMARKED = 3;

  private final SectorOperator[] squares;

  /** Prepares the powers up to {@code step.steps()} of the step that makes this oracle call. */
  StepPowers(SearchSpace space, StepNoise noise, RepeatedStep step, OracleFaults.Call call) {
    squares = new SectorOperator[Long.SIZE - Long.numberOfLeadingZeros(step.steps())];
    TaylorSeries power =
        coherentErrors(space, noise)
            .times(diffusion(StartAngle.of(space), step.reflectionError()))
            .times(oracle(call, step));
    for (int j = 0; j < squares.length; j++) {
      power = j == 0 ? power : power.times(power);
      squares[j] = rounded(power.real(0), power.imaginary(0));
    }
  }

  SectorOperator power(long exponent) {
    if (exponent == 0) {
      return SectorOperator.IDENTITY;
    }
    SectorOperator power = squares[Long.numberOfTrailingZeros(exponent)];
    for (long rest = exponent & (exponent - 1); rest != 0; rest &= rest - 1) {
      power = squares[Long.numberOfTrailingZeros(rest)].times(power);
    }
    return power;
  }

  private static TaylorSeries oracle(OracleFaults.Call call, RepeatedStep step) {
    DD offset = call.offset().add(DD.ofDifference(step.oracle(), Math.PI));
    PhaseFactor kick = new OracleFaults.Call(DD.ONE, call.skipped(), offset).markedFactor();
    TaylorSeries oracle = TaylorSeries.complexZero(1, 4, 4);
    for (int i = 0; i < 4; i++) {
      add(oracle, i, i, i == GOOD || i == OTHER_MARKED ? kick : PhaseFactor.ONE, DD.ONE);
    }
    return oracle;
  }

  /** Returns (1 + error)|s⟩⟨s| − I. */
  private static TaylorSeries diffusion(StartAngle angle, PhaseFactor error) {
    DD[] start = {
      angle.good().divide(angle.total()).sqrt(), angle.bad().divide(angle.total()).sqrt()
    };
    TaylorSeries diffusion = TaylorSeries.complexZero(1, 4, 4);
    for (int at = 0; at < 4; at++) {
      DD entry = start[at / 2].multiply(start[at % 2]);
      add(diffusion, at / 2, at % 2, PhaseFactor.ONE, entry);
      add(diffusion, at / 2, at % 2, error, entry);
      add(diffusion, at, at, PhaseFactor.ONE, DD.of(-1));
    }
    return diffusion;
  }

  /** Returns the over-rotation of the plane towards |good⟩, times the global phase. */
  private static TaylorSeries coherentErrors(SearchSpace space, StepNoise noise) {
    PhaseFactor phase = PhaseFactor.ofRadians(noise.globalPhase());
    PhaseFactor turn = PhaseFactor.ofRadians(noise.overRotationIn(space));
    TaylorSeries errors = TaylorSeries.complexZero(1, 4, 4);
    for (int i = 0; i < 4; i++) {
      add(errors, i, i, phase, i <= BAD ? turn.cos() : DD.ONE);
    }
    add(errors, GOOD, BAD, phase, turn.sin());
    add(errors, BAD, GOOD, phase, turn.sin().negate());
    return errors;
  }

  private static void add(TaylorSeries matrix, int row, int column, PhaseFactor phase, DD size) {
    matrix.real(0).add(row, column, phase.cos().multiply(size));
    matrix.imaginary(0).add(row, column, phase.sin().multiply(size));
  }

  private static SectorOperator rounded(DoubleDoubleMatrix re, DoubleDoubleMatrix im) {
    return new SectorOperator(
        re.high(GOOD, GOOD),
        im.high(GOOD, GOOD),
        re.high(GOOD, BAD),
        im.high(GOOD, BAD),
        re.high(BAD, GOOD),
        im.high(BAD, GOOD),
        re.high(BAD, BAD),
        im.high(BAD, BAD),
        re.high(OTHER_MARKED, OTHER_MARKED),
        im.high(OTHER_MARKED, OTHER_MARKED),
        re.high(OTHER_UNMARKED, OTHER_UNMARKED),
        im.high(OTHER_UNMARKED, OTHER_UNMARKED));
  }
}
