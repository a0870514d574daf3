package org.qtally.export.internal.counts;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.qtally.internal.Require;
import org.qtally.internal.Text;

/** This class selects one of the results in a file by name, or lists the names in a refusal. */
final class ResultSelector {
  private static final int MOST_LISTED = 20;

  private ResultSelector() {}

  /**
   * Returns the result with the wanted name, or else the only one whose name has it as a part
   * between dots. An empty name selects the file's only result.
   */
  static <T> T select(List<T> results, Function<T, String> name, String wanted) {
    List<T> found = matching(results, name, wanted);
    if (found.size() == 1) {
      return found.get(0);
    }
    throw refusal((found.isEmpty() ? results : found).stream().map(name).toList(), wanted);
  }

  /** Returns the results among which {@link #select} would have to choose. */
  static <T> List<T> matching(List<T> results, Function<T, String> name, String wanted) {
    if (wanted.isEmpty()) {
      return results;
    }
    String part = dotted(wanted);
    List<T> same = results.stream().filter(r -> dotted(name.apply(r)).equals(part)).toList();
    return same.isEmpty()
        ? results.stream().filter(r -> dotted(name.apply(r)).contains(part)).toList()
        : same;
  }

  static IllegalArgumentException refusal(List<String> names, String wanted) {
    if (names.size() > 1 && names.stream().distinct().count() == 1) {
      return Require.refusal(
          "each result", "under a key of its own", Text.quoted(names.get(0)) + " more than once");
    }
    return Require.refusal(
        "--result (withResult)",
        "one of " + listed(names),
        wanted.isEmpty() ? "none" : Text.quoted(wanted));
  }

  static String listed(List<String> names) {
    // Text.quoted shortens its argument, and the user needs the whole name in order to type it.
    return names.stream()
            .limit(MOST_LISTED)
            .map(name -> name.length() > 300 ? Text.quoted(name) : "'" + name + "'")
            .collect(Collectors.joining(", "))
        + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
  }

  /** Puts dots around every part, so that runs[0].counts and runs.0.counts compare as equal. */
  private static String dotted(String name) {
    return ("." + name + ".").replaceAll("[.\\[\\]]+", ".");
  }
}
