package org.qtally.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Scripts as people write and save them. */
@Tag("slow")
class AwkwardScriptsTest {
  @TempDir Path folder;

  private String script(String text) throws IOException {
    return Files.writeString(folder.resolve("study.jsh"), text).toString();
  }

  @Test
  void aLineThatStartsWithAnOperatorContinuesTheLast() throws IOException {
    Map<String, Long> endings =
        Map.of(
            "% 5;",
            17L % 5,
            "%5;",
            17L % 5,
            "*2;",
            17L * 2,
            "/4;",
            17L / 4,
            "-5;",
            17L - 5,
            "<< 2;",
            17L << 2,
            "& 3\n  ^ 8;",
            (17L & 3) ^ 8,
            "/* so */ | 2;",
            17L | 2,
            "+1\n  +2;",
            17L + 1 + 2,
            "== 17\n  ? 1 : 0;",
            1L);
    StringBuilder text = new StringBuilder();
    List<String> expected = new ArrayList<>();
    endings.forEach(
        (ending, value) -> {
          text.append("long a = 17\n  ").append(ending).append("\na\n");
          expected.add(value.toString());
        });

    Outcome outcome = Outcome.of("run", script(text.toString()));

    assertThat(outcome.out().lines()).as(outcome.err()).containsExactlyElementsOf(expected);
  }

  @Test
  void aSignedTermContinuesTheSumHoweverItsStatementIsLaidOut() throws IOException {
    List<String> minusSix =
        List.of(
            "-Math.max(2,\n 6);",
            "-2 *\n 3;",
            "-2\n * 3\n + 0;",
            "-6; /* shift */",
            "-6; /* a\n shift */",
            "-6; int other = 1",
            "-6\n ;",
            "-\n 6;",
            "-Math.\n abs(6);",
            "-2 * // twice; or so\n\n 3;",
            "-\"(;//);\"\n .length();",
            "-\"\"\"\n a;(\n b\n \"\"\".length();",
            "-switch (1) {\n case 1 -> 6;\n default -> 0;\n};",
            "/* a\n shift */\n -6;");
    String text =
        minusSix.stream()
            .map(term -> "long a = 17\n  " + term + "\na\n")
            .collect(Collectors.joining());
    Outcome outcome = Outcome.of("run", script(text));
    assertThat(outcome.out().lines()).as(outcome.err()).hasSameSizeAs(minusSix).containsOnly("11");
  }

  @Test
  void aSignedExpressionWithoutASemicolonIsPrinted() throws IOException {
    String text = "long a = 17\n-Math.max(a,\n 2)\na++;\na\n-a // no;\na++;\na\n-1.\na++;\n";
    assertThat(Outcome.of("run", script(text)).out().lines())
        .containsExactly("-17", "18", "-18", "19", "-1.0");
  }

  @Test
  void pipedInputIsJoinedInTheSameWay() throws IOException {
    byte[] piped = "int a = 17 /* x//y */\n-2 *\n3; /* so */\n".getBytes(StandardCharsets.UTF_8);
    assertThat(new ContinuationJoiningInput(new ByteArrayInputStream(piped)))
        .hasContent("int a = 17 /* x//y */ -2 *\n3; /* so */\n");
  }

  @Test
  void varTakesAMixOfResultsAsTabular() throws IOException {
    String text =
        "for (var result : List.of(Counts.of(1, Map.of(0, 1)), Table.withColumns(\"x\"))) System.out.println(result.columns());";

    assertThat(Outcome.of("run", script(text)).out().lines()).containsExactly("[y, count]", "[x]");
  }

  @Test
  void aNegativeValueOrAnIncrementIsAStatementOfItsOwn() throws IOException {
    assertThat(Outcome.of("run", script("long a = 17\n-a\n++a;\na\n")).out().lines())
        .containsExactly("-17", "18");
  }

  @ParameterizedTest
  @ValueSource(strings = {"System.exit(0);", "if (a > 0) { Runtime.getRuntime().exit(0); }"})
  void exitEndsTheScriptAndNotItsNotebook(String exit) throws IOException {
    Path notebook = folder.resolve("n.ipynb");
    String text =
        "int a = 6 * 7;\nSystem.out.println(a + \" System.exit(1)\");\n" + exit + "\nnothing();\n";

    Outcome outcome = Outcome.of("notebook", script(text), "--out", notebook.toString());

    assertThat(outcome.status()).as(outcome.err()).isZero();
    assertThat(notebook)
        .content()
        .contains("42 System.exit(1)")
        .doesNotContain("nothing", "ScriptExit");
  }

  @Test
  void codeInCommentsReachesTheNotebookAsTyped() throws IOException {
    Path notebook = folder.resolve("n.ipynb");
    String text =
        "// Call `of(\n// map)` with <b>bold</b> and `save`.\n//\n//     List<Table> all;\nint x;\n";

    Outcome.of("notebook", script(text), "--out", notebook.toString());

    assertThat(notebook)
        .content()
        .contains("map)` with &lt;b>bold&lt;/b> and `save`.", "    List<Table> all;");
  }

  @Test
  void aWindowsScriptPrintsUtf8InAnAsciiLocale() throws Exception {
    Files.writeString(
        folder.resolve("study.jsh"),
        "// In Windows-1252.\r\nSystem.out.println(\"Größe \\u03b8 €\");\r\n",
        Charset.forName("windows-1252"));

    // This is the default encoding of Java 17 under LC_ALL=C.
    Outcome outcome = Outcome.forked(folder, "", "-Dfile.encoding=US-ASCII", "run", "study.jsh");

    assertThat(outcome.out().lines()).containsExactly("Größe θ €");
    assertThat(outcome.err()).hasLineCount(1).contains("Windows-1252", "'ö' in line 2");
  }
}
