package org.qtally.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qtally.estimate.Hits;

class HitsFileTest {
  @TempDir Path folder;

  private Hits read(String text) throws IOException {
    return HitsFile.read(Files.writeString(folder.resolve("hits"), text.replace('/', '\n')));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "depth,shots,hits/0,500,100/8,400,54/",
        "Run of Monday//Hits;note;Depth;Shots/100;a;0;500/54.0;b;8;400",
        "depth shots hits/0 500 100/8 400 54",
        "{\"depth\": [0, 8], \"shots\": [500, 400], \"hits\": [100, 54]}",
        "[{\"depth\": 0, \"shots\": 500, \"hits\": 100}, {\"depth\": 8, \"shots\": 400, \"hits\": 54}]"
      })
  void anyContainerGivesTheSameRows(String text) throws IOException {
    assertThat(read(text).rows()).containsExactly(List.of(0L, 500L, 100L), List.of(8L, 400L, 54L));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "depth,shots,hits/0,500,100/1,50,54|line 3: the hits at depth 1 must be in [0, 50], got 54",
        "depth,shots,hits/0,500,0.2|line 2: hits must be a whole number",
        "depth,shots,hits/0,500,|line 2: hits must be a whole number",
        "depth,shots,hits,hits/0,500,1,2|given once",
        "k,shots,hits/0,500,1|named depth, shots and hits",
        "depth,shots,hits|rows of hits"
      })
  void aFaultIsRefusedWithItsLine(String text, String words) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(words);
  }
}
