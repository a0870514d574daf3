package org.qtally.bayes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qtally.amplify.Amplification;
import org.qtally.catalogue.Noise;
import org.qtally.contract.Experiments;
import org.qtally.counting.Counts;
import org.qtally.counting.QuantumCounting;
import org.qtally.estimate.Estimator;
import org.qtally.problem.SearchSpace;

/** Where the marked sets are sampled, intervals cover random sets as often as they claim. */
@Tag("slow")
class MarkedSetCalibrationTest {
  private static SearchSpace randomSet(int n, int marked, Random random) {
    List<Long> items = new ArrayList<>(LongStream.range(0, 1L << n).boxed().toList());
    Collections.shuffle(items, random);
    return SearchSpace.ofQubits(n)
        .withMarkedItems(items.stream().limit(marked).mapToLong(x -> x).toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "5, 5, local-damping:gamma=0.05, 10, 200, 33",
    "5, 5, local-damping:gamma=0.05, 1000, 400, 1.2",
    "5, 5, local-damping:gamma=0.05, 100000, 300, 1.2",
    "5, 4, local-damping:gamma=0.3, 1000, 200, 33",
    "6, 3, local-depolarizing:p=0.1, 10000, 200, 65"
  })
  void intervalsCoverAndTheFitRarelyWarns(
      int n, int t, String noise, long shots, int trials, double widest) {
    Random random = Experiments.random(shots);
    double misses = 0;
    double expectedMisses = 0;
    double width = 0;
    double warnings = 0;
    for (int trial = 0; trial < trials; trial++) {
      int marked = random.nextInt((1 << n) + 1);
      QuantumCounting experiment =
          QuantumCounting.of(randomSet(n, marked, random), t).with(Noise.parse(noise));
      Posterior posterior =
          Posterior.of(experiment, experiment.sample(shots, random.nextLong()), Prior.uniform());
      CredibleInterval interval = posterior.credibleInterval(0.95);
      misses += interval.contains(marked) ? 0 : 1;
      expectedMisses += 1 - interval.probability();
      width += (double) (interval.high() - interval.low() + 1);
      warnings += posterior.fitPValue().orElse(1) < 1e-3 ? 1 : 0;
    }

    // The misses are close to a Poisson count.
    assertThat(misses).isLessThanOrEqualTo(expectedMisses + 3 * Math.sqrt(expectedMisses) + 1);
    assertThat(warnings / trials).isLessThan(0.01);
    assertThat(width / trials).isLessThanOrEqualTo(widest);
  }

  @Test
  void aSampleOfSetsFindsTheCountThatTheFirstItemsMiss() {
    SearchSpace space = SearchSpace.ofQubits(5);
    QuantumCounting experiment =
        QuantumCounting.of(
                space.withMarkedItems(
                    0, 2, 4, 5, 7, 8, 10, 11, 12, 15, 17, 19, 21, 22, 23, 26, 27, 30, 31),
                5)
            .with(Noise.localDamping(0.05));
    Counts counts = experiment.sample(1000, 71);

    Posterior posterior = Posterior.of(experiment, counts, Prior.uniform());

    assertThat(
            Posterior.of(experiment, counts, Prior.uniform().withMarkedSets(MarkedSets.FIRST))
                .probability(18))
        .isGreaterThan(0.999);
    assertThat(posterior.probability(19)).isGreaterThan(0.99);
    assertThat(posterior.fitPValue().orElseThrow()).isGreaterThan(0.01);
  }

  /** Few sets of five items hold item 0, where strong damping leaves the register. */
  @Test
  void setsThatASampleWouldMissAreAllowedFor() {
    SearchSpace space = SearchSpace.ofQubits(5);
    for (SearchSpace set :
        List.of(space.withMarkedItems(0, 5, 11, 19, 28), space.withMarkedCount(9))) {
      QuantumCounting experiment = QuantumCounting.of(set, 4).with(Noise.localDamping(0.3));

      Posterior posterior = Posterior.of(experiment, experiment.sample(30_000, 1), Prior.uniform());

      assertThat(posterior.probability(set.markedCount())).isGreaterThan(0.9);
      assertThat(posterior.fitPValue().orElseThrow()).isGreaterThan(0.001);
      assertThat(
              posterior.notes().stream().anyMatch(note -> note.contains("rests on that one set")))
          .isEqualTo(set.markedCount() == 9);
    }
  }

  @Test
  void noSetExplainsCountsUnderOtherNoise() {
    for (int n : new int[] {3, 5}) {
      QuantumCounting ideal = QuantumCounting.of(SearchSpace.ofQubits(n).withMarkedCount(3), 3);
      Counts counts = ideal.with(Noise.overRotation(0.1)).sample(300, 1);

      assertThat(Posterior.of(ideal.with(Noise.localDamping(0.3)), counts, Prior.uniform()).notes())
          .anyMatch(note -> note.startsWith("no M explains"));
    }
  }

  /** Up to 1,000 shots, a plain mean over 2,000 sets is the more accurate of the two. */
  @Test
  void theStatedErrorOfTheEvidenceIsHonest() {
    Random random = Experiments.random(1);
    List<QuantumCounting> experiments =
        IntStream.range(0, 2000)
            .mapToObj(
                k -> QuantumCounting.of(randomSet(5, 11, random), 4).with(Noise.localDamping(0.1)))
            .toList();
    for (long shots : new long[] {1, 10, 100, 1000}) {
      DoubleSummaryStatistics squaredErrors = new DoubleSummaryStatistics();
      for (int trial = 0; trial < 20; trial++) {
        QuantumCounting truth =
            QuantumCounting.of(randomSet(5, 11, random), 4).with(Noise.localDamping(0.1));
        Counts counts = truth.sample(shots, trial);
        LogPosterior found =
            LogPosterior.of(Prior.range(11, 11), List.of(new ObservedRun(truth, counts)));
        double evidence =
            found.search(Double.NEGATIVE_INFINITY).pieces().get(0).logScale() + found.offset();
        double ratio =
            experiments.stream()
                .mapToDouble(each -> Math.exp(logLikelihood(each, counts) - evidence))
                .average()
                .orElseThrow();
        squaredErrors.accept(Math.pow(Math.log(ratio) / found.samplingError(), 2));
      }

      assertThat(Math.sqrt(squaredErrors.getAverage())).as("%d shots", shots).isLessThan(2);
    }
  }

  private static double logLikelihood(QuantumCounting experiment, Counts counts) {
    return Arrays.stream(counts.outcomes())
        .mapToDouble(y -> (double) counts.count(y) * Math.log(experiment.probability(y)))
        .sum();
  }

  @Test
  void theEstimatorsCoverRandomSets() {
    for (Estimator method : List.of(Estimator.mlae(), Estimator.bayesian())) {
      Random random = Experiments.random(2);
      double any = 0;
      double first = 0;
      for (int set = 0; set < 8; set++) {
        Amplification problem =
            Amplification.of(randomSet(5, random.nextInt(33), random))
                .with(Noise.localDamping(0.05));
        any += method.run(problem, 1e-3, 5, set).coverage() / 8;
        first += method.withMarkedSets(MarkedSets.FIRST).run(problem, 1e-3, 5, set).coverage() / 8;
      }

      assertThat(any).as("%s", method).isGreaterThanOrEqualTo(0.95).isGreaterThan(first);
    }
  }
}
