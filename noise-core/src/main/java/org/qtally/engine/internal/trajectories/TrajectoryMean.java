package org.qtally.engine.internal.trajectories;

import java.util.function.Function;
import org.qtally.engine.internal.spi.SampleMeans;
import org.qtally.engine.internal.trajectories.history.EventSource;
import org.qtally.engine.internal.trajectories.history.QuietRun;
import org.qtally.internal.Require;

/**
 * This class estimates the means of several values over all trajectories. With f₀ from the quiet
 * run, and q the probability of any event, a mean is (1 − q) f₀ + q E(f | an event), and only that
 * last mean is sampled.
 */
final class TrajectoryMean {
  private static final long MOST_TRAJECTORIES = 1_000_000_000;
  // The rule of Cochran (1977), Sampling Techniques, section 2.15: a mean of K values with the
  // skewness g is close to normal once K > 25 g².
  private static final double TRAJECTORIES_PER_SQUARED_SKEWNESS = 25;
  private static final double ROUND_OFF = 1e-14;

  private long count;
  // The running means, and the sums of the squared and cubed deviations from them.
  private final double[] means;
  private final double[] squares;
  private final double[] cubes;

  private TrajectoryMean(int size) {
    means = new double[size];
    squares = new double[size];
    cubes = new double[size];
  }

  /** Refuses a number of trajectories that gives no standard error, or that does not fit. */
  static void require(TrajectoryBudget budget, long trajectories, double size, double updatesEach) {
    Require.between("trajectories", trajectories, 2, MOST_TRAJECTORIES);
    budget.requireTime((double) trajectories, updatesEach);
    budget.requireMemory(7.0 * Double.BYTES * size);
  }

  /** Estimates the means of what a trajectory gives, after {@link #require} has passed. */
  static SampleMeans estimate(
      TrajectoryBudget budget,
      long trajectories,
      long seed,
      double updatesEach,
      Function<EventSource, double[]> values) {
    QuietRun<double[]> quiet = new QuietRun<>(values);
    int size = quiet.result().length;
    TrajectoryMean eventful = new TrajectoryMean(size);
    double share = quiet.eventChance();
    if (share > 0) {
      budget.run(
          trajectories,
          seed,
          updatesEach,
          16.0 + Double.BYTES * (double) size,
          quiet::drawEventful,
          eventful::add);
    }
    double k = (double) trajectories;
    double[] means = quiet.result();
    double[] errors = new double[size];
    boolean[] doubtful = new boolean[size];
    for (int i = 0; i < size; i++) {
      means[i] = (1 - share) * means[i] + share * eventful.means[i];
      double deviation = Math.sqrt(eventful.squares[i] / (k - 1));
      errors[i] = share * deviation / Math.sqrt(k);
      double skewness = eventful.cubes[i] / k / (deviation * deviation * deviation);
      boolean tooFew = k < TRAJECTORIES_PER_SQUARED_SKEWNESS * Math.max(1, skewness * skewness);
      doubtful[i] = tooFew && deviation > ROUND_OFF;
    }
    return new SampleMeans(means, errors, doubtful);
  }

  /** Updates the moments in one pass, as in Pébay (2008), Sandia report SAND2008-6212. */
  private void add(double[] values) {
    double n = (double) ++count;
    for (int i = 0; i < values.length; i++) {
      double deviation = values[i] - means[i];
      double shift = deviation / n;
      double square = deviation * shift * (n - 1);
      means[i] += shift;
      cubes[i] += shift * (square * (n - 2) - 3 * squares[i]);
      squares[i] += square;
    }
  }
}
