package org.qtally.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qtally.bayes.Prior;
import org.qtally.catalogue.Channels;
import org.qtally.catalogue.Noise;
import org.qtally.counting.QuantumCounting;
import org.qtally.problem.SearchSpace;
import org.qtally.sweep.Sweep;

class RefusalsTest {
  private static final QuantumCounting SMALL =
      QuantumCounting.of(SearchSpace.ofQubits(3).withMarkedCount(1), 3);
  private static final Sweep SWEEP = Sweep.of(SMALL).vary("t", "2..3").measure("mse");

  @TempDir Path folder;

  static List<Arguments> unsendable() {
    Optional<Double> captured = Optional.of(1.0);
    return List.of(
        arguments(
            SWEEP.measure("mine", (experiment, seed) -> captured.orElseThrow()),
            "the measure .mine., on Spark, must be serializable.*got a java.util.Optional"),
        arguments(
            SWEEP.measure("mine", experiment -> 1),
            "the measure .mine., on Spark, .*write it as \\(experiment, seed\\).*"),
        arguments(
            SWEEP.vary("p", "0,0.1", Noise::depolarizing),
            "the function of .p., on Spark, .*cast it to.*"),
        arguments(
            SWEEP.withPrior(Prior.of(0, 8, m -> 1)),
            "the prior, on Spark, must be one with a text form, got .*"),
        arguments(
            Sweep.of(SMALL.with(Noise.onEveryQubit(Channels.amplitudeDamping(0.1))))
                .vary("t", "2..3")
                .measure("mse"),
            "a noise model, on Spark, must be one with a text form.*"));
  }

  @ParameterizedTest
  @MethodSource("unsendable")
  void whatCannotBeSentIsRefusedBeforeAnythingIsWritten(Sweep sweep, String message) {
    assertThatThrownBy(() -> SparkSweep.run(sweep, "local", folder.toString()))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageMatching(message);
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "spark://", "spark://127.0.0.1", "spark://127.0.0.1:65536"})
  void aMalformedMasterIsRefusedBeforeAnythingIsWritten(String master) {
    assertThatThrownBy(() -> SparkSweep.run(SWEEP, master, folder.toString()))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("the Spark master must be a URL such as")
        .hasMessageContaining(master);
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"nonsense", "local[0]"})
  void aMasterThatSparkRefusesGivesOneLineAndTheNextRunWorks(String master) {
    assertThatThrownBy(() -> SparkSweep.run(SWEEP, master, folder.toString()))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("Spark cannot start on " + master + ": ")
        .hasMessageNotContaining("\n");

    assertThat(SparkSweep.run(SWEEP, "local", folder.toString()).isComplete()).isTrue();
  }

  @Test
  void aMasterThatDoesNotAnswerIsNamed() throws IOException {
    // Bound, so that the port is nobody else's, but not listening.
    try (Socket reserved = new Socket()) {
      reserved.bind(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0));
      String master = "spark://127.0.0.1:" + reserved.getLocalPort();

      assertThatThrownBy(() -> SparkSweep.run(SWEEP, master, folder.toString()))
          .isInstanceOf(UncheckedIOException.class)
          .hasMessageStartingWith("cannot reach the Spark master " + master + ": ");
    }
  }
}
