package org.qtally.notebook.internal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Users' text for Markdown cells. */
public final class Markdown {
  private static final String TAG = "<(?=[A-Za-z/!?])";
  // Fenced code or a code span, maths, or else the start of an HTML tag.
  private static final Pattern CODE_OR_TAG =
      Pattern.compile(
          "(?m)(^```[^`\\n]*\\n(?s:.*?)^```$|(?<![`\\\\])`[^`\\n]+`(?!`))|(\\$[^$\\n`]+\\$|\\$\\$[^$`]+\\$\\$)|"
              + TAG);
  private static final Pattern COMMENT =
      Pattern.compile("//+ ?([^\\n]*)|/\\*+(.*?)\\*/|\\n[ \\t]*(?=\\n)", Pattern.DOTALL);

  private Markdown() {}

  /** Shows as it is written. */
  public static String literal(String text) {
    return Pattern.compile("[\\\\`*_\\[\\]<>&$#|~]")
        .matcher(text.replaceAll("\\s+", " "))
        .replaceAll(c -> "&#" + (int) c.group().charAt(0) + ";");
  }

  /** Markdown as it is, but with HTML tags as text, so that {@code List<Table>} shows. */
  static String withoutHtml(String markdown) {
    return CODE_OR_TAG
        .matcher(markdown)
        .replaceAll(
            found ->
                found.group(1) != null
                    ? "$1"
                    : found.group(2) == null
                        ? "&lt;"
                        : Matcher.quoteReplacement(found.group(2).replaceAll(TAG, "< ")));
  }

  /** The text of Java comments, with a paragraph break for a blank line. */
  static String ofComments(String comments) {
    return COMMENT
        .matcher(comments)
        .results()
        .map(
            found ->
                found.group(1) != null
                    ? found.group(1)
                    : found.group(2) == null
                        ? ""
                        : found.group(2).replaceAll("(?m)^[ \\t]*\\* ?", "").strip())
        .collect(Collectors.joining("\n"))
        .strip();
  }
}
