package org.qtally.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MarkedSetsOptionTest {
  private static final String PROBLEM = " -n 3 --marked 1,2,4,7 ";
  private static final String DAMPING = " --noise local-damping:gamma=0.1 ";

  @TempDir Path folder;

  private static Outcome run(String line) {
    return Outcome.of(line.trim().split(" +"));
  }

  private Outcome sweep(String name, String options) {
    return run(
        "sweep"
            + PROBLEM
            + "-t 3 --vary local-damping.gamma=0,0.2 --shots 10000 --trials 5 --out "
            + folder.resolve(name)
            + " "
            + options);
  }

  private double lastCoverage(String name) throws IOException {
    String results = Files.readString(folder.resolve(name).resolve("results.csv"));
    return Double.parseDouble(Outcome.parse(results).get(1).get("coverage"));
  }

  @Test
  void aPosteriorAveragesUnlessToldOtherwise() throws IOException {
    Path counts = folder.resolve("counts.csv");
    run("sample" + PROBLEM + DAMPING + "-t 3 --shots 10000 --seed 1 --out " + counts);
    String posterior = "posterior -n 3 -t 3 --summary" + DAMPING + "--counts " + counts;

    Outcome any = run(posterior);

    assertThat(any.table().get(0)).containsEntry("mode", "4");
    assertThat(any.err()).isEmpty();
    assertThat(run(posterior + " --marked-sets any")).isEqualTo(any);
    assertThat(run(posterior + " --marked-sets first").err())
        .contains("no M explains", "items 0 to M - 1");
  }

  @Test
  void onlyAMethodWithANoisyLikelihoodTakesTheOption() {
    String estimate = "estimate" + PROBLEM + DAMPING + "--epsilon 0.1 --seed 1 --method ";

    assertThat(run(estimate + "mlae").err()).isEmpty();
    assertThat(run(estimate + "mlae --marked-sets first").err()).contains("items 0 to M - 1");
    Outcome refused = run(estimate + "iqae --marked-sets first");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("--marked-sets", "mlae or bayesian", "iqae");
  }

  @Test
  void aSweepsFolderNeverMixesTheTwoReadings() throws IOException {
    assertThat(sweep("any", "--measure coverage").status()).isZero();
    assertThat(sweep("first", "--measure coverage --marked-sets first").status()).isZero();

    assertThat(lastCoverage("any")).isEqualTo(1);
    assertThat(lastCoverage("first")).isZero();
    // So a folder that was begun without the choice counts as one with the first items.
    assertThat(folder.resolve("first/sweep.json")).content().doesNotContain("marked_sets");
    Outcome mixed = sweep("first", "--measure coverage");
    assertThat(mixed.status()).isEqualTo(2);
    assertThat(mixed.err()).contains("differs in marked_sets", "--marked-sets first");
    assertThat(sweep("any", "--measure coverage --marked-sets first").err())
        .contains("differs in marked_sets", "--marked-sets any");
  }

  @Test
  void aSweepWithoutPosteriorsIsTheSameUnderBoth() {
    assertThat(sweep("mse", "--measure mse --marked-sets first").status()).isZero();
    assertThat(sweep("mse", "--measure mse").status()).isZero();
  }
}
