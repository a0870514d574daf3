package org.qtally.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** What every JShell of ours begins with. */
final class Startup {
  private Startup() {}

  static String classPath() {
    return System.getProperty("java.class.path");
  }

  /** The imports, one on each line. */
  static String script() {
    try (InputStream in =
        Objects.requireNonNull(Startup.class.getResourceAsStream("startup.jsh"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
