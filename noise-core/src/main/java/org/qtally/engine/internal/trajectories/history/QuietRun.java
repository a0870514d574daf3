package org.qtally.engine.internal.trajectories.history;

import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/**
 * This class splits a mean over runs into the quiet run, which is computed once, and the runs with
 * at least one event, which are sampled. Under weak noise plain sampling would see few events or
 * none, and report an error of 0 for a wrong value.
 *
 * <p>If the quiet run's decisions are events with the probabilities q_i, the first event is
 * decision i with probability q_i Π_(j &lt; i) (1 − q_j). So drawing that i, forcing it, and
 * leaving all later decisions free gives a run with its exact conditional probability.
 *
 * @param <T> what a run gives
 */
public final class QuietRun<T> {
  private final Function<EventSource, T> run;
  private final T result;
  private final Categorical firstEvent;

  /** Follows the quiet run of a function that takes all its randomness from the source. */
  public QuietRun(Function<EventSource, T> run) {
    this.run = run;
    DoubleStream.Builder chances = DoubleStream.builder();
    result = run.apply(new EventSource(new SplittableRandom(0), Long.MAX_VALUE, chances));
    firstEvent = Categorical.firstOf(chances.build().toArray());
  }

  public T result() {
    return result;
  }

  /** Returns the probability that a run has any event. */
  public double eventChance() {
    return Math.min(1, firstEvent.total());
  }

  /** Draws a run that has at least one event, which must be possible. */
  public T drawEventful(SplittableRandom random) {
    return run.apply(new EventSource(random, firstEvent.draw(random), chance -> {}));
  }
}
