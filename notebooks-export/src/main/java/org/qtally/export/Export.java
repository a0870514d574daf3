package org.qtally.export;

import java.nio.file.Path;
import org.qtally.export.internal.Csv;
import org.qtally.export.internal.OutputFile;
import org.qtally.tabular.Tabular;

/** Writes results to files. */
public final class Export {
  private Export() {}

  /**
   * Writes a result or a table as CSV: UTF-8, a header, and numbers that read back exactly, in the
   * same bytes in every locale. Missing folders are made, and an existing file is replaced only by
   * a complete new one.
   *
   * @throws UncheckedIOException if the file cannot be written
   */
  public static void csv(Tabular result, Path file) {
    OutputFile.at(file).write(out -> Csv.write(result, out));
  }

  /** See {@link #csv(Tabular, Path)}. */
  public static void csv(Tabular result, String file) {
    csv(result, Path.of(file));
  }
}
