package org.qtally.export;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.qtally.estimate.Hits;
import org.qtally.export.internal.counts.NumberSyntax;
import org.qtally.export.internal.counts.container.CellTable;
import org.qtally.export.internal.counts.container.TableFile;
import org.qtally.internal.Require;

/**
 * This class reads measured {@link Hits} from a table with the columns {@code depth}, {@code shots}
 * and {@code hits}, in any order and letter case. Other columns are ignored. The file may be text,
 * an .xlsx workbook or JSON, or gzip of one of these.
 */
public final class HitsFile {
  private static final List<String> COLUMNS = List.of("depth", "shots", "hits");

  private HitsFile() {}

  /**
   * Returns the hits in a file.
   *
   * @throws IllegalArgumentException if the file has no such table or several, or a row is outside
   *     the ranges of {@link Hits#of(long[], long[], long[])}; the message gives its line
   * @throws java.io.UncheckedIOException if the file cannot be read
   */
  public static Hits read(Path file) {
    return TableFile.read(
        file,
        names -> names.containsAll(COLUMNS),
        "depth, shots and hits",
        (table, input) -> hits(table));
  }

  /** Returns the hits in the file at this path, as {@link #read(Path)} does. */
  public static Hits read(String file) {
    return read(Path.of(file));
  }

  private static Hits hits(CellTable table) {
    for (String name : COLUMNS) {
      if (Collections.frequency(table.names(), name) > 1) {
        throw Require.refusal("the column " + name, "given once", "several");
      }
    }
    List<List<String>> cells =
        COLUMNS.stream().map(name -> table.cells(table.names().indexOf(name))).toList();
    long[][] columns = new long[COLUMNS.size()][table.rows()];
    for (int row = 0; row < table.rows(); row++) {
      try {
        for (int i = 0; i < columns.length; i++) {
          columns[i][row] =
              NumberSyntax.wholeNumber(COLUMNS.get(i), cells.get(i).get(row), Long.MAX_VALUE);
        }
        // A row is checked alone, so that its refusal has a line.
        Objects.requireNonNull(
            Hits.of(
                new long[] {columns[0][row]},
                new long[] {columns[1][row]},
                new long[] {columns[2][row]}));
      } catch (IllegalArgumentException e) {
        throw CellTable.atLine(table.line(row), e);
      }
    }
    return Hits.of(columns[0], columns[1], columns[2]);
  }
}
