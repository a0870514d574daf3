package org.qtally.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AmplitudeCommandTest {
  private static final String SIMULATED = "amplitude --hits ../examples/simulated-hits.csv";

  @TempDir Path folder;

  /** The file was drawn at a = 0.2 and p = 0.02. */
  @Test
  void theExampleDataGiveTheirTrueValues() throws IOException {
    Outcome outcome = Outcome.ofLine(SIMULATED + " --unknown depolarizing.p=log-uniform:1e-4:0.5");
    Map<String, String> row = outcome.table().get(0);
    assertThat(0.2).isBetween(Double.valueOf(row.get("low")), Double.valueOf(row.get("high")));
    assertThat(Double.valueOf(row.get("depolarizing.p"))).isCloseTo(0.02, within(0.003));
    assertThat(outcome.err()).isEmpty();

    Outcome ideal = Outcome.ofLine(SIMULATED);
    assertThat(ideal.table().get(0)).containsEntry("low", "").containsEntry("sd", "");
    assertThat(ideal.err()).contains("no a explains these hits");
  }

  /** One step finds one item among four with certainty. Braket lists its first qubit first. */
  @Test
  void countsAreMatchedWithTheGoodOutcomesAsWritten() throws IOException {
    Path shallow =
        Files.writeString(
            folder.resolve("a.json"), "{\"x\": {\"01\": 25, \"10\": 75}, \"y\": {\"00\": 1}}");
    Path deep =
        Files.writeString(
            folder.resolve("b.json"),
            "{\"measurements\": [[0, 1], [0, 1], [0, 1]], \"measuredQubits\": [0, 1]}");
    Outcome outcome =
        Outcome.ofLine("amplitude -n 2 --good 01 --run 0=" + shallow + "#x --run 1=" + deep);
    assertThat(outcome.table().get(0)).containsEntry("estimate", "1").containsEntry("high", "1");
    assertThat(outcome.err())
        .contains("depth 0 has 25 hits in 100 shots", "depth 1 has 3 hits in 3 shots");
  }

  @Tag("slow")
  @Test
  void otherTablesAndAFigureAreGivenOnRequest() throws IOException {
    String known = SIMULATED + " --noise depolarizing:p=0.02";
    Path figure = folder.resolve("rates.svg");
    assertThat(Outcome.ofLine(known + " --modes --plot " + figure).table()).hasSize(1);
    assertThat(figure).content().contains("measured", "standard error");
    assertThat(
            Outcome.ofLine(known + " --distribution").table().stream()
                .mapToDouble(row -> Double.parseDouble(row.get("probability")))
                .sum())
        .isCloseTo(1, within(1e-12));
    Map<String, String> advice = Outcome.ofLine(known + " --budget 10000").table().get(0);
    // The information per call, about k·exp(−2pk), peaks at k = 25.
    assertThat(Long.valueOf(advice.get("depth"))).isBetween(12L, 50L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "amplitude|one of --hits and --run",
        "amplitude --run 0=a.json|no --good",
        "amplitude --run a.json --good 1|DEPTH=FILE",
        "amplitude --run 0=a.json --good 1,10|bit strings of one length",
        SIMULATED + " --modes --budget 5|one at a time",
        SIMULATED + " --noise counting-dephasing:p=0.1|outside a counting register"
      })
  void aMisuseIsRefused(String command, String words) {
    Outcome outcome = Outcome.ofLine(command);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(words).hasLineCount(1);
  }
}
