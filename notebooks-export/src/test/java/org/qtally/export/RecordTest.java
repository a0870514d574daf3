package org.qtally.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.qtally.bayes.Posterior;
import org.qtally.bayes.Prior;
import org.qtally.catalogue.Channels;
import org.qtally.catalogue.Noise;
import org.qtally.channel.Channel;
import org.qtally.counting.Counts;
import org.qtally.counting.QuantumCounting;
import org.qtally.design.Design;
import org.qtally.diagnosis.StepSpectrum;
import org.qtally.engine.Engine;
import org.qtally.export.internal.MatrixTable;
import org.qtally.fisher.Fisher;
import org.qtally.fisher.FisherMatrix;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.noise.NoiseFamily;
import org.qtally.phase.PhaseEstimation;
import org.qtally.problem.Encoding;
import org.qtally.problem.Order;
import org.qtally.problem.SearchSpace;
import org.qtally.provenance.internal.JavaSource;
import org.qtally.script.internal.ScriptListener;
import org.qtally.script.internal.ScriptRunner;
import org.qtally.state.DensityMatrix;
import org.qtally.tabular.Tabular;

class RecordTest {
  private static final QuantumCounting NOISY =
      QuantumCounting.of(SearchSpace.ofQubits(3).withMarkedItems(1, 6), 3)
          .with(Noise.leakage(0.01, 0.1));

  @TempDir Path folder;

  @Test
  void theRecordStatesTheRunAndTheFilesHash() throws Exception {
    Path file = folder.resolve("counts.csv");
    Export.csv(NOISY.sample(10, 1L << 40), file);
    String hash =
        HexFormat.of()
            .formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file)));
    assertThat(Files.readString(folder.resolve("counts.csv.json")))
        .isEqualToIgnoringWhitespace(
            """
            {"qtally_record": 1, "version": "0.1.0", "file": "counts.csv", "sha256": "HASH",
             "problem": {"N": 8, "M": 2, "marked": [1, 6], "encoding": "bare", "t": 3, "order": "ascending", "repetitions": 0},
             "noise": ["leakage:rate=0.01,seepage=0.1"], "engine": "reduced", "seed": 1099511627776,
             "call": "QuantumCounting.of(SearchSpace.ofQubits(3).withMarkedItems(1, 6), 3)
                 .with(Noise.parse(\\"leakage:rate=0.01,seepage=0.1\\")).sample(10, 1099511627776L)",
             "needs": [], "notes": [], "shots": 10}
            """
                .replace("HASH", hash));
  }

  @Test
  @Tag("slow")
  void everyCallGivesItsResultAgain() throws IOException {
    Path measured = Files.writeString(folder.resolve("my \\u000a yourFile.txt"), "011\n011\n101\n");
    Counts read = CountsFile.of(measured).withBitOrder(CountsFile.BitOrder.LEFTMOST).read(3);
    QuantumCounting huge =
        QuantumCounting.of(SearchSpace.ofSize(3L << 58).withMarkedCount(1L << 57), 5);
    Posterior posterior =
        Posterior.of(
            NOISY, NOISY.sample(20, 3), Prior.histogram(new long[] {0, 3, 9}, new double[] {1, 2}));
    Channel damping = Channels.amplitudeDamping(0.2);
    PhaseEstimation phases =
        PhaseEstimation.ofHamiltonian(
                ComplexMatrix.of(new double[][] {{0, 1}, {1, 0.5}}),
                1,
                DensityMatrix.pure(0.6, 0.8),
                3)
            .with(Noise.countingChannel(damping, false));
    List<Tabular> results =
        List.of(
            NOISY.withOrder(Order.DESCENDING).withEngine(Engine.DENSE).distribution(),
            NOISY.iterative(3).probabilities(5, 1),
            NOISY
                .withoutNoise()
                .withEncoding(Encoding.DUAL_RAIL)
                .with(Noise.onQubits(damping, 0, 4), Noise.onEveryQubit(damping))
                .distribution(),
            NOISY
                .with(
                    Noise.qftChannel(damping),
                    Noise.onRegister(Channels.depolarizing(2, 0.1).tensor(Channel.identity(4))))
                .distribution(),
            huge.with(
                    Noise.telegraphFromRate(0.1, 0.2, 0.3),
                    Noise.imperfectAncilla(DensityMatrix.pure(0.6, 0.8), true))
                .sample(50, -1),
            read,
            posterior,
            posterior
                .update(2)
                .update(NOISY.withCountingQubits(2), Counts.of(2, Map.of(1, 3)))
                .summary(),
            Posterior.of(NOISY, read, Prior.jeffreys()),
            Posterior.of(huge, huge.sample(5, 1), Prior.range(1L << 57, (1L << 57) + 3)),
            Fisher.of(NOISY).table(7),
            Fisher.of(NOISY).classicalOnly().growth(),
            Design.of(NOISY, 100, 5),
            StepSpectrum.of(NOISY),
            phases.distribution(),
            phases.sample(30, 2),
            new MatrixTable(damping.andThen(Channels.phaseFlip(0.1)).chi()));
    StringBuilder script = new StringBuilder();
    for (int i = 0; i < results.size(); i++) {
      script.append(
          "Export.csv("
              + results.get(i).provenance().get("call")
              + ", "
              + JavaSource.of(folder + "/" + i + ".csv")
              + ");\n");
    }
    try (ScriptRunner runner = new ScriptRunner(ScriptListener.PLAIN)) {
      runner.run(Path.of("calls"), script.toString());
    }
    for (int i = 0; i < results.size(); i++) {
      assertThat(folder.resolve(i + ".csv.json"))
          .content()
          .contains("\"needs\": []", "\"line\": " + (i + 1));
      assertThat(
              Files.readAllLines(folder.resolve(i + ".csv")).stream()
                  .skip(1)
                  .flatMap(line -> Arrays.stream(line.split(",", -1)))
                  .toList())
          .as("result %d", i)
          .zipSatisfy(results.get(i).rows().flatMap(List::stream).toList(), RecordTest::assertSame);
    }
  }

  private static void assertSame(String text, Object cell) {
    if (cell instanceof Double number) {
      assertThat(Double.parseDouble(text)).isCloseTo(number, within(1e-13));
    } else {
      assertThat(text).isEqualTo(cell.toString());
    }
  }

  @Test
  void whatHasNoSourceIsNamed() {
    NoiseFamily family = NoiseFamily.of("p", Noise::depolarizing);
    QuantumCounting own =
        NOISY.with(Noise.custom("yourName", register -> Channel.identity(register.dimension())));
    assertThat(needs(own.distribution())).containsExactly("yourFunction");
    assertThat(needs(Posterior.of(NOISY, NOISY.sample(5, 1), Prior.of(0, 8, m -> 1))))
        .containsExactly("yourPrior");
    FisherMatrix matrix = FisherMatrix.classical(NOISY, family, 0.25);
    assertThat(needs(matrix)).containsExactly("yourFamily");
    assertThat(matrix.provenance().get("noise").toString()).endsWith("depolarizing:p=0.25]");
    // A row that the call does not give ends its claim.
    assertThat(Fisher.of(NOISY).growth().add(9, 9, 9, 9, 9).provenance()).isEmpty();
  }

  private static List<String> needs(Tabular result) {
    return JavaSource.needs((String) result.provenance().get("call"));
  }

  @Test
  void aUsersFileOfTheRecordsNameIsKept() throws IOException {
    Path own = Files.writeString(folder.resolve("a.csv.json"), "{\"mine\": 1}");
    Export.csv(NOISY.distribution(), folder.resolve("a.csv"));
    assertThat(own).hasContent("{\"mine\": 1}");
    assertThat(folder.resolve("a.csv")).content().startsWith("y,probability");

    Export.csv(NOISY.sample(1, 1), folder.resolve("b.csv"));
    Export.csv(NOISY.sample(1, 2), folder.resolve("b.csv"));
    assertThat(folder.resolve("b.csv.json")).content().contains("\"seed\": 2");
  }

  @Test
  void aMatrixHasARowForEachEntry() {
    Export.csv(
        ComplexMatrix.of(new double[][] {{1, 2, 3}}, new double[][] {{0, -1, 0.5}}),
        folder + "/m.csv");
    assertThat(folder.resolve("m.csv"))
        .hasContent("row,column,real,imaginary\n0,0,1.0,0.0\n0,1,2.0,-1.0\n0,2,3.0,0.5");
  }
}
