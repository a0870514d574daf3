package org.qtally.export.internal.counts;

import static org.qtally.export.internal.counts.ResultTable.NONE;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.qtally.export.internal.counts.container.CellTable;
import org.qtally.internal.Require;
import org.qtally.internal.Text;

/** A {@code TotalRow} is a last row that is labelled as the sum of those above it. */
record TotalRow(List<String> cells, int line, String label, String numberInLabel) {
  private static final Pattern LABEL =
      Pattern.compile("(?i)((?:grand )?totals?|sum|\u03A3|all|(?:total[ _])?shots)[ :=]*+(\\d*)");

  /** Takes the total off the result's table, if it has one. */
  static Optional<TotalRow> remove(ResultTable result) {
    CellTable table = result.table;
    int last = table.rows() - 1;
    if (last < 1) {
      return Optional.empty();
    }
    List<String> cells = table.row(last);
    int column =
        IntStream.range(0, cells.size()).filter(i -> !cells.get(i).isEmpty()).findFirst().orElse(0);
    Matcher label = LABEL.matcher(cells.get(column));
    if (!label.matches()
        || table.cells(column).indexOf(cells.get(column)) < last
        // Among words, "all" may well be the name of a run.
        || (label.group(1).equalsIgnoreCase("all")
            && !NumberSyntax.isOutcome(table.cells(column).get(0)))) {
      return Optional.empty();
    }
    result.table = table.rowsWhere(row -> row < last);
    return Optional.of(
        new TotalRow(
            cells, table.line(last), label.group(1).toLowerCase(Locale.ROOT), label.group(2)));
  }

  /** Refuses a total that is not the sum of the weights, or the number of single shots. */
  void check(ResultTable result) {
    String cell = result.weight != NONE ? cells.get(result.weight) : loneNumber();
    // A formula that was never calculated has no value to check.
    if (cell.isEmpty() || cell.startsWith("=")) {
      return;
    }
    try {
      if (label.endsWith("shots")) {
        result.statedShots = NumberSyntax.wholeNumber("shots", cell, 1L << 53);
      } else if (result.weight == NONE) {
        requireSum(cell, List.of(Integer.toString(result.table.rows())));
      } else {
        requireSum(cell, result.table.cells(result.weight));
      }
    } catch (IllegalArgumentException e) {
      throw CellTable.atLine(line, e);
    }
  }

  private String loneNumber() {
    return cells.stream().filter(ColumnNames::isPosition).reduce((a, b) -> b).orElse(numberInLabel);
  }

  private static void requireSum(String cell, List<String> weights) {
    BigDecimal sum = BigDecimal.ZERO;
    double slack = 0;
    for (String weight : weights) {
      Optional<BigDecimal> value = NumberSyntax.fraction(weight);
      if (value.isEmpty()) {
        // That cell is the cause, and is refused with its own line when it is decoded.
        return;
      }
      sum = sum.add(value.get());
      // Each fraction may have been rounded, in print or in floating point.
      slack += value.get().doubleValue() % 1 > 0 ? value.get().ulp().doubleValue() / 2 + 1e-12 : 0;
    }
    Optional<BigDecimal> stated = NumberSyntax.fraction(cell);
    if (stated.isEmpty() || stated.get().subtract(sum).abs().doubleValue() > slack) {
      throw Require.refusal(
          "the total",
          "the sum of the rows above it, " + sum.stripTrailingZeros().toPlainString(),
          Text.quoted(cell));
    }
  }
}
