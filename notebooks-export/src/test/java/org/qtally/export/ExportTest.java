package org.qtally.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qtally.export.internal.OutputFile;
import org.qtally.table.Table;
import org.qtally.tabular.Tabular;

class ExportTest {
  private static final Table SMALL = Table.withColumns("x").add(1);

  @TempDir Path folder;

  private String exported(Tabular table) throws IOException {
    Path file = folder.resolve("new/sub/table.csv");
    Export.csv(table, file.toString());
    return Files.readString(file);
  }

  @ParameterizedTest
  @ValueSource(strings = {"en-US", "de-DE", "ar-EG", "tr-TR"})
  void theBytesAreTheSameInEveryLocale(String tag) throws IOException {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      // Java 17 prints 2e23 as 1.9999999999999998E23, and later versions do not.
      Table table =
          Table.withColumns("a", "θ", "c")
              .add(1234567L, -0.5, Double.valueOf("2e23"))
              .add("", 1e-300, Double.POSITIVE_INFINITY);
      assertThat(exported(table)).isEqualTo("a,θ,c\n1234567,-0.5,2.0E23\n,1.0E-300,inf\n");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void everyDoubleReadsBackExactly() throws IOException {
    List<Double> values =
        new Random(1)
            .longs(20_000)
            .mapToDouble(Double::longBitsToDouble)
            .filter(Double::isFinite)
            .boxed()
            .toList();
    Table table = Table.withColumns("x");
    values.forEach(table::add);
    assertThat(exported(table).lines().skip(1).map(Double::valueOf).toList()).isEqualTo(values);
  }

  @Test
  void textStaysText() throws IOException {
    Table table =
        Table.withColumns("=name")
            .add("=1+1")
            .add("-x")
            .add("@a")
            .add("a,\"b\"\nc")
            .add("")
            .add("p=1");
    assertThat(exported(table))
        .isEqualTo("'=name\n'=1+1\n'-x\n'@a\n\"a,\"\"b\"\"\nc\"\n\"\"\np=1\n");
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("old.csv"), "old");
    assertThatThrownBy(
            () ->
                OutputFile.at(file)
                    .write(
                        out -> {
                          out.write(new byte[100_000]);
                          throw new IOException("No space left on device");
                        }))
        .hasMessage("cannot write " + file + ": No space left on device");
    assertThatThrownBy(() -> Export.csv(SMALL, file.resolve("below.csv")))
        .hasMessageContaining("is not a folder");
    assertThatThrownBy(() -> Export.csv(SMALL, folder)).hasMessageContaining("it is a folder");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("old.csv");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void linksAndPermissionsSurvive() throws IOException {
    Path file = Files.writeString(folder.resolve("real.csv"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), file);
    Export.csv(SMALL, link);
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("x\n1\n");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-rw----");
  }
}
