package org.qtally.export;

import java.nio.file.Path;
import org.qtally.export.internal.Csv;
import org.qtally.export.internal.Digits;
import org.qtally.export.internal.Display;
import org.qtally.export.internal.Latex;
import org.qtally.export.internal.MatrixTable;
import org.qtally.export.internal.Notes;
import org.qtally.export.internal.OutputFile;
import org.qtally.internal.Require;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.tabular.Tabular;

/**
 * Writes results as tables. Beside {@code FILE} goes {@code FILE.json}, which records what made it.
 * Missing folders are made, and an existing file is replaced only by a complete new one. Each
 * method throws an {@link java.io.UncheckedIOException} if the file cannot be written.
 */
public final class Export {
  private Export() {}

  /**
   * Writes a result or a table as CSV: UTF-8, a header, and numbers that read back exactly, in the
   * same bytes in every locale.
   */
  public static void csv(Tabular result, Path file) {
    write(result, OutputFile.at(file), OutputFile.text(out -> Csv.write(result, out)));
  }

  /** See {@link #csv(Tabular, Path)}. */
  public static void csv(Tabular result, String file) {
    csv(result, Path.of(file));
  }

  /** Writes a matrix, such as {@code channel.choi()}, as {@code row,column,real,imaginary}. */
  public static void csv(ComplexMatrix matrix, String file) {
    csv(new MatrixTable(matrix), file);
  }

  /**
   * Writes a booktabs table to a .tex file, for {@code \input}. A double gets four digits, and more
   * where its column needs them.
   */
  public static void latex(Tabular result, Path file) {
    latex(result, file, Digits.SENSIBLE);
  }

  /** See {@link #latex(Tabular, Path)}. */
  public static void latex(Tabular result, String file) {
    latex(result, Path.of(file));
  }

  /** The same with 1 to 17 significant digits for every double. */
  public static void latex(Tabular result, String file, int digits) {
    latex(result, Path.of(file), (int) Require.between("digits", digits, 1, Digits.MOST));
  }

  /** Writes a matrix as a booktabs table of {@code row,column,real,imaginary}. */
  public static void latex(ComplexMatrix matrix, String file) {
    latex(new MatrixTable(matrix), file);
  }

  private static void latex(Tabular result, Path file, int digits) {
    write(result, Latex.destination(file), Latex.of(result, digits));
  }

  private static void write(Tabular result, OutputFile file, OutputFile.Content content) {
    file.write(content, result.provenance(), Notes::print);
    Display.showSaved(() -> Display.of(result));
  }
}
