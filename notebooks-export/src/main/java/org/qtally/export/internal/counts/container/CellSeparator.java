package org.qtally.export.internal.counts.container;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A cell separator is what stands between the cells of a line of text. */
public enum CellSeparator {
  COMMA(','),
  SEMICOLON(';'),
  TAB('\t'),
  /** Any run of spaces, with the colon that may stand before it, as in {@code 0011: 48}. */
  SPACES(' ');

  private static final Pattern GAP = Pattern.compile("(?<![\\s\u00A0]):?[\\s\u00A0]++");
  private static final Pattern QUOTES = Pattern.compile("^\"|\"$");
  private static final int LONGEST_HEADER = 1 << 20;

  private final char symbol;

  CellSeparator(char symbol) {
    this.symbol = symbol;
  }

  private CSVFormat format() {
    return CSVFormat.RFC4180.builder().setDelimiter(symbol).setIgnoreSurroundingSpaces(true).get();
  }

  /** Returns the cells of a line that may be a header, or none if it cannot be split. */
  public List<String> split(String line) {
    if (line.length() > LONGEST_HEADER) {
      // A line this long is no header, but perhaps a whole JSON file.
      return List.of();
    }
    if (this == SPACES) {
      // NumPy puts a # before its header.
      return words(line.startsWith("# ") ? line.substring(2) : line);
    }
    try (CSVParser parser = CSVParser.parse(line, format())) {
      return parser.stream().findFirst().map(CellSeparator::trimmed).orElse(List.of());
    } catch (IOException | UncheckedIOException e) {
      // The line is a title with a stray quote, or a header with another separator.
      return List.of();
    }
  }

  /**
   * Adds the rows of the text that are not blank to the table. The text starts at {@code
   * firstLine}.
   */
  void addRows(String text, long firstLine, CellTable.Builder table) {
    long line = firstLine;
    if (this == SPACES) {
      for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); line++) {
        add(words(lines.next()), line, table);
      }
      return;
    }
    try (CSVParser parser = CSVParser.parse(text, format())) {
      for (CSVRecord record : parser) {
        add(trimmed(record), line, table);
        line = firstLine + parser.getCurrentLineNumber();
      }
    } catch (IOException | UncheckedIOException e) {
      throw new IllegalArgumentException(
          "line " + line + ": a quoted cell must end at its closing quote", e);
    }
  }

  private static void add(List<String> cells, long line, CellTable.Builder table) {
    if (!cells.isEmpty()) {
      table.add(cells, line);
    }
  }

  private static List<String> words(String line) {
    return GAP.splitAsStream(line.replace('\u00A0', ' ').strip())
        .filter(word -> !word.isEmpty())
        .map(word -> word.startsWith("\"") ? QUOTES.matcher(word).replaceAll("") : word)
        .toList();
  }

  /**
   * Returns the cells without surrounding spaces, and without the empty last ones of spreadsheets.
   */
  private static List<String> trimmed(CSVRecord record) {
    List<String> cells = record.stream().map(cell -> cell.replace('\u00A0', ' ').strip()).toList();
    int end = cells.size();
    while (end > 0 && cells.get(end - 1).isEmpty()) {
      end--;
    }
    return cells.subList(0, end);
  }
}
