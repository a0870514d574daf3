package org.qtally.engine.internal.trajectories;

import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.qtally.engine.internal.spi.RunCost;
import org.qtally.engine.internal.trajectories.history.NoiseProcess;
import org.qtally.engine.internal.trajectories.state.ItemClasses;
import org.qtally.internal.Job;
import org.qtally.internal.Memory;
import org.qtally.internal.TooLargeException;
import org.qtally.problem.SearchSpace;

/**
 * A budget estimates the time and memory of trajectories before the first is drawn. It refuses work
 * that cannot finish, and runs the rest.
 *
 * <p>With e errors a state has up to (e + 1)(M + 1) numbers, and each of the e + 1 segments visits
 * them all. So memory grows as e·M, and time as e²·M.
 */
final class TrajectoryBudget {
  // A core makes about 1e9 updates a second, so one trajectory may take a few minutes at most.
  private static final double MOST_UPDATES_EACH = 3e11;
  private static final double LEAST_PARALLEL_UPDATES = 1e6;
  // The hash table of ItemClasses has up to four slots for each item, in one array.
  private static final double MOST_ITEMS = 1 << 28;
  private static final int MOST_AT_ONCE = 1 << 14;

  /** The work of one product of sector operators, with the draws or the phase that go with it. */
  static final double UPDATES_PER_PRODUCT = 100;

  private final SearchSpace space;
  private final double errors;
  private final double otherEvents;
  private final double sharedBytes;

  /**
   * Sets up the budget of runs of this many steps.
   *
   * @param controlFlips the mean number of X and Y errors on the counting qubit in control
   */
  TrajectoryBudget(SearchSpace space, NoiseProcess process, long steps, double controlFlips) {
    this.space = space;
    errors = process.frameChanges(steps);
    otherEvents = process.oracleEvents(steps) + controlFlips;
    sharedBytes = process.bytesOfPowers() + Long.BYTES * items(0);
  }

  /** Returns about how many rounds have an error. The longest is half the run, and so on down. */
  double roundsWithErrors() {
    return 2 + Math.log1p(errors) / Math.log(2);
  }

  /**
   * Returns the updates of one trajectory.
   *
   * @param passes how often a state is taken through all its errors
   * @param products how many further products of sector operators it takes
   */
  double updates(double passes, double products) {
    // The mean of (e + 1)² for a Poisson number of errors, less the run without any.
    double segments = errors == 0 ? 0 : errors + Math.min(1, 2 * errors) + 1;
    double perSegment = UPDATES_PER_PRODUCT + 2 * (items(errors) + patterns(errors));
    double sorting = 20 * (double) space.markedCount();
    return segments * (sorting + (passes + 1) * perSegment)
        + UPDATES_PER_PRODUCT * (4 * otherEvents + products);
  }

  private double patterns(double frameChanges) {
    return Math.min((double) space.size(), frameChanges + 1);
  }

  /** Counts an item once for each frame that marks it, or all N if those are listed and more. */
  private double items(double frameChanges) {
    double size = (double) space.size();
    double marked = patterns(frameChanges) * (double) space.markedCount();
    boolean all = ItemClasses.listsAll(size, marked, patterns(frameChanges));
    return errors == 0 ? 0 : all ? Math.max(size, marked) : marked;
  }

  /** Returns a number of errors that no trajectory is expected to pass. */
  private double mostErrors() {
    return errors == 0 ? 0 : errors + 7 * Math.sqrt(errors) + 7;
  }

  /** Returns the memory of one trajectory that has unusually many errors. */
  double bytes() {
    double states = 2 * roundsWithErrors() + 6;
    return (items(mostErrors()) + patterns(mostErrors())) * (64 + 16 * states) + 400 * mostErrors();
  }

  /** Refuses this many trajectories of this many updates each, if they would take too long. */
  void requireTime(double count, double updatesEach) {
    if (updatesEach > MOST_UPDATES_EACH) {
      throw new TooLargeException(
          String.format(
              Locale.ROOT,
              "a trajectory must take at most %.0e updates, which is minutes, but needs %.1e; %s",
              MOST_UPDATES_EACH,
              updatesEach,
              remedy()));
    }
    if (count * updatesEach > RunCost.MOST_UPDATES) {
      throw RunCost.tooLong(
          String.format(Locale.ROOT, "%.0f trajectories", count),
          count * updatesEach,
          "; take fewer, or " + remedy());
    }
  }

  /** Refuses a trajectory that would not fit in memory beside this much more. */
  void requireMemory(double moreBytes) {
    if (items(mostErrors()) > MOST_ITEMS) {
      throw new TooLargeException(
          String.format(
              Locale.ROOT,
              "errors times marked items must be at most %.1e, but may reach %.1e; %s",
              MOST_ITEMS,
              items(mostErrors()),
              remedy()));
    }
    Memory.require("a trajectory", sharedBytes + bytes() + moreBytes, this::remedy);
  }

  /**
   * Lists the marked items once memory has been checked, or none if no error can tell them apart.
   */
  long[] markedItems() {
    return errors == 0 ? new long[0] : space.markedItems().toArray();
  }

  private String remedy() {
    return String.format(
        Locale.ROOT,
        "for %.2g errors on the register, %.2g other events and M = %d, choose weaker noise, fewer"
            + " steps or a smaller M",
        errors,
        otherEvents,
        space.markedCount());
  }

  /**
   * Runs trajectories on all cores, and hands over their results in order. The random numbers of
   * each depend on the seed and its number alone, so nothing depends on the cores. The caller has
   * checked time and memory.
   *
   * @param resultBytes the memory that one result takes
   */
  <T> void run(
      long count,
      long seed,
      double updatesEach,
      double resultBytes,
      Function<SplittableRandom, T> trajectory,
      Consumer<T> sink) {
    double room = Memory.available() / 2;
    boolean large = (double) count * updatesEach >= LEAST_PARALLEL_UPDATES;
    boolean together = large && Job.cores() * (bytes() + resultBytes) <= room;
    int atOnce =
        together ? (int) Math.max(Job.cores(), Math.min(MOST_AT_ONCE, room / 8 / resultBytes)) : 1;
    SplittableRandom seeds = new SplittableRandom(seed);
    Job.run(
        "the trajectories",
        large,
        () -> {
          Job.expect((double) count);
          for (long done = 0; done < count; done += atOnce) {
            long[] own =
                LongStream.generate(seeds::nextLong)
                    .limit(Math.min(atOnce, count - done))
                    .toArray();
            Job.map(
                    own.length,
                    together,
                    i -> {
                      T result = trajectory.apply(new SplittableRandom(own[i]));
                      Job.advance(1);
                      return result;
                    })
                .forEach(sink);
          }
          return count;
        });
  }
}
