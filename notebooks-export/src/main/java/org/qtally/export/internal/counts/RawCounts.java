package org.qtally.export.internal.counts;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.qtally.export.internal.counts.container.CellTable;
import org.qtally.internal.Memory;

/**
 * {@code RawCounts} holds the rows of one result as they are written in the file, with what the
 * format says about them. They stay text because the meaning of a cell such as 10 or 1.0 can be
 * decided only from all the rows together.
 */
public final class RawCounts {
  /** A notation is what the header or the format says about how outcomes are written. */
  enum Notation {
    /** The column is named y: its outcomes are decimal wherever they can be. */
    Y_COLUMN,
    /** The columns are outcome and count: decimal as under y, but with a note if in doubt. */
    OUTCOME_COLUMN,
    DECIMAL,
    /** The outcomes are hex digits, with or without 0x. */
    HEX,
    /** The outcomes are bit strings, perhaps without their leading zeros. */
    BITS,
    /** The outcomes are bit strings with all their leading zeros. */
    PADDED_BITS,
    /** The outcomes are JSON strings or keys, which no spreadsheet has shortened. */
    JSON_STRINGS,
    UNKNOWN
  }

  /** A weight unit is what the header or the format says about the number beside each outcome. */
  enum WeightUnit {
    COUNT,
    FRACTION,
    EITHER
  }

  /**
   * A row is an outcome and its weight, with the line where it first stands and how often it does.
   */
  record Row(String outcome, String weight, long line, long repeats) {
    IllegalArgumentException withLine(IllegalArgumentException cause) {
      return CellTable.atLine(line, cause);
    }
  }

  private record Key(String outcome, String weight) {}

  private static final int ROWS_PER_CHECK = 1 << 14;
  private static final double BYTES_PER_ROW = 200;

  final Notation notation;
  final WeightUnit unit;
  final BitZeroEnd order;

  /** The format and the result's name, in words for the note to the user. */
  final String source;

  /**
   * Whether this is a table with a header, counts and no selected result; if decimal, it has no
   * note.
   */
  boolean plainTable;

  /** The number of bits in an outcome, if the file states it; otherwise 0. */
  final int statedBits;

  /** The number of shots, if the file states it; otherwise 0. */
  final long statedShots;

  /** Whether frequencies are rounded to counts, as Braket's own library does. */
  final boolean roundsFrequencies;

  /** Whether the file is only a map with bit strings as keys, which Qiskit and Braket both give. */
  final boolean bareBitStrings;

  /** What the note must add about the way the file was read. */
  final List<String> remarks;

  private final Map<Key, Row> rows = new LinkedHashMap<>();

  RawCounts(ResultTable result, String source) {
    this.source = source;
    notation = result.notation;
    unit = result.unit;
    order = result.order;
    statedBits = result.statedBits;
    statedShots = result.statedShots;
    roundsFrequencies = result.roundsFrequencies;
    bareBitStrings = result.bareBitStrings;
    remarks = new ArrayList<>(result.remarks);
  }

  void add(String outcome, String weight, long line) {
    Row row =
        rows.merge(
            new Key(outcome, weight),
            new Row(outcome, weight, line, 1),
            (first, next) -> new Row(first.outcome, first.weight, first.line, first.repeats + 1));
    if (row.repeats == 1 && rows.size() % ROWS_PER_CHECK == 0) {
      // Check that there is room for the next rows, and for the counts that all of them become.
      Memory.require("the outcomes", BYTES_PER_ROW * (rows.size() + 2.0 * ROWS_PER_CHECK));
    }
  }

  Collection<Row> rows() {
    return rows.values();
  }
}
