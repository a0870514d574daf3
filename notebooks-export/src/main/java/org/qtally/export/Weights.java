package org.qtally.export;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.qtally.export.Tally.Row;
import org.qtally.export.Tally.Unit;
import org.qtally.internal.Require;
import org.qtally.internal.Text;

/** Turns the numbers beside the outcomes, counts or frequencies, into whole shots. */
final class Weights {
  // Frequencies may have passed through single precision.
  private static final double ROUND_OFF = 2e-7;

  private Weights() {}

  /** The count of each y; {@code given} is the user's number of shots, or 0. */
  static Map<Long, Long> counts(Tally tally, Outcomes outcomes, long given) {
    boolean fractions = areFractions(tally, given);
    if (fractions && given > 0 && tally.shots > 0 && given != tally.shots) {
      throw Require.refusal("shots", tally.shots + ", as the file says", given);
    }
    long shots = given == 0 && fractions ? tally.shots : given;
    Map<Long, Long> counts = new HashMap<>();
    long total = 0;
    for (Row row : tally.rows()) {
      try {
        long y = outcomes.y(row.outcome());
        long most = (Long.MAX_VALUE - total) / row.times();
        String cell = fractions ? Long.toString(share(row.weight(), shots)) : row.weight();
        long count = count(cell, most) * row.times();
        counts.merge(y, count, Long::sum);
        total += count;
      } catch (IllegalArgumentException e) {
        throw row.fault(e);
      }
    }
    if (shots > 0 && total != shots) {
      throw Require.refusal(
          "the sum of the counts",
          "the number of shots, " + shots,
          total + "; check --shots (withShots), and that no row or digit is missing");
    }
    return counts;
  }

  private static boolean areFractions(Tally tally, long given) {
    if (tally.unit == Unit.FRACTION) {
      return true;
    }
    if (tally.unit == Unit.COUNT) {
      return given > 0 && tally.rows().stream().anyMatch(row -> isPart(row.weight()));
    }
    // A lone 1.0 is a certain outcome, not one shot.
    return tally.rows().stream().anyMatch(row -> isPart(row.weight()))
        || (tally.rows().stream().allMatch(row -> row.weight().matches("[01]([.,]0+)?"))
            && tally.rows().stream().filter(row -> row.weight().startsWith("1")).count() == 1
            && tally.rows().stream().anyMatch(row -> row.weight().matches("1[.,]0+")));
  }

  private static boolean isPart(String cell) {
    return cell.endsWith("%")
        || fraction(cell)
            .filter(p -> p.signum() > 0 && p.compareTo(BigDecimal.ONE) < 0)
            .isPresent();
  }

  private static Optional<BigDecimal> fraction(String cell) {
    return cell.endsWith("%")
        ? Numerals.number(cell.substring(0, cell.length() - 1).strip()).map(p -> p.movePointLeft(2))
        : Numerals.number(cell);
  }

  private static long count(String cell, long most) {
    if (isPart(cell)) {
      throw Require.refusal(
          "count",
          "a whole number, 0 or more",
          Text.quoted(cell) + "; frequencies need --shots (withShots)");
    }
    return Numerals.whole("count", cell, most);
  }

  /** The k for which k / shots rounds to the digits that are written. */
  private static long share(String cell, long shots) {
    BigDecimal p =
        fraction(cell)
            .filter(value -> value.compareTo(BigDecimal.ONE) <= 0)
            .orElseThrow(() -> Require.refusal("a frequency", "in [0, 1]", Text.quoted(cell)));
    if (shots == 0) {
      throw Require.refusal(
          "a frequency",
          "given with the number of shots",
          Text.quoted(cell) + "; add --shots (withShots)");
    }
    BigDecimal exact = p.multiply(BigDecimal.valueOf(shots));
    BigDecimal nearest = exact.setScale(0, RoundingMode.HALF_EVEN);
    // Digits too few to single out one count, as in 0.33 of 1024, earn no allowance.
    double step = p.ulp().doubleValue() * shots;
    double slack = (step <= 1 ? step / 2 : 0) + ROUND_OFF * exact.doubleValue();
    if (exact.subtract(nearest).abs().doubleValue() > slack) {
      throw Require.refusal(
          "a frequency",
          "a whole number of the " + shots + " shots",
          Text.quoted(cell) + "; check --shots (withShots), or save more digits");
    }
    return nearest.longValueExact();
  }
}
