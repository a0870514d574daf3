package org.qtally.export.internal.counts;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qtally.export.internal.counts.JsonResult.Evidence;
import org.qtally.export.internal.counts.container.CellTable.Column;
import org.qtally.export.internal.counts.container.JsonValue;
import org.qtally.internal.Memory;
import org.qtally.internal.Require;
import org.qtally.internal.Text;

/** This class chooses one of the results in a JSON file, or joins the registers of one. */
final class JsonResults {
  private static final Pattern PREDICTED =
      Pattern.compile("(?i)ideal|expect|theor|exact|predict|sim|target|prob");

  private JsonResults() {}

  static ResultTable select(JsonValue top, CountsReadOptions options) {
    List<JsonResult> found = JsonResultFinder.find(top, options);
    if (found.isEmpty()) {
      throw Require.refusal(
          "the JSON",
          options.named().isEmpty()
              ? "counts such as {\"01\": 5}, a table with a column y or bitstring, or a result of Qiskit, Braket or Cirq"
              : "a table with the columns " + Text.quoted(String.join(",", options.named())),
          "none of these");
    }
    List<JsonResult> tables = found.stream().filter(JsonResult::isTable).toList();
    if (!options.named().isEmpty() && !tables.isEmpty()) {
      return choose(tables, options);
    }
    return options.registers().isEmpty() ? choose(found, options) : join(found, options);
  }

  private static List<JsonResult> with(List<JsonResult> results, Evidence evidence) {
    return results.stream().filter(result -> result.evidence() == evidence).toList();
  }

  private static ResultTable choose(List<JsonResult> found, CountsReadOptions options) {
    String wanted = options.result();
    List<JsonResult> tables = found.stream().filter(JsonResult::isTable).toList();

    List<JsonResult> others = found.stream().filter(result -> !result.isTable()).toList();
    if (!wanted.isEmpty()) {
      List<JsonResult> matching = ResultSelector.matching(others, JsonResult::path, wanted);
      boolean exact = tables.stream().anyMatch(table -> table.path().equals(wanted));
      if (found.size() == 1
          && others.isEmpty()
          && ResultSelector.matching(found, JsonResult::path, wanted).isEmpty()) {
        // The name may be that of a run within the file's only table.
        return found.get(0).table().get();
      }
      ResultTable result =
          ResultSelector.select(
                  matching.size() == 1 && !exact ? matching : found, JsonResult::path, wanted)
              .table()
              .get();
      result.selected = true;
      return result;
    }
    List<JsonResult> labelled = with(found, Evidence.LABELLED);
    List<JsonResult> likely =
        Stream.concat(labelled.stream(), with(found, Evidence.BIT_KEYS).stream()).toList();
    List<JsonResult> rivals = with(found, Evidence.WEIGHTED_COLUMNS);
    // A table beside counts is taken for a summary of them, unless they are named as a prediction.
    if (likely.size() == 1
        && (others.size() == 1 || labelled.size() == 1)
        && (rivals.isEmpty() || !PREDICTED.matcher(likely.get(0).path()).find())) {
      ResultTable result = likely.get(0).table().get();
      if (!rivals.isEmpty()) {
        result.remarks.add("the table at " + Text.quoted(rivals.get(0).path()) + " is not read");
      }
      return result;
    }
    if (others.isEmpty() && tables.size() == 1) {
      return tables.get(0).table().get();
    }
    List<String> paths = found.stream().map(JsonResult::path).toList();
    IllegalArgumentException refusal = ResultSelector.refusal(paths, wanted);
    if (experiments(found).values().stream().anyMatch(registers -> registers.size() > 1)) {
      throw new IllegalArgumentException(
          refusal.getMessage() + "; or join registers with --registers (withRegisters)");
    }
    if (!tables.isEmpty() || with(found, Evidence.NUMBER_KEYS).size() > 1) {
      throw new IllegalArgumentException(
          refusal.getMessage() + "; for the columns of a table, give --columns (withColumns)");
    }
    throw refusal;
  }

  private static Map<String, List<JsonResult>> experiments(List<JsonResult> found) {
    return found.stream()
        .filter(result -> !result.register().isEmpty())
        .collect(
            Collectors.groupingBy(JsonResult::experiment, LinkedHashMap::new, Collectors.toList()));
  }

  /** Returns a table with a column for each of the user's registers, and a row for each shot. */
  private static ResultTable join(List<JsonResult> found, CountsReadOptions options) {
    List<String> wanted = options.registers();
    List<List<JsonResult>> complete =
        experiments(found).values().stream()
            .filter(all -> wanted.stream().allMatch(name -> named(all, name).size() == 1))
            .toList();
    if (complete.isEmpty()) {
      List<String> names =
          found.stream()
              .map(JsonResult::register)
              .filter(name -> !name.isEmpty())
              .distinct()
              .toList();
      throw Require.refusal(
          "--registers (withRegisters)",
          names.isEmpty()
              ? "left out, since counts do not say which outcomes came from the same shot"
              : "registers of one experiment, among " + ResultSelector.listed(names),
          Text.quoted(String.join(",", wanted)));
    }
    List<JsonResult> registers =
        ResultSelector.select(complete, all -> all.get(0).experiment(), options.result());
    List<ResultTable> parts =
        wanted.stream().map(name -> named(registers, name).get(0).table().get()).toList();
    ResultTable first = parts.get(0);
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      ResultTable part = parts.get(i);
      String name = "register " + Text.quoted(wanted.get(i));
      if (part.table.rows() != first.table.rows()) {
        throw Require.refusal(
            "the shots of " + name,
            first.table.rows() + ", as those of the first are",
            part.table.rows());
      }
      if (part.order != first.order || part.table.columns().size() > 1) {
        throw Require.refusal(
            name, "single shots, written as those of the first are", "another form");
      }
      columns.add(new Column(wanted.get(i), bitStrings(part), false));
    }
    ResultTable joined = new ResultTable(first.table.withColumns(columns));
    String experiment = registers.get(0).experiment();
    joined.format = first.format;
    joined.place = experiment.isEmpty() ? "" : " at " + Text.quoted(experiment);
    joined.order = first.order;
    joined.statedShots = first.statedShots;
    joined.selected = true;
    return joined;
  }

  private static List<JsonResult> named(List<JsonResult> registers, String name) {
    return registers.stream().filter(result -> result.register().equals(name)).toList();
  }

  /** Writes out hex samples, if the file states how many bits their register has. */
  private static List<String> bitStrings(ResultTable register) {
    List<String> cells = register.table.cells(0);
    int width = register.statedBits;
    if (width == 0) {
      return cells;
    }
    Memory.require("the outcomes", cells.size() * (64.0 + width));
    return cells.stream()
        .map(
            cell -> {
              String bare = NumberSyntax.unwrap(cell);
              if (!NumberSyntax.isHex(bare)) {
                return cell;
              }
              String digits = new BigInteger(bare.substring(2), 16).toString(2);
              return digits.length() > width ? cell : "0".repeat(width - digits.length()) + digits;
            })
        .toList();
  }
}
