package org.qtally.export.internal.counts.container;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qtally.internal.Memory;
import org.qtally.internal.Require;
import org.qtally.internal.Text;

/** A {@code CellTable} holds columns of text of equal length, and the line of each row. */
public final class CellTable {
  /**
   * A column has the name that the file gives it, or an empty one. A missing cell is empty.
   *
   * @param bitLists whether the cells were lists of 0s and 1s, whose digits are joined here
   */
  public record Column(String name, List<String> cells, boolean bitLists) {}

  private static final Pattern PUNCTUATION = Pattern.compile("[ _#-]|^unnamed: \\d+$");
  private static final int MOST_LISTED = 20;

  private final List<Column> columns;
  private final int[] lines;

  private CellTable(List<Column> columns, int[] lines) {
    this.columns = columns;
    this.lines = lines;
  }

  public List<Column> columns() {
    return columns;
  }

  public List<String> cells(int column) {
    return columns.get(column).cells();
  }

  public int rows() {
    return lines.length;
  }

  /** Returns the cells of one row. */
  public List<String> row(int row) {
    return columns.stream().map(column -> column.cells().get(row)).toList();
  }

  /** Returns the line of the file, or the row of the sheet or array, counted from 1. */
  public int line(int row) {
    return lines[row];
  }

  /** Returns the columns' names in {@link #normal} form. */
  public List<String> names() {
    return columns.stream().map(column -> normal(column.name())).toList();
  }

  /**
   * Returns a name in lower case without spaces, hyphens, underscores or #, so that "Bit string"
   * and "bit_string" are equal. A lone # stays, and pandas' "Unnamed: 0" becomes empty.
   */
  public static String normal(String name) {
    return name.equals("#")
        ? name
        : PUNCTUATION.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  /** Returns a column's name in quotes for a message, or its number from 1 if it has no name. */
  public String label(int column) {
    String name = columns.get(column).name();
    return name.isEmpty() ? Integer.toString(column + 1) : Text.quoted(name);
  }

  /** Returns the labels of these columns, for a message. */
  public String labels(List<Integer> chosen) {
    return chosen.stream().limit(MOST_LISTED).map(this::label).collect(Collectors.joining(", "))
        + (chosen.size() > MOST_LISTED ? " and more" : "");
  }

  /** Returns the indices of the columns that pass the test. */
  public List<Integer> columnsWhere(IntPredicate test) {
    return IntStream.range(0, columns.size()).filter(test).boxed().toList();
  }

  /** Returns a table of the rows that pass the test. */
  public CellTable rowsWhere(IntPredicate test) {
    Memory.require("the table", 8.0 * rows() * (columns.size() + 2));
    int[] kept = IntStream.range(0, rows()).filter(test).toArray();
    return new CellTable(
        columns.stream()
            .map(
                c ->
                    new Column(
                        c.name(),
                        Arrays.stream(kept).mapToObj(c.cells()::get).toList(),
                        c.bitLists()))
            .toList(),
        Arrays.stream(kept).map(this::line).toArray());
  }

  /** Returns a table of the same rows with other columns. */
  public CellTable withColumns(List<Column> others) {
    return new CellTable(List.copyOf(others), lines);
  }

  /** Returns the refusal of a cell in this row, with its line. */
  public IllegalArgumentException refusal(int row, String what, String rule, String cell) {
    return atLine(line(row), Require.refusal(what, rule, Text.quoted(cell)));
  }

  /** Returns the refusal with a line number in front of its message. */
  public static IllegalArgumentException atLine(long line, IllegalArgumentException cause) {
    return new IllegalArgumentException("line " + line + ": " + cause.getMessage(), cause);
  }

  /** A builder collects rows, and checks the heap as they grow. */
  public static final class Builder {
    // Equal cells share one string, since a file of single shots repeats a few outcomes.
    private static final int MOST_SHARED = 1 << 16;
    private static final double BYTES_PER_CHECK = 1 << 22;
    private static final double BYTES_PER_STRING = 56;

    private final List<Column> columns;
    private final IntStream.Builder lines = IntStream.builder();
    private final Map<String, String> shared = new HashMap<>();
    private double cellCount;
    private double uncheckedBytes;

    public Builder(List<String> names) {
      columns = names.stream().map(name -> new Column(name, new ArrayList<>(), false)).toList();
    }

    /**
     * Adds a row. One that is too short is filled with empty cells, and one too long is refused.
     */
    public void add(List<String> cells, long line) {
      int width = columns.size();
      if (cells.size() > width) {
        throw atLine(
            line,
            Require.refusal(
                "a row",
                width + (width == 1 ? " cell" : " cells") + ", as the first is",
                Text.quoted(String.join("|", cells))));
      }
      for (int i = 0; i < width; i++) {
        columns.get(i).cells().add(i < cells.size() ? share(cells.get(i)) : "");
      }
      lines.add((int) line);
      cellCount += width + 1;
      uncheckedBytes += 8.0 * (width + 1);
      if (uncheckedBytes > BYTES_PER_CHECK) {
        // A list that grows needs a larger copy of itself for a moment.
        Memory.require("the table", 2 * BYTES_PER_CHECK + 6 * cellCount);
        uncheckedBytes = 0;
      }
    }

    private String share(String cell) {
      String known = shared.get(cell);
      if (known != null) {
        return known;
      }
      if (shared.size() < MOST_SHARED) {
        shared.put(cell, cell);
      }
      uncheckedBytes += BYTES_PER_STRING + cell.length();
      return cell;
    }

    public CellTable build() {
      return new CellTable(columns, lines.build().toArray());
    }
  }
}
