package org.qtally.export.internal.counts;

import java.util.List;
import java.util.Set;
import org.qtally.export.internal.counts.RawCounts.Notation;
import org.qtally.export.internal.counts.RawCounts.WeightUnit;
import org.qtally.export.internal.counts.container.CellTable;

/** These are the names, in normal form, that people give to columns and to lists in JSON. */
final class ColumnNames {
  static final Set<String> STANDARD_OUTCOME = Set.of("y", "outcome");
  static final Set<String> STANDARD_COUNT = Set.of("count", "counts");
  static final Set<String> HEX = Set.of("hex", "hexadecimal");
  static final Set<String> OCCURRENCES = Set.of("occurrences", "numoccurrences");
  static final Set<String> RUNS =
      Set.of("run", "runid", "result", "experiment", "circuit", "job", "jobid", "batch");
  static final Set<String> INDEX = Set.of("", "#", "shot", "index", "repetition");
  static final Set<String> TOTAL_SHOTS =
      Set.of("shots", "totalshots", "nshots", "numshots", "total");

  /** These often name counts, but may also name a number of qubits or of the row. */
  static final Set<String> DOUBTFUL_COUNT = Set.of("n", "#", "0");

  private static final Set<String> DECIMAL = Set.of("decimal", "integer");
  private static final Set<String> BITS = Set.of("bitstring", "bitstrings", "bits", "binary");
  private static final Set<String> FRACTION = Set.of("probability", "probabilities", "prob", "p");
  private static final Set<String> EITHER = Set.of("frequency", "frequencies", "freq");

  // Of several such columns, the one in the earliest set is read.
  static final List<Set<String>> OUTCOMES =
      List.of(
          STANDARD_OUTCOME,
          BITS,
          DECIMAL,
          Set.of("outcomes", "state", "measurement", "measurementoutcome", "memory"),
          HEX,
          Set.of("result", "key"));
  static final List<Set<String>> WEIGHTS =
      List.of(STANDARD_COUNT, OCCURRENCES, EITHER, FRACTION, Set.of("shots"));

  private ColumnNames() {}

  static boolean isOutcome(String name) {
    return OUTCOMES.stream().anyMatch(set -> set.contains(name));
  }

  static boolean isWeight(String name) {
    return WEIGHTS.stream().anyMatch(set -> set.contains(name));
  }

  /** Whether the name can only be that of whole counts. */
  static boolean isCount(String name) {
    return STANDARD_COUNT.contains(name) || OCCURRENCES.contains(name);
  }

  /** Whether the names include all that the user gave. A number may be a position, so it passes. */
  static boolean includeAll(List<String> names, List<String> wanted) {
    return wanted.stream().anyMatch(name -> names.contains(CellTable.normal(name)))
        && wanted.stream()
            .allMatch(name -> isPosition(name) || names.contains(CellTable.normal(name)));
  }

  static boolean isPosition(String name) {
    return name.matches("\\d{1,9}");
  }

  /** Whether these are y or outcome, and count. The runs in such a table add up. */
  static boolean areStandard(String outcome, String weight) {
    return STANDARD_OUTCOME.contains(outcome) && STANDARD_COUNT.contains(weight);
  }

  static Notation notation(String outcome, String weight) {
    if (outcome.equals("y")) {
      return Notation.Y_COLUMN;
    }
    if (BITS.contains(outcome)) {
      return Notation.BITS;
    }
    if (DECIMAL.contains(outcome)) {
      return Notation.DECIMAL;
    }
    if (HEX.contains(outcome)) {
      return Notation.HEX;
    }
    return areStandard(outcome, weight) ? Notation.OUTCOME_COLUMN : Notation.UNKNOWN;
  }

  static WeightUnit unit(String weight) {
    if (FRACTION.contains(weight)) {
      return WeightUnit.FRACTION;
    }
    return STANDARD_COUNT.contains(weight) ? WeightUnit.COUNT : WeightUnit.EITHER;
  }
}
