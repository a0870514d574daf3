package org.qtally.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.qtally.amplify.Amplification;
import org.qtally.amplify.GoodSubspace;
import org.qtally.catalogue.Noise;
import org.qtally.channel.Channel;
import org.qtally.engine.Engine;
import org.qtally.estimate.internal.likelihood.AmplitudeLikelihood;
import org.qtally.estimate.internal.likelihood.BestDepthCramerRaoBound;
import org.qtally.estimate.internal.likelihood.SuccessProbabilityModel;
import org.qtally.estimate.internal.trial.EstimationSetup;
import org.qtally.estimate.internal.trial.GroverShotSampler;
import org.qtally.estimate.internal.trial.GroverShots;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.noise.NoiseModel;
import org.qtally.problem.SearchSpace;

class EstimatorTest {
  private static final long N = 1L << 40;

  static List<Estimator> methods() {
    return List.of(
        Estimator.classical(),
        Estimator.canonical(),
        Estimator.iqae(),
        Estimator.mlae(),
        Estimator.bayesian());
  }

  static List<Estimator> awareMethods() {
    return methods().subList(3, 5);
  }

  private static Amplification search(double a) {
    return Amplification.of(SearchSpace.ofSize(N).withMarkedCount(Math.round(a * N)));
  }

  /** Fails one time in 700 if the true rate is 95%. */
  private static void assertCovers(Estimates found, int trials, double truth, double error) {
    double least = 0.95 - 3 * Math.sqrt(0.95 * 0.05 / trials);
    double inside =
        IntStream.range(0, trials)
                .filter(i -> found.low(i) <= truth && truth <= found.high(i))
                .count()
            / (double) trials;
    assertThat(inside).isGreaterThan(least).isEqualTo(found.coverage());
    for (int i = 0; i < trials; i++) {
      assertThat(found.estimate(i) - found.low(i)).isBetween(0.0, error);
      assertThat(found.high(i) - found.estimate(i)).isBetween(0.0, error);
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  @Tag("slow")
  void theGuaranteeHoldsForEveryShare(Estimator method) {
    for (double a : new double[] {0, 1e-12, 2e-3, 0.25, 0.37, 0.5, 1 - 1e-6, 1}) {
      Estimates found = method.run(search(a), 1e-3, 100, 5);
      assertCovers(found, 100, (double) Math.round(a * N), 1e-3 * N);
      assertThat(found.notes()).isEmpty();
      if (a == 0 || a == 1) {
        assertThat(found.rmsError()).isLessThan(1e-6 * N);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aVerySmallShareIsResolved(Estimator method) {
    assertCovers(
        method.run(search(1e-9), 1e-10, 30, 6), 30, (double) Math.round(1e-9 * N), 1e-10 * N);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aPreparationGivesAAndASearchGivesNTimesThat(Estimator method) {
    Amplification own =
        Amplification.of(
            ComplexMatrix.of(new double[][] {{0.6}, {0.8}}), GoodSubspace.where(x -> x == 0));
    Estimates share = method.run(own, 1e-3, 5, 1);
    Estimates count =
        method.run(Amplification.of(SearchSpace.ofSize(1000).withMarkedCount(360)), 1e-3, 5, 1);
    assertThat(new double[] {count.estimate(4), count.low(4), count.high(4)})
        .containsExactly(
            new double[] {1000 * share.estimate(4), 1000 * share.low(4), 1000 * share.high(4)},
            within(1e-9));
    assertThat(share.estimate(4)).isCloseTo(0.36, within(3e-3));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void theErrorFallsAsOneOverTheCallsOrTheirRoot(Estimator method) {
    double errors = 0;
    double calls = 0;
    // Several shares, since a grid is lucky with some.
    for (double a = 0.05; a < 1; a += 0.11) {
      Estimates rough = method.run(search(a), 1e-2, 7, 2);
      Estimates fine = method.run(search(a), 1e-7, 7, 2);
      errors += Math.log(fine.rmsError() / rough.rmsError());
      calls += Math.log(fine.meanOracleCalls() / rough.meanOracleCalls());
    }
    assertThat(errors / calls)
        .isCloseTo(method.name().equals("classical") ? -0.5 : -1, within(0.1));
  }

  @ParameterizedTest
  @MethodSource("awareMethods")
  void onlyALikelihoodWithTheNoiseKeepsItsCoverage(Estimator method) {
    Amplification noisy = search(0.2).with(Noise.depolarizing(0.02));
    assertCovers(method.run(noisy, 2e-4, 100, 3), 100, (double) Math.round(0.2 * N), 2e-4 * N);
    Estimates naive = method.ignoringNoise().run(noisy, 2e-4, 20, 3);
    assertThat(naive.coverage()).isLessThan(0.6);
    assertThat(naive.notes()).singleElement().asString().contains("assumes no noise");
  }

  @ParameterizedTest
  @MethodSource("awareMethods")
  void theLikelihoodKnowsWhereThereIsNoPlane(Estimator method) {
    for (double a : new double[] {0, 1}) {
      Amplification noisy = search(a).with(Noise.overRotation(0.2), Noise.readout(0.02, 0.02));
      assertCovers(method.run(noisy, 1e-3, 10, 3), 10, a * N, 1e-3 * N);
    }
  }

  @ParameterizedTest
  @MethodSource("awareMethods")
  void noiseOnQubitsIsAllowedFor(Estimator method) {
    Amplification items = Amplification.of(SearchSpace.ofQubits(3).withMarkedCount(3));
    assertCovers(method.run(items.with(Noise.localDamping(0.05)), 1e-3, 30, 4), 30, 3, 8e-3);
    ComplexMatrix ket = ComplexMatrix.of(new double[][] {{0.5}, {0.1}, {0.7}, {0.5}});
    Amplification own =
        Amplification.of(ket, GoodSubspace.where(x -> x < 2)).with(Noise.localDamping(0.1));
    assertCovers(method.run(own, 1e-2, 10, 4), 10, 0.26, 1e-2);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void theCapEndsATrialAndLeavesAnHonestInterval(Estimator method) {
    for (long cap : new long[] {1, 5000}) {
      Estimates found = method.withMostCalls(cap).run(search(0.3), 1e-8, 40, 1);
      // One call can say nothing, but 5000 must do better than the whole range.
      assertCovers(found, 40, (double) Math.round(0.3 * N), (cap == 1 ? 1 : 0.1) * N);
      assertThat(found.rows())
          .hasSize(40)
          .allSatisfy(
              row -> {
                assertThat((Long) row.get(4)).isLessThanOrEqualTo(cap);
                assertThat(row.get(5)).isEqualTo(1L);
              });
      assertThat(found.notes()).singleElement().asString().contains("cap of " + cap);
    }
  }

  @ParameterizedTest
  @MethodSource("awareMethods")
  void noiseThatHidesEverythingEndsAtTheDefaultCap(Estimator method) {
    Estimates found = method.run(search(0.3).with(Noise.readout(0.5, 0.5)), 1e-3, 1, 1);
    assertThat(found.oracleCalls(0)).isEqualTo(1_000_000_000);
    assertThat(found.high(0) - found.low(0)).isEqualTo((double) N);
  }

  @Test
  void theMaximumIsTheGlobalOne() {
    // Few shots and no shallow depth leave many peaks of nearly one height.
    long[] depths = {3, 11, 26};
    Amplification noisy = search(0.3).with(Noise.depolarizing(0.01));
    EstimationSetup setup = Estimator.mlae().setUp(noisy, 1);
    SuccessProbabilityModel model = new SuccessProbabilityModel(setup);
    for (int seed = 0; seed < 10; seed++) {
      AmplitudeLikelihood likelihood = new AmplitudeLikelihood(model);
      GroverShotSampler sampler =
          new GroverShotSampler(
              setup, GroverShots.of(setup.amplification()), new SplittableRandom(seed));
      GroverShotSampler twin =
          new GroverShotSampler(
              setup, GroverShots.of(setup.amplification()), new SplittableRandom(seed));
      Arrays.stream(depths).forEach(depth -> likelihood.observe(sampler, depth, 8));
      long[] hits = Arrays.stream(depths).map(depth -> twin.hits(depth, 8)).toArray();
      DoubleUnaryOperator height =
          theta ->
              IntStream.range(0, 3)
                  .mapToDouble(
                      i -> {
                        double kept = Math.pow(0.99, (double) depths[i]);
                        double p =
                            kept * Math.pow(Math.sin((2.0 * depths[i] + 1) * theta), 2)
                                + (1 - kept) * Math.pow(Math.sin(theta), 2);
                        return hits[i] * Math.log(p) + (8 - hits[i]) * Math.log1p(-p);
                      })
                  .sum();
      double highest =
          IntStream.range(1, 50_000)
              .mapToDouble(i -> height.applyAsDouble(i * Math.PI / 1e5))
              .max()
              .orElseThrow();
      assertThat(height.applyAsDouble(Math.asin(Math.sqrt(likelihood.interval().estimate()))))
          .isBetween(highest - 1e-9, highest + 1e-3);
    }
    assertThat(Estimator.mlae(depths, 8).run(noisy, 1, 1, 1).oracleCalls(0))
        .isEqualTo(8 * (4 + 12 + 27));
  }

  @Test
  void moreTrialsOnlyAddRows() {
    Amplification noisy = search(0.3).with(Noise.failingOracle(0.01));
    assertThat(Estimator.bayesian().run(noisy, 1e-2, 9, 1).rows().limit(3))
        .hasSize(3)
        .containsExactlyElementsOf(Estimator.bayesian().run(noisy, 1e-2, 3, 1).rows().toList());
  }

  @Test
  void theBoundIsThatOfTheBestDepth() {
    double a = 0.375;
    double[] epsilons = {0.05, 1e-3};
    for (List<Object> row :
        Comparison.of(search(a), epsilons, 1, 1, Estimator.canonical()).rows().toList()) {
      // One run of Q − 1 steps.
      assertThat((Double) row.get(7))
          .isCloseTo(
              N * Math.sqrt(a * (1 - a)) / (2 * (Double) row.get(2) - 1), withinPercentage(1e-7));
    }
    double best = mostInformationPerCall(a, 0.02);
    Comparison noisy =
        Comparison.of(
            search(a).with(Noise.depolarizing(0.02)),
            new double[] {1e-3},
            1,
            1,
            Estimator.classical());
    List<Object> row = noisy.rows().toList().get(0);
    assertThat((Double) row.get(7))
        .isCloseTo(N / Math.sqrt(best * (Double) row.get(2)), withinPercentage(1e-7));
    assertThat(
            Comparison.of(search(0), epsilons, 1, 1, Estimator.iqae())
                .rows()
                .map(cells -> cells.get(7)))
        .containsOnly("");
  }

  /** The Fisher information about a for each oracle call, at the best depth under depolarizing. */
  private static double mostInformationPerCall(double a, double depolarizing) {
    double theta = Math.asin(Math.sqrt(a));
    double best = 0;
    for (int k = 0; k < 1000; k++) {
      double kept = Math.pow(1 - depolarizing, k);
      double p = kept * Math.pow(Math.sin((2 * k + 1) * theta), 2) + (1 - kept) * a;
      double slope =
          kept * (2 * k + 1) * Math.sin((4 * k + 2) * theta) / Math.sin(2 * theta) + 1 - kept;
      best = Math.max(best, slope * slope / (p * (1 - p)) / (k + 1));
    }
    return best;
  }

  @Test
  void aFaintSignalGetsMoreShotsBeforeMoreDepth() {
    Estimates found =
        Estimator.mlae().run(search(0.37).with(Noise.readout(0.45, 0.45)), 1e-6, 1, 1);
    assertThat(found.rmsError()).isLessThan(1e-6 * N);
    assertThat(found.notes()).isEmpty();
    // No signal but round-off.
    assertThat(Estimator.mlae().run(search(0.37).with(Noise.readout(0.1, 0.9)), 1e-5, 1, 1).notes())
        .singleElement()
        .asString()
        .contains("stopped short");
  }

  private static double bound(Amplification problem, double calls) {
    return new BestDepthCramerRaoBound(Estimator.classical().setUp(problem, 1))
        .standardDeviation(calls)
        .orElseThrow();
  }

  @Test
  void theBoundFindsInformationThatFadesAndComesBack() {
    // The run is ideal with the chance w, and else has no oracle and stays at a.
    double w = 0.002;
    double a = 0.375;
    double theta = Math.asin(Math.sqrt(a));
    double calls = 1e8;
    double best = 0;
    for (double k = calls - 1000; k < calls; k++) {
      double p = w * Math.pow(Math.sin((2 * k + 1) * theta), 2) + (1 - w) * a;
      double slope = w * (2 * k + 1) * Math.sin((4 * k + 2) * theta) / Math.sin(2 * theta) + 1 - w;
      best = Math.max(best, slope * slope / (p * (1 - p)) / (k + 1));
    }
    Amplification kept = search(a).with(Noise.parse("imperfect-ancilla:x=0.996,reuse=true"));
    assertThat(bound(kept, calls)).isCloseTo(N / Math.sqrt(best * calls), withinPercentage(1));
  }

  @Test
  void theBoundIsTheSameOnEveryEngine() {
    Amplification ideal = Amplification.of(SearchSpace.ofQubits(4).withMarkedCount(3));
    assertThat(bound(ideal.withEngine(Engine.RECYCLED), 1e9))
        .isCloseTo(Math.sqrt(3 * 13) / (2e9 - 1), withinPercentage(1e-7));
    Amplification noisy = ideal.with(Noise.depolarizing(0.2));
    assertThat(bound(noisy.withEngine(Engine.RECYCLED), 1e4))
        .isCloseTo(
            16 / Math.sqrt(1e4 * mostInformationPerCall(3.0 / 16, 0.2)), withinPercentage(1e-7));
  }

  @Test
  void aScheduleHasNoUseForEpsilon() {
    Estimator schedule = Estimator.mlae(new long[] {0, 1}, 1_000_000_000);
    Estimates found = schedule.run(search(0.3), 1, 1, 1);
    assertThat(found.oracleCalls(0)).isEqualTo(3_000_000_000L);
    assertThat(schedule.ignoringNoise().run(search(0.3), 1e-12, 1, 1).rows())
        .containsExactlyElementsOf(found.rows().toList());
  }

  @Test
  void aTruncatedQftFitsEveryGrid() {
    // At M = 0 every grid from 2 points up is run, and gives y = 0 with or without the phases.
    Estimates found =
        Estimator.approximateCount()
            .with(Noise.qftTruncation(3))
            .withMostCalls(100)
            .run(Amplification.of(SearchSpace.ofQubits(4).withMarkedCount(0)), 1, 2, 1);
    assertThat(found.rmsError()).isZero();
    assertThat(found.oracleCalls(0)).isEqualTo(1 + 3 + 7 + 63);
  }

  @Test
  void aGridBeyondTheEngineIsRefusedInTheMethodsTerms() {
    Amplification noisy =
        Amplification.of(SearchSpace.ofQubits(2).withMarkedCount(1))
            .with(Noise.localDephasing(0.1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Estimator.canonical().run(noisy, 1e-8, 1, 1))
        .withMessageContainingAll("t = 29", "epsilon");
  }

  @ParameterizedTest
  @MethodSource("awareMethods")
  void aWholeCountStaysWhole(Estimator method) {
    NoiseModel mixing =
        Noise.custom(
            "mixing",
            r ->
                Channel.mix(
                    new double[] {0.99, 0.01},
                    Channel.identity(r.dimension()),
                    r.replacing(r.marked().plus(r.unmarked()), r.maximallyMixed())));
    // In doubles 1/49 times 49 is not 1.
    Estimates found =
        method.run(
            Amplification.of(SearchSpace.ofSize(49).withMarkedCount(1)).with(mixing), 1e-3, 10, 1);
    assertCovers(found, 10, 1, 0);
  }

  @Test
  void anErrorIsMeasuredFromTheCountAndNotItsNearestDouble() {
    SearchSpace nearlyAll = SearchSpace.ofQubits(62).withMarkedCount((1L << 62) - 3);
    Estimates found = Estimator.classical().run(Amplification.of(nearlyAll), 0.1, 1, 1);
    assertThat(found.estimate(0)).isEqualTo(0x1p62);
    assertThat(found.rmsError()).isEqualTo(3);
  }

  @Test
  void badInputIsRefusedByName() {
    Amplification own =
        Amplification.of(ComplexMatrix.identity(2), GoodSubspace.where(x -> x == 0));
    Map<String, Runnable> cases =
        Map.of(
            "epsilon must be", () -> Estimator.iqae().run(own, Double.NaN, 1, 1),
            "trials must be", () -> Estimator.iqae().run(own, 0.1, 0, 1),
            "a search space", () -> Estimator.exactCount().run(own, 0.1, 1, 1),
            "plain", () -> Estimator.iqae().run(own.withPhases(1, 1), 0.1, 1, 1),
            "mlae or bayesian", () -> Estimator.iqae().ignoringNoise(),
            "got iqae", () -> Estimator.iqae().with(Noise.countingDamping(0.1)),
            "on its counting register", () -> Estimator.canonical().with(Noise.depolarizing(0.1)),
            "within the cap",
                () -> Estimator.mlae(new long[] {9}, 10).withMostCalls(99).run(own, 1, 1, 1));
    cases.forEach(
        (text, call) ->
            assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(text));
  }

  /**
   * An over-rotation ε makes the share look like sin²(θ + ε/2), unless the likelihood knows of it.
   */
  @Test
  void aKnownOverRotationIsTakenOutOfAPreparedAmplitude() {
    ComplexMatrix ket = ComplexMatrix.of(new double[][] {{0.8}, {0.6}});
    Amplification noisy =
        Amplification.of(ket, GoodSubspace.where(x -> x == 1)).with(Noise.overRotation(0.02));
    double apparent = Math.pow(Math.sin(Math.asin(0.6) + 0.01), 2);

    assertThat(Estimator.mlae().run(noisy, 1e-3, 1, 1).estimate(0)).isCloseTo(0.36, within(1e-3));
    assertThat(Estimator.mlae().ignoringNoise().run(noisy, 1e-3, 1, 1).estimate(0))
        .isCloseTo(apparent, within(1e-3));
  }
}
