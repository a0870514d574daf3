package org.qtally.engine.internal.trajectories.history;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.qtally.engine.internal.trajectories.state.PauliFrame;
import org.qtally.noise.internal.KeepOrReplaceChannel;
import org.qtally.noise.internal.KeepOrReplaceChannel.Part;
import org.qtally.noise.internal.QubitNoise;
import org.qtally.noise.internal.RegisterChannel;
import org.qtally.noise.internal.StepNoise;

/**
 * This class holds what can happen to the search register after one step: Pauli errors, and being
 * replaced or leaked.
 *
 * <p>A Pauli operator drawn evenly from all 4^n turns any state into I/N on average. So global
 * depolarizing is one more Pauli error, and so is leaking, after which the steps do nothing until
 * the register returns. Pauli errors commute up to a phase, so their order is of no account.
 */
final class RegisterErrors {
  private final long mask;
  private final List<PauliChannel> channels = new ArrayList<>();
  private final Categorical firstToStrike;
  private final Fate ofItems;
  private final Fate ofLeaked;

  /**
   * The probabilities of how a register ends one step's channels.
   *
   * @param untouched still on the items, and never replaced
   * @param replaced on the items, as I/N
   */
  private record Fate(double untouched, double replaced, double leaked) {
    Fate through(KeepOrReplaceChannel channel) {
      double mixing = share(channel, Part.ITEMS, Part.ITEMS);
      double leaking = share(channel, Part.ITEMS, Part.LEAKED);
      double returning = share(channel, Part.LEAKED, Part.ITEMS);
      return new Fate(
          untouched * (1 - mixing - leaking),
          untouched * mixing + replaced * (1 - leaking) + leaked * returning,
          (untouched + replaced) * leaking + leaked * (1 - returning));
    }

    private static double share(KeepOrReplaceChannel channel, Part from, Part to) {
      return channel.replaced().stream()
          .filter(
              term -> term.to() == to && (term.from() == from || term.from() == Part.EVERYTHING))
          .mapToDouble(term -> term.weight().hi())
          .sum();
    }
  }

  RegisterErrors(StepNoise noise, int n) {
    mask = (1L << n) - 1;
    Fate items = new Fate(1, 0, 0);
    Fate leaked = new Fate(0, 0, 1);
    for (RegisterChannel channel : noise.afterStep()) {
      if (channel instanceof KeepOrReplaceChannel replacing) {
        items = items.through(replacing);
        leaked = leaked.through(replacing);
      } else {
        channels.addAll(PauliChannel.of((QubitNoise) channel, n).orElseThrow());
      }
    }
    ofItems = items;
    ofLeaked = leaked;
    firstToStrike =
        Categorical.firstOf(
            channels.stream().mapToDouble(each -> each.weights().total()).toArray());
  }

  /** Returns the probability that a step has an error on any qubit. */
  double errorChance() {
    return firstToStrike.total();
  }

  /** Draws the errors of a step that has at least one. */
  PauliFrame drawErrors(SplittableRandom random) {
    int first = firstToStrike.draw(random);
    PauliFrame errors = channels.get(first).drawError(random);
    for (PauliChannel later : channels.subList(first + 1, channels.size())) {
      if (random.nextDouble() < later.weights().total()) {
        errors = errors.times(later.drawError(random));
      }
    }
    return errors;
  }

  /** Returns the probability that a step replaces the register or leaks it, or else returns it. */
  double replacementChance(boolean leaked) {
    return leaked ? ofLeaked.replaced : ofItems.replaced + ofItems.leaked;
  }

  /** Draws whether a register that is taken from the items ends the step leaked. */
  boolean drawLeak(SplittableRandom random) {
    return random.nextDouble() * replacementChance(false) < ofItems.leaked;
  }

  PauliFrame drawAnyPauli(SplittableRandom random) {
    return new PauliFrame(random.nextLong() & mask, random.nextLong() & mask);
  }

  /** Returns a generous estimate of how many of a run's steps find the register on the items. */
  double stepsOnItems(double steps) {
    double returns = 1 + steps * ofLeaked.replaced;
    return ofItems.leaked == 0 ? steps : Math.min(steps, 4 * returns / ofItems.leaked);
  }
}
