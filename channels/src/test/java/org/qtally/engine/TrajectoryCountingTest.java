package org.qtally.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qtally.catalogue.Channels;
import org.qtally.catalogue.Noise;
import org.qtally.counting.Counts;
import org.qtally.counting.EstimatedProbabilities;
import org.qtally.counting.QuantumCounting;
import org.qtally.internal.Job;
import org.qtally.noise.NoiseModel;
import org.qtally.problem.Order;
import org.qtally.problem.SearchSpace;

/** The trajectories engine's shots and estimates of quantum counting, against exact results. */
class TrajectoryCountingTest {
  private static final SearchSpace SPACE = SearchSpace.ofQubits(3).withMarkedItems(1, 4, 7);
  // About 150 tests of fit are made, so a right engine passes them all with probability 0.98.
  private static final double LEAST_P = 1e-4;

  static Stream<QuantumCounting> experiments() {
    return TrajectoryCases.all()
        .map(models -> QuantumCounting.of(SPACE, 4).with(models.toArray(NoiseModel[]::new)))
        .flatMap(experiment -> Arrays.stream(Order.values()).map(experiment::withOrder));
  }

  private static double fit(QuantumCounting experiment, double[] exact, long shots) {
    Counts counts = experiment.withEngine(Engine.TRAJECTORIES).sample(shots, 5);
    return TrajectoryCases.pValue(
        exact, LongStream.range(0, exact.length).map(counts::count).toArray());
  }

  private static void assertEstimates(EstimatedProbabilities found, long y, double exact) {
    assertThat(found.probability(y))
        .as("P(%d)", y)
        .isCloseTo(exact, within(4.5 * found.standardError(y) + 1e-12));
  }

  @ParameterizedTest
  @MethodSource("experiments")
  void shotsFitTheRecycledEngine(QuantumCounting experiment) {
    double[] exact = experiment.withEngine(Engine.RECYCLED).distribution().toArray();
    assertThat(fit(experiment, exact, 2000)).isGreaterThan(LEAST_P);
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("experiments")
  void manyShotsAndEstimatesFitTheRecycledEngine(QuantumCounting experiment) {
    double[] exact = experiment.withEngine(Engine.RECYCLED).distribution().toArray();
    assertThat(fit(experiment, exact, 100_000)).isGreaterThan(LEAST_P);
    EstimatedProbabilities found = experiment.estimateDistribution(3000, 6);
    for (int y = 0; y < exact.length; y++) {
      assertEstimates(found, y, exact[y]);
      assertThat(found.standardError(y)).isLessThan(0.008);
    }
  }

  @Tag("slow")
  @Test
  void theTestOfFitTellsATenthMoreNoise() {
    QuantumCounting ideal = QuantumCounting.of(SPACE, 4);
    double[] other = ideal.with(Noise.localDepolarizing(0.033)).distribution().toArray();
    assertThat(fit(ideal.with(Noise.localDepolarizing(0.03)), other, 100_000)).isLessThan(LEAST_P);
  }

  /** Errors that always happen leave one trajectory, which must be right to round-off. */
  @ParameterizedTest
  @ValueSource(longs = {0, 1, 2, 7, 15, 16})
  void certainErrorsGiveTheExactDistribution(long marked) {
    for (Order order : Order.values()) {
      QuantumCounting experiment =
          QuantumCounting.of(SearchSpace.ofQubits(4).withRandomMarkedItems(marked, 3), 5)
              .withOrder(order)
              .with(
                  Noise.parse("local-pauli:x=1/0/0/0,y=0/0/1/0,z=0/1/0/0"),
                  Noise.countingChannel(Channels.pauli(0, 1, 0), true),
                  Noise.oraclePhase(0.3),
                  Noise.globalPhase(0.2),
                  Noise.overRotation(0.1));
      EstimatedProbabilities all = experiment.estimateDistribution(2, 1);
      EstimatedProbabilities one = experiment.estimateProbabilities(new long[] {11}, 2, 1);
      assertThat(LongStream.range(0, 32).mapToDouble(all::probability).toArray())
          .containsExactly(experiment.distribution().toArray(), within(1e-13));
      assertThat(one.probability(11)).isCloseTo(experiment.probability(11), within(1e-13));
      assertThat(one.standardError(11)).isLessThan(1e-14);
    }
  }

  @Test
  void fortyCountingQubitsKeepTheirDigits() {
    QuantumCounting coherent =
        QuantumCounting.of(SearchSpace.ofQubits(62).withMarkedCount(10_000), 40)
            .with(Noise.oraclePhase(1e-8), Noise.globalPhase(0.37));
    long[] likely = coherent.sample(20, 1).outcomes();
    EstimatedProbabilities found = coherent.estimateProbabilities(likely, 2, 1);
    for (long y : likely) {
      assertThat(found.probability(y)).isCloseTo(coherent.probability(y), within(1e-13));
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource(Order.class)
  void theLargestRunsFitTheReducedEngine(Order order) {
    QuantumCounting experiment =
        QuantumCounting.of(SearchSpace.ofQubits(62).withRandomMarkedItems(100, 1), 40)
            .withOrder(order)
            .with(
                TrajectoryCases.parse(
                        "depolarizing:p=5e-13 failing-oracle:p=1e-12 leakage:rate=3e-13,seepage=2e-12"
                            + " counting-depolarizing:p=2e-14 readout:p0to1=0.004,p1to0=0.01")
                    .toArray(NoiseModel[]::new));
    Counts pilot = experiment.sample(2000, 1);
    long[] likely = Arrays.stream(pilot.outcomes()).filter(y -> pilot.count(y) >= 10).toArray();
    double[] exact = Arrays.stream(likely).mapToDouble(experiment::probability).toArray();
    Counts counts = experiment.withEngine(Engine.TRAJECTORIES).sample(10_000, 2);
    long[] seen = Arrays.stream(likely).map(counts::count).toArray();
    assertThat(likely).hasSizeGreaterThan(4);
    assertThat(
            TrajectoryCases.pValue(
                DoubleStream.concat(
                        Arrays.stream(exact), DoubleStream.of(1 - Arrays.stream(exact).sum()))
                    .toArray(),
                LongStream.concat(
                        Arrays.stream(seen), LongStream.of(10_000 - Arrays.stream(seen).sum()))
                    .toArray()))
        .isGreaterThan(LEAST_P);
    EstimatedProbabilities found =
        experiment.estimateProbabilities(Arrays.copyOf(likely, 4), 3000, 3);
    for (int i = 0; i < 4; i++) {
      assertEstimates(found, likely[i], exact[i]);
    }
  }

  /** The errors of 400 independent estimates, in units of their standard errors, must be normal. */
  @Tag("slow")
  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 0.03})
  void standardErrorsCoverAtTheirRateHoweverWeakTheNoise(double p) {
    QuantumCounting experiment = QuantumCounting.of(SPACE, 4).with(Noise.localDepolarizing(p));
    double exact = experiment.probability(3);
    double[] scores =
        IntStream.range(0, 400)
            .mapToObj(seed -> experiment.estimateProbabilities(new long[] {3}, 200, seed))
            .mapToDouble(found -> Math.abs(found.probability(3) - exact) / found.standardError(3))
            .toArray();
    // Three binomial standard deviations around 68.3% and 95.4%.
    assertThat(Arrays.stream(scores).filter(z -> z < 1).count()).isBetween(245L, 301L);
    assertThat(Arrays.stream(scores).filter(z -> z < 2).count()).isBetween(369L, 394L);
  }

  /** Each outcome owes much to events that plain sampling would not see among the others. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "6|6|48|rtn:amplitude=0.1,switch=0 local-depolarizing:p=1e-6",
        "20|16|45|readout:p0to1=1e-4,p1to0=1e-4",
        "40|30|268435456|depolarizing:p=1e-9",
        "20|16|32813|counting-dephasing:p=1e-6,idle=false"
      })
  void rareEventsBesideFrequentOnesAreSeen(int n, int t, long y, String noise) {
    QuantumCounting experiment =
        QuantumCounting.of(SearchSpace.ofQubits(n).withMarkedCount(5), t)
            .with(TrajectoryCases.parse(noise).toArray(NoiseModel[]::new));
    EstimatedProbabilities found = experiment.estimateProbabilities(new long[] {y}, 4000, 1);
    double exact = experiment.probability(y);
    assertThat(found.probability(y)).isCloseTo(exact, within(4 * found.standardError(y)));
    assertThat(found.standardError(y)).isLessThan(exact / 4);
  }

  @Test
  void aStandardErrorThatRestsOnFewTrajectoriesIsNoted() {
    QuantumCounting experiment = QuantumCounting.of(SPACE, 4).with(Noise.localDepolarizing(0.03));
    assertThat(experiment.estimateDistribution(10, 1).notes())
        .singleElement()
        .asString()
        .contains("16 of 16");
    assertThat(experiment.estimateDistribution(5000, 1).notes()).isEmpty();
    assertThat(experiment.withoutNoise().estimateDistribution(2, 1).notes()).isEmpty();
  }

  @Test
  void seededResultsDoNotDependOnTheCores() {
    QuantumCounting experiment =
        QuantumCounting.of(SearchSpace.ofQubits(40).withRandomMarkedItems(50, 1), 10)
            .with(Noise.localDepolarizing(5e-5), Noise.readout(0.01, 0.02));
    assertThat(Job.apart(true, () -> experiment.sample(2000, 9)))
        .isEqualTo(experiment.sample(2000, 9))
        .isNotEqualTo(experiment.sample(2000, 10));
    assertThat(Job.apart(true, () -> experiment.estimateDistribution(100, 9)).rows().toList())
        .isEqualTo(experiment.estimateDistribution(100, 9).rows().toList());
  }
}
