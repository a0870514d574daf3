package org.qtally.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnknownNoiseOptionTest {
  @TempDir Path folder;

  private Outcome posterior(String options) throws IOException {
    Path counts = Files.writeString(folder.resolve("c.csv"), "y,count\n0,7\n1,3\n");
    return Outcome.ofLine(
        "posterior -n 1 -t 1 --prior range:low=0,high=0 --counts " + counts + " " + options);
  }

  /** With nothing marked, y is 1 only if it is misread, so p has the posterior Beta(4, 8). */
  @Test
  void aRateOfMisreadingHasItsBetaPosterior() throws IOException {
    Path out = folder.resolve("summary.csv");
    Outcome outcome =
        posterior(
            "--noise readout:p0to1=0.5,p1to0=0 --unknown readout.p0to1=uniform:0:1 --summary --out "
                + out);
    Map<String, String> row = Outcome.parse(Files.readString(out)).get(0);
    assertThat(Double.parseDouble(row.get("readout.p0to1_mean"))).isCloseTo(1 / 3.0, within(1e-6));
    assertThat(Double.parseDouble(row.get("readout.p0to1_sd")))
        .isCloseTo(Math.sqrt(4 * 8 / (12.0 * 12 * 13)), within(1e-6));
    assertThat(Double.parseDouble(row.get("log_evidence")))
        .isCloseTo(-Math.log(11 * 120), within(1e-6));
    assertThat(outcome.err()).contains("its value in --noise, 0.5, is not used");
    assertThat(Files.readString(folder.resolve("summary.csv.json")))
        .contains("Noise.family(\\\"readout:p0to1=*,p1to0=0\\\")", "\"needs\": []");
  }

  @Test
  void modelsKeepTheirOrderAndEachStrengthItsPrior() throws IOException {
    Path out = folder.resolve("m.csv");
    Outcome outcome =
        posterior(
            "--noise failing-oracle:p=0.1 --noise depolarizing --noise leakage:rate=0.1"
                + " --unknown counting-dephasing.p=uniform:0.1:0.2"
                + " --unknown depolarizing.p=log-uniform:0.01:0.02 --out "
                + out
                + " --plot "
                + folder.resolve("joint.svg"));
    assertThat(outcome.err()).contains("sums the posterior over m");
    assertThat(Outcome.parse(Files.readString(out)).get(0))
        .containsOnlyKeys("m", "probability", "width");
    assertThat(Files.readString(folder.resolve("m.csv.json")).replace("\\\"", "'"))
        .contains(
            "Noise.family('depolarizing:p=*', 'leakage:rate=0.1', 'counting-dephasing:p=*'),"
                + " StrengthPrior.logUniform(0.01, 0.02), StrengthPrior.uniform(0.1, 0.2)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "p=uniform:0:1 | MODEL.KEY=PRIOR",
        "depolarizing.p | MODEL.KEY=PRIOR",
        "depolarizing.p=normal:0:1 | uniform:LOW:HIGH or log-uniform:LOW:HIGH",
        "depolarizing.p=uniform:a:1 | low must be a number",
        "depolarizing.p=uniform:1:0 | low < high",
        "depolarizing.p=log-uniform:0:1 | --unknown depolarizing.p: low must be",
        "depolarizing.p=uniform:0:2 | got 2",
        "depolarizing.q=uniform:0:1 | a key must be one of [p]",
        "noise.p=uniform:0:1 | the noise model must be one of",
        "readout.p0to1=uniform:0:1 | p1to0 must be given",
        "leakage.rate=uniform:0:1 --noise leakage:seepage=* | leakage.seepage must be a number",
        "leakage.rate=uniform:0:1 --unknown leakage.rate=uniform:0:1 | leakage.rate twice",
        "a.b=c --unknown a.c=c --unknown a.d=c | --unknown options must be"
      })
  void badOptionsAreRefusedInOneLine(String option, String message) throws IOException {
    Outcome outcome = posterior("--unknown " + option);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(message).hasLineCount(1);
  }
}
