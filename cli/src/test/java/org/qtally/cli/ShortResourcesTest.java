package org.qtally.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A machine that lacks space or memory gives one line, and the status 2. */
@Tag("slow")
class ShortResourcesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fisher -n 4 -M 1 -t 8 --noise depolarizing:p=0.01",
        "sweep -n 4 -M 1 --vary t=8,9 --noise depolarizing:p=0.01 --measure qfi_joint_theta --out sweep",
        "run study.jsh"
      })
  void theNativeLibrariesHaveNowhereToGo(String line) throws Exception {
    // No folder can be made under a plain file, even by root.
    Files.writeString(folder.resolve("file"), "");
    Files.writeString(folder.resolve("options"), "-Duser.home=file\n-Djava.io.tmpdir=file\n");
    Files.writeString(folder.resolve("study.jsh"), "ComplexMatrix.identity(2).toINDArray()");

    Outcome outcome = Outcome.forked(folder, "", "@options", line.split(" "));

    assertThat(outcome.status()).as(outcome.err()).isEqualTo(2);
    assertThat(outcome.err())
        .hasLineCount(1)
        .contains("file/.javacpp/cache", "MiB", "-Dorg.bytedeco.javacpp.cachedir=");
  }

  @Test
  void standardInputIsLargerThanTheHeap() throws Exception {
    Process process =
        new ProcessBuilder(Outcome.command("-Xmx24m", "posterior -n 4 -t 4 --counts -".split(" ")))
            .redirectError(folder.resolve("stderr").toFile())
            .start();
    byte[] megabyte = "3\n".repeat(1 << 19).getBytes(StandardCharsets.US_ASCII);
    int sent = 0;
    try (OutputStream pipe = process.getOutputStream()) {
      for (; sent < 40; sent++) {
        pipe.write(megabyte);
      }
    } catch (IOException closed) {
      assertThat(sent).as("the megabytes read before the refusal").isLessThan(24);
    }

    assertThat(process.waitFor()).isEqualTo(2);
    assertThat(folder.resolve("stderr")).content().hasLineCount(1).contains("-Xmx");
  }
}
