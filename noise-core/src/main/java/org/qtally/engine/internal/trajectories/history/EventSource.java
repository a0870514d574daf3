package org.qtally.engine.internal.trajectories.history;

import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import org.hipparchus.util.FastMath;

/**
 * An event source makes the random decisions of one run. Each decision has a usual result, and any
 * other is an <em>event</em>. The run without any event is the <em>quiet</em> run. A source can
 * give the quiet run, any run, or a run with at least one event; see {@link QuietRun}.
 */
public final class EventSource {
  private final SplittableRandom random;
  // This many decisions are yet to be quiet, and then one is an event. Below 0 all are free.
  private long quietAhead;
  private final DoubleConsumer chances;

  /** Makes a source whose first event is decision number {@code firstEvent}, from 0 on. */
  EventSource(SplittableRandom random, long firstEvent, DoubleConsumer chancesOfQuietDecisions) {
    this.random = random;
    quietAhead = firstEvent;
    chances = chancesOfQuietDecisions;
  }

  /** Returns a source of any run, with its natural probability. */
  public static EventSource free(SplittableRandom random) {
    return new EventSource(random, -1, chance -> {});
  }

  /** Decides whether an event of this probability happens. */
  boolean happens(double chance) {
    if (chance <= 0) {
      return false;
    }
    if (quietAhead < 0) {
      return random.nextDouble() < chance;
    }
    chances.accept(chance);
    return quietAhead-- == 0;
  }

  /** Returns true with this probability. The rarer result is the event. */
  public boolean coin(double chance) {
    return chance <= 0.5 ? happens(chance) : !happens(1 - chance);
  }

  /**
   * Returns how many of the next steps pass before the first event, or all of them if none has one.
   * The wait is geometric, so it costs the same however long it is.
   *
   * @param chance the probability of the event in each step
   */
  long stepsBefore(double chance, long steps) {
    if (chance <= 0 || steps <= 0) {
      return steps;
    }
    double logOfQuietStep = FastMath.log1p(-Math.min(1, chance));
    double anywhere = -FastMath.expm1((double) steps * logOfQuietStep);
    if (!happens(anywhere)) {
      return steps;
    }
    double wait = FastMath.log1p(-anywhere * random.nextDouble()) / logOfQuietStep;
    return Math.min(steps - 1, (long) wait);
  }

  /** Returns the generator for the details of an event. The quiet run must not depend on it. */
  SplittableRandom details() {
    return random;
  }
}
