package org.qtally.noise.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * This record describes how an outcome is misread: by stages that act one after the other.
 *
 * @param stages without flips at the single rate 0, and with neighbouring independent flips joined
 *     into one
 */
public record ReadoutErrors(List<Stage> stages) {
  /** A stage is one stochastic map on the outcomes. */
  public sealed interface Stage permits BitFlips, AssignmentMatrix {
    /**
     * Replaces a distribution over all outcomes, or a derivative of one, by that of the read ones.
     */
    void applyTo(double[] values);

    /** Refuses an outcome of t bits if this stage was written for another number of them. */
    void requireFit(int t);

    /** Returns a cover of this stage, on outcomes of t bits. */
    Cover cover(int t);
  }

  /**
   * A cover bounds errors by independent flips: no P(read | true) exceeds {@code factor} times that
   * of the flips.
   */
  public record Cover(BitFlips flips, double factor) {}

  public static final ReadoutErrors EXACT = new ReadoutErrors(List.of());

  public ReadoutErrors {
    List<Stage> joined = new ArrayList<>();
    for (Stage stage : stages) {
      if (stage instanceof BitFlips flips && flips.isExact() && flips.bits() == 1) {
        continue;
      }
      int last = joined.size() - 1;
      if (stage instanceof BitFlips flips
          && last >= 0
          && joined.get(last) instanceof BitFlips earlier
          && earlier.fits(flips)) {
        joined.set(last, earlier.andThen(flips));
      } else {
        joined.add(stage);
      }
    }
    stages = List.copyOf(joined);
  }

  /** Returns these errors followed by others. Following them by {@link #EXACT} changes no digit. */
  public ReadoutErrors andThen(ReadoutErrors next) {
    List<Stage> all = new ArrayList<>(stages);
    all.addAll(next.stages);
    return new ReadoutErrors(all);
  }

  /** Returns the flips if each bit is misread independently of the others. */
  public Optional<BitFlips> independent() {
    if (stages.isEmpty()) {
      return Optional.of(BitFlips.NONE);
    }
    return stages.size() == 1 && stages.get(0) instanceof BitFlips flips
        ? Optional.of(flips)
        : Optional.empty();
  }

  public Cover cover(int t) {
    return stages.stream()
        .map(stage -> stage.cover(t))
        .reduce(
            new Cover(BitFlips.NONE, 1),
            (first, next) ->
                new Cover(first.flips.andThen(next.flips), first.factor * next.factor));
  }

  /** Whether the errors tell the bits of an outcome apart, and so need a counting register. */
  public boolean namesBits() {
    return independent().map(flips -> flips.bits() > 1).orElse(true);
  }

  /** Returns the probability that a single answer "bad" is read as "good". */
  public double zeroToOne() {
    return independent().orElseThrow().zeroToOne(0);
  }

  /** Returns the probability that a single answer "good" is read as "bad". */
  public double oneToZero() {
    return independent().orElseThrow().oneToZero(0);
  }

  /**
   * Replaces a distribution over all 2^t outcomes, or a derivative of one, by that of the outcomes
   * as they are read.
   */
  public void applyTo(double[] values) {
    stages.forEach(stage -> stage.applyTo(values));
  }
}
