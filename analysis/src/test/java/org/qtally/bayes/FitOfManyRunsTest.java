package org.qtally.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.qtally.catalogue.Noise;
import org.qtally.channel.Channel;
import org.qtally.counting.Counts;
import org.qtally.counting.QuantumCounting;
import org.qtally.engine.internal.spi.Simulator;
import org.qtally.problem.Order;
import org.qtally.problem.SearchSpace;

/** The fit is tested however the shots are divided between updates. */
@Tag("slow")
class FitOfManyRunsTest {
  private static QuantumCounting ideal() {
    return QuantumCounting.of(SearchSpace.ofQubits(6).withMarkedCount(20), 5);
  }

  /** Thirty runs of ten shots. Run k is drawn from {@code truth}, and read with {@code model}. */
  private static Posterior updated(
      Function<Integer, QuantumCounting> model,
      Function<Integer, QuantumCounting> truth,
      long seed) {
    Posterior posterior =
        Posterior.of(model.apply(0), truth.apply(0).sample(10, seed), Prior.uniform());
    for (int k = 1; k < 30; k++) {
      posterior = posterior.update(model.apply(k), truth.apply(k).sample(10, seed + k));
    }
    return posterior;
  }

  static List<Function<Integer, QuantumCounting>> equalExperiments() {
    QuantumCounting shared = ideal();
    return List.of(
        k -> shared,
        k -> ideal(),
        k -> QuantumCounting.of(SearchSpace.ofQubits(6).withMarkedCount(k), 5),
        k -> ideal().withOrder(k % 2 == 0 ? Order.ASCENDING : Order.DESCENDING),
        k ->
            ideal()
                .with(Noise.custom("nothing", register -> Channel.identity(register.dimension()))));
  }

  @ParameterizedTest
  @MethodSource("equalExperiments")
  void equalExperimentsAreTestedAsOneRun(Function<Integer, QuantumCounting> model) {
    QuantumCounting noisy = ideal().with(Noise.depolarizing(0.02));
    Map<Long, Long> all = new HashMap<>();
    for (int k = 0; k < 30; k++) {
      Counts counts = noisy.sample(10, k);
      Arrays.stream(counts.outcomes()).forEach(y -> all.merge(y, counts.count(y), Long::sum));
    }
    double atOnce =
        Posterior.of(ideal(), Counts.of(5, all), Prior.uniform()).fitPValue().orElseThrow();

    Posterior posterior = updated(model, k -> noisy, 0);

    assertThat(atOnce).isLessThan(1e-4);
    assertThat(posterior.fitPValue().orElseThrow()).isCloseTo(atOnce, withinPercentage(1e-6));
    assertThat(posterior.notes()).anyMatch(note -> note.contains("fit"));
  }

  private static QuantumCounting different(int k) {
    return ideal().with(Noise.overRotation(0.003 * k));
  }

  @Test
  void differentExperimentsWithFewShotsEachAreTestedTogether() {
    Posterior posterior =
        updated(FitOfManyRunsTest::different, k -> different(k).with(Noise.depolarizing(0.05)), 0);

    assertThat(posterior.fitPValue().orElseThrow()).isLessThan(1e-4);
    assertThat(posterior.notes()).anyMatch(note -> note.contains("fit"));
  }

  /**
   * Under the right model, 5 of 100 trials are expected below 0.05, and over 12 has a chance of
   * 0.15%.
   */
  @Test
  void theRightModelIsRejectedNoMoreOftenThanTheLevel() {
    List<QuantumCounting> experiments =
        IntStream.range(0, 20).mapToObj(FitOfManyRunsTest::different).toList();
    SplittableRandom seeds = new SplittableRandom(1);
    int rejected = 0;
    for (int trial = 0; trial < 100; trial++) {
      List<PooledShots> runs =
          experiments.stream()
              .map(each -> new PooledShots(Simulator.of(each), each.sample(5, seeds.nextLong())))
              .toList();
      rejected += GoodnessOfFit.of(runs).pValue().orElseThrow() < 0.05 ? 1 : 0;
    }

    assertThat(rejected).isLessThanOrEqualTo(12);
  }

  /** Returns the p-values of 20 trials, each of 300 slightly different experiments of 40 shots. */
  private static double[] pValuesOfManyPools(double trueDepolarizing) {
    List<QuantumCounting> experiments =
        IntStream.range(0, 300).mapToObj(k -> ideal().with(Noise.globalPhase(1e-5 * k))).toList();
    List<Simulator> models =
        experiments.stream()
            .map(each -> Simulator.of(each.with(Noise.depolarizing(0.02))))
            .toList();
    List<QuantumCounting> truths =
        experiments.stream().map(each -> each.with(Noise.depolarizing(trueDepolarizing))).toList();
    SplittableRandom seeds = new SplittableRandom(1);
    double[] pValues = new double[20];
    for (int trial = 0; trial < pValues.length; trial++) {
      List<PooledShots> runs =
          IntStream.range(0, models.size())
              .mapToObj(
                  k -> new PooledShots(models.get(k), truths.get(k).sample(40, seeds.nextLong())))
              .toList();
      pValues[trial] = GoodnessOfFit.of(runs).pValue().orElseThrow();
    }
    return pValues;
  }

  /** One of 20 trials is expected below 0.05, and over 4 has a chance of 0.3%. */
  @Test
  void errorsOfManySimilarPoolsDoNotAddUpAgainstTheRightModel() {
    assertThat(Arrays.stream(pValuesOfManyPools(0.02)).filter(p -> p < 0.05).count())
        .isLessThanOrEqualTo(4);
  }

  @Test
  void aWrongModelIsCaughtAmongManySimilarPools() {
    assertThat(Arrays.stream(pValuesOfManyPools(0.05)).max().orElseThrow()).isLessThan(1e-3);
  }
}
