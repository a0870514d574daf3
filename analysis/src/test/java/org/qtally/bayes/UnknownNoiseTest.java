package org.qtally.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.special.Beta;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.qtally.catalogue.Noise;
import org.qtally.counting.Counts;
import org.qtally.counting.Distribution;
import org.qtally.counting.QuantumCounting;
import org.qtally.fisher.FisherMatrix;
import org.qtally.noise.NoiseFamily;
import org.qtally.problem.SearchSpace;

class UnknownNoiseTest {
  private static final SearchSpace SPACE = SearchSpace.ofSize(12);
  private static final NoiseFamily DEPOLARIZING = NoiseFamily.of("p", Noise::depolarizing);

  private static QuantumCounting ideal(long marked) {
    return QuantumCounting.of(SPACE.withMarkedCount(marked), 3);
  }

  private static double likelihood(QuantumCounting experiment, Counts counts) {
    Distribution distribution = experiment.distribution();
    return Arrays.stream(counts.outcomes())
        .mapToDouble(y -> Math.pow(distribution.probability(y), (double) counts.count(y)))
        .reduce(1, (a, b) -> a * b);
  }

  /** Simpson's weights on [0, 1]. */
  private static double simpson(int i, int steps) {
    return (i == 0 || i == steps ? 1 : 2 + 2 * (i % 2)) / (3.0 * steps);
  }

  @Test
  void oneStrengthMatchesAPlainIntegral() {
    Counts counts = ideal(4).with(Noise.depolarizing(0.1)).sample(40, 1);
    double[] byCount = new double[13];
    double[] moments = new double[3];
    for (int i = 0; i <= 400; i++) {
      double p = 1e-3 * Math.pow(1000, i / 400.0);
      for (int m = 0; m <= 12; m++) {
        double mass =
            simpson(i, 400)
                / 13
                * likelihood(ideal(m).with(Noise.depolarizing(Math.min(1, p))), counts);
        byCount[m] += mass;
        Arrays.setAll(moments, k -> moments[k] + mass * Math.pow(p, k));
      }
    }
    JointPosterior joint =
        JointPosterior.of(
            ideal(0), counts, Prior.uniform(), DEPOLARIZING, StrengthPrior.logUniform(1e-3, 1));
    double mean = moments[1] / moments[0];
    assertThat(joint.marginal().logEvidence()).isCloseTo(Math.log(moments[0]), within(1e-5));
    assertThat(joint.mean("p")).isCloseTo(mean, withinPercentage(1e-2));
    assertThat(joint.standardDeviation("p"))
        .isCloseTo(Math.sqrt(moments[2] / moments[0] - mean * mean), withinPercentage(1e-2));
    for (int m = 2; m <= 6; m++) {
      assertThat(joint.marginal().probability(m)).isCloseTo(byCount[m] / moments[0], within(1e-5));
    }
    assertThat(joint.columns()).containsExactly("m", "p", "probability", "width");
    assertThat(joint.rows().mapToDouble(row -> (Double) row.get(1) * (Double) row.get(2)).sum())
        .isCloseTo(mean, withinPercentage(1e-2));
    List<Object> row =
        joint
            .marginal("p")
            .rows()
            .max(Comparator.comparingDouble(r -> (Double) r.get(1)))
            .orElseThrow();
    double p = (Double) row.get(0);
    double density =
        IntStream.rangeClosed(0, 12)
                .mapToDouble(m -> likelihood(ideal(m).with(Noise.depolarizing(p)), counts))
                .average()
                .orElseThrow()
            / (p * Math.log(1000));
    assertThat((Double) row.get(2)).isCloseTo(density / moments[0], withinPercentage(1e-2));
  }

  /**
   * With nothing marked every shot is 0 unless misread, so one flip has a beta posterior and the
   * other its prior.
   */
  @Test
  void twoStrengthsAreFoundTogether() {
    QuantumCounting none = QuantumCounting.of(SearchSpace.ofSize(1), 1);
    NoiseFamily flips = NoiseFamily.of("up", "down", Noise::readout);
    JointPosterior joint =
        JointPosterior.of(
            none,
            Counts.of(1, Map.of(0, 9000, 1, 1000)),
            Prior.range(0, 0),
            flips,
            StrengthPrior.uniform(0, 1),
            StrengthPrior.uniform(0.2, 0.4));
    assertThat(joint.mean("up")).isCloseTo(1001.0 / 10002, within(1e-6));
    assertThat(joint.mean("down")).isCloseTo(0.3, within(1e-9));
    assertThat(joint.marginal().logEvidence()).isCloseTo(Beta.logBeta(1001, 9001), within(1e-4));
    assertThat(joint.marginal().notes()).isEmpty();
  }

  @Test
  @Tag("slow")
  void aWideMarginalHasTheVarianceOfTheFisherMatrix() {
    QuantumCounting experiment =
        QuantumCounting.of(SearchSpace.ofQubits(40).withMarkedCount(300_000_000_000L), 4);
    Counts counts = experiment.with(Noise.depolarizing(0.02)).sample(100_000, 1);
    JointPosterior joint =
        JointPosterior.of(
            experiment, counts, Prior.uniform(), DEPOLARIZING, StrengthPrior.uniform(0, 0.1));
    FisherMatrix matrix = FisherMatrix.classical(experiment, DEPOLARIZING, 0.02);
    assertThat(joint.marginal().standardDeviation())
        .isCloseTo(Math.sqrt(matrix.cramerRaoBound(100_000)), withinPercentage(3));
    assertThat(joint.standardDeviation("p"))
        .isCloseTo(Math.sqrt(matrix.varianceBound(1, 100_000)), withinPercentage(3));
  }

  /** The counts fix only 2θ + ε, so each M that can reach it with an ε in range is as likely. */
  @Test
  void eachCountsOwnNarrowPeakIsFound() {
    QuantumCounting experiment = QuantumCounting.of(SearchSpace.ofQubits(6).withMarkedCount(10), 6);
    Counts counts = experiment.with(Noise.overRotation(0.01)).sample(1000, 17);
    Posterior marginal =
        JointPosterior.of(
                experiment,
                counts,
                Prior.range(8, 13),
                NoiseFamily.of("e", Noise::overRotation),
                StrengthPrior.uniform(-0.05, 0.05))
            .marginal();
    assertThat(marginal.probability(10)).isCloseTo(0.5, within(1e-3));
    assertThat(marginal.probability(11)).isCloseTo(0.5, within(1e-3));
  }

  @Test
  void theFitSeesAWrongRangeBehindScrambledLowBits() {
    QuantumCounting experiment =
        QuantumCounting.of(SearchSpace.ofQubits(16).withMarkedCount(3000), 14)
            .with(Noise.countingDephasing(0.002, false));
    assertThat(
            Posterior.of(experiment, experiment.sample(300, 1), Prior.range(900, 910))
                .fitPValue()
                .orElseThrow())
        .isLessThan(1e-6);
  }

  @Test
  void theSignOfGIsKnownOnlyThroughThePriorOrTheNoise() {
    Counts counts = ideal(3).sample(100, 1);
    QuantumCounting flipped = ideal(0).with(Noise.globalPhase(Math.PI));
    Posterior plus = Posterior.of(ideal(0), counts, Prior.uniform());
    assertThat(Posterior.of(flipped, counts, Prior.uniform()).mode()).isEqualTo(9);
    assertThat(plus.logBayesFactor(Posterior.of(flipped, counts, Prior.uniform())))
        .isCloseTo(0, within(1e-9));
    assertThat(
            Posterior.of(ideal(0), counts, Prior.logUniform())
                .logBayesFactor(Posterior.of(flipped, counts, Prior.logUniform())))
        .isCloseTo(Math.log(3), within(1e-6));
    assertThatThrownBy(() -> plus.logBayesFactor(plus.update(1)))
        .hasMessageContaining("same counts");
  }

  @Test
  void theFitWarnsOfAWrongModelAndRarelyOfTheRightOne() {
    QuantumCounting shape = QuantumCounting.of(SPACE.withMarkedCount(4), 5);
    QuantumCounting device = shape.with(Noise.depolarizing(0.02), Noise.readout(0.01, 0.02));
    double[] levels =
        IntStream.range(0, 200)
            .mapToDouble(
                seed ->
                    Posterior.of(device, device.sample(1000, seed), Prior.range(3, 5))
                        .fitPValue()
                        .orElseThrow())
            .toArray();
    assertThat(Arrays.stream(levels).average().orElseThrow()).isCloseTo(0.5, within(0.07));
    assertThat(Arrays.stream(levels).filter(level -> level < 0.05).count()).isLessThan(20);
    Posterior wrong = Posterior.of(shape, device.sample(1000, 1), Prior.uniform());
    assertThat(wrong.notes()).singleElement().asString().startsWith("no M explains these counts");
    assertThat(wrong.toString()).contains("POOR FIT");
    assertThat(Posterior.of(device, device.sample(5, 1), Prior.uniform()).fitPValue()).isEmpty();
  }

  @Test
  void badInputIsRefused() {
    Counts counts = Counts.of(3, Map.of(1, 1));
    assertThatThrownBy(
            () ->
                JointPosterior.of(
                    ideal(0), counts, Prior.uniform(), DEPOLARIZING, StrengthPrior.uniform(0, 2)))
        .hasMessage("p must be in [0, 1], got 2.0");
    assertThatThrownBy(() -> JointPosterior.of(ideal(0), counts, Prior.uniform(), DEPOLARIZING))
        .hasMessageContaining("one for each of [p]");
    assertThatThrownBy(() -> DEPOLARIZING.and(DEPOLARIZING)).hasMessageContaining("distinct");
    assertThatThrownBy(() -> StrengthPrior.logUniform(0, 1))
        .hasMessageStartingWith("low must be above 0");
  }

  /** At t = 1 a failing oracle gives P(y = 1) = (1 − p) M/N, so k ones leave M^k whatever p is. */
  @Test
  void theMarginalKeepsItsFarTailAsALogarithm() {
    int ones = 40;
    JointPosterior joint =
        JointPosterior.of(
            QuantumCounting.of(SPACE, 1),
            Counts.of(1, Map.of(1, ones)),
            Prior.uniform(),
            NoiseFamily.of("p", Noise::failingOracle),
            StrengthPrior.uniform(0, 0.1));
    double total = IntStream.rangeClosed(1, 12).mapToDouble(m -> Math.pow(m, ones)).sum();

    for (int m : new int[] {1, 2, 12}) {
      assertThat(joint.marginal().logProbability(m))
          .isCloseTo(ones * Math.log(m) - Math.log(total), within(1e-9));
    }
  }
}
