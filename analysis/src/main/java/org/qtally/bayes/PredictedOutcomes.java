package org.qtally.bayes;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.LongToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.qtally.engine.internal.spi.MarginalBranch;
import org.qtally.engine.internal.spi.Simulator;

/**
 * This record is the distribution that a test of the fit compares counts with. It comes from a
 * simulator, or from a table where no single marked set gives it.
 */
record PredictedOutcomes(
    LongToDoubleFunction probability, Supplier<MarginalBranch> marginals, Sampler sampler) {
  /** A sampler draws seeded shots, and counts them by outcome. */
  interface Sampler {
    Map<Long, Long> draw(long shots, long seed);
  }

  static PredictedOutcomes of(Simulator simulator) {
    return new PredictedOutcomes(
        y -> simulator.probabilities().probability(y),
        () -> simulator.probabilities().marginals(),
        (shots, seed) -> simulator.shots().draw(shots, seed));
  }

  /** Returns the distribution in proportion to these weights, one for each outcome. */
  static PredictedOutcomes of(double[] weights) {
    double total = Arrays.stream(weights).sum();
    double[] table = Arrays.stream(weights).map(weight -> weight / total).toArray();
    return new PredictedOutcomes(
        y -> table[(int) y], () -> branch(table), (shots, seed) -> draw(table, shots, seed));
  }

  /** The outcomes of a branch split into the even and the odd places of its table. */
  private static MarginalBranch branch(double[] table) {
    return new MarginalBranch() {
      @Override
      public double probability() {
        return Arrays.stream(table).sum();
      }

      @Override
      public List<MarginalBranch> split() {
        return List.of(half(0), half(1));
      }

      private MarginalBranch half(int bit) {
        return branch(
            IntStream.range(0, table.length / 2).mapToDouble(i -> table[2 * i + bit]).toArray());
      }
    };
  }

  private static Map<Long, Long> draw(double[] table, long shots, long seed) {
    double[] points = new SplittableRandom(seed).doubles(shots).sorted().toArray();
    Map<Long, Long> counts = new TreeMap<>();
    int y = 0;
    double upTo = table[0];
    for (double point : points) {
      while (upTo <= point && y + 1 < table.length) {
        upTo += table[++y];
      }
      counts.merge((long) y, 1L, Long::sum);
    }
    return counts;
  }
}
