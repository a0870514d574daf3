package org.qtally.export;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.qtally.export.CountsFile.BitOrder;
import org.qtally.export.Tally.Row;
import org.qtally.export.Tally.Spelling;
import org.qtally.internal.Require;
import org.qtally.internal.Text;

/** Decides what the written outcomes of one result mean, and turns each into y. */
final class Outcomes {
  private static final int DIGITS_IN_A_SPREADSHEET = 15;
  private static final String RADIX = "--radix 2 or --radix 10 (withRadix)";

  private final Tally tally;
  private final int t;
  private final List<Integer> bits;
  private final BitOrder order;
  private final int radix;
  // Bit strings that kept their zeros all have this shape, as in "0 000"; otherwise it is empty.
  private final String shape;
  // 0 where only the bits to the right are known.
  private final int width;
  private boolean doubtful;

  Outcomes(Tally tally, int t, ReadOptions options) {
    if (tally.rows().isEmpty()) {
      throw Require.refusal("the number of shots", "at least 1", 0);
    }
    this.tally = tally;
    this.t = t;
    bits = options.bits();
    order = Objects.requireNonNullElse(options.order(), tally.order);
    radix = options.radix() != 0 ? options.radix() : radix(options);
    shape = radix == 2 ? shape(options) : "";
    width = shape.isEmpty() ? tally.width : digits(shape).length();
    requireWidth();
    requireAllDigits();
  }

  private Stream<String> written() {
    return tally.rows().stream().map(row -> Numerals.bare(row.outcome()));
  }

  private Optional<Row> first(Predicate<String> test) {
    return tally.rows().stream().filter(row -> test.test(Numerals.bare(row.outcome()))).findFirst();
  }

  private int radix(ReadOptions options) {
    Spelling spelling = tally.spelling;
    if (written().anyMatch(Numerals::isHex)) {
      return 16;
    }
    if (spelling == Spelling.DECIMAL) {
      return 10;
    }
    if (spelling == Spelling.BITS
        || spelling == Spelling.WHOLE_BITS
        || written().anyMatch(Numerals::isSurelyBits)) {
      return 2;
    }
    Optional<Row> twoWays = first(text -> text.length() > 1);
    if (twoWays.isEmpty() || !written().allMatch(Numerals::isBits)) {
      return 10;
    }
    // Every outcome is now like 0, 1, 10 or 11. Too large a decimal value settles it.
    boolean tooLarge =
        written().anyMatch(text -> text.length() > 18 || Long.parseLong(text) >> t > 0);
    if (spelling == Spelling.KEYS
        ? tooLarge && written().map(String::length).distinct().count() == 1
        : tooLarge && bits.isEmpty()) {
      return 2;
    }
    if ((spelling == Spelling.Y || spelling == Spelling.OUTCOME)
        && options.order() == null
        && bits.isEmpty()) {
      doubtful = spelling == Spelling.OUTCOME;
      return 10;
    }
    throw twoWays
        .get()
        .fault(
            new IllegalArgumentException(
                Text.quoted(twoWays.get().outcome())
                    + " is ambiguous: it may be decimal, or a bit string without its leading"
                    + " zeros; give "
                    + RADIX));
  }

  private String shape(ReadOptions options) {
    boolean whole =
        tally.spelling == Spelling.WHOLE_BITS
            || (tally.spelling == Spelling.KEYS && options.radix() == 0);
    // Python's bin() writes 0b11 for 0011.
    return first(text -> Numerals.isSurelyBits(text.replaceFirst("^0b", "")))
        .or(() -> first(text -> whole && Numerals.isBits(text) && !text.startsWith("0b")))
        .map(row -> shapeOf(Numerals.bare(row.outcome())))
        .orElse("");
  }

  private static String shapeOf(String bare) {
    return bare.replace("0b", "").replace('1', '0');
  }

  private static String digits(String bare) {
    return bare.replace("0b", "").replace(" ", "").replace("_", "");
  }

  private void requireWidth() {
    Row row = tally.rows().iterator().next();
    String got = width + " in " + tally.source + ", as in " + Text.quoted(row.outcome());
    if (width > 0 && bits.isEmpty() && width != t) {
      throw row.fault(
          Require.refusal(
              "the number of bits",
              "t = " + t,
              got + (width < t ? "; check t" : "; " + selection(width))));
    }
    if (width > 0 && bits.stream().anyMatch(bit -> bit >= width)) {
      throw Require.refusal("bits", "in [0, " + (width - 1) + "] for " + tally.source, bits);
    }
    if (width == 0 && !bits.isEmpty() && order == BitOrder.LEFTMOST) {
      throw new IllegalArgumentException(
          "the leftmost bit is ambiguous, since the outcomes have no leading zeros to show their"
              + " length; number the bits from the right, with --bit-order rightmost");
    }
  }

  private void requireAllDigits() {
    if (radix == 2 && shape.isEmpty() && tally.spelling != Spelling.KEYS) {
      Predicate<String> isLong = text -> digits(text).length() > DIGITS_IN_A_SPREADSHEET;
      Optional<Row> cut = first(isLong.and(text -> !text.startsWith("0b")));
      if (cut.isPresent() && endInZeros(written().filter(isLong))) {
        throw cut.get()
            .fault(
                new IllegalArgumentException(
                    Text.quoted(cut.get().outcome())
                        + " is ambiguous: a spreadsheet turns the digits after the 15th into"
                        + " zeros; save the column as text, or start each outcome with 0b"));
      }
    }
  }

  private static boolean endInZeros(Stream<String> outcomes) {
    return outcomes.allMatch(text -> text.indexOf('1', DIGITS_IN_A_SPREADSHEET) < 0);
  }

  private String selection(int length) {
    return "select "
        + t
        + " of bits 0 to "
        + (length - 1)
        + " ("
        + end()
        + ") with --bits (withBits)";
  }

  private String end() {
    return "bit 0 " + order.name().toLowerCase(Locale.ROOT);
  }

  long y(String outcome) {
    String binary = binary(outcome);
    int length = width > 0 ? width : bits.isEmpty() ? t : Integer.MAX_VALUE;
    if (binary.length() > length) {
      throw Require.refusal(
          "an outcome",
          "below 2^" + length,
          Text.quoted(outcome) + (width > 0 ? "" : "; check t, or " + selection(binary.length())));
    }
    long y = 0;
    for (int i = 0; i < t; i++) {
      int bit = bits.isEmpty() ? i : bits.get(i);
      int fromRight = order == BitOrder.RIGHTMOST ? bit : length - 1 - bit;
      if (fromRight < binary.length() && binary.charAt(binary.length() - 1 - fromRight) == '1') {
        y |= 1L << i;
      }
    }
    return y;
  }

  private String binary(String outcome) {
    String bare = Numerals.bare(outcome);
    if (radix == 10) {
      long most = bits.isEmpty() ? (1L << t) - 1 : Long.MAX_VALUE;
      return Long.toBinaryString(Numerals.whole("y", outcome, most));
    }
    if (radix == 16) {
      if (!Numerals.isHex(bare)) {
        throw Require.refusal(
            "an outcome", "0x and hex digits, as others are", Text.quoted(outcome));
      }
      return new BigInteger(bare.substring(2), 16).toString(2);
    }
    if (!Numerals.isBits(bare)) {
      throw Require.refusal(
          "a bit string",
          "written out in 0s and 1s",
          Text.quoted(outcome)
              + "; save bits as text, or give --radix 10 (withRadix) for decimals");
    }
    if (!shape.isEmpty() && !shape.equals(shapeOf(bare))) {
      throw Require.refusal(
          "a bit string",
          "as long as the others, like " + Text.quoted(shape),
          Text.quoted(outcome));
    }
    return digits(bare);
  }

  /** How the file was read, with its commonest outcome as an example that the user can check. */
  Optional<String> note(long shots) {
    if (doubtful) {
      return Optional.of(
          "read the outcomes as decimal, so 10 is ten; if they are bit strings without their"
              + " leading zeros, give --radix 2 (withRadix)");
    }
    if (radix == 10 && tally.plain && bits.isEmpty() && order == BitOrder.RIGHTMOST) {
      return Optional.empty();
    }
    String example =
        tally.rows().stream().max(Comparator.comparing(Outcomes::size)).orElseThrow().outcome();
    String kind =
        switch (radix) {
          case 10 -> "decimal outcomes";
          case 16 -> "hex outcomes";
          default ->
              shape.isEmpty() ? "bit strings with any leading zeros restored" : "bit strings";
        };
    return Optional.of(
        ("read " + shots + " shots from " + tally.source + ": " + kind + ", " + end())
            + (bits.isEmpty() ? "" : ", y from bits " + bits)
            + (", so " + Text.quoted(example) + " is y = " + y(example)));
  }

  private static double size(Row row) {
    return Numerals.number(row.weight()).orElse(BigDecimal.ZERO).doubleValue() * row.times();
  }
}
