package org.qtally.export.internal.counts;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qtally.export.internal.counts.RawCounts.Notation;
import org.qtally.export.internal.counts.RawCounts.WeightUnit;
import org.qtally.export.internal.counts.container.CellTable;
import org.qtally.export.internal.counts.container.CellTable.Column;
import org.qtally.internal.Memory;

/**
 * A {@code ResultTable} is one result as columns of text, with what is known about them so far. The
 * finder of the result sets what its format states, and {@link ColumnRoles} settles the rest.
 */
final class ResultTable {
  static final int NONE = -1;

  CellTable table;

  /** The column of outcomes, or {@link #NONE} while that is open. */
  int outcome = NONE;

  /** The column of counts or frequencies, or {@link #NONE} if each row is one shot. */
  int weight = NONE;

  /** The columns that state the number of shots. */
  List<Integer> shotColumns = List.of();

  Notation notation = Notation.UNKNOWN;
  WeightUnit unit = WeightUnit.COUNT;
  BitZeroEnd order = BitZeroEnd.RIGHTMOST;

  /** The name of a JSON format for the note; empty for a table, which is described by its shape. */
  String format = "";

  /** Where in the file the result is, for the note, starting with a space; or empty. */
  String place = "";

  /** Whether the user's {@code --result} has been used to find this result. */
  boolean selected;

  /** Whether the first row may be the 0, 1, … that pandas writes above columns without names. */
  boolean mayHaveNumberedHeader;

  /** Whether frequencies are rounded to counts, as Braket's own library does. */
  boolean roundsFrequencies;

  /** Whether the file is only a map with bit strings as keys, which Qiskit and Braket both give. */
  boolean bareBitStrings;

  /** The number of bits in an outcome, if the file states it; otherwise 0. */
  int statedBits;

  /** The number of shots, if the file states it; otherwise 0. */
  long statedShots;

  /** What the note must add about the way the file was read. */
  final List<String> remarks = new ArrayList<>();

  ResultTable(CellTable table) {
    this.table = table;
  }

  boolean hasNames() {
    return table.columns().stream().anyMatch(column -> !column.name().isEmpty());
  }

  /** Returns a column's name in normal form; empty for {@link #NONE}. */
  String name(int column) {
    return column == NONE ? "" : CellTable.normal(table.columns().get(column).name());
  }

  /** Adds a column that joins the cells of these, from left to right, and makes it the outcomes. */
  void joinOutcomes(List<List<String>> parts, String gap) {
    double width = parts.stream().mapToDouble(part -> part.get(0).length() + 1).sum();
    Memory.require("the outcomes", table.rows() * (64 + width));
    List<String> joined =
        IntStream.range(0, table.rows())
            .mapToObj(
                row -> parts.stream().map(part -> part.get(row)).collect(Collectors.joining(gap)))
            .toList();
    List<Column> columns = new ArrayList<>(table.columns());
    outcome = columns.size();
    columns.add(new Column("", joined, false));
    table = table.withColumns(columns);
    notation = Notation.PADDED_BITS;
  }
}
