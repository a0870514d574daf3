package org.qtally.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qtally.catalogue.Noise;
import org.qtally.counting.Counts;
import org.qtally.counting.QuantumCounting;
import org.qtally.problem.SearchSpace;

/** These posteriors have too many fringes to resolve, and are compared with closed forms. */
@Tag("slow")
class ManyFringesTest {
  /**
   * One shot's likelihood is Fejér's kernel, Σ (T − |j|) cos(2jθ) cos(2πjy/T)/T². Against the prior
   * sin 2θ, and against sin²θ sin 2θ for the mean, each term has an integral in closed form.
   */
  @Test
  void oneShotHasTheEvidenceAndTheMeanOfFejersKernel() {
    int outcomes = 1 << 20;
    double evidence = 0;
    double odd = 0;
    for (int j = outcomes - 1; j >= 0; j--) {
      double term = (j == 0 ? 1 : 2) * (outcomes - j) * Math.cos(2 * Math.PI * 10 * j / outcomes);
      evidence += j % 2 == 0 ? term / (1 - (double) j * j) : 0;
      odd += j % 2 == 1 ? term * 2 / (4 - (double) j * j) : 0;
    }
    Posterior posterior =
        Posterior.of(
            QuantumCounting.of(SearchSpace.ofQubits(40), 20),
            Counts.of(20, Map.of(10, 1)),
            Prior.uniform());
    assertThat(posterior.logEvidence())
        .isCloseTo(Math.log(evidence / outcomes / outcomes), within(1e-5));
    assertThat(posterior.mean())
        .isCloseTo(0x1p40 * (0.5 - odd / evidence / 4), withinPercentage(1e-3));
    assertThat(posterior.notes()).singleElement().asString().contains("width");
  }

  @ParameterizedTest
  @CsvSource({"40, 40, 0", "40, 3000, 0", "0, 8192, 0", "40, 40, 100000"})
  void twoShotsHaveTheRowsOfTheSumOverEveryM(long first, long second, int low) {
    Counts counts =
        ObservedRun.sum(Counts.of(14, Map.of(first, 1)), Counts.of(14, Map.of(second, 1)));
    int items = 1 << 21;
    double[] sums = new double[items + 2];
    double top = 0;
    for (int m = low; m <= items; m++) {
      double theta = Math.asin(Math.sqrt((double) m / items));
      double likelihood = ideal(theta, first) * ideal(theta, second);
      sums[m + 1] = sums[m] + likelihood;
      top = Math.max(top, likelihood);
    }
    double total = sums[items + 1];
    Posterior posterior =
        Posterior.of(
            QuantumCounting.of(SearchSpace.ofSize(items), 14), counts, Prior.range(low, items));
    assertThat(posterior.probability(posterior.mode()))
        .isCloseTo(top / total, withinPercentage(1e-2));
    assertThat(posterior.logEvidence())
        .isCloseTo(Math.log(total / (items + 1 - low)), within(1e-4));
    double below = 0;
    double worst = 0;
    for (List<Object> row : posterior.rows().toList()) {
      below += (Double) row.get(1);
      worst =
          Math.max(
              worst, Math.abs(below - sums[(int) ((Long) row.get(0) + (Long) row.get(2))] / total));
    }
    assertThat(worst).isLessThan(1e-4);
    // A single value is exact even inside a bin.
    double theta = Math.asin(Math.sqrt(1_500_000.0 / items));
    assertThat(posterior.probability(1_500_000))
        .isCloseTo(ideal(theta, first) * ideal(theta, second) / total, withinPercentage(1e-2));
    assertThat(posterior.rows().count()).isLessThan(items / 10);
  }

  /**
   * The prior starts 24 fringes past the main peak, where twenty shots make the likelihood steep.
   */
  @Test
  void aPriorThatCutsOffThePeakLeavesItsEdgeResolved() {
    int items = 1 << 24;
    int low = (int) (items * Math.pow(Math.sin(Math.PI * 1024 / (1 << 14)), 2));
    double total = 0;
    double top = 0;
    long mode = 0;
    // Beyond these values, which span 160 fringes, the likelihood has fallen by thirty decades.
    for (int m = low; m < low + 200_000; m++) {
      double theta = Math.asin(Math.sqrt((double) m / items));
      double likelihood = Math.pow(ideal(theta, 1000), 20) * ideal(theta, 5000);
      total += likelihood;
      mode = likelihood > top ? m : mode;
      top = Math.max(top, likelihood);
    }
    Posterior posterior =
        Posterior.of(
            QuantumCounting.of(SearchSpace.ofSize(items), 14),
            Counts.of(14, Map.of(1000, 20, 5000, 1)),
            Prior.range(low, items));
    assertThat(posterior.mode()).isEqualTo(mode);
    assertThat(posterior.logEvidence())
        .isCloseTo(Math.log(total / (items + 1 - low)), within(1e-6));
  }

  private static double ideal(double theta, long y) {
    double outcomes = 1 << 14;
    DoubleUnaryOperator line =
        x ->
            Math.abs(Math.sin(x)) < 1e-12
                ? 1
                : Math.pow(Math.sin(outcomes * x) / (outcomes * Math.sin(x)), 2);
    double angle = Math.PI * (double) y / outcomes;
    return (line.applyAsDouble(theta - angle) + line.applyAsDouble(theta + angle)) / 2;
  }

  /** Jeffreys' prior is uniform in θ, so the posterior is the likelihood on an even grid. */
  @Test
  void scrambledCountingQubitsGiveTheIntegralOverEveryFringe() {
    int t = 13;
    int outcomes = 1 << t;
    int pointsPerFringe = 24;
    int period = outcomes * pointsPerFringe;
    double visibility = Math.pow(1 - 2 * 7e-5, outcomes - 1);
    double[] line = new double[period];
    Arrays.fill(line, 1);
    for (int b = 0; b < t; b++) {
      for (int i = 0; i < period; i++) {
        line[i] *= (1 + visibility * Math.cos(2 * Math.PI * (1 << b) * (i + 0.5) / period)) / 2;
      }
    }
    QuantumCounting experiment =
        QuantumCounting.of(SearchSpace.ofQubits(44).withMarkedCount(1L << 41), t)
            .with(Noise.countingDephasing(7e-5));
    Counts counts = experiment.sample(12, 1);
    double[] sums = new double[period / 2 + 1];
    for (int i = 0; i < period / 2; i++) {
      double likelihood = 1;
      for (long y : counts.outcomes()) {
        long shift = y * pointsPerFringe;
        double p =
            (line[Math.floorMod(i - shift, period)] + line[Math.floorMod(i + shift, period)]) / 2;
        likelihood *= Math.pow(p, (double) counts.count(y));
      }
      sums[i + 1] = sums[i] + likelihood;
    }
    Posterior posterior = Posterior.of(experiment, counts, Prior.jeffreys());
    double total = sums[period / 2];
    assertThat(posterior.logEvidence()).isCloseTo(Math.log(2 * total / period), within(1e-4));
    assertThat(posterior.notes()).anyMatch(note -> note.contains("sums on a grid"));
    for (double level : new double[] {0.05, 0.5, 0.9}) {
      double theta = Math.asin(Math.sqrt((double) posterior.quantile(level) / 0x1p44));
      assertThat(sums[(int) Math.round(theta / Math.PI * period)] / total)
          .isCloseTo(level, within(2e-3));
    }
  }
}
