package org.qtally.export;

import static org.qtally.export.TableLayout.NONE;

import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.qtally.internal.Require;
import org.qtally.internal.Text;

/** Works out the columns of text whose header names no counts, or that has no header. */
final class BareTable {
  private static final Pattern WORD = Pattern.compile("^\\W*#|\\p{L}{2}|^\\W*\\p{L}\\W*$|^sep=");
  private static final Set<String> INDEX_NAMES = Set.of("", "shot", "index", "repetition");

  /** What all the cells of one column have in common. */
  private static final class Column {
    boolean surelyOutcomes;
    boolean surelyCounts;
    boolean singleBits = true;
    boolean numbersTheRows = true;
    private long rows;
    private long start;

    void add(String cell, int t) {
      String bare = Numerals.bare(cell);
      surelyOutcomes |= Numerals.isHex(bare) || Numerals.isSurelyBits(bare);
      double value = Numerals.number(cell).map(BigDecimal::doubleValue).orElse(0.0);
      surelyCounts |= !Numerals.isBits(bare) && (value >= Math.scalb(1.0, t) || value % 1 != 0);
      singleBits &= cell.equals("0") || cell.equals("1");
      start = rows == 0 && cell.equals("1") ? 1 : start;
      numbersTheRows &= cell.equals(Long.toString(start + rows++));
    }
  }

  private BareTable() {}

  static TableLayout layout(String text, int t) {
    List<String> lines = Cells.top(text);
    String above = "";
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      String delimiter = line.contains("\t") ? "\t" : line.contains(";") ? ";" : ",";
      List<String> cells = Cells.of(line, delimiter);
      if (line.matches("[\\s\u00A0,;\"]*")) {
        continue;
      }
      // Only words make a title, so that a damaged first row is refused and not skipped.
      if (cells.stream().anyMatch(Numerals::isOutcome) ? isRow(cells) : !isTitle(line, cells)) {
        return layout(text, t, i, delimiter, cells.size(), above);
      }
      above = line;
    }
    throw unknownHeader(lines.isEmpty() ? "" : lines.get(0));
  }

  private static boolean isRow(List<String> cells) {
    return cells.stream().allMatch(cell -> cell.isEmpty() || Numerals.isOutcome(cell))
        || Numerals.isOutcome(cells.get(0))
        || cells.stream().map(Numerals::bare).anyMatch(Numerals::isSurelyBits);
  }

  private static boolean isTitle(String line, List<String> cells) {
    return WORD.matcher(line).find() || TableLayout.outcomeColumn(TableLayout.names(cells)) != NONE;
  }

  private static TableLayout layout(
      String text, int t, int skipped, String delimiter, int width, String above) {
    List<String> names = TableLayout.names(Cells.of(above, delimiter));
    int outcome = TableLayout.outcomeColumn(names);
    if (outcome != NONE
        && names.stream().filter(name -> !INDEX_NAMES.contains(name)).count() == 1) {
      return new TableLayout(skipped, delimiter, names.size(), outcome, NONE, names);
    }
    if (width == 0 || (names.size() == width && (width > 1 || TableLayout.namesCounts(names)))) {
      throw unknownHeader(above);
    }
    if (width == 1) {
      return new TableLayout(skipped, delimiter, 1, 0, NONE, List.of());
    }
    List<Column> two = List.of(new Column(), new Column());
    Cells.forEachRow(
        text,
        skipped,
        delimiter,
        (cells, line) -> {
          for (int i = 0; i < cells.size(); i++) {
            two.get(Math.min(i, 1)).add(cells.get(i), t);
          }
        });
    Column left = two.get(0);
    Column right = two.get(1);
    if (width > 2 && left.singleBits && right.singleBits) {
      return new TableLayout(skipped, delimiter, width, NONE, NONE, List.of());
    }
    if (width == 2) {
      if (!right.surelyOutcomes && (left.surelyOutcomes || right.surelyCounts)) {
        return new TableLayout(skipped, delimiter, 2, 0, 1, List.of());
      }
      if (right.surelyOutcomes && !left.surelyOutcomes && !left.numbersTheRows) {
        return new TableLayout(skipped, delimiter, 2, 1, 0, List.of());
      }
    }
    throw Tally.at(
        skipped + 1L,
        new IllegalArgumentException(
            "the columns of "
                + Text.quoted(Cells.top(text).get(skipped))
                + " are ambiguous; add a header such as y,count or bitstring,count"
                + " or shot,bitstring"));
  }

  private static IllegalArgumentException unknownHeader(String line) {
    return Require.refusal(
        "the header",
        "a line with one column y or bitstring and one column count, between commas, semicolons or tabs",
        Text.quoted(line));
  }
}
