package org.qtally.export.internal.counts;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** These tests say what the cells of a column show about its meaning. */
final class ColumnEvidence {
  // A count with a unit or a typing error still starts with a digit, but so does a date or a time.
  private static final Pattern STARTS_AS_NUMBER =
      Pattern.compile("(?!\\d{1,4}[-/.]\\d\\d?[-/.]\\d{2}|\\d\\d?:\\d\\d)\\W{0,3}\\d");

  private ColumnEvidence() {}

  static boolean mayBeWeights(List<String> cells) {
    return cells.stream().anyMatch(cell -> STARTS_AS_NUMBER.matcher(cell).lookingAt());
  }

  static boolean surelyOutcomes(List<String> cells) {
    return cells.stream()
        .distinct()
        .map(NumberSyntax::unwrap)
        .anyMatch(bare -> NumberSyntax.isHex(bare) || NumberSyntax.isSurelyBits(bare));
  }

  /** Whether some cell is a fraction, or a number of 2^t or more that is no bit string. */
  static boolean surelyWeights(List<String> cells, int t) {
    return cells.stream()
        .distinct()
        .filter(cell -> !NumberSyntax.isBits(NumberSyntax.unwrap(cell)))
        .mapToDouble(ColumnEvidence::value)
        .anyMatch(value -> value >= Math.scalb(1.0, t) || value % 1 > 0);
  }

  /** Whether the cell is 0 or 1, in any spelling of a number but those of a longer bit string. */
  static boolean isBit(String cell) {
    if (cell.length() == 1) {
      return cell.equals("0") || cell.equals("1");
    }
    return cell.matches("[01][.,](0|00|0{4,})([eE][+-]?0+)?");
  }

  /** Whether the cells count up in steps of one, from 0 or from 1. */
  static boolean numbersTheRows(List<String> cells) {
    int start = cells.isEmpty() || cells.get(0).equals("0") ? 0 : 1;
    return IntStream.range(0, cells.size())
        .allMatch(i -> cells.get(i).equals(Integer.toString(start + i)));
  }

  static boolean isConstant(List<String> cells) {
    return cells.stream().allMatch(cell -> cell.equals(cells.get(0)));
  }

  static boolean hasRepeats(List<String> cells) {
    Set<String> seen = new HashSet<>();
    return !cells.stream().allMatch(seen::add);
  }

  /** Returns the value of a number or a percentage, and NaN for any other cell. */
  static double value(String cell) {
    // Most cells are short whole numbers, which need no pattern and no BigDecimal.
    if (!cell.isEmpty() && cell.length() < 16 && cell.chars().allMatch(c -> c >= '0' && c <= '9')) {
      return (double) Long.parseLong(cell);
    }
    return NumberSyntax.fraction(cell).map(BigDecimal::doubleValue).orElse(Double.NaN);
  }

  static double sum(List<String> cells) {
    return cells.stream().mapToDouble(ColumnEvidence::value).sum();
  }

  /** Whether two columns give the same distribution, within the rounding of three decimals. */
  static boolean areProportional(List<String> a, List<String> b) {
    double sumA = sum(a);
    double sumB = sum(b);
    return IntStream.range(0, a.size())
        .allMatch(i -> Math.abs(value(a.get(i)) / sumA - value(b.get(i)) / sumB) <= 1e-3);
  }
}
