package org.qtally.cli;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.qtally.export.internal.Csv;
import org.qtally.export.internal.FileErrors;
import org.qtally.export.internal.OutputFile;
import org.qtally.tabular.Tabular;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command's table and notes go. */
final class Output {
  /** Standard output for picocli, which keeps the writer that still reports errors. */
  static final class Standard extends PrintWriter {
    Standard(Writer out) {
      super(new BufferedWriter(out, 1 << 16));
    }

    Writer strict() {
      return out;
    }
  }

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec spec;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      order = 90,
      description = "Write the CSV here, not to standard output.")
  private @Nullable Path file;

  /** Checks the destination first, so that a long run is not lost to a wrong path. */
  void write(Supplier<Tabular> computation) {
    if (file != null && !file.toString().equals("-")) {
      OutputFile destination = OutputFile.at(file);
      Tabular result = computation.get();
      destination.write(out -> Csv.write(result, out));
      return;
    }
    try {
      Csv.write(computation.get(), ((Standard) command().getOut()).strict());
    } catch (IOException e) {
      // A reader that has seen enough, such as head, is no fault.
      if (!String.valueOf(e.getMessage()).contains("Broken pipe")) {
        throw FileErrors.cannot("write to", Path.of("standard output"), e);
      }
    }
  }

  void note(String text) {
    command().getErr().println("note: " + text);
  }

  private CommandLine command() {
    return Objects.requireNonNull(spec).commandLine();
  }
}
