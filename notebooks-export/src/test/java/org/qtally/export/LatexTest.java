package org.qtally.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.qtally.counting.QuantumCounting;
import org.qtally.problem.SearchSpace;
import org.qtally.table.Table;
import org.qtally.tabular.Tabular;

class LatexTest {
  @TempDir Path folder;

  private List<String> lines(Tabular table) throws IOException {
    Export.latex(table, folder.resolve("t.tex"));
    return Files.readAllLines(folder.resolve("t.tex"));
  }

  private List<String> column(Object... cells) throws IOException {
    Table table = Table.withColumns("x");
    Arrays.stream(cells).forEach(table::add);
    return lines(table).subList(5, 5 + cells.length).stream()
        .map(line -> line.replace(" \\\\", ""))
        .toList();
  }

  @Test
  void aTableHasRulesAndAlignsNumbersRight() throws IOException {
    assertThat(
            lines(
                Table.withColumns("name", "p_0", "n").add("a", 1 / 3.0, -7).add("b", "", 1L << 60)))
        .containsExactly(
            "% Needs \\usepackage{booktabs}",
            "\\begin{tabular}{lrr}",
            "\\toprule",
            "name & p\\_0 & n \\\\",
            "\\midrule",
            "a & $0.3333$ & $-7$ \\\\",
            "b &  & $1152921504606846976$ \\\\",
            "\\bottomrule",
            "\\end{tabular}");
  }

  @Test
  void digitsFollowTheColumn() throws IOException {
    assertThat(
            column(
                0.25,
                0.30001,
                123456.7,
                1234567.8,
                -1.23456e-7,
                0.0,
                0.999972,
                0.99996,
                1.0,
                Double.NEGATIVE_INFINITY))
        .containsExactly(
            "$0.25$",
            "$0.3000$",
            "$123457$",
            "$1.235 \\times 10^{6}$",
            "$-1.235 \\times 10^{-7}$",
            "$0$",
            "$0.99997$",
            "$0.99996$",
            "$1$",
            "$-\\infty$");
    assertThat(column(1000.001234, 1000.005678)).containsExactly("$1000.00123$", "$1000.00568$");
    // Round-off asks for no digits.
    assertThat(column(0.1 + 0.2, 0.3, 0.3)).containsExactly("$0.3000$", "$0.3$", "$0.3$");
    assertThat(column(Math.nextDown(1.0))).containsExactly("$1.000$");
    assertThat(lines(Table.withColumns("mean", "sd").add(1000000123.456, 3.21)).get(5))
        .startsWith("$1000000123.5$ & $3.21$");
  }

  @Test
  void aRowKeepsItsIntervalAndItsMeanApart() throws IOException {
    assertThat(
            lines(
                    Table.withColumns("mean", "sd", "low", "high", "n")
                        .add(0.31415926, 2e-6, 1234567.21, 1234571.93, 123456789.0))
                .get(5))
        .isEqualTo(
            "$0.3141593$ & $2 \\times 10^{-6}$ & $1234567.2$ & $1234571.9$ & $123456789$ \\\\");
  }

  @Test
  void digitsCanBeGiven() throws IOException {
    Export.latex(Table.withColumns("x").add(Math.PI).add(1234.5), folder + "/t.tex", 2);
    assertThat(folder.resolve("t.tex")).content().contains("$3.1$", "$1.2 \\times 10^{3}$");
    assertThatThrownBy(() -> Export.latex(Table.withColumns("x"), folder + "/t.tex", 0))
        .hasMessage("digits must be in [1, 17], got 0");
  }

  @Test
  void labelsStayText() throws IOException {
    assertThat(column("\\input{a} 5% #&$", "[x]", "*", "a--b\n\nc", "^^5c~<|>", "θ²"))
        .containsExactly(
            "\\textbackslash{}input\\{a\\} 5\\% \\#\\&\\$",
            "{}[x]",
            "{}*",
            "a-{}-b  c",
            "\\textasciicircum{}\\textasciicircum{}5c\\textasciitilde{}\\textless{}\\textbar{}\\textgreater{}",
            "${}\\theta$${}^{2}$");
  }

  @Test
  void aLongTableComesInParts() throws IOException {
    List<String> lines = lines(QuantumCounting.of(SearchSpace.ofSize(9), 7).distribution());
    assertThat(lines).filteredOn("\\toprule"::equals).hasSize(4);
    assertThat(lines).filteredOn(line -> line.startsWith("$")).hasSize(128);
  }

  @Test
  void aRefusalLeavesTheFile() throws IOException {
    Path file = Files.writeString(folder.resolve("t.tex"), "old");
    assertThatThrownBy(
            () -> Export.latex(QuantumCounting.of(SearchSpace.ofSize(9), 17).distribution(), file))
        .hasMessageContaining("at most 100000 rows");
    assertThatThrownBy(() -> Export.latex(Table.withColumns("x"), folder.resolve("t.txt")))
        .hasMessageContaining("extension must be .tex");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("t.tex");
  }
}
