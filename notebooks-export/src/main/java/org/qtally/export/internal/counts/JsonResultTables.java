package org.qtally.export.internal.counts;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.qtally.export.internal.counts.RawCounts.Notation;
import org.qtally.export.internal.counts.RawCounts.WeightUnit;
import org.qtally.export.internal.counts.container.CellTable;
import org.qtally.export.internal.counts.container.JsonTables;
import org.qtally.export.internal.counts.container.JsonValue;
import org.qtally.export.internal.counts.container.JsonValue.Kind;
import org.qtally.internal.Text;

/** This class writes a result in JSON as a table, with what Qiskit or Braket states around it. */
final class JsonResultTables {
  private static final Pattern FRACTION_NAMES = Pattern.compile("probabilit|quasi");
  // Only Braket uses these names, so they tell its bit order.
  private static final List<String> BRAKET_TOTALS =
      List.of("measurementcounts", "measurementprobabilities");

  private JsonResultTables() {}

  /** Returns a table whose columns are left to {@link ColumnRoles}. */
  static ResultTable table(JsonLocation location, CellTable cells) {
    ResultTable result = new ResultTable(cells);
    result.format = "a table in JSON";
    result.place = location.place();
    result.statedShots = location.statedNumber("shots", 1L << 53);
    return result;
  }

  static ResultTable map(JsonLocation location) {
    List<JsonValue> items = location.value().items();
    if (isSeriesOfShots(items)) {
      return shots(location, List.of(location.value()));
    }
    CellTable.Builder cells = new CellTable.Builder(List.of("", ""));
    for (JsonValue item : items) {
      if (item.kind() == Kind.BITS) {
        throw item.refusal("count", "a number", item.texts().toString());
      }
      cells.add(List.of(item.key(), item.text()), item.line());
    }
    ResultTable result = described(location, cells.build(), false);
    result.weight = 1;
    result.unit =
        FRACTION_NAMES.matcher(location.name()).find() ? WeightUnit.FRACTION : WeightUnit.EITHER;
    result.roundsFrequencies = location.name().equals("measurementprobabilities");
    result.bareBitStrings =
        location.parent() == null
            && items.stream().allMatch(item -> item.key().matches("[01]{2,}"));
    return result;
  }

  /** Whether the keys number the rows and the values are bit strings, as pandas saves a Series. */
  private static boolean isSeriesOfShots(List<JsonValue> items) {
    return ColumnEvidence.numbersTheRows(items.stream().map(JsonValue::key).toList())
        && items.stream()
            .allMatch(
                item ->
                    item.kind() == Kind.STRING
                        && item.text().length() > 1
                        && NumberSyntax.isBits(item.text()));
  }

  /** Returns the table of a list of shots, which is the first of the columns. */
  static ResultTable shots(JsonLocation location, List<JsonValue> columns) {
    List<JsonValue> shots = location.value().items();
    boolean arrays = shots.stream().anyMatch(item -> item.kind() == Kind.BITS);
    for (JsonValue item : shots) {
      if (item.kind() != (arrays ? Kind.BITS : Kind.STRING)) {
        String got = item.texts().isEmpty() ? item.text() : item.texts().toString();
        throw item.refusal("a shot", arrays ? "a list of 0s and 1s" : "a string", got);
      }
    }
    return described(location, JsonTables.columns(columns), arrays);
  }

  private static ResultTable described(JsonLocation location, CellTable cells, boolean arrays) {
    Optional<JsonValue> qubits = location.setting("measuredqubits");
    boolean braket = qubits.isPresent() || BRAKET_TOTALS.contains(location.name());
    ResultTable result = table(location, cells);
    result.outcome = 0;
    result.format = braket ? "Braket's JSON" : arrays ? "JSON lists of bits" : "Qiskit-style JSON";
    result.place += qubits.map(JsonResultTables::describeQubitOrder).orElse("");
    result.notation = arrays || braket ? Notation.PADDED_BITS : Notation.JSON_STRINGS;
    result.order = arrays || braket ? BitZeroEnd.LEFTMOST : BitZeroEnd.RIGHTMOST;
    result.statedBits = (int) location.statedNumber("memoryslots", Integer.MAX_VALUE);
    if (result.statedBits == 0) {
      result.statedBits = (int) location.statedNumber("numbits", Integer.MAX_VALUE);
    }
    return result;
  }

  /**
   * Returns a remark for the note if the measured qubits are not 0, 1, 2, … in order. Bits are
   * selected by position, so the user must be told when positions and qubit labels differ.
   */
  private static String describeQubitOrder(JsonValue qubits) {
    List<String> names = qubits.texts();
    return IntStream.range(0, names.size()).allMatch(i -> names.get(i).equals(Integer.toString(i)))
        ? ""
        : " (qubits " + Text.quoted(String.join(",", names)) + " from the left)";
  }
}
