package org.qtally.export.internal.counts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.qtally.export.internal.counts.JsonResult.Evidence;
import org.qtally.export.internal.counts.container.CellTable;
import org.qtally.export.internal.counts.container.JsonTables;
import org.qtally.export.internal.counts.container.JsonValue;
import org.qtally.export.internal.counts.container.JsonValue.Kind;
import org.qtally.internal.Require;

/**
 * This class finds the results in a JSON file, however deep they are nested. A result is a map from
 * outcomes to weights, a list of shots, a table, a {@link CirqRecord} or a {@link QiskitBitArray}.
 */
final class JsonResultFinder {
  static final int MOST_RESULTS = 1_000_000;

  private static final Pattern COUNTS_NAMES = Pattern.compile("counts|histogram|probabilit|quasi");
  private static final Set<String> SHOT_LISTS =
      Set.of("memory", "measurements", "records", "samples", "shots", "bitstrings");
  // Braket (first list) and Qiskit (second) store the same shots under several names. Of the names
  // in a list that an object has, only the first is read.
  private static final List<List<String>> EQUIVALENT_MEMBERS =
      List.of(
          List.of("measurements", "measurementcounts", "measurementprobabilities"),
          List.of("counts", "memory"));

  private final CountsReadOptions options;
  private final List<JsonResult> found = new ArrayList<>();

  private JsonResultFinder(CountsReadOptions options) {
    this.options = options;
  }

  static List<JsonResult> find(JsonValue top, CountsReadOptions options) {
    JsonResultFinder finder = new JsonResultFinder(options);
    finder.visit(new JsonLocation(top, "", null));
    return finder.found;
  }

  private void add(JsonResult result) {
    found.add(result);
    Require.between("the number of results", found.size(), 0, MOST_RESULTS);
  }

  private void addTable(JsonLocation location, boolean weighted, Supplier<CellTable> table) {
    add(
        JsonResult.whole(
            location,
            weighted ? Evidence.WEIGHTED_COLUMNS : Evidence.OUTCOME_COLUMN,
            () -> JsonResultTables.table(location, table.get())));
  }

  private void visit(JsonLocation location) {
    JsonValue value = location.value();
    if (QiskitBitArray.isOne(value)) {
      QiskitBitArray.results(location).forEach(this::add);
    } else if (CirqRecord.isOne(value)) {
      add(register(location, location, () -> CirqRecord.table(location)));
    } else if (isCountsMap(location)) {
      add(
          JsonResult.whole(
              location, evidenceOfMap(location), () -> JsonResultTables.map(location)));
    } else if (isListOfPairs(location)) {
      addTable(location, true, () -> JsonTables.unnamed(value));
    } else if (isShotList(location)) {
      // IBM's REST interface saves a register as {"meas": {"samples": […], "num_bits": 4}}.
      JsonLocation parent = location.parent();
      JsonLocation named = parent != null && value.name().equals("samples") ? parent : location;
      add(
          register(
              location, named, () -> JsonResultTables.shots(location, weightsBeside(location))));
    } else if (isPandasFrame(value)) {
      addTable(
          location,
          true,
          () -> JsonTables.columns(value.items().stream().filter(JsonTables::isNumbered).toList()));
    } else {
      int before = found.size();
      visitMembers(location);
      addIfTable(location, found.subList(before, found.size()));
    }
  }

  /**
   * Adds the table that a value is. What was found within it stands, unless it may be a mere cell.
   */
  private void addIfTable(JsonLocation location, List<JsonResult> within) {
    JsonValue value = location.value();
    List<JsonValue> lists =
        value.kind() == Kind.OBJECT
            ? value.items().stream()
                .filter(item -> item.isList() && JsonTables.isColumn(item))
                .toList()
            : List.of();
    Optional<JsonValue> outcomes =
        lists.stream().filter(list -> leadsColumns(list, lists)).findFirst();
    Optional<Supplier<CellTable>> rows = JsonTables.rows(value, this::isHeader);
    Optional<Supplier<CellTable>> table =
        rows.or(() -> outcomes.map(first -> () -> JsonTables.columns(columnsBeside(first, lists))));
    if (table.isEmpty()) {
      return;
    }
    boolean weighted =
        rows.isPresent()
            ? JsonTables.rows(value, JsonResultFinder::namesWeights).isPresent()
            : namesWeights(JsonTables.normalKeys(lists));
    boolean asked = !options.named().isEmpty();
    // Records that hold results are a list of experiments, and a list of shots brings its own
    // weights.
    boolean covered =
        rows.isPresent()
            ? within.stream()
                .anyMatch(result -> !result.isTable() && result.evidence() != Evidence.NUMBER_KEYS)
            : outcomes.filter(list -> isShotList(location.child(list))).isPresent();
    if (covered && (rows.isEmpty() || !asked)) {
      return;
    }
    if (asked || options.result().isEmpty()) {
      within.removeIf(result -> result.evidence() == Evidence.NUMBER_KEYS);
    }
    addTable(location, weighted, table.get());
  }

  private static boolean namesWeights(List<String> names) {
    return names.stream().anyMatch(ColumnNames::isWeight);
  }

  private boolean isHeader(List<String> names) {
    return options.named().isEmpty()
        ? names.stream().anyMatch(ColumnNames::isOutcome)
        : ColumnNames.includeAll(names, options.named());
  }

  /** A list of 0s and 1s is taken for the bits of one outcome, unless weights run beside it. */
  private boolean leadsColumns(JsonValue list, List<JsonValue> lists) {
    String name = CellTable.normal(list.key());
    return options.named().isEmpty()
        ? ColumnNames.isOutcome(name)
            && (list.kind() != Kind.BITS
                || lists.stream().anyMatch(other -> ColumnNames.isWeight(other.name())))
        : name.equals(CellTable.normal(options.named().get(0)));
  }

  /**
   * Returns the outcomes and the lists that run parallel to them. Counts of another length are
   * included beside distinct outcomes, so that they are refused and not passed over.
   */
  private static List<JsonValue> columnsBeside(JsonValue outcomes, List<JsonValue> lists) {
    boolean distinct = !ColumnEvidence.hasRepeats(outcomes.texts());
    return Stream.concat(
            Stream.of(outcomes),
            lists.stream()
                .filter(list -> !list.equals(outcomes))
                .filter(
                    list ->
                        list.size() == outcomes.size()
                            || (distinct && ColumnNames.isCount(list.name()))))
        .toList();
  }

  /** Returns a list of shots, and then the lists of numbers beside it that may be its weights. */
  private static List<JsonValue> weightsBeside(JsonLocation shots) {
    JsonLocation parent = shots.parent();
    if (parent == null) {
      return List.of(shots.value());
    }
    return columnsBeside(
        shots.value(),
        parent.value().items().stream()
            .filter(item -> item.isList() && item.size() > 0 && !item.name().endsWith("qubits"))
            .filter(item -> ColumnNames.isCount(item.name()) || !isShotList(parent.child(item)))
            .filter(item -> JsonTables.isColumn(item) && ColumnEvidence.mayBeWeights(item.texts()))
            .toList());
  }

  private static JsonResult register(
      JsonLocation location, JsonLocation named, Supplier<ResultTable> table) {
    JsonLocation experiment = named.parent();
    return new JsonResult(
        location.path(),
        Evidence.LABELLED,
        named.value().key(),
        experiment == null ? "" : experiment.path(),
        table);
  }

  private void visitMembers(JsonLocation location) {
    JsonValue value = location.value();
    List<String> skipped = value.kind() == Kind.OBJECT ? redundantMembers(location) : List.of();
    for (int i = 0; i < value.items().size(); i++) {
      JsonValue item = value.items().get(i);
      if (!item.items().isEmpty() && !skipped.contains(item.name())) {
        visit(
            new JsonLocation(
                item, value.kind() == Kind.OBJECT ? item.key() : Integer.toString(i), location));
      }
    }
  }

  private static List<String> redundantMembers(JsonLocation location) {
    List<String> skipped = new ArrayList<>();
    for (List<String> members : EQUIVALENT_MEMBERS) {
      members.stream()
          .filter(
              name ->
                  location
                      .value()
                      .get(name)
                      .map(location::child)
                      .filter(member -> isCountsMap(member) || isShotList(member))
                      .isPresent())
          .skip(1)
          .forEach(skipped::add);
    }
    return skipped;
  }

  /**
   * Whether the members are columns under the same row numbers, as {@code DataFrame.to_json} writes
   * them. Each looks like a map of counts, so one must be named as outcomes are, or else stand
   * beside counts without being named as counts are.
   */
  private boolean isPandasFrame(JsonValue value) {
    List<JsonValue> columns =
        value.kind() == Kind.OBJECT
            ? value.items().stream().filter(JsonTables::isNumbered).toList()
            : List.of();
    if (columns.isEmpty()
        || !columns.stream()
            .allMatch(
                column ->
                    JsonTables.isColumn(column)
                        && JsonTables.haveSameRows(column, columns.get(0)))) {
      return false;
    }
    List<String> names = JsonTables.normalKeys(columns);
    if (columns.size() == 1) {
      // Under most names, a lone map is more likely to hold counts than a column of shots.
      return options.result().isEmpty() && (names.contains("y") || names.contains("bitstring"));
    }
    Predicate<String> counts =
        name -> COUNTS_NAMES.matcher(name).find() || ColumnNames.isWeight(name);
    return isHeader(names)
        || (options.result().isEmpty()
            && names.stream().anyMatch(counts)
            && !names.stream().allMatch(counts));
  }

  /** Whether any key is an outcome. One is enough, so a damaged result is refused, not skipped. */
  private static boolean isCountsMap(JsonLocation location) {
    JsonValue value = location.value();
    return value.kind() == Kind.OBJECT
        && value.items().stream()
            .anyMatch(
                item ->
                    (item.kind() == Kind.LITERAL || item.kind() == Kind.STRING)
                        && NumberSyntax.isOutcome(item.key()));
  }

  /**
   * Whether this is a list such as {@code counts.items()} gives, and not one of two bits a shot.
   */
  private static boolean isListOfPairs(JsonLocation location) {
    List<JsonValue> items = location.value().items();
    return location.value().kind() == Kind.ARRAY
        && (location.parent() == null || location.value().name().equals("counts"))
        && items.stream()
            .allMatch(
                item ->
                    item.isList()
                        && item.size() == 2
                        && JsonTables.isColumn(item)
                        && item.elements().get(1).kind() == Kind.LITERAL)
        && items.stream().anyMatch(item -> item.kind() != Kind.BITS);
  }

  private static boolean isShotList(JsonLocation location) {
    return location.value().kind() == Kind.ARRAY
        && (location.name().isEmpty() || location.isUnder(SHOT_LISTS))
        && location.value().items().stream()
            .anyMatch(
                item ->
                    item.kind() == Kind.BITS
                        || (item.kind() == Kind.STRING && NumberSyntax.isOutcome(item.text())));
  }

  private static Evidence evidenceOfMap(JsonLocation map) {
    if (map.name().isEmpty()
        || map.outwards().anyMatch(each -> COUNTS_NAMES.matcher(each.value().name()).find())) {
      return Evidence.LABELLED;
    }
    List<String> keys =
        map.value().items().stream().map(item -> NumberSyntax.unwrap(item.key())).toList();
    return ColumnEvidence.surelyOutcomes(keys)
            || keys.stream().allMatch(key -> key.length() > 1 && NumberSyntax.isBits(key))
        ? Evidence.BIT_KEYS
        : Evidence.NUMBER_KEYS;
  }
}
