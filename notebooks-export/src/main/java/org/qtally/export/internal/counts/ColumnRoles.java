package org.qtally.export.internal.counts;

import static org.qtally.export.internal.counts.ResultTable.NONE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.qtally.export.internal.counts.RawCounts.Notation;
import org.qtally.export.internal.counts.container.CellTable;
import org.qtally.internal.Require;
import org.qtally.internal.Text;

/**
 * This class decides what the columns of a result mean, in the same way for every container: which
 * has the outcomes, which the weights, which rows belong to the wanted run, and which totals must
 * match.
 */
final class ColumnRoles {
  // Fewer shots than this are often ascending by chance, and so do not suggest a lost column.
  private static final int FEWEST_IN_ORDER = 4;

  private ColumnRoles() {}

  static RawCounts rawCounts(ResultTable result, int t, CountsReadOptions options) {
    if (result.table.rows() == 0) {
      throw Require.refusal("the number of shots", "at least 1", 0);
    }
    Optional<TotalRow> total = TotalRow.remove(result);
    boolean byName = result.outcome == NONE && result.hasNames() && options.named().isEmpty();
    if (result.weight == NONE) {
      assign(result, t, options);
    } else if (!options.named().isEmpty()) {
      throw Require.refusal(
          "--columns and --registers",
          "left out for a map from outcomes to counts, whose bits --bits selects",
          Text.quoted(String.join(",", options.named())));
    }
    total.ifPresent(row -> row.check(result));
    String run = selectRun(result, options);
    CellTable table = result.table;
    RawCounts raw = new RawCounts(result, source(result) + run);
    raw.plainTable =
        result.weight != NONE
            && result.hasNames()
            && result.format.isEmpty()
            && (result.place + run).isEmpty();
    for (int row = 0; row < table.rows(); row++) {
      raw.add(
          table.cells(result.outcome).get(row),
          result.weight == NONE ? "1" : table.cells(result.weight).get(row),
          table.line(row));
    }
    if (byName
        && result.weight == NONE
        && options.shots() == 0
        && result.statedShots == 0
        && listsEachOnce(raw)) {
      throw new IllegalArgumentException(
          "the column is ambiguous: each outcome comes once and in order, as in a table that has"
              + " lost its counts; if these are single shots, give --shots "
              + raw.rows().size()
              + " (withShots)");
    }
    return raw;
  }

  private static void assign(ResultTable result, int t, CountsReadOptions options) {
    int fixed = result.outcome;
    if (!options.named().isEmpty() && !result.hasNames()) {
      UnnamedColumns.removeNumberedHeader(result, options);
    }
    List<Integer> named = columns(result.table, options);
    if (!options.columns().isEmpty()) {
      result.outcome = named.get(0);
      result.weight = named.size() > 1 ? named.get(1) : NONE;
    } else if (!named.isEmpty()) {
      joinRegisters(result, named, options);
      NamedColumns.assign(result, named);
    } else if (fixed != NONE || result.hasNames()) {
      NamedColumns.assign(result, List.of());
    } else {
      UnnamedColumns.assign(result, t, options);
    }
    if (result.weight != NONE) {
      result.unit = ColumnNames.unit(result.name(result.weight));
    }
    if (result.table.columns().get(result.outcome).bitLists()) {
      result.notation = Notation.PADDED_BITS;
      result.order = BitZeroEnd.LEFTMOST;
    } else if (result.notation == Notation.UNKNOWN) {
      result.notation =
          ColumnNames.notation(result.name(result.outcome), result.name(result.weight));
    }
  }

  /** Returns the columns that the user named. A name wins over the same digits as a position. */
  private static List<Integer> columns(CellTable table, CountsReadOptions options) {
    List<String> names = table.names();
    List<Integer> columns = new ArrayList<>();
    for (String wanted : options.named()) {
      List<Integer> found = table.columnsWhere(i -> table.columns().get(i).name().equals(wanted));
      if (found.isEmpty()) {
        found =
            table.columnsWhere(
                i ->
                    ColumnNames.isPosition(wanted)
                        ? i + 1 == Integer.parseInt(wanted)
                        : names.get(i).equals(CellTable.normal(wanted)));
      }
      if (found.size() != 1 || columns.contains(found.get(0))) {
        throw Require.refusal(
            options.columns().isEmpty()
                ? "each of --registers (withRegisters)"
                : "each of --columns (withColumns)",
            "a different one of "
                + table.labels(table.columnsWhere(i -> true))
                + ", by name or by number from 1",
            Text.quoted(wanted));
      }
      columns.add(found.get(0));
    }
    return columns;
  }

  /** Joins columns of bit strings so that the first has the lowest bits, at the end with bit 0. */
  private static void joinRegisters(
      ResultTable result, List<Integer> registers, CountsReadOptions options) {
    CellTable table = result.table;
    List<List<String>> parts = new ArrayList<>();
    for (int column : registers) {
      List<String> cells = table.cells(column);
      for (int row = 0; row < cells.size(); row++) {
        String cell = cells.get(row);
        if (cell.isEmpty()
            || cell.length() != cells.get(0).length()
            || !cell.chars().allMatch(c -> c == '0' || c == '1')) {
          throw table.refusal(
              row,
              "register " + table.label(column),
              "bit strings of one length, with their leading zeros",
              cell);
        }
      }
      parts.add(cells);
    }
    if (registers.stream().anyMatch(i -> table.columns().get(i).bitLists())) {
      result.order = BitZeroEnd.LEFTMOST;
    }
    if (Objects.requireNonNullElse(options.order(), result.order) == BitZeroEnd.RIGHTMOST) {
      Collections.reverse(parts);
    }
    result.place += ", registers " + table.labels(registers) + " from the lowest bits up";
    result.joinOutcomes(parts, " ");
  }

  /** Returns the column that names the run to which a row belongs, or {@code NONE}. */
  static int runColumn(ResultTable result) {
    return result
        .table
        .columnsWhere(
            i ->
                i != result.outcome
                    && i != result.weight
                    && ColumnNames.RUNS.contains(result.name(i)))
        .stream()
        .findFirst()
        .orElse(NONE);
  }

  /**
   * Keeps the rows of the wanted run, and returns its name in words for the note, if it has one.
   */
  private static String selectRun(ResultTable result, CountsReadOptions options) {
    String wanted = result.selected ? "" : options.result();
    int column = runColumn(result);
    if (column == NONE && !wanted.isEmpty()) {
      throw Require.refusal(
          "--result (withResult)", "left out for a table of one result", Text.quoted(wanted));
    }
    String words = "";
    boolean addUp =
        wanted.isEmpty()
            && ColumnNames.areStandard(result.name(result.outcome), result.name(result.weight));
    if (column != NONE) {
      List<String> runs = result.table.cells(column);
      if (runs.stream().anyMatch(run -> !run.equals(runs.get(0)))) {
        // A number above several runs may be that of each or of all.
        result.statedShots = 0;
      }
      if (!addUp) {
        if (runs.contains("")) {
          // An empty name may mean "as above", and skipping the row would lose its shots.
          throw result.table.refusal(
              runs.indexOf(""), result.name(column), "filled in on every row", "");
        }
        String run =
            ResultSelector.select(runs.stream().distinct().toList(), Function.identity(), wanted);
        result.table = result.table.rowsWhere(row -> runs.get(row).equals(run));
        words = ", result " + Text.quoted(run);
      }
    }
    result.shotColumns.forEach(shots -> stateShots(result, shots, column));
    return words;
  }

  /** Takes the shots from a column that repeats them on each row of a run. */
  private static void stateShots(ResultTable result, int column, int runColumn) {
    CellTable table = result.table;
    Set<String> seen = new HashSet<>();
    long shots = 0;
    for (int row = 0; row < table.rows(); row++) {
      if (seen.add(runColumn == NONE ? "" : table.cells(runColumn).get(row))) {
        try {
          shots +=
              NumberSyntax.wholeNumber("shots", table.cells(column).get(row), (1L << 53) - shots);
        } catch (IllegalArgumentException e) {
          throw CellTable.atLine(table.line(row), e);
        }
      }
    }
    if (result.statedShots > 0 && result.statedShots != shots) {
      throw Require.refusal(
          "the shots in column " + table.label(column),
          result.statedShots + ", as stated elsewhere",
          shots);
    }
    result.statedShots = shots;
  }

  private static String source(ResultTable result) {
    if (!result.format.isEmpty()) {
      return result.format + result.place;
    }
    if (result.weight == NONE) {
      return "one shot a line" + result.place + ", starting at line " + result.table.line(0);
    }
    return result.hasNames()
        ? "a table" + result.place
        : "a table"
            + result.place
            + " with no header and its outcomes in column "
            + (result.outcome + 1);
  }

  /** Whether the outcomes are distinct and ascending, as single shots would seldom be. */
  private static boolean listsEachOnce(RawCounts raw) {
    List<String> outcomes = raw.rows().stream().map(RawCounts.Row::outcome).toList();
    Comparator<String> byValue =
        Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());
    return outcomes.size() >= FEWEST_IN_ORDER
        && raw.rows().stream().allMatch(row -> row.repeats() == 1)
        && outcomes.equals(outcomes.stream().sorted(byValue).toList());
  }
}
