package org.qtally.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CountsOptionsTest {
  private static final String POSTERIOR = "posterior -n 4 -t 3 --counts ";
  private static final String TABLE = "y,count\n1,3\n3,1\n";

  @TempDir Path folder;

  private Outcome run(String text, String options) throws IOException {
    Path file = Files.writeString(folder.resolve("counts"), text.replace('/', '\n'));
    return Outcome.ofLine(POSTERIOR + file + " " + options);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {"100": 3, "110": 1} | --bit-order leftmost | bit 0 leftmost, so '100' is y = 1
      [{"000": 1}, {"1000": 3, "1101": 1}] | --result 1 --bits 3-2,1 | y from bits [3, 2, 1]
      y,probability/001,0.75/011,0.25 | --shots 4 | read 4 shots from a table
      state,count/1,3/11,1 | --radix 2 | leading zeros restored
      tally,phase/3,001/1,011 | --columns phase,tally | read 4 shots from a table
      {"q(0,1)": ["1", "1"], "b": ["00", "01"], "count": [3, 1]} | --registers q(0,1),b | from the lowest bits up
      """)
  void optionsReachTheReader(String text, String options, String note) throws IOException {
    Outcome outcome = run(text, options);
    assertThat(outcome.table()).isEqualTo(run(TABLE, "").table());
    assertThat(outcome.err()).startsWith("note: ").contains(note).hasLineCount(1);
  }

  @Test
  void aDecimalTableOnStandardInputIsReadQuietly() throws Exception {
    Outcome piped = Outcome.forked(folder, TABLE, "-Xmx256m", (POSTERIOR + "-").split(" "));
    assertThat(piped.table()).isEqualTo(run(TABLE, "").table());
    assertThat(piped.err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "--bits 0..2, --bits must be numbers or ranges",
    "'--bits 0,0,1', distinct",
    "'--columns a,b,c', --columns must be OUTCOME or",
    "'--registers a,a', distinct names",
    "--radix 8, radix must be 2 or 10",
    "--shots 0, shots must be in",
    "--result a, left out for a table of one result"
  })
  void refusesBadOptions(String options, String message) throws IOException {
    Outcome outcome = run(TABLE, options);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(message).hasLineCount(1);
  }
}
