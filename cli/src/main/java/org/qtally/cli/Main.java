package org.qtally.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qtally.export.internal.Provenance;
import org.qtally.script.internal.ScriptError;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point, which turns bad input into one line on standard error and exit status 2. */
@Command(
    name = "qtally",
    description = "What noise does to quantum counting, and how well M can still be known.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    sortOptions = false,
    sortSynopsis = false,
    subcommands = {
      ShellCommand.class,
      RunCommand.class,
      NotebookCommand.class,
      DistributionCommand.class,
      SampleCommand.class,
      FisherCommand.class,
      PosteriorCommand.class,
      AmplifyCommand.class,
      EstimateCommand.class,
      CompareCommand.class,
      SweepCommand.class,
      MergeCommand.class,
      CommandLine.HelpCommand.class
    })
final class Main {
  static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  private Main() {}

  public static void main(String[] args) {
    // System.out would swallow a full disk's error.
    Writer out =
        new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), StandardCharsets.UTF_8);
    System.exit(execute(out, new PrintWriter(System.err, true, Charset.defaultCharset()), args));
  }

  static int execute(Writer out, PrintWriter err, String... args) {
    CommandLine command =
        new CommandLine(new Main())
            .setOut(new Output.Standard(out))
            .setErr(err)
            .setExecutionStrategy(Main::runIfFilesDiffer)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler(
                (e, arguments) ->
                    refuse(
                        err,
                        e.getMessage()
                            + "; see "
                            + e.getCommandLine().getCommandSpec().qualifiedName()
                            + " --help"))
            .setExecutionExceptionHandler(
                (e, line, parsed) -> {
                  if (e instanceof IllegalArgumentException || e instanceof UncheckedIOException) {
                    return refuse(err, String.valueOf(e.getMessage()));
                  }
                  if (e instanceof ScriptError) {
                    err.println(e.getMessage());
                    return FAILED;
                  }
                  throw e;
                });
    Runnable after = Provenance.during("command", commandLine(args));
    try {
      return command.execute(args.length == 0 ? new String[] {"--help"} : args);
    } catch (OutOfMemoryError e) {
      err.println(
          "qtally: out of memory; choose a smaller size or a larger -Xmx in QTALLY_JAVA_OPTS");
      return FAILED;
    } finally {
      after.run();
    }
  }

  private static int runIfFilesDiffer(CommandLine.ParseResult parsed) {
    for (CommandLine.ParseResult command : parsed.subcommands()) {
      Set<Path> files = new HashSet<>();
      for (String option : List.of("--out", "--latex", "--plot")) {
        if (command.hasMatchedOption(option)
            && command.matchedOption(option).<Object>getValue() instanceof Path file
            && !files.add(file.toAbsolutePath().normalize())) {
          throw new CommandLine.ParameterException(
              command.commandSpec().commandLine(),
              option + " must name a file of its own, got " + file);
        }
      }
    }
    return new CommandLine.RunLast().execute(parsed);
  }

  /** As a POSIX shell would take it. */
  private static String commandLine(String[] args) {
    return Stream.concat(Stream.of("qtally"), Arrays.stream(args))
        .map(
            word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }

  private static int refuse(PrintWriter err, String message) {
    err.println("qtally: " + message.replaceAll("\\R", " "));
    return BAD_INPUT;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"qtally " + Provenance.version()};
    }
  }
}
