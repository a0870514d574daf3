package org.qtally.export;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells the formats apart. */
final class CountsText {
  private static final Pattern JSON_START =
      Pattern.compile("\\s*+(?:(?:#|//)[^\n]*+\\s*+){0,49}(?=[{\\[])");
  // Fewer shots than this are often in order by chance.
  private static final int FEWEST_IN_ORDER = 4;

  private CountsText() {}

  static Tally parse(String text, int t, ReadOptions options) {
    // The header comes first, since a title may start with a bracket.
    Optional<TableLayout> header = TableLayout.named(text);
    if (header.isPresent()) {
      return CountsTable.parse(text, header.get(), options.result());
    }
    Matcher start = JSON_START.matcher(text);
    if (start.lookingAt()) {
      // The comments' line feeds stay, so that lines keep their numbers.
      String json = start.group().replaceAll("[^\n]", "") + text.substring(start.end());
      return JsonResults.select(Json.parse(json), options.result());
    }
    TableLayout layout = BareTable.layout(text, t);
    Tally tally = CountsTable.parse(text, layout, options.result());
    if (!layout.names().isEmpty() && options.shots() == 0 && listsEachOnce(tally)) {
      throw new IllegalArgumentException(
          "the column is ambiguous: each outcome comes once and in order, as in a table that has"
              + " lost its counts; if these are single shots, give --shots "
              + tally.rows().size()
              + " (withShots)");
    }
    return tally;
  }

  private static boolean listsEachOnce(Tally tally) {
    List<String> outcomes = tally.rows().stream().map(Tally.Row::outcome).toList();
    Comparator<String> byValue =
        Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());
    return outcomes.size() >= FEWEST_IN_ORDER
        && tally.rows().stream().allMatch(row -> row.times() == 1)
        && outcomes.equals(outcomes.stream().sorted(byValue).toList());
  }
}
