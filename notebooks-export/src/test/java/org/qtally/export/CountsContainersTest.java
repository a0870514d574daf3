package org.qtally.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qtally.counting.Counts;
import org.qtally.export.internal.counts.container.TableFile;

class CountsContainersTest {
  private static final Counts THREE_SHOTS = Counts.of(4, Map.of(3, 2, 13, 1));

  @TempDir Path folder;

  private Path file(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("c"), bytes);
  }

  private void assertRefused(byte[] bytes, String message) throws IOException {
    Path file = file(bytes);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CountsFile.read(file, 4))
        .withMessageContaining(message)
        .withMessageMatching("[ -~]*");
  }

  private static byte[] fixture(String name) throws IOException {
    return Files.readAllBytes(CountsFixtures.AWKWARD.resolve(name));
  }

  @Test
  void readsGzipOfAnyContainer() throws IOException {
    assertThat(CountsFile.read(file(fixture("counts.csv.gz")), 4))
        .isEqualTo(Counts.of(4, Map.of(3, 48)));
    assertThat(CountsFile.read(file(CountsFixtures.gzip(fixture("m.npy"))), 4))
        .isEqualTo(Counts.of(4, Map.of(3, 1)));
  }

  @ParameterizedTest
  @CsvSource({
    "|b1, false, '3, 4', 010100000100010101010000",
    "|u1, true, '3, 4', 010101010001000100000100",
    "|i1, false, '3, 1, 4', 010100000100010101010000",
    ">i2, false, '3,', 0003000d0003",
    "<f4, false, '3,', 000040400000504100004040",
    "|S4, false, '3,', 303031313131303130303131"
  })
  void readsNumPyArrays(String type, boolean fortran, String shape, String hex) throws IOException {
    assertThat(CountsFile.read(file(CountsFixtures.npy(type, fortran, shape, hex)), 4))
        .isEqualTo(THREE_SHOTS);
  }

  /** The workbook was saved by openpyxl. Its second sheet has numbers in the format 0000. */
  @Test
  void readsOneSheetOfAWorkbook() throws IOException {
    CountsFile workbook = CountsFile.of(file(fixture("sheets.xlsx")));
    assertThat(workbook.withResult("first").read(4)).isEqualTo(Counts.of(4, Map.of(3, 48, 13, 40)));
    assertThat(workbook.withResult("padded").read(4)).isEqualTo(Counts.of(4, Map.of(3, 5, 2, 7)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> workbook.withResult("bad").read(4))
        .withMessageContaining("line 5: count must be");
    assertRefused(fixture("sheets.xlsx"), "one of 'first', 'padded', 'bad', 'hits'");
  }

  @Test
  void aRefusalNamesTheContainerAndPrintsNoBinary() throws IOException {
    assertRefused(Arrays.copyOf(fixture("counts.csv.gz"), 30), "a gzip file must be whole");
    assertRefused(Arrays.copyOf(fixture("sheets.xlsx"), 3000), "cut short or damaged");
    assertRefused(CountsFixtures.zip("arr_0.npy", " ", 1), "such as .npz");
    assertRefused(CountsFixtures.zip("xl/worksheets/sheet1.xml", "<c r='ZZZZZZ1'/>", 1), "damaged");
    assertRefused(HexFormat.of().parseHex("d0cf11e0a1b11ae1"), "an .xls or encrypted workbook");
    assertRefused(CountsFixtures.npy("|O", false, "1,", "80"), "not of objects");
    assertRefused(
        CountsFixtures.npy("<i8", false, "999999999, 999999999", "00"), "as its shape says");
    assertRefused(
        CountsFixtures.npy("|u1", false, "16,", "03".repeat(16)), "a count for each y in turn");
    byte[] noise = new byte[500];
    new Random(1).nextBytes(noise);
    assertRefused(noise, "binary data of another kind");
  }

  @Test
  @Tag("slow")
  void limitsHoldAfterDecompression() throws IOException {
    // A gzip file may hold many members, whose contents follow each other.
    byte[] member = CountsFixtures.gzip(new byte[1 << 20]);
    ByteArrayOutputStream members = new ByteArrayOutputStream();
    for (int i = 0; i < 300; i++) {
      members.writeBytes(member);
    }
    assertRefused(members.toByteArray(), "the unpacked content must");
    assertRefused(
        CountsFixtures.zip("xl/workbook.xml", " ".repeat(1 << 20), 300),
        "the unpacked workbook must");
  }

  private static List<String> hits(Path file) {
    return TableFile.read(
        file,
        names -> names.contains("hits"),
        "depth and hits",
        (table, input) -> table.cells(table.names().indexOf("hits")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A title\nDepth;Hits\n0;5\n\n1;7\n",
        "depth hits\n0 5\n1 7",
        "[{\"depth\": 0, \"hits\": 5}, {\"depth\": 1, \"hits\": 7}]",
        "{\"run\": {\"depth\": [0, 1], \"hits\": [5, 7]}}",
        "{\"depth\": {\"0\": 0, \"1\": 1}, \"hits\": {\"0\": 5, \"1\": 7}}",
        "{\"columns\": [\"depth\", \"hits\"], \"data\": [[0, 5], [1, 7]]}"
      })
  void aTableOfOtherColumnsComesFromAnyContainer(String text) throws IOException {
    assertThat(hits(file(text.getBytes(UTF_8)))).containsExactly("5", "7");
  }

  @Test
  void aTableOfOtherColumnsIsFoundAmongSheetsOrRefused() throws IOException {
    assertThat(hits(file(fixture("sheets.xlsx")))).containsExactly("5", "7");
    Path other = file("y,count\n3,5".getBytes(UTF_8));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> hits(other))
        .withMessageEndingWith("the columns must be named depth and hits, got 'y,count'");
  }
}
