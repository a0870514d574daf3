package org.qtally.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.qtally.catalogue.Noise;
import org.qtally.contract.Experiments;
import org.qtally.contract.GeneratedExperiment;
import org.qtally.contract.GeneratedNoise.Kind;
import org.qtally.counting.Counts;
import org.qtally.counting.QuantumCounting;
import org.qtally.fisher.Fisher;
import org.qtally.noise.NoiseModel;
import org.qtally.problem.SearchSpace;

class CalibrationTest {
  static Stream<NoiseModel> mainModels() {
    return Stream.of(
        Noise.failingOracle(0.05),
        Noise.imperfectAncilla(0.2, true),
        Noise.leakage(0.03, 0.1),
        Noise.telegraph(0.3, 0.1),
        Noise.depolarizing(0.05));
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("mainModels")
  void setsCoverAtTheirStatedMass(NoiseModel model) {
    Random random = Experiments.random(1);
    int trials = 300;
    // For the set and the interval: hits less the stated mass, and the variance of that.
    double[] excess = new double[2];
    double[] variance = new double[2];
    for (int trial = 0; trial < trials; trial++) {
      long marked = random.nextLong(41);
      QuantumCounting experiment =
          QuantumCounting.of(SearchSpace.ofSize(40).withMarkedCount(marked), 3).with(model);
      Posterior posterior =
          Posterior.of(experiment, experiment.sample(6, random.nextLong()), Prior.uniform());
      CredibleSet set = posterior.highestDensitySet(0.9);
      CredibleInterval interval = posterior.credibleInterval(0.9);
      double[] masses = {set.probability(), interval.probability()};
      boolean[] hits = {set.contains(marked), interval.contains(marked)};
      for (int kind = 0; kind < 2; kind++) {
        assertThat(masses[kind]).isGreaterThanOrEqualTo(0.9);
        excess[kind] += (hits[kind] ? 1 : 0) - masses[kind];
        variance[kind] += masses[kind] * (1 - masses[kind]);
      }
    }
    for (int kind = 0; kind < 2; kind++) {
      assertThat(Math.abs(excess[kind])).isLessThan(3.5 * Math.sqrt(variance[kind]));
    }
  }

  @Tag("slow")
  @Test
  void theModesErrorApproachesTheCramerRaoBound() {
    QuantumCounting experiment =
        QuantumCounting.of(SearchSpace.ofSize(100_000).withMarkedCount(14_000), 3)
            .with(Noise.globalPhase(0.3), Noise.depolarizing(0.05));
    int trials = 150;
    double[] ratios =
        LongStream.of(3, 2000)
            .mapToDouble(
                shots ->
                    meanSquaredError(experiment, shots, shots < 10 ? 30 : trials)
                        / Fisher.of(experiment).cramerRaoBound(shots))
            .toArray();
    assertThat(Fisher.of(experiment).cramerRaoBound(2000)).isGreaterThan(100);
    assertThat(ratios[0]).isGreaterThan(2);
    assertThat(ratios[1]).isCloseTo(1, within(3 * Math.sqrt(2.0 / trials)));
  }

  private static double meanSquaredError(QuantumCounting experiment, long shots, int trials) {
    return IntStream.range(0, trials)
        .mapToDouble(
            seed ->
                Math.pow(
                    (double)
                        (Posterior.of(experiment, experiment.sample(shots, seed), Prior.uniform())
                                .mode()
                            - experiment.space().markedCount()),
                    2))
        .average()
        .orElseThrow();
  }

  @Provide
  Arbitrary<GeneratedExperiment> experiments() {
    return GeneratedExperiment.any(5, 4, Kind.CUSTOM, Kind.MARKOV_PHASE);
  }

  /** N is large enough for interpolation, and the prior is any of the kinds. */
  @net.jqwik.api.Tag("slow")
  @Property(tries = 36, seed = "40")
  void theAdaptivePosteriorIsTheExhaustiveOne(
      @ForAll("experiments") GeneratedExperiment generated) {
    int seed = generated.seed();
    Random random = Experiments.random(seed);
    int size = 300 + random.nextInt(1500);
    long marked =
        List.of(0, size, random.nextInt(size), random.nextInt(size)).get(random.nextInt(4));
    LongFunction<QuantumCounting> at =
        m -> generated.on(SearchSpace.ofSize(size).withMarkedCount(m));
    Counts counts = at.apply(marked).sample(List.of(1, 1, 10, 1000).get(random.nextInt(4)), seed);
    int kind = random.nextInt(3);
    Prior prior =
        List.of(
                Prior.uniform(),
                Prior.betaBinomial(1, 2),
                Prior.histogram(
                    new long[] {0, 200, size + 1}, new double[] {200, 3 * (size - 199)}))
            .get(kind);
    double[] logs = new double[size + 1];
    Arrays.setAll(
        logs,
        m -> {
          QuantumCounting candidate = at.apply(m);
          double weight = kind == 0 ? 1 : kind == 1 ? size + 1 - m : m < 200 ? 1 : 3;
          return Math.log(weight)
              + Arrays.stream(counts.outcomes())
                  .mapToDouble(y -> (double) counts.count(y) * Math.log(candidate.probability(y)))
                  .sum();
        });
    double top = Arrays.stream(logs).max().orElseThrow();
    double total = Arrays.stream(logs).map(log -> Math.exp(log - top)).sum();
    double[] gaps = Arrays.stream(logs).map(log -> Math.exp(log - top) / total).toArray();
    Posterior.of(at.apply(0), counts, prior)
        .rows()
        .forEach(row -> gaps[((Long) row.get(0)).intValue()] -= (Double) row.get(1));
    assertThat(Arrays.stream(gaps).map(Math::abs).sum() / 2).isLessThan(1e-8);
  }
}
