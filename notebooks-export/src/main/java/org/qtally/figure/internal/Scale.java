package org.qtally.figure.internal;

import java.util.Arrays;
import java.util.List;
import org.qtally.internal.Require;
import org.qtally.internal.Text;

/**
 * An axis. A value's place on it is its logarithm, or else its distance from {@code origin}, which
 * keeps integers near 2^60 apart.
 *
 * @param whole whether ticks belong on integers only
 * @param names if there are any, the axis is a row of these, at places 0, 1, …
 */
record Scale(
    String label, boolean log, boolean whole, long origin, Extent places, List<String> names) {
  private static final double MARGIN = 0.04;

  Scale(String label, boolean log, boolean whole, long origin, Extent places) {
    this(label, log, whole, origin, places, List.of());
  }

  /** For these values, where the user has left it open. */
  static Scale of(View.Axis wishes, String label, boolean suitsLog, double[] values) {
    boolean log = wishes.isLog(suitsLog);
    Extent fitted =
        Extent.of(Arrays.stream(values).map(value -> place(log, value)))
            .orElseThrow(
                () ->
                    Require.refusal(
                        Text.quoted(label),
                        log ? "above 0 somewhere, for a log axis" : "a finite number somewhere",
                        "none"));
    return of(
        wishes,
        label,
        log,
        Arrays.stream(values).filter(Double::isFinite).allMatch(v -> v == Math.rint(v))
            && fitted.length() >= 1,
        fitted.padded(MARGIN));
  }

  static Scale of(View.Axis wishes, String label, boolean log, boolean whole, Extent fitted) {
    Extent places = wishes.range().map(range -> places(log, range)).orElse(fitted);
    if (!Double.isFinite(places.length())) {
      throw Require.refusal(
          "the range of " + Text.quoted(label), "less than the largest double", places.length());
    }
    return new Scale(wishes.label().orElse(label), log, whole && places.length() >= 1, 0, places);
  }

  private static Extent places(boolean log, Extent range) {
    if (log && range.low() <= 0) {
      throw Require.refusal("the low end of a log axis", "above 0", range.low());
    }
    return new Extent(place(log, range.low()), place(log, range.high()));
  }

  /** NaN for a value that has no place. */
  static double place(boolean log, double value) {
    double place = log ? Math.log10(value) : value;
    return Double.isFinite(place) ? place : Double.NaN;
  }

  double[] places(double[] values) {
    return Arrays.stream(values).map(value -> place(log, value)).toArray();
  }

  Scale over(Extent other) {
    return new Scale(label, log, whole, origin, other, names);
  }

  /** Whether these steps of a parameter are spaced by factors rather than by differences. */
  static boolean areGeometric(double[] values) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).distinct().sorted().toArray();
    int last = sorted.length - 1;
    if (last < 2 || sorted[0] <= 0 || sorted[last] < 10 * sorted[0]) {
      return false;
    }
    double middle = (sorted[last / 2] + sorted[(last + 1) / 2]) / 2;
    return middle < (Math.sqrt(sorted[0] * sorted[last]) + (sorted[0] + sorted[last]) / 2) / 2;
  }

  /** Whether these results are positive and span three decades. */
  static boolean spanDecades(double[] values) {
    return Extent.of(Arrays.stream(values))
        .filter(all -> all.low() > 0 && all.high() >= 1000 * all.low())
        .isPresent();
  }
}
