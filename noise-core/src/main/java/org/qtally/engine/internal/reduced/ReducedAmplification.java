package org.qtally.engine.internal.reduced;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.hipparchus.complex.Complex;
import org.qtally.engine.internal.model.CountingProblem;
import org.qtally.engine.internal.model.PhysicalLevels;
import org.qtally.engine.internal.model.RepeatedStep;
import org.qtally.engine.internal.spi.AmplifiedStates;
import org.qtally.engine.internal.spi.StateBlock;
import org.qtally.engine.internal.spi.SymmetricAmplification;
import org.qtally.engine.internal.spi.Variation;
import org.qtally.internal.Job;
import org.qtally.internal.Memory;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.linalg.internal.TaylorSeries;
import org.qtally.noise.internal.FiveLevels;
import org.qtally.noise.internal.StepNoise;
import org.qtally.problem.Encoding;
import org.qtally.problem.SearchSpace;
import org.qtally.problem.internal.StartAngle;

/**
 * This class runs amplitude amplification, whose steps have no control qubit, on the {@code
 * reduced} engine. A run of k equal steps costs O(log k), whatever N is.
 */
final class ReducedAmplification implements SymmetricAmplification, AmplifiedStates {
  private static final int REPORT_EVERY = 1 << 12;

  private final SearchSpace space;
  private final StepNoise noise;
  private final List<RepeatedStep> schedule;
  private final NoisyStep plainStep;
  private final GroverAngleSeries angle;
  private final List<RepeatedStepPowers> cachedPowers = new ArrayList<>();

  /** Takes 1 Taylor term in θ for probabilities alone, or 3 for their first two derivatives too. */
  ReducedAmplification(SearchSpace space, StepNoise noise, List<RepeatedStep> schedule, int terms) {
    this(space, noise, schedule, new NoisyStep(noise), angleOf(space, terms));
    Memory.require("the noise's transfer matrices", terms * bytes());
  }

  private ReducedAmplification(
      SearchSpace space,
      StepNoise noise,
      List<RepeatedStep> schedule,
      NoisyStep plainStep,
      GroverAngleSeries angle) {
    this.space = space;
    this.noise = noise;
    this.schedule = schedule;
    this.plainStep = plainStep;
    this.angle = angle;
  }

  private static GroverAngleSeries angleOf(SearchSpace space, int terms) {
    return GroverAngleSeries.of(
        space,
        terms,
        StartAngle.of(space).movesWeights() ? Variation.ANGLE_AND_WEIGHTS : Variation.ANGLE);
  }

  @Override
  public ReducedAmplification on(SearchSpace other) {
    return new ReducedAmplification(
        other, noise, schedule, plainStep, angleOf(other, angle.terms()));
  }

  @Override
  public ReducedAmplification withFixedWeights() {
    GroverAngleSeries fixed = GroverAngleSeries.of(space, angle.terms(), Variation.ANGLE);
    return new ReducedAmplification(space, noise, schedule, plainStep, fixed);
  }

  @Override
  public double bytes() {
    return (CountingProblem.MOST_QUBITS + 8.0 + schedule.size())
        * (2.0 * plainStep.size() * plainStep.size() * Double.BYTES + 160);
  }

  /**
   * Returns the powers of one entry of the schedule, which start from the state that the earlier
   * entries leave.
   */
  private synchronized RepeatedStepPowers powers(int index) {
    for (int i = cachedPowers.size(); i <= index; i++) {
      RepeatedStep repeated = schedule.get(i);
      NoisyStep step =
          repeated.oracle() == Math.PI ? plainStep : new NoisyStep(repeated.within(noise));
      cachedPowers.add(
          new RepeatedStepPowers(
              i == 0
                  ? plainStep.start(angle)
                  : cachedPowers.get(i - 1).after(schedule.get(i - 1).steps()),
              step.uncontrolled(angle, repeated.reflectionError())));
    }
    return cachedPowers.get(index);
  }

  private TaylorSeries after(long steps) {
    int index = 0;
    long rest = steps;
    for (; rest > schedule.get(index).steps(); index++) {
      rest -= schedule.get(index).steps();
    }
    return powers(index).after(rest);
  }

  @Override
  public Chance at(long steps) {
    return chance(after(steps));
  }

  private Chance chance(TaylorSeries state) {
    ReducedRegister sectors = plainStep.sectors();
    boolean derivatives = state.terms() > 1;
    return new Chance(
        sectors.good(state.real(0)).hi(),
        sectors.bad(state.real(0)).hi(),
        derivatives ? sectors.good(state.real(1)).hi() : 0,
        derivatives ? 2 * sectors.good(state.real(2)).hi() : 0);
  }

  @Override
  public void each(long steps, Consumer<Chance> sink) {
    TaylorSeries state = after(0);
    sink.accept(chance(state));
    Job.expect((double) steps);
    long done = 0;
    for (int index = 0; done < steps; index++) {
      TaylorSeries step = powers(index).powerOfTwo(0);
      for (long end = Math.min(steps, done + schedule.get(index).steps()); done < end; done++) {
        state = step.times(state);
        sink.accept(chance(state));
        if (done % REPORT_EVERY == 0) {
          Job.advance(REPORT_EVERY);
        }
      }
    }
  }

  @Override
  public ComplexMatrix levels(long steps) {
    return plainStep.sectors().levels(after(steps).real(0));
  }

  @Override
  public double coherence(long steps) {
    return plainStep.sectors().blochLength(after(steps).real(0));
  }

  /** The plane is one block. Each other sector is maximally mixed, so only its weight is one. */
  @Override
  public List<StateBlock> stateBlocks(long steps) {
    ReducedRegister sectors = plainStep.sectors();
    TaylorSeries entries = plainStep.ignoringMemory(sectors.toEntries()).times(after(steps));
    StateBlock plane = new StateBlock(2);
    List<StateBlock> blocks = new ArrayList<>(List.of(plane));
    for (int entry = 0; entry < sectors.size(); entry++) {
      if (entry <= ReducedRegister.Z) {
        ReducedStates.copyEntry(entries, entry, 0, plane, entry / 2, entry % 2);
      } else {
        StateBlock weight = new StateBlock(1);
        ReducedStates.copyEntry(entries, entry, 0, weight, 0, 0);
        blocks.add(weight);
      }
    }
    return blocks;
  }

  @Override
  public double largestStateBlock() {
    return 2;
  }

  @Override
  public ComplexMatrix state(long steps) {
    double side = (double) space.size() + (noise.leaks() ? 1 : 0);
    Memory.require(
        "the state",
        2 * side * side * Double.BYTES,
        () -> "ask for reducedState, or choose a smaller size");
    ComplexMatrix onLevels = levels(steps);
    long[] directions = FiveLevels.directions(space);
    double[] counts = {(double) space.markedCount(), (double) (space.size() - space.markedCount())};
    int items = (int) space.size();
    PhysicalLevels kinds = PhysicalLevels.of(space, Encoding.BARE);
    return ComplexMatrix.of(
        (int) side,
        (int) side,
        (x, y) -> {
          if (x == items || y == items) {
            return x == y ? onLevels.get(FiveLevels.LEAKED, FiveLevels.LEAKED) : Complex.ZERO;
          }
          int a = kinds.kindOf(x);
          int b = kinds.kindOf(y);
          Complex plane = onLevels.get(a, b).divide(Math.sqrt(counts[a] * counts[b]));
          int others = FiveLevels.OTHER_MARKED + a;
          if (a != b || directions[others] == 0) {
            return plane;
          }
          double each = onLevels.get(others, others).getReal() / (double) directions[others];
          return plane.add(each * ((x == y ? 1 : 0) - 1 / counts[a]));
        });
  }

  @Override
  public long best(long most, int sign) {
    SuccessPeakSearch peak = new SuccessPeakSearch(plainStep.sectors(), sign, roundOff(most));
    long before = 0;
    for (int index = 0; index == 0 || before < most; index++) {
      long steps = Math.min(most - before, schedule.get(index).steps());
      peak.search(powers(index), before, steps);
      before += steps;
    }
    return peak.bestSteps();
  }

  @Override
  public double roundOff(long steps) {
    return 1e-30 * (double) (steps + 1);
  }
}
