package org.qtally.export.internal.counts;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.qtally.export.internal.counts.container.CellSeparator;
import org.qtally.export.internal.counts.container.CellTable;
import org.qtally.export.internal.counts.container.DelimitedText;
import org.qtally.export.internal.counts.container.DelimitedText.Header;
import org.qtally.internal.Require;
import org.qtally.internal.Text;

/** This class finds where the table starts in a text, a sheet or an array, and how it is split. */
final class TextResults {
  private static final Pattern WORD = Pattern.compile("^\\W*#|\\p{L}{2}|^\\W*\\p{L}\\W*$|^sep=");
  private static final Pattern BLANK = Pattern.compile("[\\s\u00A0,;\"]*");
  private static final Pattern STATED_SHOTS =
      Pattern.compile("(?i)[# ]*+(?:total |number of )?shots[\\s:=,;]++(\\d{1,15})[\\s,;]*+");

  private TextResults() {}

  /**
   * Returns the first line that names the user's columns, or else outcomes and counts. A line with
   * y or outcome, and count, wins over an earlier one with other names.
   */
  static Optional<Header> header(DelimitedText text, CountsReadOptions options) {
    List<String> named = options.named();
    boolean byName = !named.stream().allMatch(ColumnNames::isPosition);
    return text.header(
        List.of(
            names -> byName && ColumnNames.includeAll(names, named),
            names ->
                names.stream().anyMatch(ColumnNames.STANDARD_OUTCOME::contains)
                    && names.stream().anyMatch(ColumnNames.STANDARD_COUNT::contains),
            names ->
                names.stream().anyMatch(ColumnNames::isOutcome)
                    && names.stream().anyMatch(ColumnNames::isWeight)));
  }

  /**
   * Returns the table under the header, or else the one that starts at the first row of numbers.
   */
  static ResultTable read(
      DelimitedText text, Optional<Header> header, int t, CountsReadOptions options) {
    List<String> lines = text.topLines();
    ResultTable result =
        new ResultTable(
            header.map(text::table).orElseGet(() -> belowTitles(text, lines, t, options)));
    int firstRow = result.table.rows() == 0 ? 0 : result.table.line(0) - 1;
    result.statedShots =
        lines.stream()
            .limit(firstRow)
            .map(STATED_SHOTS::matcher)
            .filter(Matcher::matches)
            .mapToLong(stated -> Long.parseLong(stated.group(1)))
            .findFirst()
            .orElse(0);
    return result;
  }

  private static CellTable belowTitles(
      DelimitedText text, List<String> lines, int t, CountsReadOptions options) {
    String above = "";
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (BLANK.matcher(line).matches()) {
        continue;
      }
      CellSeparator separator = separator(line, t);
      List<String> cells = separator.split(line);
      if (namesOnlyOutcomes(normal(cells))
          && normal(cells).stream().anyMatch(ColumnNames.HEX::contains)) {
        // Hex digits such as a would pass for further titles.
        return text.table(i + 1, separator, cells);
      }
      // Only words make a title, so that a damaged first row is refused and not skipped.
      if (cells.stream().anyMatch(NumberSyntax::isOutcome) ? isRow(cells) : !isTitle(line, cells)) {
        if (cells.isEmpty()) {
          throw unknownHeader(line);
        }
        return separator == CellSeparator.SPACES && holdsRegisters(text, i, above, t, options)
            ? table(text, i, CellSeparator.COMMA, 1, above)
            : table(text, i, separator, cells.size(), above);
      }
      above = STATED_SHOTS.matcher(line).matches() ? above : line;
    }
    if (text.text().isBlank()) {
      throw Require.refusal("the file", "a table, a list of shots or JSON", "an empty one");
    }
    throw unknownHeader(lines.get(0));
  }

  private static CellSeparator separator(String line, int t) {
    if (line.contains("\t") || line.contains(";")) {
      return line.contains("\t") ? CellSeparator.TAB : CellSeparator.SEMICOLON;
    }
    List<String> words = CellSeparator.SPACES.split(line);
    boolean spaced =
        !line.contains(",")
            && !line.startsWith("#")
            && words.size() > 1
            && (words.stream().allMatch(word -> NumberSyntax.isOutcome(word.replace("%", "")))
                || (words.get(0).length() == t && NumberSyntax.isSurelyBits(words.get(0))));
    return spaced ? CellSeparator.SPACES : CellSeparator.COMMA;
  }

  private static boolean isRow(List<String> cells) {
    return cells.stream().allMatch(cell -> cell.isEmpty() || NumberSyntax.isOutcome(cell))
        || NumberSyntax.isOutcome(cells.get(0))
        || ColumnEvidence.surelyOutcomes(cells);
  }

  private static boolean isTitle(String line, List<String> cells) {
    // Short names such as q0 are words only in company, since O011 is a mistyped bit string.
    List<String> words = cells.size() > 1 ? cells : CellSeparator.SPACES.split(line);
    return WORD.matcher(line).find()
        || (words.size() > 1 && words.stream().allMatch(word -> word.matches("|#|\\p{L}\\w*")))
        || normal(cells).stream().anyMatch(ColumnNames::isOutcome);
  }

  /**
   * Whether the spaces are the gaps that Qiskit puts between the registers of one bit string, as in
   * 00 11. They are if every line has groups of bits of the same lengths. Groups of one bit each
   * are cells, as they would be between commas.
   */
  private static boolean holdsRegisters(
      DelimitedText text, int skipped, String above, int t, CountsReadOptions options) {
    if (namesOnlyOutcomes(normal(CellSeparator.COMMA.split(above)))) {
      return true;
    }
    Supplier<Stream<String>> rows =
        () ->
            text.text()
                .lines()
                .skip(skipped)
                .map(NumberSyntax::unwrap)
                .filter(row -> !row.isEmpty());
    String first = rows.get().findFirst().orElse("");
    String template = first.replace('1', '0');
    if (!options.named().isEmpty()
        || !NumberSyntax.isBits(first)
        || !template.contains("00")
        || !rows.get().allMatch(row -> row.replace('1', '0').equals(template))) {
      return false;
    }
    if (options.bits().isEmpty()) {
      // The bits of y fill the line, or else the first group is y and the second its count.
      return template.replace(" ", "").length() == t
          || !mayBeCounted(rows.get().limit(1 << 16).toList());
    }
    if (mayBeCounted(rows.get().limit(1 << 16).toList())) {
      throw CellTable.atLine(
          skipped + 1L,
          new IllegalArgumentException(
              Text.quoted(first)
                  + " is ambiguous: it may be two registers, or an outcome and its count; add the"
                  + " header bitstring, or give --columns 1,2 (withColumns)"));
    }
    return true;
  }

  /** Whether lines of bits could also be distinct outcomes, each with a count such as 1 or 10. */
  private static boolean mayBeCounted(List<String> rows) {
    return rows.stream().allMatch(row -> row.matches("[01]+ +1[01]*"))
        && !ColumnEvidence.hasRepeats(
            rows.stream().map(row -> row.substring(0, row.indexOf(' '))).toList());
  }

  private static CellTable table(
      DelimitedText text, int skipped, CellSeparator separator, int width, String above) {
    List<String> names = separator.split(above);
    boolean isHeader =
        namesOnlyOutcomes(normal(names))
            // The last cells of the first row may be empty.
            || (names.size() > width && ColumnNames.isOutcome(normal(names).get(0)))
            || (names.size() == width && (width > 1 || ColumnNames.isWeight(normal(names).get(0))));
    return text.table(skipped, separator, isHeader ? names : Collections.nCopies(width, ""));
  }

  /** Whether one name is that of outcomes, and any others are those of an index. */
  private static boolean namesOnlyOutcomes(List<String> names) {
    List<String> others = names.stream().filter(name -> !ColumnNames.INDEX.contains(name)).toList();
    return others.size() == 1 && ColumnNames.isOutcome(others.get(0));
  }

  private static List<String> normal(List<String> cells) {
    return cells.stream().map(CellTable::normal).toList();
  }

  private static IllegalArgumentException unknownHeader(String line) {
    return Require.refusal(
        "the header",
        "a line with one column y or bitstring and one column count, between commas, semicolons, tabs or spaces",
        Text.quoted(line));
  }
}
