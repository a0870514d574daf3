package org.qtally.bayes;

import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.apache.commons.math3.special.Beta;

/**
 * This check tests the fit of many different experiments with a few shots each, as in an adaptive
 * scheme.
 *
 * <p>Each shot is compared with 19 simulated shots of its own experiment. If the model is right,
 * all 20 are alike, so the real one is the least probable with a chance of at most 1/20. The number
 * of shots for which it is so is tested against that binomial distribution.
 */
final class RareOutcomeCheck {
  private static final int SIMULATED_PER_SHOT = 19;
  private static final long FEWEST_SHOTS = 20;
  private static final long SEED = 0x14057B7EF767814FL;
  // Outcomes that are equally probable but for round-off tie, and a tie does not count.
  private static final double CLEARLY_LESS = 1 - 1e-9;

  private RareOutcomeCheck() {}

  /**
   * Returns the probability of this many rare outcomes or more. It is empty for one experiment, or
   * under 20 shots.
   */
  static OptionalDouble pValue(List<PooledShots> experiments) {
    long shots = experiments.stream().mapToLong(each -> each.counts().shots()).sum();
    if (experiments.size() < 2 || shots < FEWEST_SHOTS) {
      return OptionalDouble.empty();
    }
    SplittableRandom seeds = new SplittableRandom(SEED);
    double rare = 0;
    for (PooledShots experiment : experiments) {
      for (long y : experiment.counts().outcomes()) {
        for (long shot = 0; shot < experiment.counts().count(y); shot++) {
          rare += isRarest(experiment, y, seeds.nextLong()) ? 1 : 0;
        }
      }
    }
    // P(X ≥ k) = I_p(k, n − k + 1) for a binomial X.
    return OptionalDouble.of(
        rare == 0
            ? 1
            : Beta.regularizedBeta(
                1.0 / (SIMULATED_PER_SHOT + 1), rare, (double) shots - rare + 1));
  }

  private static boolean isRarest(PooledShots experiment, long y, long seed) {
    return experiment.predicted().sampler().draw(SIMULATED_PER_SHOT, seed).keySet().stream()
        .allMatch(
            other -> experiment.probability(y) < CLEARLY_LESS * experiment.probability(other));
  }
}
