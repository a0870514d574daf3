package org.qtally.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.qtally.amplify.Amplification;
import org.qtally.amplify.PhaseSequence;
import org.qtally.amplify.Searches;
import org.qtally.amplify.SuccessCurve;
import org.qtally.catalogue.Channels;
import org.qtally.catalogue.Noise;
import org.qtally.channel.Channel;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.noise.NoiseModel;
import org.qtally.problem.SearchSpace;

/** The trajectories engine's success curves and searches, against exact results. */
class TrajectoryAmplificationTest {
  private static final SearchSpace SPACE = SearchSpace.ofQubits(3).withMarkedItems(1, 4);

  static Stream<Amplification> amplifications() {
    Amplification plain = Amplification.of(SPACE);
    Amplification noisy =
        plain.with(Noise.localDepolarizing(0.05), Noise.failingOracle(0.1), Noise.oraclePhase(0.2));
    return Stream.concat(
        TrajectoryCases.withoutCountingQubits()
            .map(models -> plain.with(models.toArray(NoiseModel[]::new))),
        Stream.of(
            noisy.withPhases(2.1, -0.8),
            noisy.exactByLastStep(),
            noisy.fixedPoint(0.3),
            noisy.withSteps(PhaseSequence.piOverThree(2))));
  }

  private static void assertEstimates(SuccessCurve found, double... exact) {
    for (int row = 0; row < exact.length; row++) {
      double error = found.standardErrors()[row];
      assertThat(found.toArray()[row])
          .as("row %d", row)
          .isCloseTo(exact[row], within(4.5 * error + 1e-13));
      assertThat(error).isLessThan(0.012);
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("amplifications")
  void aCurveFitsTheRecycledEngine(Amplification amplification) {
    SuccessCurve found = amplification.estimateCurve(9, 2000, 4);
    assertEstimates(found, amplification.withEngine(Engine.RECYCLED).curve(9).toArray());
    assertThat(found.columns()).containsExactly("k", "success", "oracle_calls", "standard_error");
  }

  /** On one qubit, G turns |+⟩ and |−⟩ into each other, and X keeps both. */
  @Test
  void manyErrorsOnFewItemsLoseNoDigits() {
    SuccessCurve found =
        Amplification.of(SearchSpace.ofQubits(1).withMarkedCount(1))
            .with(Noise.localPauli(1, 0, 0))
            .estimateCurveAt(new long[] {30_001}, 2, 1);
    assertThat(found.toArray()[0]).isCloseTo(0.5, within(3e-11));
  }

  /**
   * One run in 20,000 reaches the shallower row without an error, and gives nearly all its success.
   */
  @Test
  void theRareRunWithoutErrorsIsNotLost() {
    Amplification strong =
        Amplification.of(SearchSpace.ofQubits(40).withMarkedCount(3))
            .with(Noise.depolarizing(2e-5));
    long[] steps = {500_000, 1_000_000};
    assertEstimates(strong.estimateCurveAt(steps, 100, 1), strong.curveAt(steps).toArray());
  }

  @Test
  void aShallowRowBesideADeepOneHasAnHonestError() {
    Amplification weak = Amplification.of(SPACE).with(Noise.localDepolarizing(1e-5));
    long[] steps = {20_000, 1, 0, 1};
    SuccessCurve found = weak.estimateCurveAt(steps, 2000, 1);
    assertEstimates(found, weak.curveAt(steps).toArray());
    assertThat(found.standardErrors()[1]).isBetween(1e-9, 1e-6);
  }

  /**
   * If the marked items differ only in the two lowest qubits, and only those are noisy, the other
   * 60 act as one qubit: the marked items' value, or the even superposition of the rest.
   */
  @Tag("slow")
  @Test
  void sixtyTwoQubitsFitADensityMatrixOnEightLevels() {
    long high = 0x2545F4914F6CDD1CL;
    long steps = 1L << 30;
    Channel noise = Channels.pauli(3e-10, 2e-10, 4e-10);
    ComplexMatrix start = ComplexMatrix.of(8, 1, (x, j) -> new Complex(x < 4 ? 0x1p-31 : 0.5));
    ComplexMatrix projector = start.times(start.adjoint());
    ComplexMatrix oracle =
        ComplexMatrix.of(8, 8, (x, y) -> new Complex(x != y ? 0 : x == 1 || x == 2 ? -1 : 1));
    ComplexMatrix end =
        Channel.unitary(projector.times(2).minus(ComplexMatrix.identity(8)).times(oracle))
            .andThen(Channel.identity(2).tensor(noise).tensor(noise))
            .power(steps)
            .apply(projector);
    SuccessCurve found =
        Amplification.of(SearchSpace.ofQubits(62).withMarkedItems(high + 1, high + 2))
            .with(Noise.onQubits(noise, 0, 1))
            .estimateCurveAt(new long[] {steps}, 20_000, 1);
    assertEstimates(found, end.get(1, 1).getReal() + end.get(2, 2).getReal());
    assertThat(found.standardErrors()[0]).isLessThan(0.002);
  }

  /** X on qubit 0 swaps the items 0 and 1, and takes item 6 out of the marked set. */
  @Tag("slow")
  @Test
  void aSearchFindsEachItemAsOftenAsOnTheWholeRegister() {
    Amplification noisy =
        Amplification.of(SearchSpace.ofQubits(5).withMarkedItems(0, 1, 6))
            .with(Noise.onQubits(Channels.bitFlip(0.5), 0));
    long[][] found = new long[2][32];
    List<Engine> engines = List.of(Engine.RECYCLED, Engine.TRAJECTORIES);
    for (int side = 0; side < 2; side++) {
      Searches searches = noisy.withEngine(engines.get(side)).search(3000, side);
      for (int trial = 0; trial < 3000; trial++) {
        found[side][(int) searches.item(trial).orElseThrow()]++;
      }
    }
    for (int item = 0; item < 32; item++) {
      double spread = Math.sqrt((double) (found[0][item] + found[1][item]));
      assertThat((double) found[1][item]).isCloseTo((double) found[0][item], within(4 * spread));
    }
    assertThat(found[1][6]).isLessThan(found[1][0] * 3 / 4);
  }
}
