package org.qtally.export.internal.counts;

import java.util.function.Supplier;

/**
 * A {@code JsonResult} is a result that was found in JSON. Its table is built only if it is chosen.
 *
 * @param path the name by which the user selects it
 * @param register the name of the register or key, if the result lists single shots; else empty
 * @param experiment the path that the registers of the same shots share
 */
record JsonResult(
    String path,
    Evidence evidence,
    String register,
    String experiment,
    Supplier<ResultTable> table) {
  /** The evidence says why a value is taken for a result. */
  enum Evidence {
    /** Its name or its format says so. */
    LABELLED,
    /** It is a map without such a name, whose keys are bit strings. */
    BIT_KEYS,
    /** It is a table with columns that are named as outcomes and weights are. */
    WEIGHTED_COLUMNS,
    /** It is a table with a column that is named as outcomes are, or as the user asked. */
    OUTCOME_COLUMN,
    /** It is a map from numbers to numbers, as a qubit layout is too. */
    NUMBER_KEYS
  }

  boolean isTable() {
    return evidence == Evidence.WEIGHTED_COLUMNS || evidence == Evidence.OUTCOME_COLUMN;
  }

  /** Returns a result that is not one register among others. */
  static JsonResult whole(JsonLocation location, Evidence evidence, Supplier<ResultTable> table) {
    return new JsonResult(location.path(), evidence, "", "", table);
  }
}
