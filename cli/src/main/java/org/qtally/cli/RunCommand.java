package org.qtally.cli;

import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.qtally.export.internal.TextFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "run",
    description = "Run a JShell script with everything imported; stop at the first error.")
final class RunCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  @Parameters(paramLabel = "SCRIPT.jsh", description = "The script.")
  private Path script = Path.of("");

  @Override
  public Integer call() {
    String text = TextFile.read(script);
    try (ScriptRunner runner = new ScriptRunner()) {
      return runner.run(script, text);
    } catch (ScriptError e) {
      Objects.requireNonNull(spec).commandLine().getErr().println(e.getMessage());
      return Main.FAILED;
    }
  }
}
