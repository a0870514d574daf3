package org.qtally.engine.internal.trajectories;

import java.util.function.Function;
import org.qtally.engine.internal.spi.SampleMeans;
import org.qtally.engine.internal.trajectories.history.EventSource;
import org.qtally.engine.internal.trajectories.history.QuietRun;
import org.qtally.internal.Memory;
import org.qtally.internal.Require;

/**
 * This class estimates the means of several values over all trajectories. With f₀ from the quiet
 * run, and Q the probability of any event, a mean is (1 − Q) f₀ + Q E(f | an event), and only that
 * last mean is sampled.
 */
final class TrajectoryMean {
  private static final long MOST_TRAJECTORIES = 1_000_000_000;
  // A mean that is more skewed than this is too far from normal for its standard error. A value
  // that comes from 25 rare trajectories has this skewness.
  private static final double MOST_SKEWNESS = 0.2;
  private static final int FEWEST_TRAJECTORIES = 25;
  private static final int FEWEST_OF_A_RARE_EVENT = 5;
  // An amplitude has about this absolute round-off.
  private static final double ROUND_OFF = 1e-14;

  private TrajectoryMean() {}

  /** Refuses a number of trajectories that gives no standard error, or that does not fit. */
  static void require(TrajectoryBudget budget, long trajectories, double size, double updatesEach) {
    Require.between("trajectories", trajectories, 2, MOST_TRAJECTORIES);
    budget.requireTime((double) trajectories, updatesEach);
    double bytes = 10.0 * Double.BYTES * size;
    Memory.require("the table of estimates", bytes, () -> "ask for some rows (--outcomes, --at)");
    budget.requireMemory(bytes);
  }

  /** Estimates the means of what a trajectory gives, after {@link #require} has passed. */
  static SampleMeans estimate(
      TrajectoryBudget budget,
      long count,
      long seed,
      double updatesEach,
      Function<EventSource, double[]> values) {
    QuietRun<double[]> quiet = new QuietRun<>(values);
    double[] means = quiet.result();
    SampleMeans found = new SampleMeans(means, new double[means.length], new boolean[means.length]);
    double share = quiet.eventChance();
    if (share == 0) {
      return found;
    }
    WeightedMoments eventful = new WeightedMoments(means.length);
    budget.run(
        count,
        seed,
        updatesEach,
        48.0 + Double.BYTES * (double) means.length,
        quiet::drawWeighted,
        drawn -> eventful.add(drawn.result(), drawn.weight()));
    boolean tooFew =
        count < Math.max(FEWEST_TRAJECTORIES, FEWEST_OF_A_RARE_EVENT * quiet.drawsPerRareSlot());
    for (int i = 0; i < means.length; i++) {
      double error = eventful.standardError(i);
      boolean scatters = error > ROUND_OFF * Math.sqrt(eventful.mean(i) / (double) count);
      means[i] = (1 - share) * means[i] + share * eventful.mean(i);
      found.standardErrors()[i] = share * error;
      found.doubtful()[i] =
          tooFew || (scatters && Math.abs(eventful.skewnessOfMean(i)) > MOST_SKEWNESS);
    }
    return found;
  }
}
