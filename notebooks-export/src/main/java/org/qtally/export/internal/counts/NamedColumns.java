package org.qtally.export.internal.counts;

import static org.qtally.export.internal.counts.ResultTable.NONE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qtally.export.internal.counts.container.CellTable;
import org.qtally.internal.Require;

/**
 * This class chooses the outcomes and the weights among columns with names. Any other column that
 * could hold the weights is explained by its values, or named in the note, or the table is refused
 * with the choices.
 */
final class NamedColumns {
  private final ResultTable result;
  private final CellTable table;
  private final List<String> names;
  // The columns of numbers that are not outcomes, an index, or the names of runs.
  private final List<Integer> candidates = new ArrayList<>();

  private NamedColumns(ResultTable result) {
    this.result = result;
    table = result.table;
    names = table.names();
  }

  /**
   * Sets the outcomes, unless they are set, and the weights. The registers are parts of the
   * outcomes.
   */
  static void assign(ResultTable result, List<Integer> registers) {
    NamedColumns columns = new NamedColumns(result);
    if (result.outcome == NONE) {
      result.outcome = columns.outcome();
    }
    columns.assignWeight(registers);
  }

  private int outcome() {
    int named = best(ColumnNames.OUTCOMES, "outcomes", table.columnsWhere(i -> true));
    if (named != NONE) {
      return named;
    }
    // A pandas Series keeps its outcomes in an index that has no name.
    if (names.size() == 2
        && (names.get(0).isEmpty() || names.get(0).equals("index"))
        && (ColumnNames.isWeight(names.get(1)) || names.get(1).equals("0"))
        && !ColumnEvidence.numbersTheRows(table.cells(0))) {
      result.remarks.add("the outcomes are taken from the index, in column 1");
      return 0;
    }
    throw Require.refusal(
        "the header",
        "one with a column y or bitstring",
        table.labels(table.columnsWhere(i -> true))
            + "; name the columns with --columns OUTCOME,COUNT (withColumns), or join columns of bits with --registers (withRegisters)");
  }

  /** Returns the column named in the earliest set that names any, and refuses two in that set. */
  private int best(List<Set<String>> sets, String role, List<Integer> among) {
    for (Set<String> set : sets) {
      List<Integer> found = among.stream().filter(i -> set.contains(names.get(i))).toList();
      if (found.size() > 1) {
        throw Require.refusal(
            "the column of " + role,
            "one",
            table.labels(found)
                + "; choose with --columns OUTCOME,COUNT (withColumns), by name or by number from 1");
      }
      if (found.size() == 1) {
        return found.get(0);
      }
    }
    return NONE;
  }

  private void assignWeight(List<Integer> registers) {
    List<Integer> others = table.columnsWhere(i -> i != result.outcome && !registers.contains(i));
    int weight = best(ColumnNames.WEIGHTS, "counts", others);
    // Single shots soon repeat an outcome, so without repeats any column may be damaged counts.
    boolean countsMissing =
        weight == NONE
            && !others.isEmpty()
            && !ColumnEvidence.hasRepeats(table.cells(result.outcome))
            && others.stream().noneMatch(i -> ColumnNames.DOUBTFUL_COUNT.contains(names.get(i)));
    for (int i : others) {
      if (i != weight
          && (countsMissing
              || (ColumnEvidence.mayBeWeights(table.cells(i)) && !namesRuns(i, weight)))
          && !isIndex(i)
          && !(ColumnNames.isOutcome(names.get(i)) && restatesOutcomes(i, weight))) {
        candidates.add(i);
      }
    }
    if (weight == NONE) {
      result.weight = doubtfulWeight();
    } else if (names.get(weight).equals("shots")) {
      result.weight = shotsOrTheirParts(weight);
    } else {
      result.weight = weight;
    }
    if (result.weight != NONE) {
      candidates.remove(Integer.valueOf(result.weight));
      explainCandidates();
    }
  }

  /**
   * Without a column of counts, a name such as result is explained only if it follows the outcomes.
   */
  private boolean restatesOutcomes(int column, int weight) {
    return weight != NONE || ColumnEvidence.surelyOutcomes(table.cells(column));
  }

  private boolean namesRuns(int column, int weight) {
    return ColumnNames.RUNS.contains(names.get(column))
        && (weight != NONE || ColumnEvidence.hasRepeats(table.cells(column)));
  }

  /** An index counts the rows, or else labels single shots, among which some outcome repeats. */
  private boolean isIndex(int column) {
    String name = names.get(column);
    if (!ColumnNames.INDEX.contains(name)) {
      return false;
    }
    boolean counting = ColumnEvidence.numbersTheRows(table.cells(column));
    boolean repeats = ColumnEvidence.hasRepeats(table.cells(result.outcome));
    if (name.equals("#") || name.isEmpty()) {
      // These also stand above counts, which usually follow the outcomes.
      return column < result.outcome ? counting || repeats : counting && repeats;
    }
    return counting || repeats;
  }

  /** No column has a name of weights, so each row is one shot unless a column says otherwise. */
  private int doubtfulWeight() {
    result.shotColumns =
        candidates.stream()
            .filter(
                i ->
                    ColumnNames.TOTAL_SHOTS.contains(names.get(i))
                        && table.rows() > 1
                        && ColumnEvidence.isConstant(table.cells(i)))
            .toList();
    candidates.removeAll(result.shotColumns);
    if (candidates.isEmpty()) {
      return NONE;
    }
    int only = candidates.get(0);
    List<String> cells = table.cells(only);
    if (candidates.size() == 1
        && ColumnNames.DOUBTFUL_COUNT.contains(names.get(only))
        && !ColumnEvidence.isConstant(cells)
        && !ColumnEvidence.numbersTheRows(cells)) {
      result.remarks.add("the counts are taken from column " + table.label(only));
      return only;
    }
    throw choices(candidates);
  }

  /** A column named shots holds each row's count, or else the total that another column divides. */
  private int shotsOrTheirParts(int shots) {
    List<String> stated = table.cells(shots);
    boolean constant = ColumnEvidence.isConstant(stated);
    List<Integer> parts =
        candidates.stream().filter(i -> mayBePartOf(table.cells(i), stated, constant)).toList();
    boolean countsTheRows =
        constant && table.rows() > 1 && ColumnEvidence.value(stated.get(0)) == table.rows();
    if (parts.isEmpty() && !countsTheRows) {
      return shots;
    }
    if (constant
        && parts.size() == 1
        && !ColumnEvidence.isConstant(table.cells(parts.get(0)))
        && ColumnEvidence.sum(table.cells(parts.get(0))) == ColumnEvidence.value(stated.get(0))) {
      result.remarks.add(
          "the counts are taken from column "
              + table.label(parts.get(0))
              + ", which adds up to the shots");
      return parts.get(0);
    }
    throw choices(Stream.concat(parts.stream(), Stream.of(shots)).toList());
  }

  /**
   * Shots that differ from row to row are themselves the likely counts, so a rival must look like
   * counts too.
   */
  private static boolean mayBePartOf(List<String> cells, List<String> shots, boolean constant) {
    boolean likeCounts =
        cells.stream().allMatch(cell -> ColumnEvidence.value(cell) % 1 == 0)
            && !ColumnEvidence.isConstant(cells)
            && !ColumnEvidence.numbersTheRows(cells)
            && !ColumnEvidence.areProportional(cells, shots);
    return (constant || likeCounts)
        && !cells.equals(shots)
        && IntStream.range(0, cells.size())
            .noneMatch(
                row -> ColumnEvidence.value(cells.get(row)) > ColumnEvidence.value(shots.get(row)));
  }

  private void explainCandidates() {
    List<String> weights = table.cells(result.weight);
    candidates.removeIf(i -> table.cells(i).equals(weights));
    result.shotColumns =
        Stream.concat(
                result.shotColumns.stream(),
                candidates.stream()
                    .filter(i -> ColumnNames.TOTAL_SHOTS.contains(names.get(i)) && statesShots(i)))
            .toList();
    candidates.removeAll(result.shotColumns);
    candidates.removeIf(i -> ColumnEvidence.areProportional(table.cells(i), weights));
    if (candidates.isEmpty()) {
      return;
    }
    // A column named count may only number the rows, beside one that has the real counts.
    if (table.rows() > 1
        && ColumnEvidence.numbersTheRows(weights)
        && candidates.stream().anyMatch(i -> ColumnNames.isWeight(names.get(i)))) {
      throw choices(Stream.concat(Stream.of(result.weight), candidates.stream()).toList());
    }
    result.remarks.add(
        "the counts are taken from column "
            + table.label(result.weight)
            + ", and not from "
            + table.labels(candidates));
  }

  /** Whether the column has one whole number for each run. */
  private boolean statesShots(int column) {
    int run = ColumnRoles.runColumn(result);
    Map<String, String> byRun = new HashMap<>();
    List<String> cells = table.cells(column);
    return IntStream.range(0, table.rows())
        .allMatch(
            row ->
                ColumnEvidence.value(cells.get(row)) % 1 == 0
                    && byRun
                        .computeIfAbsent(
                            run == NONE ? "" : table.cells(run).get(row), name -> cells.get(row))
                        .equals(cells.get(row)));
  }

  private IllegalArgumentException choices(List<Integer> columns) {
    String name = table.columns().get(result.outcome).name();
    String outcome = name.matches("\\w{1,40}") ? name : "OUTCOME";
    return new IllegalArgumentException(
        "the counts are ambiguous: they may be in column "
            + table.labels(columns)
            + ", or each row may be one shot; give --columns "
            + outcome
            + ",COUNT or --columns "
            + outcome
            + " (withColumns), or name a column count");
  }
}
