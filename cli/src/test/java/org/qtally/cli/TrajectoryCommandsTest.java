package org.qtally.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrajectoryCommandsTest {
  private static final String SMALL = " -n 3 --marked 1,6 --noise local-pauli:x=0.02,z=0.01/0/0.03";
  private static final String WIDE = " -n 40 -M 100 --noise local-depolarizing:p=1e-8";

  @TempDir Path folder;

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "distribution -t 3|probability",
        "distribution -t 3 --outcomes 5,1|probability",
        "amplify --steps 4|success",
        "amplify --at 7,2 --method fixed-point --delta 0.2|success"
      })
  void estimatesComeWithAStandardError(String command, String column) throws IOException {
    List<Map<String, String>> exact = Outcome.ofLine(command + SMALL).table();
    assertThat(exact.get(0)).doesNotContainKey("standard_error");
    assertThat(Outcome.ofLine(command + SMALL + " --trajectories 500 --seed 1").table())
        .zipSatisfy(
            exact,
            (found, expected) ->
                assertThat(number(found, column))
                    .isCloseTo(
                        number(expected, column),
                        within(4 * number(found, "standard_error") + 1e-14)));
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {"distribution -t 3", "distribution -t 3 --outcomes 5,1", "amplify --steps 4"})
  void aFigureOfEstimatesHasErrorBars(String command) {
    Path figure = folder.resolve("figure.svg");
    Outcome.ofLine(command + SMALL + " --trajectories 50 --seed 1 --plot " + figure);
    assertThat(figure).content().contains("standard error");
  }

  /** Records replay a seed, so these counts are a promise. Other tests show that they are right. */
  @Test
  void aSeedKeepsItsCounts() throws IOException {
    Outcome outcome =
        Outcome.ofLine(
            "sample -n 40 -t 3 -M 5 --marked-seed 1 --noise local-depolarizing:p=0.005"
                + " --noise failing-oracle:p=0.1 --noise counting-depolarizing:p=0.02"
                + " --noise readout:p0to1=0.05,p1to0=0.05 --shots 1000 --seed 1");
    assertThat(outcome.table().stream().map(row -> row.get("count")))
        .containsExactly("592", "89", "81", "18", "78", "28", "49", "65");
  }

  @Test
  void theFirstItemsGetANoteAndARandomSetIsRecorded() throws IOException {
    String sample = "sample -t 20 --shots 50 --seed 1" + WIDE;
    assertThat(Outcome.ofLine(sample).err()).contains("items 0 to M - 1", "--marked-seed");
    Path counts = folder.resolve("counts.csv");
    assertThat(Outcome.ofLine(sample + " --marked-seed 3 --out " + counts).err()).isEmpty();
    assertThat(Files.readString(folder.resolve("counts.csv.json")))
        .contains(
            "\"marked_seed\": 3", "withRandomMarkedItems(100, 3)", "\"engine\": \"trajectories\"");
  }

  @Test
  void aSweepDrawsARandomSetAtEachPoint() throws IOException {
    String problem = " -n 4 -t 3 --marked-seed 3 --noise local-dephasing:p=0.05";
    Outcome.ofLine(
        "sweep --vary M=3,5 --measure cfi_theta --out " + folder.resolve("sweep") + problem);
    Map<String, String> point =
        Outcome.parse(Files.readString(folder.resolve("sweep/results.csv"))).get(1);
    Map<String, String> alone = Outcome.ofLine("fisher --classical -M 5" + problem).table().get(0);
    assertThat(number(point, "cfi_theta")).isCloseTo(number(alone, "cfi_theta"), within(1e-10));
    String other = "sweep --vary M=3,5 --measure cfi_theta --out " + folder.resolve("sweep");
    assertThat(Outcome.ofLine(other + problem.replace("seed 3", "seed 4")).status()).isEqualTo(2);
  }

  @Test
  void aComparisonBeyondTheWholeRegisterHasNoBound() throws IOException {
    Outcome outcome =
        Outcome.ofLine("compare --method iqae,canonical --epsilon 1e-5 --trials 2 --seed 1" + WIDE);
    assertThat(outcome.table()).hasSize(2).allMatch(row -> row.get("cramer_rao_error").isEmpty());
    assertThat(outcome.err()).contains("needs exact probabilities");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "distribution -t 3 --trajectories 10|no --seed",
        "distribution -t 3 --seed 1|only --seed",
        "distribution -t 3 --engine trajectories|--trajectories K --seed S",
        "distribution -t 3 --marked-seed 1|--marked-seed must be given with -M",
        "amplify --steps 3 --seed 1|only --seed",
        "amplify --best --trajectories 10 --seed 1|--best must be",
        "amplify --method qsearch --trajectories 10 --seed 1|got --trajectories",
        "fisher -t 3 --engine trajectories|one with exact probabilities"
      })
  void aMisuseIsRefused(String command, String words) {
    Outcome outcome = Outcome.ofLine(command + SMALL);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(words).hasLineCount(1);
  }
}
