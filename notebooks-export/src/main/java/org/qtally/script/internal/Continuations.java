package org.qtally.script.internal;

import java.util.Collection;
import java.util.regex.Pattern;

/**
 * JShell ends a snippet at the first line where it could end, so a chain that goes on with {@code
 * .with(noise)} on the next line would run without its noise. This spots such lines.
 */
public final class Continuations {
  private static final Pattern START =
      Pattern.compile("\\s*(\\.(?!\\d)|[?:]|&&|\\|\\||[-+*/]\\s|(else|catch|finally)\\b)");
  private static final Pattern NO_CODE = Pattern.compile("\\s*(//.*)?");

  private Continuations() {}

  /** Whether the first of these lines with code on it can only be meant to continue the last. */
  public static boolean comeNext(Collection<String> lines) {
    return lines.stream()
        .filter(line -> !NO_CODE.matcher(line).matches())
        .findFirst()
        .filter(line -> START.matcher(line).lookingAt())
        .isPresent();
  }
}
