package org.qtally.engine.internal.trajectories.history;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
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
 * <p>That still misses an event that is rare beside the others, such as an error in a short round,
 * from which outcomes far from the peak get their weight. So {@link #drawWeighted} forces one of
 * the m rare slots instead in half of its draws. With Q the probability of any event, a run is then
 * drawn (1/Q + Σ_s r_s/m)/2 times as often as in nature. Here r_s is 1/q if the run's first
 * decision in slot s had the probability q and was an event, 0 if it was none, and 1 if there was
 * no such decision. The run's weight is in inverse proportion to that.
 *
 * @param <T> what a run gives
 */
public final class QuietRun<T> {
  // A slot is rare if it has less than this share of the runs with an event.
  private static final double RARE = 0.05;

  /** This record holds what a run gave, and its weight, which is at most 2. */
  public record Weighted<T>(T result, double weight) {}

  private final Function<EventSource, T> run;
  private final T result;
  private final Categorical firstEvent;
  private final BitSet rare = new BitSet();
  private final int[] rareSlots;

  /** Follows the quiet run of a function that takes all its randomness from the source. */
  public QuietRun(Function<EventSource, T> run) {
    this.run = run;
    DoubleStream.Builder chances = DoubleStream.builder();
    Map<Integer, Double> chanceOfSlot = new HashMap<>();
    result =
        run.apply(
            new EventSource(new SplittableRandom(0)) {
              @Override
              boolean decide(int slot, double chance) {
                chances.add(chance);
                chanceOfSlot.putIfAbsent(slot, chance);
                return false;
              }
            });
    firstEvent = Categorical.firstOf(chances.build().toArray());
    chanceOfSlot.forEach((slot, chance) -> rare.set(slot, chance < RARE * firstEvent.total()));
    rareSlots = rare.stream().toArray();
  }

  public T result() {
    return result;
  }

  /** Returns the probability that a run has any event. */
  public double eventChance() {
    return Math.min(1, firstEvent.total());
  }

  /** Returns how many weighted draws it takes to force a given rare slot once, on average. */
  public int drawsPerRareSlot() {
    return 2 * rareSlots.length;
  }

  /** Draws a run that has at least one event, which must be possible. */
  public T drawEventful(SplittableRandom random) {
    return run.apply(new Forcing(random, firstEvent.draw(random), -1));
  }

  /** Draws such a run too, but favours rare events. A mean must use the weights. */
  public Weighted<T> drawWeighted(SplittableRandom random) {
    if (rareSlots.length == 0) {
      return new Weighted<>(drawEventful(random), 1);
    }
    Forcing source =
        random.nextBoolean()
            ? new Forcing(random, firstEvent.draw(random), -1)
            : new Forcing(random, -1, rareSlots[random.nextInt(rareSlots.length)]);
    T drawn = run.apply(source);
    double sum = source.inverseChances + rareSlots.length - source.met.cardinality();
    return new Weighted<>(drawn, 2 / (1 + eventChance() * sum / rareSlots.length));
  }

  /** This source forces one event, and sums 1/q over the rare slots that begin with an event. */
  private final class Forcing extends EventSource {
    // This many decisions are yet to be quiet, and the next is an event. Below 0 all are free.
    private long quietAhead;
    private final int forcedSlot;
    final BitSet met = new BitSet();
    double inverseChances;

    Forcing(SplittableRandom random, long firstEvent, int forcedSlot) {
      super(random);
      quietAhead = firstEvent;
      this.forcedSlot = forcedSlot;
    }

    @Override
    boolean decide(int slot, double chance) {
      boolean opensRareSlot = rare.get(slot) && !met.get(slot);
      boolean event =
          quietAhead >= 0
              ? quietAhead-- == 0
              : (opensRareSlot && slot == forcedSlot) || super.decide(slot, chance);
      if (opensRareSlot) {
        met.set(slot);
        inverseChances += event ? 1 / chance : 0;
      }
      return event;
    }
  }
}
