package org.qtally.export.internal.counts;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.qtally.export.internal.counts.RawCounts.Notation;
import org.qtally.export.internal.counts.RawCounts.Row;
import org.qtally.internal.Require;
import org.qtally.internal.Text;

/**
 * An {@code OutcomeDecoder} turns the written outcomes of one result into integers y. It first
 * decides, from all the rows and the user's options, their radix, their number of bits and the end
 * at which bit 0 stands, and refuses them if that is ambiguous. docs/counts.md lists the rules.
 */
public final class OutcomeDecoder {
  private static final int DIGITS_IN_A_SPREADSHEET = 15;
  private static final String RADIX_ADVICE = "--radix 2 or --radix 10 (withRadix)";

  private final RawCounts raw;
  private final int t;
  private final List<Integer> bits;
  private final BitZeroEnd order;
  private final boolean orderIsGiven;
  private final int radix;
  // What every padded bit string must look like with its 1s turned to 0s, as in "0 000". It is
  // empty unless the outcomes are bit strings that kept their leading zeros.
  private final String template;
  // The number of bits in an outcome, or 0 if neither the padding nor the file states it.
  private final int width;

  // Set where outcomes such as 10 were taken as decimal without proof, so that the note warns.
  private boolean mayBeBitStrings;

  public OutcomeDecoder(RawCounts raw, int t, CountsReadOptions options) {
    if (raw.rows().isEmpty()) {
      throw Require.refusal("the number of shots", "at least 1", 0);
    }
    this.raw = raw;
    this.t = t;
    bits = options.bits();
    order = Objects.requireNonNullElse(options.order(), raw.order);
    orderIsGiven = options.order() != null;
    radix = options.radix() != 0 ? options.radix() : radix(options);
    template = radix == 2 ? template(options) : "";
    width = template.isEmpty() ? raw.statedBits : digits(template).length();
    requireWidth();
    requireAllDigits();
  }

  private Stream<String> written() {
    return raw.rows().stream().map(row -> NumberSyntax.unwrap(row.outcome()));
  }

  private Optional<Row> firstRow(Predicate<String> test) {
    return raw.rows().stream()
        .filter(row -> test.test(NumberSyntax.unwrap(row.outcome())))
        .findFirst();
  }

  private int radix(CountsReadOptions options) {
    Notation notation = raw.notation;
    if (notation == Notation.HEX || written().anyMatch(NumberSyntax::isHex)) {
      return 16;
    }
    if (notation == Notation.DECIMAL) {
      return 10;
    }
    if (notation == Notation.BITS
        || notation == Notation.PADDED_BITS
        || written().anyMatch(NumberSyntax::isSurelyBits)) {
      return 2;
    }
    Optional<Row> ambiguous = firstRow(text -> text.length() > 1);
    if (ambiguous.isEmpty() || !written().allMatch(NumberSyntax::isBits)) {
      return 10;
    }
    // Every outcome is now like 0, 1, 10 or 11. One whose decimal value is 2^t or more points to
    // bits.
    boolean tooLarge =
        written().anyMatch(text -> text.length() > 18 || Long.parseLong(text) >> t > 0);
    if (notation == Notation.JSON_STRINGS
        ? tooLarge && written().map(String::length).distinct().count() == 1
        : tooLarge && bits.isEmpty()) {
      return 2;
    }
    if ((notation == Notation.Y_COLUMN || notation == Notation.OUTCOME_COLUMN)
        && options.order() == null
        && bits.isEmpty()) {
      mayBeBitStrings = notation == Notation.OUTCOME_COLUMN;
      return 10;
    }
    throw ambiguous
        .get()
        .withLine(
            new IllegalArgumentException(
                Text.quoted(ambiguous.get().outcome())
                    + " is ambiguous: it may be decimal, or a bit string without its leading"
                    + " zeros; give "
                    + RADIX_ADVICE));
  }

  private String template(CountsReadOptions options) {
    boolean padded =
        raw.notation == Notation.PADDED_BITS
            || (raw.notation == Notation.JSON_STRINGS && options.radix() == 0);
    // The prefix 0b is no sign of padding, since Python's bin() writes 0b11 for 0011.
    return firstRow(text -> NumberSyntax.isSurelyBits(text.replaceFirst("^0b", "")))
        .or(() -> firstRow(text -> padded && NumberSyntax.isBits(text) && !text.startsWith("0b")))
        .map(row -> templateOf(NumberSyntax.unwrap(row.outcome())))
        .orElse("");
  }

  private static String templateOf(String bare) {
    return bare.replace("0b", "").replace('1', '0');
  }

  private static String digits(String bare) {
    return bare.replace("0b", "").replace(" ", "").replace("_", "");
  }

  private void requireWidth() {
    Row row = raw.rows().iterator().next();
    String got = width + " in " + raw.source + ", as in " + Text.quoted(row.outcome());
    if (width > 0 && bits.isEmpty() && width != t) {
      throw row.withLine(
          Require.refusal(
              "the number of bits",
              "t = " + t,
              got + (width < t ? "; check t" : "; " + selectionAdvice(width))));
    }
    if (width > 0 && bits.stream().anyMatch(bit -> bit >= width)) {
      throw Require.refusal("bits", "in [0, " + (width - 1) + "] for " + raw.source, bits);
    }
    if (width == 0 && !bits.isEmpty() && order == BitZeroEnd.LEFTMOST) {
      throw new IllegalArgumentException(
          "the leftmost bit is ambiguous, since the outcomes have no leading zeros to show their"
              + " length; number the bits from the right, with --bit-order rightmost");
    }
  }

  /** Refuses bit strings whose last digits a spreadsheet seems to have rounded to zeros. */
  private void requireAllDigits() {
    if (radix == 2 && template.isEmpty() && raw.notation != Notation.JSON_STRINGS) {
      Predicate<String> isLong = text -> digits(text).length() > DIGITS_IN_A_SPREADSHEET;
      Optional<Row> cut = firstRow(isLong.and(text -> !text.startsWith("0b")));
      if (cut.isPresent() && endInZeros(written().filter(isLong))) {
        throw cut.get()
            .withLine(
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

  private String selectionAdvice(int length) {
    return "select "
        + t
        + " of bits 0 to "
        + (length - 1)
        + " ("
        + describeOrder()
        + ") with --bits (withBits)";
  }

  private String describeOrder() {
    return "bit 0 " + order.name().toLowerCase(Locale.ROOT);
  }

  /** Returns y, from 0 to 2^t − 1, for an outcome as it is written in the file. */
  long decode(String outcome) {
    String binary = binary(outcome);
    int length = width > 0 ? width : bits.isEmpty() ? t : Integer.MAX_VALUE;
    if (binary.length() > length) {
      throw Require.refusal(
          "an outcome",
          "below 2^" + length,
          Text.quoted(outcome)
              + (width > 0 ? "" : "; check t, or " + selectionAdvice(binary.length())));
    }
    long y = 0;
    for (int i = 0; i < t; i++) {
      int bit = bits.isEmpty() ? i : bits.get(i);
      int fromRight = order == BitZeroEnd.RIGHTMOST ? bit : length - 1 - bit;
      if (fromRight < binary.length() && binary.charAt(binary.length() - 1 - fromRight) == '1') {
        y |= 1L << i;
      }
    }
    return y;
  }

  /**
   * Returns the outcome's binary digits as they would be written, perhaps without leading zeros.
   */
  private String binary(String outcome) {
    String bare = NumberSyntax.unwrap(outcome);
    if (radix == 10) {
      long most = bits.isEmpty() ? (1L << t) - 1 : Long.MAX_VALUE;
      return Long.toBinaryString(NumberSyntax.wholeNumber("y", outcome, most));
    }
    if (radix == 16) {
      String hex = raw.notation == Notation.HEX && !bare.startsWith("0x") ? "0x" + bare : bare;
      if (!NumberSyntax.isHex(hex)) {
        throw Require.refusal(
            "an outcome",
            raw.notation == Notation.HEX ? "hex digits" : "0x and hex digits, as others are",
            Text.quoted(outcome));
      }
      return new BigInteger(hex.substring(2), 16).toString(2);
    }
    if (!NumberSyntax.isBits(bare)) {
      throw Require.refusal(
          "a bit string",
          "written out in 0s and 1s",
          Text.quoted(outcome)
              + "; save bits as text, or give --radix 10 (withRadix) for decimals");
    }
    if (!template.isEmpty() && !template.equals(templateOf(bare))) {
      throw Require.refusal(
          "a bit string",
          "as long as the others, like " + Text.quoted(template),
          Text.quoted(outcome));
    }
    return digits(bare);
  }

  /**
   * Returns a line on how the file was read, with its commonest outcome decoded for the user to
   * check. A plain decimal table needs none.
   */
  public Optional<String> note(long shots) {
    List<String> parts = new ArrayList<>();
    reading(shots).ifPresent(parts::add);
    parts.addAll(raw.remarks);
    if (raw.bareBitStrings && radix == 2 && !orderIsGiven) {
      parts.add("Braket's measurement_counts look the same, and need --bit-order leftmost");
    }
    return parts.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", parts));
  }

  private Optional<String> reading(long shots) {
    if (mayBeBitStrings) {
      return Optional.of(
          "read the outcomes as decimal, so 10 is ten; if they are bit strings without their"
              + " leading zeros, give --radix 2 (withRadix)");
    }
    if (radix == 10 && raw.plainTable && bits.isEmpty() && order == BitZeroEnd.RIGHTMOST) {
      return Optional.empty();
    }
    String example =
        raw.rows().stream()
            .max(Comparator.comparing(OutcomeDecoder::totalWeight))
            .orElseThrow()
            .outcome();
    String kind =
        switch (radix) {
          case 10 -> "decimal outcomes";
          case 16 -> "hex outcomes";
          default ->
              template.isEmpty() ? "bit strings with any leading zeros restored" : "bit strings";
        };
    return Optional.of(
        ("read " + shots + " shots from " + raw.source + ": " + kind + ", " + describeOrder())
            + (bits.isEmpty() ? "" : ", y from bits " + bits)
            + (", so " + Text.quoted(example) + " is y = " + decode(example)));
  }

  private static double totalWeight(Row row) {
    return NumberSyntax.number(row.weight()).orElse(BigDecimal.ZERO).doubleValue() * row.repeats();
  }
}
