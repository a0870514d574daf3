package org.qtally.export;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.qtally.internal.Require;
import org.qtally.internal.Text;

/** Parses delimited text with a column of outcomes and a column of counts. */
final class CountsTable {
  private static final Set<String> OUTCOME_NAMES = Set.of("y", "outcome");
  private static final Set<String> COUNT_NAMES = Set.of("count", "counts");
  private static final int MOST_LINES_ABOVE_HEADER = 50;
  private static final Pattern NUMBER =
      Pattern.compile("\\+?\\d{1,25}([.,]\\d{1,25})?([eE][+-]?\\d{1,2})?");
  // 1.000 is one in English and a thousand in German.
  private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern PADDED = Pattern.compile("0\\d+");

  /** Where the header is, and what it says; {@code line} counts from 1. */
  private record Header(int line, CSVFormat format, int width, int outcome, int count) {}

  private CountsTable() {}

  /** The count of each outcome. */
  static Map<Long, Long> parse(String text, int t) {
    Header header = header(text);
    String body = text.lines().skip(header.line).collect(Collectors.joining("\n"));
    Map<Long, Long> counts = new HashMap<>();
    long line = header.line + 1L;
    try (CSVParser parser = CSVParser.parse(body, header.format)) {
      for (CSVRecord record : parser) {
        add(cells(record), header, t, counts);
        line = header.line + parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new IllegalArgumentException(
          "line " + line + ": a quoted cell must end at its closing quote", e);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("line " + line + ": " + e.getMessage(), e);
    }
    return counts;
  }

  private static void add(List<String> cells, Header header, int t, Map<Long, Long> counts) {
    if (cells.isEmpty()) {
      return;
    }
    if (cells.size() > header.width || cells.size() <= Math.max(header.outcome, header.count)) {
      throw Require.refusal(
          "a row", header.width + " cells, as the header is", Text.quoted(String.join("|", cells)));
    }
    String outcome = cells.get(header.outcome);
    if (PADDED.matcher(outcome).matches()) {
      throw Require.refusal(
          "y", "a decimal integer with no leading zeros, not a bit string", Text.quoted(outcome));
    }
    long y = whole("y", outcome, (1L << t) - 1);
    long sum = counts.getOrDefault(y, 0L);
    counts.put(y, sum + whole("count", cells.get(header.count), Long.MAX_VALUE - sum));
  }

  /** Also takes 12.0 and 1e+05, as pandas and R write integers, but not a rounded 1.1E+12. */
  private static long whole(String name, String cell, long most) {
    if (GROUPED.matcher(cell).matches()) {
      throw Require.refusal(name, "a whole number with no thousands separator", Text.quoted(cell));
    }
    if (NUMBER.matcher(cell).matches()) {
      BigDecimal value = new BigDecimal(cell.replace(',', '.'));
      if (value.scale() < 0 && value.precision() > 1) {
        throw Require.refusal(name, "written with all its digits", Text.quoted(cell));
      }
      if (value.stripTrailingZeros().scale() <= 0) {
        if (value.compareTo(BigDecimal.valueOf(most)) > 0) {
          throw Require.refusal(name, "in [0, " + most + "]", cell);
        }
        return value.longValueExact();
      }
    }
    throw Require.refusal(name, "a whole number, 0 or more", Text.quoted(cell));
  }

  private static Header header(String text) {
    List<String> lines = text.lines().limit(MOST_LINES_ABOVE_HEADER).toList();
    for (int i = 0; i < lines.size(); i++) {
      for (String delimiter : List.of(",", ";", "\t")) {
        CSVFormat format =
            CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .get();
        List<String> names = names(lines.get(i), format);
        int[] outcome = positions(names, OUTCOME_NAMES);
        int[] count = positions(names, COUNT_NAMES);
        if (outcome.length == 1 && count.length == 1) {
          return new Header(i + 1, format, names.size(), outcome[0], count[0]);
        }
      }
    }
    throw Require.refusal(
        "the header",
        "a line with one column y and one column count",
        Text.quoted(lines.isEmpty() ? "" : lines.get(0)));
  }

  private static List<String> names(String line, CSVFormat format) {
    try (CSVParser parser = CSVParser.parse(line.toLowerCase(Locale.ROOT), format)) {
      return parser.stream().findFirst().map(CountsTable::cells).orElse(List.of());
    } catch (IOException | UncheckedIOException e) {
      // A title with a stray quote, or a header with another delimiter.
      return List.of();
    }
  }

  private static int[] positions(List<String> names, Set<String> wanted) {
    return IntStream.range(0, names.size()).filter(i -> wanted.contains(names.get(i))).toArray();
  }

  /** The cells without the spaces around them, and without the empty ones that spreadsheets add. */
  private static List<String> cells(CSVRecord record) {
    List<String> cells = record.stream().map(cell -> cell.replace('\u00A0', ' ').strip()).toList();
    int end = cells.size();
    while (end > 0 && cells.get(end - 1).isEmpty()) {
      end--;
    }
    return cells.subList(0, end);
  }
}
