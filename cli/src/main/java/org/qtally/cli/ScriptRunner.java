package org.qtally.cli;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.Diag;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import jdk.jshell.JShellException;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.UnresolvedReferenceException;
import jdk.jshell.VarSnippet;
import org.qtally.cli.ScriptError.Place;
import org.qtally.cli.ScriptReader.Piece;
import org.qtally.export.internal.TextFile;
import org.qtally.internal.Text;

/** Runs scripts in this JVM, and stops with a {@link ScriptError} where JShell would carry on. */
final class ScriptRunner implements AutoCloseable {
  private static final int MOST_NESTED_SCRIPTS = 32;

  private final JShell shell =
      JShell.builder().executionEngine("local").compilerOptions("-proc:none").build();
  // By the name under which a snippet shows in stack traces.
  private final Map<String, Place> places = new HashMap<>();

  ScriptRunner() {
    shell.addToClasspath(Startup.classPath());
  }

  /** Returns the exit status: 0, or what {@code /exit} gave. */
  int run(Path file, String text) {
    read(Path.of("startup.jsh"), Startup.script(), 0);
    int status = read(file, text, 0).orElse(0);
    // A method may name a later one, so only the end shows what was never declared.
    shell
        .snippets()
        .filter(
            snippet ->
                shell.status(snippet).isActive() && shell.status(snippet) != Snippet.Status.VALID)
        .findFirst()
        .ifPresent(
            snippet -> {
              throw rejection(snippet);
            });
    return status;
  }

  private Optional<Integer> read(Path file, String text, int depth) {
    ScriptReader reader = new ScriptReader(shell.sourceCodeAnalysis(), file, text);
    for (Optional<Piece> next = reader.next(); next.isPresent(); next = reader.next()) {
      if (next.get().kind() != ScriptReader.Kind.COMMAND) {
        evaluate(next.get());
        continue;
      }
      Optional<Integer> exit = command(next.get(), depth);
      if (exit.isPresent()) {
        return exit;
      }
    }
    return Optional.empty();
  }

  private Optional<Integer> command(Piece piece, int depth) {
    String[] words = piece.text().split("\\s+", 2);
    if (piece.text().matches("/exit(\\s+\\d{1,2})?")) {
      return Optional.of(words.length == 1 ? 0 : Integer.parseInt(words[1]));
    }
    if (!words[0].equals("/open") || words.length == 1) {
      throw new ScriptError(
          piece.place(),
          "a command must be /open FILE or /exit [0 to 99], got " + Text.quoted(piece.text()));
    }
    if (depth == MOST_NESTED_SCRIPTS) {
      throw new ScriptError(piece.place(), "/open must nest at most " + depth + " deep");
    }
    try {
      Path file = Path.of(words[1]);
      return read(file, TextFile.read(file), depth + 1);
    } catch (UncheckedIOException | IllegalArgumentException e) {
      throw new ScriptError(piece.place(), String.valueOf(e.getMessage()));
    }
  }

  private void evaluate(Piece piece) {
    for (SnippetEvent event : shell.eval(piece.text())) {
      Snippet snippet = event.snippet();
      if (event.causeSnippet() != null) {
        continue;
      }
      places.put("#" + snippet.id(), piece.place());
      boolean neverRan = snippet instanceof VarSnippet && event.status() != Snippet.Status.VALID;
      if (event.status() == Snippet.Status.REJECTED || neverRan) {
        throw rejection(snippet);
      }
      if (event.exception() != null) {
        throw failure(piece.place(), event.exception());
      }
      boolean expression =
          snippet.subKind() == Snippet.SubKind.TEMP_VAR_EXPRESSION_SUBKIND
              || snippet.subKind() == Snippet.SubKind.VAR_VALUE_SUBKIND;
      if (expression && piece.kind() == ScriptReader.Kind.BARE) {
        System.out.println(event.value());
      }
    }
  }

  private ScriptError rejection(Snippet snippet) {
    Place place = Objects.requireNonNull(places.get("#" + snippet.id()));
    Optional<Diag> error = shell.diagnostics(snippet).filter(Diag::isError).findFirst();
    if (error.isEmpty()) {
      return new ScriptError(
          place,
          snippet instanceof DeclarationSnippet declaration ? missing(declaration) : "rejected");
    }
    String message =
        error
            .get()
            .getMessage(Locale.ROOT)
            .lines()
            .map(line -> line.strip().replaceAll("\\s+", " "))
            .filter(line -> !line.equals("location: class"))
            .collect(Collectors.joining("; "));
    return new ScriptError(place.within(snippet.source(), error.get().getPosition()), message);
  }

  private String missing(DeclarationSnippet snippet) {
    return snippet.name()
        + " needs what is not declared: "
        + String.join(", ", shell.unresolvedDependencies(snippet).toList());
  }

  /** Names the innermost line of the script, and the statement that led there. */
  private ScriptError failure(Place statement, JShellException exception) {
    String what =
        exception instanceof UnresolvedReferenceException unresolved
            ? missing(unresolved.getSnippet())
            : ((EvalException) exception).getExceptionClassName()
                + (exception.getMessage() == null ? "" : ": " + exception.getMessage());
    for (StackTraceElement frame : exception.getStackTrace()) {
      Place start = places.get(frame.getFileName());
      if (start != null && frame.getLineNumber() > 0) {
        String caller = start.equals(statement) ? "" : " (called from " + statement + ")";
        return new ScriptError(start.down(frame.getLineNumber() - 1L), what + caller);
      }
    }
    return new ScriptError(statement, what);
  }

  @Override
  public void close() {
    shell.close();
  }
}
