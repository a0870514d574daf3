package org.qtally.engine.internal.trajectories.history;

import java.util.SplittableRandom;
import org.hipparchus.util.FastMath;

/**
 * An event source makes the random decisions of one run. Each decision has a usual result, and any
 * other is an <em>event</em>. The run without any event is the <em>quiet</em> run.
 *
 * <p>This class draws any run with its natural probability. {@link QuietRun} overrides {@link
 * #decide} to favour events.
 */
public class EventSource {
  private static final int KINDS = EventKind.values().length;

  private final SplittableRandom random;
  private int window;

  public EventSource(SplittableRandom random) {
    this.random = random;
  }

  /** Begins the next part of the run, such as a counting qubit's round. */
  public final void nextWindow() {
    window++;
  }

  /**
   * Decides whether an event happens.
   *
   * @param slot numbers the decision's kind and window together
   * @param chance the event's natural probability, above 0
   */
  boolean decide(int slot, double chance) {
    return random.nextDouble() < chance;
  }

  @SuppressWarnings("EnumOrdinal") // Seeded estimates depend on the order, so a new kind goes last.
  final boolean happens(EventKind kind, double chance) {
    return chance > 0 && decide(window * KINDS + kind.ordinal(), Math.min(1, chance));
  }

  /** Returns true with this probability. The rarer result is the event. */
  public final boolean coin(EventKind kind, double chance) {
    return chance <= 0.5 ? happens(kind, chance) : !happens(kind, 1 - chance);
  }

  /**
   * Returns how many of the next steps pass before the first event, or all of them if none has one.
   * The wait is geometric, so it costs the same however long it is.
   *
   * @param chance the probability of the event in each step
   */
  final long stepsBefore(EventKind kind, double chance, long steps) {
    if (chance <= 0 || steps <= 0) {
      return steps;
    }
    double logOfQuietStep = FastMath.log1p(-Math.min(1, chance));
    double anywhere = -FastMath.expm1((double) steps * logOfQuietStep);
    if (!happens(kind, anywhere)) {
      return steps;
    }
    double wait = FastMath.log1p(-anywhere * random.nextDouble()) / logOfQuietStep;
    return Math.min(steps - 1, (long) wait);
  }

  /** Returns the generator for the details of an event. The quiet run must not depend on it. */
  final SplittableRandom details() {
    return random;
  }
}
