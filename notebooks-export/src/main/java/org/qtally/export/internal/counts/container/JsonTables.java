package org.qtally.export.internal.counts.container;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.qtally.export.internal.counts.container.CellTable.Column;
import org.qtally.export.internal.counts.container.JsonValue.Kind;
import org.qtally.internal.Require;
import org.qtally.internal.Text;

/** This class turns the ways in which pandas and people write a table in JSON into columns. */
public final class JsonTables {
  private static final Pattern ROW_NUMBER = Pattern.compile("0|[1-9]\\d{0,8}");

  private JsonTables() {}

  /**
   * Returns the table that this value is, if its names, in normal form, pass the test: a list of
   * records, an object of columns, or pandas' {@code columns} and {@code data}.
   */
  static Optional<CellTable> any(JsonValue value, Predicate<List<String>> isHeader) {
    return rows(value, isHeader)
        .map(Supplier::get)
        .or(
            () ->
                Optional.of(value.items().stream().filter(JsonTables::isColumn).toList())
                    .filter(all -> value.kind() == Kind.OBJECT && !all.isEmpty())
                    .filter(all -> isHeader.test(normalKeys(all)))
                    .map(JsonTables::columns));
  }

  /**
   * Returns the table of a value that is written row by row, if its names pass the test. It is
   * built on demand, so that a fault in a table that is not wanted refuses nothing.
   */
  public static Optional<Supplier<CellTable>> rows(
      JsonValue value, Predicate<List<String>> isHeader) {
    List<JsonValue> items = value.items();
    if (!items.isEmpty()
        && (value.kind() == Kind.ARRAY || isNumbered(value))
        && items.get(0).kind() == Kind.OBJECT
        && isHeader.test(
            normalKeys(items.get(0).items().stream().filter(JsonValue::isCell).toList()))) {
      return Optional.of(() -> records(value));
    }
    Optional<JsonValue> names = list(value, "columns");
    Optional<JsonValue> data = list(value, "data");
    if (names.isPresent()
        && data.isPresent()
        && isHeader.test(names.get().texts().stream().map(CellTable::normal).toList())) {
      return Optional.of(() -> table(names.get().texts(), data.get().items(), JsonValue::elements));
    }
    return Optional.empty();
  }

  private static Optional<JsonValue> list(JsonValue object, String key) {
    return object.items().stream()
        .filter(item -> item.key().equals(key) && item.isList())
        .findFirst();
  }

  public static List<String> normalKeys(List<JsonValue> members) {
    return members.stream().map(member -> CellTable.normal(member.key())).toList();
  }

  /** Whether this is an object whose keys are whole numbers, as pandas labels rows. */
  public static boolean isNumbered(JsonValue value) {
    return value.kind() == Kind.OBJECT
        && !value.items().isEmpty()
        && value.items().stream().allMatch(item -> ROW_NUMBER.matcher(item.key()).matches());
  }

  /** Whether this is a list of cells, or an object of cells under row numbers. */
  public static boolean isColumn(JsonValue value) {
    return (value.isList() || isNumbered(value))
        && value.size() > 0
        && value.items().stream().allMatch(JsonValue::isCell);
  }

  /** Returns the table of these columns, which must have the same rows. */
  public static CellTable columns(List<JsonValue> columns) {
    JsonValue first = columns.get(0);
    for (JsonValue column : columns) {
      if (column.size() != first.size()) {
        throw CellTable.atLine(
            column.line(),
            Require.refusal(
                "the length of " + Text.quoted(column.key()),
                first.size() + ", as that of " + Text.quoted(first.key()) + " is",
                column.size()));
      }
      if (!haveSameRows(column, first)) {
        throw column.refusal(
            "a column", "labelled with the rows of " + Text.quoted(first.key()), column.key());
      }
    }
    List<List<JsonValue>> cells = columns.stream().map(JsonValue::elements).toList();
    CellTable.Builder table = new CellTable.Builder(columns.stream().map(JsonValue::key).toList());
    for (int i = 0; i < first.size(); i++) {
      int row = i;
      table.add(
          cells.stream().map(column -> text(column.get(row))).toList(), cells.get(0).get(i).line());
    }
    return markBitLists(table.build(), cells.stream().map(column -> column.get(0)).toList());
  }

  /** Whether two lists are equally long, or two objects have the same keys in the same order. */
  public static boolean haveSameRows(JsonValue a, JsonValue b) {
    return a.size() == b.size()
        && a.isList() == b.isList()
        && (a.isList()
            || IntStream.range(0, a.size())
                .allMatch(i -> a.items().get(i).key().equals(b.items().get(i).key())));
  }

  /** Returns the table of a list of lists, whose columns have no names. */
  public static CellTable unnamed(JsonValue rows) {
    return table(
        Collections.nCopies(rows.items().get(0).size(), ""), rows.items(), JsonValue::elements);
  }

  private static CellTable records(JsonValue value) {
    Map<String, Integer> places = new LinkedHashMap<>();
    for (JsonValue record : value.items()) {
      if (record.kind() != Kind.OBJECT) {
        throw record.refusal("a record", "an object, as the first is", record.text());
      }
      record.items().forEach(member -> places.putIfAbsent(member.key(), places.size()));
    }
    JsonValue missing = new JsonValue(Kind.NULL, "", 0, "", List.of());
    return table(
        List.copyOf(places.keySet()),
        value.items(),
        record -> {
          List<JsonValue> cells = new ArrayList<>(Collections.nCopies(places.size(), missing));
          for (JsonValue member : record.items()) {
            if (!cells.set(places.getOrDefault(member.key(), 0), member).equals(missing)) {
              throw member.refusal("a key", "given once", member.key());
            }
          }
          return cells;
        });
  }

  private static CellTable table(
      List<String> names, List<JsonValue> rows, Function<JsonValue, List<JsonValue>> cells) {
    CellTable.Builder table = new CellTable.Builder(names);
    rows.forEach(
        row -> table.add(cells.apply(row).stream().map(JsonTables::text).toList(), row.line()));
    return markBitLists(table.build(), rows.isEmpty() ? List.of() : cells.apply(rows.get(0)));
  }

  private static CellTable markBitLists(CellTable table, List<JsonValue> firstRow) {
    List<Column> columns = new ArrayList<>(table.columns());
    for (int i = 0; i < firstRow.size(); i++) {
      Column column = columns.get(i);
      columns.set(
          i, new Column(column.name(), column.cells(), firstRow.get(i).kind() == Kind.BITS));
    }
    return table.withColumns(columns);
  }

  private static String text(JsonValue cell) {
    return cell.kind() == Kind.NULL ? "" : cell.text();
  }
}
