package org.qtally.export;

import java.util.Optional;

/** Tells the formats apart. */
final class CountsText {
  private CountsText() {}

  static Tally parse(String text, int t, String result) {
    // The header comes first, since a title may start with a bracket.
    Optional<TableLayout> header = TableLayout.named(text);
    if (header.isPresent()) {
      return CountsTable.parse(text, header.get(), result);
    }
    int first = text.chars().filter(c -> !Character.isWhitespace(c)).findFirst().orElse(0);
    if (first == '{' || first == '[') {
      return JsonResults.select(Json.parse(text), result);
    }
    return CountsTable.parse(text, BareTable.layout(text, t), result);
  }
}
