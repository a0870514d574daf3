package org.qtally.export.internal.counts;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.qtally.internal.Require;
import org.qtally.internal.Text;

/** This class recognises the ways in which a single outcome or count may be written. */
public final class NumberSyntax {
  private static final Pattern NUMBER =
      Pattern.compile("\\+?\\d{1,25}([.,]\\d{1,25})?([eE][+-]?\\d{1,2})?");
  // 1.000 is one in English and a thousand in German.
  private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern HEX = Pattern.compile("0x[0-9a-f]{1,4096}");
  private static final Pattern BITS = Pattern.compile("(0b)?[01][01 _]*");
  private static final Pattern WRAPPING = Pattern.compile("^(=\"|['\"|])|['\">\u27E9]$");
  private static final Pattern POINT_ZERO = Pattern.compile("(0|1[01]*)[.,]00?");

  private NumberSyntax() {}

  /**
   * Returns the outcome in lower case, without a ket's brackets, the quotes that guard text in a
   * spreadsheet, or the .0 that pandas adds to digits that may be bits. A parameter named {@code
   * bare} takes such text.
   */
  static String unwrap(String outcome) {
    String text = WRAPPING.matcher(outcome).replaceAll("").strip().toLowerCase(Locale.ROOT);
    return POINT_ZERO.matcher(text).matches() ? text.replaceFirst("[.,].*", "") : text;
  }

  static boolean isHex(String bare) {
    return HEX.matcher(bare).matches();
  }

  static boolean isBits(String bare) {
    return BITS.matcher(bare).matches();
  }

  /** Whether the text has what no decimal has: a leading zero, 0b, or a gap between registers. */
  static boolean isSurelyBits(String bare) {
    return isBits(bare)
        && bare.length() > 1
        && (bare.startsWith("0") || bare.contains(" ") || bare.contains("_"));
  }

  static boolean isOutcome(String outcome) {
    String bare = unwrap(outcome);
    return isHex(bare) || isBits(bare) || number(bare.replaceFirst("^-", "")).isPresent();
  }

  /**
   * Returns the value of a number that is not negative, with a decimal point or a decimal comma.
   */
  static Optional<BigDecimal> number(String cell) {
    return NUMBER.matcher(cell).matches()
        ? Optional.of(new BigDecimal(cell.replace(',', '.')))
        : Optional.empty();
  }

  /** Returns the value of a number, or of a percentage as a fraction of 1. */
  static Optional<BigDecimal> fraction(String cell) {
    return cell.endsWith("%")
        ? number(cell.substring(0, cell.length() - 1).strip()).map(p -> p.movePointLeft(2))
        : number(cell);
  }

  /**
   * Parses an integer from 0 to {@code most}. It accepts 12.0 and 1e+05, as pandas and R write
   * integers, but not 1.1E+12, which has probably been rounded.
   */
  public static long wholeNumber(String name, String cell, long most) {
    if (GROUPED.matcher(cell).matches()) {
      throw Require.refusal(name, "a whole number with no thousands separator", Text.quoted(cell));
    }
    BigDecimal value =
        number(cell)
            .filter(number -> number.stripTrailingZeros().scale() <= 0)
            .orElseThrow(
                () -> Require.refusal(name, "a whole number, 0 or more", Text.quoted(cell)));
    if (value.scale() < 0 && value.precision() > 1) {
      throw Require.refusal(name, "written with all its digits", Text.quoted(cell));
    }
    if (value.compareTo(BigDecimal.valueOf(most)) > 0) {
      throw Require.refusal(name, "in [0, " + most + "]", cell);
    }
    return value.longValueExact();
  }
}
