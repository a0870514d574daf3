package org.qtally.export.internal.counts;

import static org.qtally.export.internal.counts.ResultTable.NONE;

import java.util.ArrayList;
import java.util.List;
import org.qtally.export.internal.counts.container.CellTable;
import org.qtally.internal.Memory;
import org.qtally.internal.Text;

/**
 * This class works out, from the cells alone, the columns of a table that has no names. It accepts
 * one shot a row, a cell for each bit, or two columns whose values show which has the outcomes.
 */
final class UnnamedColumns {
  private static final int MANY_SHOTS = 20;
  private static final int SMALL_COUNT = 3;

  private UnnamedColumns() {}

  /** Sets the outcomes and the weights, or refuses the columns as ambiguous. */
  static void assign(ResultTable result, int t, CountsReadOptions options) {
    boolean indexed = removeNumberedHeader(result, options);
    CellTable table = result.table;
    List<Integer> columns = table.columnsWhere(i -> true);
    if (indexed
        && ColumnEvidence.numbersTheRows(table.cells(0))
        && (columns.size() > 2 || ColumnEvidence.surelyOutcomes(table.cells(1)))) {
      columns = columns.subList(1, columns.size());
    }
    if (columns.size() == 1) {
      result.outcome = columns.get(0);
      checkSingleShots(result, t, options);
    } else if (holdsBits(table, columns, options)) {
      joinBits(result, columns);
    } else if (columns.size() != 2
        || !assignPair(result, columns.get(0), columns.get(1), t, options)) {
      throw CellTable.atLine(
          table.line(0),
          new IllegalArgumentException(
              "the columns of "
                  + Text.quoted(String.join(",", table.row(0)))
                  + " are ambiguous; add a header such as y,count or bitstring,count or"
                  + " shot,bitstring, or number them from 1 with --columns OUTCOME,COUNT (withColumns)"
                  + (ColumnEvidence.isBit(table.cells(0).get(0))
                      ? "; for a bit in each cell, give --bit-order"
                      : "")));
    }
  }

  /**
   * Removes a first row of 0, 1, …, which pandas writes above columns without names, and returns
   * whether the empty cell of pandas' index stood before it.
   */
  static boolean removeNumberedHeader(ResultTable result, CountsReadOptions options) {
    CellTable table = result.table;
    List<String> first = table.row(0);
    boolean indexed = first.get(0).isEmpty();
    List<String> numbers = first.subList(indexed ? 1 : 0, first.size());
    if (!result.mayHaveNumberedHeader
        || table.rows() == 1
        || numbers.isEmpty()
        || !numbers.get(0).equals("0")
        || !ColumnEvidence.numbersTheRows(numbers)) {
      return false;
    }
    CellTable below = table.rowsWhere(row -> row > 0);
    String line = "line " + table.line(0) + ", " + Text.quoted(String.join(",", first)) + ",";
    boolean certain =
        indexed || numbers.size() > 2 || ColumnEvidence.surelyOutcomes(below.cells(0));
    long shots = options.shots() > 0 ? options.shots() : result.statedShots;
    if (certain
        || (numbers.size() == 2
            ? isHeaderOfPairs(below, shots, line)
            : isHeaderOfShots(below, shots, line))) {
      result.table = below;
      result.remarks.add(
          line
              + " is taken as pandas' header"
              + (certain || shots > 0
                  ? ""
                  : "; if it is one shot of y = 0, add the header y,count"));
    } else if (shots == 0) {
      result.remarks.add(line + " is taken as data; remove it if it is pandas' header");
    }
    return indexed;
  }

  /** The row 0,1 is also y = 0 in one shot, so the other rows or the given shots must decide. */
  private static boolean isHeaderOfPairs(CellTable below, long shots, String line) {
    if (below.columns().stream()
        .allMatch(column -> column.cells().stream().allMatch(ColumnEvidence::isBit))) {
      return false;
    }
    if (shots > 0) {
      return ColumnEvidence.sum(below.cells(1)) != shots - 1.0;
    }
    if (below.cells(0).contains("0")) {
      return true;
    }
    // A table that goes on with y = 1 is one that starts at y = 0.
    if (below.cells(0).get(0).equals("1")) {
      return false;
    }
    // Among other small counts, a count of 1 is as likely as a header.
    if (below.cells(1).stream()
        .mapToDouble(ColumnEvidence::value)
        .anyMatch(count -> count % 1 == 0 && count <= SMALL_COUNT)) {
      throw ambiguousHeader(line, (long) ColumnEvidence.sum(below.cells(1)));
    }
    return true;
  }

  private static IllegalArgumentException ambiguousHeader(String line, long shotsBelow) {
    return new IllegalArgumentException(
        line
            + " is ambiguous: give --shots "
            + shotsBelow
            + " (withShots) if it is pandas' header, or "
            + (shotsBelow + 1)
            + " if it is a shot");
  }

  /** The row 0 is also one shot of y = 0, which is unlikely if none of many others has it. */
  private static boolean isHeaderOfShots(CellTable below, long shots, String line) {
    if (shots == 0 && below.rows() >= MANY_SHOTS && !below.cells(0).contains("0")) {
      throw ambiguousHeader(line, below.rows());
    }
    return shots == below.rows();
  }

  /** One column is a list of shots, unless it may be a histogram or the bits of a single shot. */
  private static void checkSingleShots(ResultTable result, int t, CountsReadOptions options) {
    List<String> cells = result.table.cells(result.outcome);
    boolean histogram = cells.size() == 1L << t;
    boolean oneShot = t > 1 && cells.size() == t && cells.stream().allMatch(ColumnEvidence::isBit);
    if (options.shots() > 0
        || result.statedShots > 0
        || !(histogram || oneShot)
        || ColumnEvidence.surelyOutcomes(cells)) {
      return;
    }
    String other = histogram ? "a count for each y in turn" : "the bits of one shot";
    if (result.mayHaveNumberedHeader) {
      result.remarks.add("the " + cells.size() + " rows are taken as shots, and not as " + other);
    } else {
      throw new IllegalArgumentException(
          "the array is ambiguous: it may be single shots, or "
              + other
              + "; if these are shots, give --shots "
              + cells.size()
              + " (withShots)");
    }
  }

  /**
   * Two columns of 0s and 1s may also be outcomes and counts, so they need the user's bit order.
   */
  private static boolean holdsBits(
      CellTable table, List<Integer> columns, CountsReadOptions options) {
    return columns.size() > 2
        ? columns.stream().allMatch(i -> ColumnEvidence.isBit(table.cells(i).get(0)))
        : options.order() != null
            && columns.stream()
                .allMatch(i -> table.cells(i).stream().allMatch(ColumnEvidence::isBit));
  }

  private static void joinBits(ResultTable result, List<Integer> columns) {
    List<List<String>> bits = new ArrayList<>();
    for (int column : columns) {
      List<String> cells = result.table.cells(column);
      for (int row = 0; row < cells.size(); row++) {
        if (!ColumnEvidence.isBit(cells.get(row))) {
          throw result.table.refusal(
              row, "each cell of a shot", "0 or 1, as in the first row", cells.get(row));
        }
      }
      Memory.require("the outcomes", 8.0 * cells.size());
      bits.add(cells.stream().map(cell -> cell.startsWith("0") ? "0" : "1").toList());
    }
    result.joinOutcomes(bits, "");
    // A row with a cell for each bit is an array, so its first cell is bit 0.
    result.order = BitZeroEnd.LEFTMOST;
  }

  private static boolean assignPair(
      ResultTable result, int left, int right, int t, CountsReadOptions options) {
    CellTable table = result.table;
    boolean leftOutcomes = isOutcomes(table, left);
    boolean rightOutcomes = isOutcomes(table, right);
    // Where y is only some bits of an array's rows, a number of 2^t or more may be an outcome.
    int width = options.bits().isEmpty() || result.mayHaveNumberedHeader ? t : Long.SIZE;
    if (!rightOutcomes
        && (leftOutcomes || ColumnEvidence.surelyWeights(table.cells(right), width))) {
      result.outcome = left;
      result.weight = right;
    } else if (rightOutcomes
        && !leftOutcomes
        && !ColumnEvidence.numbersTheRows(table.cells(left))) {
      result.outcome = right;
      result.weight = left;
    }
    return result.outcome != NONE;
  }

  private static boolean isOutcomes(CellTable table, int column) {
    return table.columns().get(column).bitLists()
        || ColumnEvidence.surelyOutcomes(table.cells(column));
  }
}
