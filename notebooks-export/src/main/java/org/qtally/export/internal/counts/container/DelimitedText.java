package org.qtally.export.internal.counts.container;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.qtally.export.internal.InputBytes;

/**
 * A {@code DelimitedText} is a table as lines of text, perhaps under a title. Sheets and arrays are
 * written out as such text too, so that no container can give the same cells another meaning.
 *
 * @param name the sheet's name, or empty for any other container
 */
public record DelimitedText(String name, String text) {
  /** A header is a line that names columns; {@code index} counts lines from 0. */
  public record Header(int index, CellSeparator separator, List<String> names) {}

  private static final int MOST_LINES_ABOVE_DATA = 50;

  /** Returns the first lines, among which the header or the first row must be. */
  public List<String> topLines() {
    return text.lines().limit(MOST_LINES_ABOVE_DATA).toList();
  }

  /**
   * Returns the first line whose names, in normal form, pass the first test that any line passes.
   * Spaces are tried as the separator last, since they also stand between the words of a title.
   */
  public Optional<Header> header(List<Predicate<List<String>>> tests) {
    List<String> lines = topLines();
    List<Header> delimited = new ArrayList<>();
    List<Header> spaced = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      for (CellSeparator separator : CellSeparator.values()) {
        Header header = new Header(i, separator, separator.split(lines.get(i)));
        if (separator != CellSeparator.SPACES) {
          delimited.add(header);
        } else if (standsAboveNumbers(header, lines)) {
          spaced.add(header);
        }
      }
    }
    for (List<Header> headers : List.of(delimited, spaced)) {
      for (Predicate<List<String>> test : tests) {
        for (Header header : headers) {
          if (test.test(header.names().stream().map(CellTable::normal).toList())) {
            return Optional.of(header);
          }
        }
      }
    }
    return Optional.empty();
  }

  /** Whether the next line has a digit, no other separator, and a cell under each word. */
  private static boolean standsAboveNumbers(Header header, List<String> lines) {
    return lines.stream()
        .skip(header.index() + 1L)
        .filter(line -> !line.isBlank())
        .findFirst()
        .filter(line -> line.chars().anyMatch(Character::isDigit))
        .filter(line -> line.chars().noneMatch(c -> c == ',' || c == ';' || c == '\t'))
        .filter(line -> CellSeparator.SPACES.split(line).size() == header.names().size())
        .isPresent();
  }

  /** Returns the table under a header. */
  public CellTable table(Header header) {
    return table(header.index() + 1, header.separator(), header.names());
  }

  /** Returns the rows below the skipped lines, in columns of these names. */
  public CellTable table(int skippedLines, CellSeparator separator, List<String> names) {
    int start = 0;
    for (int i = 0; i < skippedLines; i++) {
      int end = text.indexOf('\n', start);
      start = end < 0 ? text.length() : end + 1;
    }
    CellTable.Builder table = new CellTable.Builder(names);
    separator.addRows(text.substring(start), skippedLines + 1L, table);
    return table.build();
  }

  /**
   * A writer turns the cells of a sheet or an array into text, within the limits of a text file.
   */
  static final class Writer {
    private static final int CHARACTERS_PER_CHECK = 1 << 20;
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\"]");
    private static final Pattern CONTROL = Pattern.compile("\\p{Cntrl}");

    private final StringBuilder text = new StringBuilder();
    private int checked;

    /** Writes a cell; {@code last} ends its row. */
    void add(String cell, boolean last) {
      String flat = CONTROL.matcher(cell).replaceAll(" ");
      text.append(
          NEEDS_QUOTES.matcher(flat).find() ? '"' + flat.replace("\"", "\"\"") + '"' : flat);
      text.append(last ? '\n' : ',');
      if (text.length() - checked > CHARACTERS_PER_CHECK) {
        checked = text.length();
        InputBytes.requireSize("the text of the cells", checked);
      }
    }

    DelimitedText build(String name) {
      return new DelimitedText(name, text.toString());
    }
  }
}
