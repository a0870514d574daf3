package org.qtally.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qtally.counting.Counts;
import org.qtally.export.CountsFile.BitOrder;

/** What columns mean, in text and in JSON. In these fixtures a slash ends a line. */
class CountsMeaningTest {
  private static final Counts EXPECTED = Counts.of(4, Map.of(3, 48, 13, 40));
  private static final Counts THREE_SHOTS = Counts.of(4, Map.of(3, 2, 13, 1));

  @TempDir Path folder;

  private CountsFile file(String text) throws IOException {
    // A slash is also a digit of base64.
    String lines = text.contains("BitArray") ? text : text.replace('/', '\n');
    return CountsFile.of(Files.writeString(folder.resolve("c"), lines));
  }

  private static String note(CountsFile file) {
    List<String> notes = new ArrayList<>();
    file.read(4, notes::add);
    return String.join("\n", notes);
  }

  private static void assertRefused(CountsFile file, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> file.read(4))
        .withMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "pd_tojson_counts.json, 48, 40, a table in JSON",
    "parallel.json, 48, 40, 88 shots",
    "parallel2.json, 48, 40, 88 shots",
    "savetxt_space.txt, 48, 40, bit 0 leftmost",
    "n_and_shots.csv, 48, 40, adds up to the shots",
    "blankhead2.csv, 48, 40, from column '#'",
    "pd_items_noindex.csv, 48, 40, is taken as pandas' header",
    "pd_series.csv, 48, 40, is taken as pandas' header",
    "pd_records.json, 48, 40, a table in JSON",
    "savetxt_ycount.txt, 48, 40, outcomes in column 1",
    "counter.txt, 48, 40, Qiskit-style",
    "samplerv1.json, 48, 52, 100 shots",
    // 0.4871 and 0.5129 of 2500 are 1217.75 and 1282.25.
    "braket_ionq.json, 1218, 1282, rounded as Braket"
  })
  void readsFilesAsLibrariesSaveThem(String name, int threes, int thirteens, String note) {
    CountsFile file = CountsFile.of(CountsFixtures.AWKWARD.resolve(name));
    assertThat(file.read(4)).isEqualTo(Counts.of(4, Map.of(3, threes, 13, thirteens)));
    assertThat(note(file)).contains(note).hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource({
    "hexcol.csv, line 3: an outcome must be below 2^4",
    "memory_short.json, 'that the file states, 1000, got 2'",
    "quasi_neg.json, 'needs the raw counts, with readout as noise'"
  })
  void refusesFilesThatWouldGiveWrongCounts(String name, String message) {
    assertRefused(CountsFile.of(CountsFixtures.AWKWARD.resolve(name)), message);
  }

  @Test
  void warnsThatBraketsBareCountsLookLikeQiskits() {
    CountsFile bare = CountsFile.of(CountsFixtures.AWKWARD.resolve("braket_counts_bare.json"));
    assertThat(note(bare)).contains("Braket's measurement_counts look the same");
    assertThat(bare.withBitOrder(BitOrder.LEFTMOST).read(4)).isEqualTo(THREE_SHOTS);
    assertThat(note(bare.withBitOrder(BitOrder.LEFTMOST))).doesNotContain("Braket");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y,count/3,48/13,40/Total,88",
        ",y,count/0,3,48/1,13,40/Total,16,88",
        "3,48/13,40/sum,88",
        "y,count,shots/3,48,88/13,40,88",
        "run,y,count,shots/a,3,48,50/a,13,2,50/b,13,38,38",
        "y,probability,shots/3,0.54545,88/13,0.45455,88",
        "# shots: 88/y,probability/3,0.54545/13,0.45455/Total,1",
        "y,shots,qubits/3,48,4/13,40,4",
        "y,shots,phase/3,48,0.1875/13,40,0.8125",
        "Shots and outcome/00 11,48/11 01,40",
        "hex,count/3,48/D,40",
        ",count/0011,48/1101,40",
        ",0,1/0,3,48/1,13,40",
        "0,1/0011,48/1101,40",
        "0011: 48/1101: 40",
        "# y count/3.000000000000000000e+00 4.800000000000000000e+01/1.3e+01 4.0e+01",
        "{'0011': 48, '1101': 40, 'total': 88}",
        "{'y': [3, 13], 'count': [48, 40], 'note': None}",
        "{'samples': [[1,1,0,0], [1,0,1,1]], 'num_occurrences': [48, 40]}",
        "{'columns': ['y', 'count'], 'index': [0, 1], 'data': [[3, 48], [13, 40]]}",
        "{'0': {'y': 3, 'count': 48}, '1': {'y': 13, 'count': 40}}",
        "{\"y\": 3, \"count\": 48}/{\"count\": 40, \"y\": 13}",
        "[{'bits': [1,1,0,0], 'count': 48}, {'bits': [1,0,1,1], 'count': 40}]",
        "{'counts': {'0011': 48, '1101': 40}, 'top': [{'state': '0011', 'count': 48}]}",
        "dict_items([('0011', 48), ('1101', 40)])",
        "counts = {np.str_('0011'): np.int64(48), np.str_('1101'): np.int64(40)}",
        "defaultdict(<class 'int'>, {3: 48, 13: 40})"
      })
  void everyLayoutGivesTheSameCounts(String text) throws IOException {
    assertThat(file(text).read(4)).isEqualTo(EXPECTED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y,count/3,2/13,1",
        "0011,2/1101,1",
        "1,1,0,0/1,0,1,1/1,1,0,0",
        "0,1,2,3/1,1,0,0/1,0,1,1/1,1,0,0",
        "1.0,1.0,0.0,0.0/1.0,0.0,1.0,1.0/1.0,1.0,0.0,0.0",
        "shot,bitstring/0,0011/1,1101/2,0011",
        "Run of 5 May/bitstring,n/0011,2/1101,1"
      })
  void aSeparatorDoesNotChangeTheMeaning(String text) throws IOException {
    for (String separator : List.of(",", ";", "\t", " ", "   ")) {
      assertThat(file(text.replace(",", separator)).read(4)).isEqualTo(THREE_SHOTS);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "00 11/11 01/00 11",
        "My run/001 1/110 1/001 1",
        "bitstring/0 0 1 1/1 1 0 1/0 0 1 1",
        "0/0011/1101/0011",
        ",0/0,0011/1,1101/2,0011",
        "hex/d/3/3",
        "{'y': {'0': 3, '1': 13, '2': 3}}",
        "y/3/13/3/Total: 3",
        "{'0': '0011', '1': '1101', '2': '0011'}"
      })
  void readsSingleShots(String text) throws IOException {
    assertThat(file(text).read(4)).isEqualTo(THREE_SHOTS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      y,count/3,48/13,40/Total,90 | line 4: the total must be the sum of the rows above it, 88
      y,count,shots/3,48,100/13,40,100 | the file states, 100, got 88
      shots: 100/y,count/3,48/13,40 | the file states, 100, got 88
      {"0011": 48, "shots": 100} | the file states, 100, got 48
      y,tally,shots/3,48,100/13,40,100 | they may be in column 'tally', 'shots'
      y,shots/3,3/13,3/3,3 | they may be in column 'shots'
      0,1/3,48/13,2 | give --shots 50 (withShots) if it is pandas' header, or 51
      state,result/0011,48 | they may be in column 'result'
      y,tally/3,/13, | they may be in column 'tally'
      [["0011", "1101"], [48, 40]] | they may be in column 2
      y,n/3,4/13,4 | they may be in column 'n'
      y,shot/3,48/13,40 | they may be in column 'shot'
      y,seen/3,48 times/13,40 times | they may be in column 'seen'
      count,y,frequency/1,3,48/2,13,40 | they may be in column 'count', 'frequency'
      y,count,counts/3,48,1 | the column of counts must be one, got 'count', 'counts'
      q3 q2 q1 q0/0 0 1 1 | got 'q3', 'q2', 'q1', 'q0'
      {"y": [3, 13], "count": [48, 40], "ideal_counts": {"0011": 9}} | one of 'ideal_counts', ''
      {"y": [3, 13], "count": [48, 40], "setup": {"state": [2, 3]}} | give --columns
      {"bits": [1,1,0,0], "count": 48} | got none of these
      1,1,0,0/1,0,1 | line 2: each cell of a shot must be 0 or 1
      {"memory": ["0011", "1101"], "w": [48, 40]} | they may be in column 'w'
      {"bitstrings": ["0011", "1101"], "counts": [48]} | the length of 'counts' must be 2
      {"v": {"0": 3, "1": 13}, "counts": {"0": 48, "1": 40}} | got 'v', 'counts'
      [{"y": 3, "count": 48},/{"y": 13}] | line 2: count must be a whole number
      {"measurementProbabilities": {"1100": 0.4871}, "shots": 2500} | 2500, got 1218
      """)
  void refusesWithTheCauseOrTheChoices(String text, String message) throws IOException {
    assertRefused(file(text), message);
  }

  @Test
  void theNoteNamesAColumnThatItsValuesDoNotExplain() throws IOException {
    assertThat(note(file("y,count,raw/3,48,7/13,40,9")))
        .contains("from column 'count', and not from 'raw'");
    assertThat(note(file("y,count,share,device/3,48,54.5%,fez/13,40,45.5%,fez"))).isEmpty();
  }

  @Test
  void givenShotsSettleADoubt() throws IOException {
    CountsFile series = file("0" + "/3".repeat(48) + "/13".repeat(40));
    assertRefused(series, "give --shots 88");
    assertThat(series.withShots(88).read(4)).isEqualTo(EXPECTED);
    assertThat(series.withShots(89).read(4).count(0)).isEqualTo(1);
    assertThat(file("0,1/3,48").withShots(49).read(4)).isEqualTo(Counts.of(4, Map.of(0, 1, 3, 48)));
    assertThat(file("0,1/1,48").read(4)).isEqualTo(Counts.of(4, Map.of(0, 1, 1, 48)));
    assertThat(file("{'counts': {'0011': 48, '1101': 40}, 'shots': 100}").withShots(88).read(4))
        .isEqualTo(EXPECTED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Phase,Tally,count/3,48,1/13,40,7",
        "A title/phase tally/3 48/13 40",
        "{'phase': [3, 13], 'tally': [48, 40], 'count': [1, 7]}",
        "{'phase': {'0': 3, '1': 13}, 'tally': {'0': 48, '1': 40}}",
        "{'rows': [{'phase': 3, 'tally': 48}, {'phase': 13, 'tally': 40}]}"
      })
  void namedColumnsAreReadOutright(String text) throws IOException {
    assertThat(file(text).withColumns("phase", "tally").read(4)).isEqualTo(EXPECTED);
  }

  @Test
  void columnsMayBeNumberedOrSingle() throws IOException {
    CountsFile reader = file("48,3/40,13").withColumns("2", "1");
    assertThat(reader.read(4)).isEqualTo(EXPECTED);
    assertThat(reader.toString()).endsWith(".withColumns(\"2\", \"1\")");
    assertThat(file("y,time/3,7/13,8/3,9").withColumns("y").read(4)).isEqualTo(THREE_SHOTS);
    assertRefused(file("y,count/3,48").withColumns("y", "hits"), "one of 'y', 'count'");
    assertRefused(file("{'0011': 48}").withColumns("y", "count"), "left out for a map");
  }

  @Test
  void readsABitArrayWithItsHighByteFirst() throws IOException {
    // The bits above the tenth are set in the last shot, and must be ignored.
    String register = CountsFixtures.bitArray(10, "3, 2", "00740201fc74");
    assertThat(file(register).read(10)).isEqualTo(Counts.of(10, Map.of(0x74, 2, 0x201, 1)));
    assertRefused(file(CountsFixtures.bitArray(4, "1, 2", "0003")), "with 1 bytes a shot");
  }

  @Test
  void eachPointOfASweepIsAResult() throws IOException {
    CountsFile sweep =
        file(
            CountsFixtures.dataBin(
                "'c': " + CountsFixtures.bitArray(4, "2, 3, 1", "000000030d03")));
    assertRefused(sweep, "one of 'data.fields.c[0]', 'data.fields.c[1]'");
    assertThat(sweep.withResult("c[1]").read(4)).isEqualTo(THREE_SHOTS);
  }

  @Test
  void joinsRegistersShotByShot() throws IOException {
    // y = 3, 13, 3 has the low bit 1, 1, 1 and the high bits 1, 6, 1.
    String sampler =
        CountsFixtures.dataBin(
            "'hi': "
                + CountsFixtures.bitArray(3, "3, 1", "010601")
                + ", 'lo': "
                + CountsFixtures.bitArray(1, "3, 1", "010101"));
    assertRefused(file(sampler), "or join registers with --registers");
    assertRefused(file(sampler).withRegisters("lo", "mid"), "among 'hi', 'lo'");
    String twice = "[" + sampler + ", " + sampler + "]";
    assertRefused(file(twice).withRegisters("lo", "hi"), "one of '0.data.fields', '1.data.fields'");
    assertThat(file(twice).withResult("1").withRegisters("lo", "hi").read(4))
        .isEqualTo(THREE_SHOTS);
    for (String text :
        List.of(
            sampler,
            // Cirq has bit 0 first: 100 011 100 and padding.
            "{'records': {'hi': {'packed_digits': '8e00', 'binary': true, 'shape': [3, 1, 3]},"
                + " 'lo': {'packed_digits': 'e0', 'binary': true, 'shape': [3, 1, 1]}}}",
            "{'data': {'lo': {'samples': ['0x1', '0x1', '0x1'], 'num_bits': 1},"
                + " 'hi': {'samples': ['0x1', '0x6', '0x1'], 'num_bits': 3}}}",
            "{'lo': ['1', '1', '1'], 'hi': ['001', '110', '001']}",
            "hi,lo,count/001,1,2/110,1,1")) {
      assertThat(file(text).withRegisters("lo", "hi").read(4)).as(text).isEqualTo(THREE_SHOTS);
    }
    assertRefused(
        file("{'lo': {'counts': {'1': 3}}, 'hi': {'counts': {'001': 3}}}")
            .withRegisters("lo", "hi"),
        "counts do not say which outcomes came from the same shot");
  }
}
