package org.qtally.export;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qtally.counting.Counts;
import org.qtally.export.CountsFile.BitOrder;

/** In these fixtures a slash ends a line. */
class CountsFormatsTest {
  // 0011 twice and 1101 once; with bit 0 on the left, 1100 and 1011.
  private static final Counts EXPECTED = Counts.of(4, Map.of(3, 2, 13, 1));

  @TempDir Path folder;

  private CountsFile file(String text) throws IOException {
    return CountsFile.of(Files.writeString(folder.resolve("c"), text.replace('/', '\n')));
  }

  private static List<String> notes(CountsFile file) {
    List<String> notes = new ArrayList<>();
    file.read(4, notes::add);
    return notes;
  }

  private static void assertRefused(CountsFile file, int t, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> file.read(t))
        .withMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bitstring,count/0011,2/1101,1",
        "[run 7]//Counts;Bit String/1;11/1;1101/;/1;11",
        "y,count/11,2/1101,1",
        "state\tfrequency/|0011>\t2/|1101>\t1",
        "outcome,count/'0011,2/=\"1101\",1",
        "outcome,count/0X3,2/0xD,1",
        "outcome,count/0b11,2/0b1101,1",
        "0011,2/1101,1",
        "My run/2;0011/1;1101",
        "0011/1101//0011",
        "Run of 5 May/11/1101/11",
        "y/3/13/3",
        "shot,bitstring/0,0011/1,1101/2,0011",
        "1,1,0,0/1,0,1,1/1,1,0,0",
        "{\"0011\": 1, \"1101\": 1, \"0011\": 1}",
        "{'0 011': 2, '1 101': 1}",
        "{3: 2, 13: 1}",
        "# run 7/{3: 2, 13: 1}",
        "['0011', '1101', '0011']",
        "{'layout': {'0': 4, '1': 2}, 'error': NaN, 'job': {'counts': {'0011': 2, '1101': 1}}}",
        "{'results': [{'header': {'memory_slots': 4},"
            + " 'data': {'memory': ['0x3', '0xd', '0x3'], 'counts': {'0x3': 2, '0xd': 1}}}]}",
        "{'measurements': [[1,1,0,0], [1,0,1,1], [1,1,0,0]], 'measuredQubits': [0,1,2,3],"
            + " 'measurementProbabilities': {'1100': 0.667, '1011': 0.333}}",
        "{'measurements': null, 'measurementProbabilities': {'1100': 0.667, '1011': 0.333},"
            + " 'taskMetadata': {'shots': 3}}",
        // 1100 1011 1100 and four bits of padding.
        "{'records': {'m': {'packed_digits': 'cbc0', 'binary': true, 'shape': [3, 1, 4]}}}",
        "{'measurements': {'m': {'packed_digits': 'cbc0', 'binary': true, 'shape': [3, 4]}}}"
      })
  void everyFormatGivesTheSameCounts(String text) throws IOException {
    assertThat(file(text).read(4)).isEqualTo(EXPECTED);
    assertThat(notes(file(text))).singleElement().asString().contains("bit 0 ");
    Path windows = Files.writeString(folder.resolve("w"), text.replace("/", "\r\n"), UTF_16);
    assertThat(CountsFile.read(windows, 4)).isEqualTo(EXPECTED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      state,count/1,5/10,3 | line 3: '10' is ambiguous
      1/10/11 | line 2: '10' is ambiguous
      {"10": 4, "11": 2} | '10' is ambiguous
      3,5/4,2 | line 1: the columns of '3,5' are ambiguous
      0,0011/1,1101/2,0011 | are ambiguous; add a header
      y/0/3/12/13 | a table that has lost its counts
      count/5/3 | the header must be
      y,weight/3,5 | they may be in column 'weight'
      0011/110 | line 2: a bit string must be as long as the others
      0O11/1101 | line 1: y must be a whole number
      bits,count/11,5/10011,1 | line 3: an outcome must be below 2^4
      bits,count/1E+03,5 | line 2: a bit string must be written out
      bits,count/1000000000000010,5/1000000000001000,1 | line 2: '1000000000000010' is ambiguous
      run,bits,count/a,0011,5/b,0011,1 | one of 'a', 'b', got none
      {"011": 5} | the number of bits must be t = 4, got 3
      {"1 0011": 5} | select 4 of bits 0 to 4 (bit 0 rightmost) with --bits
      {"0x3": 5,/"0x10": 1} | line 2: an outcome must be below 2^4
      {"0011": 5,/"1101": -1} | line 2: count must be a whole number, 0 or more, got '-1'
      {"0011": 5,/"1101": null} | line 2: count must be a whole number
      {/"0011": 0.5, "1101": 0.5} | line 2: a frequency must be given with the number of shots
      {"0011": 1.0} | a frequency must be given with the number of shots
      {"counts": {"0011": 5},/"counts": {"0011": 1}} | line 2: a key must be given once
      {"a": {"0011": 5}, "a": {"0011": 1}} | got 'a' more than once
      [{"0011": 5}, {"0011": 1}] | one of '0', '1', got none
      {"layout": {"0": 4, "1": 2}} | one of 'layout', got none
      {"0011": 5,/"1101": | line 2: the JSON must be complete
      {"name": "x"} | got none of these
      {"measurements": [[1,1,0,0],/[1,2,0,0]]} | line 2: a shot must be a list of 0s and 1s
      {"packed_digits": "cb", "binary": true, "shape": [3, 1, 4]} | must be 2 bytes
      """)
  void refusesWhatIsWrongOrAmbiguous(String text, String message) throws IOException {
    assertRefused(file(text), 4, message);
  }

  @Test
  void decimalTablesStayDecimal() throws IOException {
    Counts decimal = Counts.of(4, Map.of(1, 5, 10, 3));
    assertThat(file("y,count/1,5/10,3").read(4)).isEqualTo(decimal);
    assertThat(notes(file("y,count/1,5/10,3"))).isEmpty();
    assertThat(file("run,bits,y,count/a,1,1,5/b,0,10,3").read(4)).isEqualTo(decimal);
    CountsFile doubtful = file("outcome,count/1,5/10,3");
    assertThat(doubtful.read(4)).isEqualTo(decimal);
    assertThat(notes(doubtful)).singleElement().asString().contains("10 is ten");
    assertThat(doubtful.withRadix(2).read(4)).isEqualTo(Counts.of(4, Map.of(1, 5, 2, 3)));
  }

  @Test
  void theOrderAppliesAfterZerosAreRestored() throws IOException {
    CountsFile left = file("bits,count/11,2").withBitOrder(BitOrder.LEFTMOST);
    assertThat(notes(left)).singleElement().asString().endsWith("leftmost, so '11' is y = 12");
    assertRefused(left.withBits(0, 1), 2, "the leftmost bit is ambiguous");
  }

  @Test
  void optionsSelectAResultAndItsBits() throws IOException {
    CountsFile runs =
        file("{'runs': [{'counts': {'0 00': 9}}, {'counts': {'1 10': 4, '0 10': 1}}]}");
    CountsFile second = runs.withResult("runs[1]");
    assertThat(second.withBits(0, 1).read(2)).isEqualTo(Counts.of(2, Map.of(2, 5)));
    assertThat(second.withBits(2, 0).read(2)).isEqualTo(Counts.of(2, Map.of(1, 4, 0, 1)));
    assertThat(second.withBitOrder(BitOrder.LEFTMOST).withBits(0, 1).read(2))
        .isEqualTo(Counts.of(2, Map.of(3, 4, 2, 1)));
    assertRefused(second.withBits(0, 3), 2, "bits must be in [0, 2]");
    assertRefused(second.withBits(0), 2, "bits must be t = 2 in number");
    assertRefused(runs.withResult("2"), 2, "one of 'runs.0.counts', 'runs.1.counts', got '2'");
    assertThat(file("run,y,count/a,1,5/b,2,3").withResult("b").read(2))
        .isEqualTo(Counts.of(2, Map.of(2, 3)));
  }

  @Test
  void frequenciesMustGiveWholeCounts() throws IOException {
    CountsFile quarters = file("y;probability/1;0,25/2;75%");
    assertThat(quarters.withShots(8).read(2)).isEqualTo(Counts.of(2, Map.of(1, 2, 2, 6)));
    assertRefused(
        quarters.withShots(10), 2, "line 2: a frequency must be a whole number of the 10");
    assertRefused(file("y,p/1,0.33/2,0.67").withShots(1024), 2, "save more digits");
    assertRefused(file("y,p/1,0.25").withShots(8), 2, "the number of shots, 8, got 2");
  }

  @Test
  void readsCirqDigitsSavedAsANumPyArray() throws IOException {
    String header = "{'descr': '<i2', 'fortran_order': False, 'shape': (2, 1, 2), }\n";
    String start = "\u0093NUMPY\u0001\0" + (char) header.length() + "\0" + header;
    String json =
        "{'binary': false, 'shape': [2, 1, 2], 'packed_digits': '"
            + HexFormat.of().formatHex(start.getBytes(ISO_8859_1));
    assertThat(file(json + "0100000001000100'}").read(2))
        .isEqualTo(Counts.of(2, Map.of(1, 1, 3, 1)));
    assertRefused(file(json + "0100000002000100'}"), 2, "digit of shot 2 must be 0 or 1");
  }

  @Test
  void limitsNesting() throws IOException {
    assertThat(file("[".repeat(150) + "{'0011': 2, '1101': 1}" + "]".repeat(150)).read(4))
        .isEqualTo(EXPECTED);
    assertRefused(file("[".repeat(100_000)), 4, "the nesting must be at most 200 deep");
  }
}
