package org.qtally.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.qtally.counting.Counts;
import org.qtally.engine.internal.spi.Simulator;

/**
 * A pool holds all shots that a model says were drawn from one distribution. A test of the fit
 * needs them together, since thirty runs of ten shots are each too small to test.
 *
 * <p>Runs are pooled by the probabilities that their simulators give, and not by how the
 * experiments were written. So the marked items that they name, their engines, and the objects
 * behind a user's own noise make no difference.
 */
final class PooledShots {
  private static final double RELATIVE_TOLERANCE = 1e-9;
  private static final double ABSOLUTE_TOLERANCE = 1e-15;

  private final PredictedOutcomes predicted;
  private Counts counts;
  private final Map<Long, Double> probabilities = new HashMap<>();

  /** Makes a pool of one run, whose simulator is set to the M that is being tested. */
  PooledShots(Simulator simulator, Counts counts) {
    this(PredictedOutcomes.of(simulator), counts);
  }

  PooledShots(PredictedOutcomes predicted, Counts counts) {
    this.predicted = predicted;
    this.counts = counts;
  }

  /** Adds each run to the first that has the same distribution, and returns those that remain. */
  static List<PooledShots> pool(List<PooledShots> runs) {
    List<PooledShots> pools = new ArrayList<>();
    for (PooledShots run : runs) {
      pools.stream()
          .filter(run::hasDistributionOf)
          .findFirst()
          .ifPresentOrElse(
              pool -> pool.counts = ObservedRun.sum(pool.counts, run.counts), () -> pools.add(run));
    }
    return pools;
  }

  /**
   * Compares the two models at each outcome that came up in either pool, and at the next outcome,
   * since two distributions that are mirror images agree at y = 0.
   */
  private boolean hasDistributionOf(PooledShots other) {
    long outcomes = 1L << counts.countingQubits();
    return counts.countingQubits() == other.counts.countingQubits()
        && LongStream.concat(
                Arrays.stream(counts.outcomes()), Arrays.stream(other.counts.outcomes()))
            .flatMap(y -> LongStream.of(y, (y + 1) % outcomes))
            .allMatch(
                y ->
                    Math.abs(probability(y) - other.probability(y))
                        <= RELATIVE_TOLERANCE * probability(y) + ABSOLUTE_TOLERANCE);
  }

  PredictedOutcomes predicted() {
    return predicted;
  }

  Counts counts() {
    return counts;
  }

  double probability(long y) {
    return probabilities.computeIfAbsent(y, predicted.probability()::applyAsDouble);
  }
}
