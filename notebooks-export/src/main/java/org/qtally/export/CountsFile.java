package org.qtally.export;

import java.nio.file.Path;
import org.qtally.counting.Counts;
import org.qtally.engine.internal.Problem;
import org.qtally.export.internal.TextFile;
import org.qtally.internal.Require;

/** Reads measured counts. */
public final class CountsFile {
  private CountsFile() {}

  /**
   * Reads a table with the columns {@code y} and {@code count}, measured with t counting qubits.
   * The outcomes are decimal integers, and repeated ones add up. Commas, semicolons or tabs
   * separate.
   *
   * @throws IllegalArgumentException with the line, if the file holds anything else
   * @throws UncheckedIOException if the file cannot be read
   */
  public static Counts read(Path file, int t) {
    Require.between("t", t, 1, Problem.MOST_QUBITS);
    String text = TextFile.read(file);
    try {
      return Counts.of(t, CountsTable.parse(text, t));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
    }
  }

  /** See {@link #read(Path, int)}. */
  public static Counts read(String file, int t) {
    return read(Path.of(file), t);
  }
}
