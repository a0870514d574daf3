package org.qtally.export;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.qtally.counting.Counts;
import org.qtally.export.CountsFile.BitOrder;

/**
 * {@code -Dqtally.fuzz=N} sets the number of cases; each has its own seed, which a failure names.
 */
class CountsFuzzTest {
  private static final int CASES = Integer.getInteger("qtally.fuzz", 200);
  private static final List<String> PIECES =
      List.of(
          ",",
          ";",
          "\t",
          " ",
          "\n",
          "\"",
          "'",
          "[",
          "]",
          "{",
          "}",
          "(",
          ")",
          ":",
          "#",
          "-",
          "0",
          "1",
          "0x",
          "%",
          "1e99",
          "99999999999999999999",
          "null",
          "[]",
          "{}",
          "[0,1]",
          "Total",
          "shots",
          "count",
          "y",
          "\\",
          "\0");

  @TempDir Path folder;

  private static List<byte[]> samples() throws IOException {
    List<byte[]> samples = new ArrayList<>();
    try (Stream<Path> files = Files.list(CountsFixtures.AWKWARD)) {
      for (Path file : files.sorted().toList()) {
        samples.add(Files.readAllBytes(file));
      }
    }
    String register = CountsFixtures.bitArray(2, "2, 2, 1", "01020300");
    Stream.of(
            CountsFixtures.dataBin("'a': " + register + ", 'b': " + register),
            "{'records': {'a': {'packed_digits': 'cbc0', 'binary': true, 'shape': [3, 1, 4]}}}",
            "{'columns': ['y', 'count'], 'data': [[3, 48], [13, 40]]}",
            "[('0011', np.int64(48)), ('1101', 40)]",
            "shots: 9\nrun,a,b,y,count,shots\na,01,11,3,5,9\na,00,10,13,4,9\nTotal,,,,9",
            "00 11\n11 01\n00 11")
        .forEach(text -> samples.add(text.getBytes(UTF_8)));
    return samples;
  }

  private static byte[] damage(byte[] sample, Random random) {
    StringBuilder text = new StringBuilder(new String(sample, ISO_8859_1));
    for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
      int at = random.nextInt(text.length());
      int end = Math.min(text.length(), at + 1 + random.nextInt(12));
      String piece = PIECES.get(random.nextInt(PIECES.size()));
      switch (random.nextInt(6)) {
        case 0 -> text.setCharAt(at, (char) random.nextInt(256));
        case 1 -> text.delete(at, end);
        case 2 -> text.insert(at, text.substring(at, end));
        case 3 -> text.replace(at, end, piece);
        case 4 -> text.insert(at, piece);
        default -> text.setLength(end);
      }
    }
    return text.toString().getBytes(ISO_8859_1);
  }

  private static CountsFile withSomeOption(CountsFile reader, Random random) {
    return switch (random.nextInt(12)) {
      case 0 -> reader.withColumns("1", "2");
      case 1 -> reader.withColumns("y");
      case 2 -> reader.withRegisters("a", "b").withResult("1");
      case 3 -> reader.withRegisters("a", "b");
      case 4 -> reader.withShots(88);
      case 5 -> reader.withBits(3, 2, 1, 0);
      case 6 -> reader.withBitOrder(BitOrder.LEFTMOST);
      default -> reader;
    };
  }

  @Test
  void aDamagedFileIsReadOrRefusedInOnePrintableLine() throws IOException {
    List<byte[]> samples = samples();
    int refused = 0;
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      Path file =
          Files.write(folder.resolve("c"), damage(samples.get(seed % samples.size()), random));
      try {
        assertThat(withSomeOption(CountsFile.of(file), random).read(4).shots()).isPositive();
      } catch (IllegalArgumentException e) {
        refused++;
        assertThat(e.getMessage())
            .as("seed %d", seed)
            .containsPattern("must be|ambiguous|must end")
            .doesNotContainPattern("\\p{C}")
            .hasSizeLessThan(1000);
      } catch (RuntimeException e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
    assertThat(refused).isBetween(CASES / 2, CASES - CASES / 50);
  }

  /** Small tables of small numbers are where outcomes, counts and row numbers look most alike. */
  @Test
  void aWholeFileGivesItsCountsOrIsRefused() throws IOException {
    int read = 0;
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      int t = 2 + random.nextInt(4);
      Map<Integer, Integer> counts = new LinkedHashMap<>();
      for (int rows = 1 + random.nextInt(5); rows > 0; rows--) {
        counts.put(random.nextInt(1 << t), 1 + random.nextInt(random.nextBoolean() ? 3 : 120));
      }
      String text = write(counts, t, random);
      Counts found;
      try {
        found = CountsFile.read(Files.writeString(folder.resolve("c"), text), t);
      } catch (IllegalArgumentException refusal) {
        continue;
      }
      assertThat(found).as("seed %d, t = %d:%n%s", seed, t, text).isEqualTo(Counts.of(t, counts));
      read++;
    }
    assertThat(read).isGreaterThan(CASES * 3 / 4);
  }

  private static String write(Map<Integer, Integer> counts, int t, Random random) {
    boolean bits = random.nextBoolean();
    String outcome = bits ? "bitstring" : "y";
    String count =
        List.of("count", "occurrences", "frequency", "n", "tally").get(random.nextInt(5));
    List<String> ys =
        counts.keySet().stream()
            .map(
                y ->
                    bits
                        ? '"' + Integer.toBinaryString(y | 1 << t).substring(1) + '"'
                        : y.toString())
            .toList();
    List<String> ns = counts.values().stream().map(Object::toString).toList();
    int total = counts.values().stream().mapToInt(n -> n).sum();
    // In each pattern, I is a row's number, Y its outcome, N its count and S the shots.
    BiFunction<String, String, String> rows =
        (pattern, gap) ->
            IntStream.range(0, ys.size())
                .mapToObj(
                    i ->
                        pattern
                            .replace("I", "" + i)
                            .replace("Y", ys.get(i))
                            .replace("N", ns.get(i))
                            .replace("S", "" + total))
                .collect(Collectors.joining(gap));
    String table =
        switch (random.nextInt(9)) {
          case 0 -> "@y|@n\n" + rows.apply("Y|N", "\n");
          case 1 -> "@n|@y\n" + rows.apply("N|Y", "\n") + "\n";
          case 2 -> "index|@y|@n\n" + rows.apply("I|Y|N", "\n");
          case 3 -> "@y|@n|shots\n" + rows.apply("Y|N|S", "\n");
          case 4 -> "@y|@n\n" + rows.apply("Y|N", "\n") + "\nTotal|" + total;
          case 5 -> "[" + rows.apply("{'@y': Y, '@n': N}", ",") + "]";
          case 6 -> "{'@y': [" + rows.apply("Y", ",") + "], '@n': [" + rows.apply("N", ",") + "]}";
          case 7 ->
              "{'@y': {"
                  + rows.apply("'I': Y", ",")
                  + "}, '@n': {"
                  + rows.apply("'I': N", ",")
                  + "}}";
          default ->
              bits
                  ? rows.apply("Y|N", "\n").replace("\"", "")
                  : "Counter({" + rows.apply("Y: N", ", ") + "})";
        };
    return table
        .replace("@y", outcome)
        .replace("@n", count)
        .replace("|", List.of(",", ";", "\t", " ").get(random.nextInt(4)));
  }
}
