package org.qtally.export.internal.counts.container;

import java.util.BitSet;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * This class rewrites a printed Python value as the lenient JSON that {@link JsonValue} parses.
 * Tuples become lists, and wrappers such as {@code Counter(…)} and {@code np.int64(…)} are dropped.
 * Line feeds stay, so that lines keep their numbers. Nothing is evaluated.
 */
final class PythonLiteral {
  private static final String WRAPPER =
      "(?:Counter|Counts|OrderedDict|dict|dict_items|array|np\\.\\w{1,12})\\(|defaultdict\\(<class 'int'>,";
  private static final Pattern TOKEN = Pattern.compile(WRAPPER + "|(?:True|False|None)\\b");
  // Comments, and a label such as "counts =", may stand before the value.
  private static final Pattern PREAMBLE =
      Pattern.compile(
          "\\s*+(?:(?:#|//)[^\n]*+\\s*+){0,49}(?:\\p{L}[\\w ]{0,40}[:=] *+(?=\\{|"
              + WRAPPER
              + "))?(?=[{\\[]|"
              + WRAPPER
              + ")");

  private PythonLiteral() {}

  /** Returns the text as JSON if it starts as JSON or a Python value does. */
  static Optional<String> asJson(String text) {
    Matcher preamble = PREAMBLE.matcher(text);
    if (!preamble.lookingAt()) {
      return Optional.empty();
    }
    StringBuilder json = new StringBuilder(preamble.group().replaceAll("[^\n]", ""));
    Matcher token = TOKEN.matcher(text);
    // Bit i says whether the open parenthesis at depth i belongs to a wrapper.
    BitSet wrappers = new BitSet();
    int depth = 0;
    for (int at = preamble.end(), next; at < text.length(); at = next) {
      char c = text.charAt(at);
      next = at + 1;
      if (c == '"' || c == '\'') {
        next = endOfString(text, at);
        json.append(text, at, next);
      } else if (Character.isLetter(c)
          && (at == 0 || !Character.isJavaIdentifierPart(text.charAt(at - 1)))
          && token.region(at, text.length()).lookingAt()) {
        next = token.end();
        switch (token.group()) {
          case "True" -> json.append("true");
          case "False" -> json.append("false");
          case "None" -> json.append("null");
          default -> wrappers.set(depth++);
        }
      } else if (c == '(') {
        wrappers.clear(depth++);
        json.append('[');
      } else if (c == ')' && depth > 0) {
        json.append(wrappers.get(--depth) ? ' ' : ']');
      } else {
        json.append(c);
      }
    }
    return Optional.of(json.toString());
  }

  private static int endOfString(String text, int start) {
    int at = start + 1;
    while (at < text.length() && text.charAt(at) != text.charAt(start)) {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    return Math.min(at + 1, text.length());
  }
}
