package org.qtally.export.internal.counts;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import org.qtally.export.internal.counts.RawCounts.Row;
import org.qtally.export.internal.counts.RawCounts.WeightUnit;
import org.qtally.internal.Require;
import org.qtally.internal.Text;

/** This class turns the numbers beside the outcomes, counts or frequencies, into whole shots. */
public final class ShotCountDecoder {
  // The relative error allowed in a frequency, which may have passed through single precision.
  private static final double ROUND_OFF = 2e-7;

  private ShotCountDecoder() {}

  /**
   * Returns the count of each y. {@code givenShots} is the user's number of shots, or 0 for none.
   */
  public static Map<Long, Long> counts(RawCounts raw, OutcomeDecoder decoder, long givenShots) {
    requireNoQuasiProbabilities(raw);
    boolean fractions = areFractions(raw, givenShots);
    if (fractions && givenShots > 0 && raw.statedShots > 0 && givenShots != raw.statedShots) {
      throw Require.refusal("shots", raw.statedShots + ", as the file says", givenShots);
    }
    // The user's number wins for counts, since shots may have been discarded on purpose.
    long shots = givenShots == 0 ? raw.statedShots : givenShots;
    boolean rounded = false;
    Map<Long, Long> counts = new HashMap<>();
    long total = 0;
    for (Row row : raw.rows()) {
      try {
        long y = decoder.decode(row.outcome());
        long most = (Long.MAX_VALUE - total) / row.repeats();
        String cell = row.weight();
        if (fractions) {
          BigDecimal p = frequency(cell, shots);
          OptionalLong whole = wholeCount(p, shots);
          if (whole.isEmpty() && !raw.roundsFrequencies) {
            throw Require.refusal(
                "a frequency",
                "a whole number of the " + shots + " shots",
                Text.quoted(cell) + "; check --shots (withShots), or save more digits");
          }
          rounded |= whole.isEmpty();
          // Braket rounds the product of two doubles, with ties to even.
          cell = Long.toString(whole.orElse((long) Math.rint(p.doubleValue() * shots)));
        }
        long count = count(cell, most) * row.repeats();
        counts.merge(y, count, Long::sum);
        total += count;
      } catch (IllegalArgumentException e) {
        throw row.withLine(e);
      }
    }
    if (rounded && 2 * Math.abs(total - shots) <= raw.rows().size()) {
      raw.remarks.add(
          "the probabilities give no whole counts of "
              + shots
              + " shots, and are rounded as Braket rounds them; if the device mitigated errors, they are not raw counts");
    } else if (givenShots == 0 && shots > 0 && total != shots) {
      throw Require.refusal(
          "the sum of the counts",
          "the number of shots that the file states, " + shots,
          total
              + (fractions
                  ? ""
                  : "; if the others were left out on purpose, give --shots "
                      + total
                      + " (withShots)"));
    } else if (shots > 0 && total != shots) {
      throw Require.refusal(
          "the sum of the counts",
          "the number of shots, " + shots,
          total + "; check --shots (withShots), and that no row or digit is missing");
    }
    return counts;
  }

  private static void requireNoQuasiProbabilities(RawCounts raw) {
    for (Row row : raw.rows()) {
      if (row.weight().startsWith("-") && isProperFraction(row.weight().substring(1))) {
        throw row.withLine(
            Require.refusal(
                "a frequency",
                "0 or more",
                Text.quoted(row.weight())
                    + "; these are mitigated quasi-probabilities, and a likelihood needs the raw counts, with readout as noise"));
      }
    }
  }

  private static boolean areFractions(RawCounts raw, long givenShots) {
    if (raw.unit == WeightUnit.FRACTION) {
      return true;
    }
    if (raw.unit == WeightUnit.COUNT) {
      return givenShots > 0 && raw.rows().stream().anyMatch(row -> isProperFraction(row.weight()));
    }
    // A lone 1.0 is a certain outcome, not one shot.
    return raw.rows().stream().anyMatch(row -> isProperFraction(row.weight()))
        || (raw.rows().stream().allMatch(row -> row.weight().matches("[01]([.,]0+)?"))
            && raw.rows().stream().filter(row -> row.weight().startsWith("1")).count() == 1
            && raw.rows().stream().anyMatch(row -> row.weight().matches("1[.,]0+")));
  }

  /** Whether the cell is a percentage, or a number strictly between 0 and 1. */
  private static boolean isProperFraction(String cell) {
    return cell.endsWith("%")
        || NumberSyntax.fraction(cell)
            .filter(p -> p.signum() > 0 && p.compareTo(BigDecimal.ONE) < 0)
            .isPresent();
  }

  private static long count(String cell, long most) {
    if (isProperFraction(cell)) {
      throw Require.refusal(
          "count",
          "a whole number, 0 or more",
          Text.quoted(cell) + "; frequencies need --shots (withShots)");
    }
    return NumberSyntax.wholeNumber("count", cell, most);
  }

  private static BigDecimal frequency(String cell, long shots) {
    BigDecimal p =
        NumberSyntax.fraction(cell)
            .filter(value -> value.compareTo(BigDecimal.ONE) <= 0)
            .orElseThrow(() -> Require.refusal("a frequency", "in [0, 1]", Text.quoted(cell)));
    if (shots == 0) {
      throw Require.refusal(
          "a frequency",
          "given with the number of shots",
          Text.quoted(cell) + "; add --shots (withShots)");
    }
    return p;
  }

  /** Returns the count k for which k / shots rounds to the written frequency, if there is one. */
  private static OptionalLong wholeCount(BigDecimal p, long shots) {
    BigDecimal exact = p.multiply(BigDecimal.valueOf(shots));
    BigDecimal nearest = exact.setScale(0, RoundingMode.HALF_EVEN);
    // Allow half a unit of the last written digit, unless that unit is more than one shot: 0.33 of
    // 1024 could be any of ten counts.
    double step = p.ulp().doubleValue() * shots;
    double slack = (step <= 1 ? step / 2 : 0) + ROUND_OFF * exact.doubleValue();
    return exact.subtract(nearest).abs().doubleValue() > slack
        ? OptionalLong.empty()
        : OptionalLong.of(nearest.longValueExact());
  }
}
