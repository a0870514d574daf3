package org.qtally.export.internal.counts.container;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.qtally.internal.Require;
import org.qtally.internal.Text;

/** This class reads the one table with named columns that a file holds, in any container. */
public final class TableFile {
  private TableFile() {}

  /**
   * Returns what the reader makes of the table. Any refusal, the reader's included, starts with the
   * file's name; {@link CellTable#refusal} adds the line.
   *
   * @param file a text table, a workbook or JSON, perhaps in gzip; {@code -} is standard input
   * @param isHeader says whether these names, in {@link CellTable#normal} form, are the table's
   * @param columns the wanted columns in words, for the refusal of a file without them
   * @param reader receives the table, and the file's name and hash for the "input" of a record
   */
  public static <T> T read(
      Path file,
      Predicate<List<String>> isHeader,
      String columns,
      BiFunction<CellTable, Map<String, Object>, T> reader) {
    return DataFile.read(
        file.toString().equals("-") ? Path.of("/dev/stdin") : file,
        data -> reader.apply(table(data, isHeader, columns), data.provenance()));
  }

  private static CellTable table(DataFile data, Predicate<List<String>> isHeader, String columns) {
    List<CellTable> tables = new ArrayList<>();
    if (!data.startsAsJsonObject()) {
      for (DelimitedText sheet : data.sheets()) {
        sheet.header(List.of(isHeader)).map(sheet::table).ifPresent(tables::add);
      }
    }
    Optional<JsonValue> json = tables.isEmpty() ? data.json() : Optional.empty();
    json.ifPresent(top -> collect(top, isHeader, tables));
    if (tables.size() > 1) {
      throw Require.refusal("the number of tables with " + columns, "1", tables.size());
    }
    if (tables.isEmpty()) {
      throw Require.refusal(
          "the columns",
          "named " + columns,
          json.isPresent()
              ? "JSON with no such records or lists"
              : Text.quoted(data.sheets().get(0).text().lines().findFirst().orElse("")));
    }
    return tables.get(0);
  }

  private static void collect(
      JsonValue value, Predicate<List<String>> isHeader, List<CellTable> tables) {
    JsonTables.any(value, isHeader)
        .ifPresentOrElse(
            tables::add,
            () ->
                value.items().stream()
                    .filter(item -> !item.isCell())
                    .forEach(item -> collect(item, isHeader, tables)));
  }
}
