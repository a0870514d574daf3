package org.qtally.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class RunCommandTest {
  @TempDir Path folder;

  private Outcome run(String script) throws IOException {
    return Outcome.of("run", Files.writeString(folder.resolve("study.jsh"), script).toString());
  }

  /** Each script prints "before", has its error on the given line, and must not go on. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      int x = "text"; | 2 | incompatible types
      // a comment~~/* and~more */ var e = Noise~  .depolarizing(2); | 6 | p must be in [0, 1], got 2.0
      for (int i = 0; i < 2; i++) {~  int a = 1;~  nothing(a);~} | 4 | cannot find symbol
      int f(int a) {~  return 1 / a;~}~f(0); | 3 | ArithmeticException: / by zero (called from
      Missing m = null; | 2 | Missing
      int f() { return g(); }~f(); | 2 | f needs what is not declared: method g()
      int a = 1; int b = ); | 2 | illegal start
      if (true) { | 2 | ends inside this statement
      /* never closed | 2 | error
      /vars | 2 | a command must be
      /open missing.jsh | 2 | cannot read missing.jsh
      throw new AssertionError("no"); | 2 | AssertionError: no
      """)
  void stopsAtTheFirstErrorAndNamesItsLine(String body, int line, String message)
      throws IOException {
    Outcome outcome =
        run(
            "System.out.println(\"before\");\n"
                + body.replace('~', '\n')
                + "\nSystem.out.println(\"after\");\n");
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out().lines()).containsExactly("before");
    assertThat(outcome.err().lines())
        .singleElement()
        .asString()
        .contains("study.jsh:" + line + ": error: ", message);
  }

  @Test
  void aChainMayGoOnInTheNextLine() throws IOException {
    Outcome outcome =
        run(
            """
        var experiment = QuantumCounting.of(SearchSpace.ofQubits(20).withMarkedCount(104), 12)
            .with(Noise.failingOracle(1e-4), Noise.depolarizing(1e-4));
        experiment.distribution().probability(13)                  // 0.2999205457…
        var counts = experiment.sample(1000, 42);
        """);
    assertThat(outcome.out()).startsWith("0.2999205457");
  }

  @Test
  void aMethodMayNameALaterOneButNotAMissingOne() throws IOException {
    assertThat(run("int f() { return g(); }\nint g() { return 7; }\nf()\n"))
        .isEqualTo(new Outcome(0, "7\n", ""));
    assertThat(run("\nint f() { return g(); }\n").err()).contains("study.jsh:2: error: f needs");
  }

  @Test
  void linesContinueAsInJavaAndBareExpressionsPrint() throws IOException {
    Path library =
        Files.writeString(folder.resolve("library.jsh"), "int twice(int a) { return 2 * a; }");
    Outcome outcome =
        run(
            "\uFEFF/open "
                + library
                + "\r\n"
                + """
        var sum = 1
            + twice(2); var text = "a//b"  // not the end
            .toUpperCase();
        if (sum == 0) { sum = -1; }
        else { sum++; }
        twice(1);
        sum  // shown
        text
        /exit 3
        sum
        """);
    assertThat(outcome).isEqualTo(new Outcome(3, "6\n\"A//B\"\n", ""));
  }
}
