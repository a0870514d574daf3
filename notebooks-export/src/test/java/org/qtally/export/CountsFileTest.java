package org.qtally.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qtally.counting.Counts;

class CountsFileTest {
  private static final Counts EXPECTED = Counts.of(4, Map.of(3, 100_000, 13, 52));

  @TempDir Path folder;

  private Counts read(String text, Charset charset) throws IOException {
    return CountsFile.read(Files.writeString(folder.resolve("counts.csv"), text, charset), 4);
  }

  @Test
  void readsWhatWasExported() {
    Counts counts = Counts.of(40, Map.of(0L, 1L, (1L << 40) - 1, 1L << 52));
    Export.csv(counts, folder.resolve("saved.csv"));
    assertThat(CountsFile.read(folder.resolve("saved.csv").toString(), 40)).isEqualTo(counts);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y,count\n3,100000\n13,52",
        "\uFEFFy,count\r\n3,100000\r\n13,52\r\n",
        "Run 7, 5\" chip\n\n Count ; Y ;;\n100000,0; 3;;\n;;\n52;13;;\n",
        "\"\"\t\"outcome\"\t\"counts\"\r1\t3\t1e+05\r2\t13\t50\r3\t13\t2.0\r"
      })
  void readsTablesAsPeopleSaveThem(String text) throws IOException {
    for (Charset charset :
        List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
      assertThat(read(text, charset)).isEqualTo(EXPECTED);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      y,count/3,5//16,1 | line 4: y must be in [0, 15], got 16
      title/y,count/3,-5 | line 3: count must be a whole number, 0 or more, got '-5'
      y,count/3,0.25 | line 2: count must be a whole number, 0 or more, got '0.25'
      y,count/0011,5/13,1 | line 3: a bit string must be written out in 0s and 1s
      y,count/3,1,234 | line 2: a row must be 2 cells
      y;count/3;1.000 | line 2: count must be a whole number with no thousands separator
      y,count/3,1.2E+11 | line 2: count must be written with all its digits
      y,count/3,5/4 | line 3: count must be a whole number, 0 or more, got ''
      y,count/3,5/"4,1 | line 3: a quoted cell
      y,count/3,9223372036854775807/3,1 | line 3: count must be in
      y,count | the number of shots must be at least 1
      y,probability/3,1 | line 2: a frequency must be given with the number of shots
      `` | the file must be a table, a list of shots or JSON, got an empty one
      """)
  void refusesTheRestWithTheLine(String text, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(text.replace('/', '\n'), StandardCharsets.UTF_8))
        .withMessageContaining("counts.csv: " + message);
  }
}
