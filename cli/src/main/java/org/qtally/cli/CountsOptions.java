package org.qtally.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.qtally.counting.Counts;
import org.qtally.export.CountsFile;
import org.qtally.export.CountsFile.BitOrder;
import org.qtally.internal.Require;
import org.qtally.internal.Text;
import picocli.CommandLine.Option;

/** These options name a file of measured counts, and say how to read it. */
final class CountsOptions {
  private static final Pattern RANGE = Pattern.compile("(\\d{1,4})(?:-(\\d{1,4}))?");

  @Option(
      names = "--counts",
      paramLabel = "FILE",
      required = true,
      order = 20,
      description =
          "A table of outcome and count, one shot a line, or JSON of Qiskit, Braket or Cirq;"
              + " also as .xlsx, .npy or gzip. - is standard input.")
  private String file = "";

  @Option(
      names = "--bit-order",
      paramLabel = "END",
      order = 30,
      description =
          "Where bit 0, the least significant, is written: rightmost (the default for Qiskit and"
              + " text) or leftmost (for Braket and Cirq).")
  private @Nullable BitOrder order;

  @Option(
      names = "--result",
      paramLabel = "NAME",
      order = 31,
      description = "Which of several results in the file to read.")
  private @Nullable String result;

  @Option(
      names = "--bits",
      paramLabel = "LIST",
      order = 32,
      description = "Which t bits make y, least significant first, as in 0-3 or 4,2,0.")
  private @Nullable String bits;

  @Option(
      names = "--shots",
      paramLabel = "COUNT",
      order = 33,
      description = "The number of shots, for a file of frequencies. Counts must add up to it.")
  private @Nullable Long shots;

  @Option(
      names = "--radix",
      paramLabel = "2|10",
      order = 34,
      description = "Whether outcomes such as 10 are bit strings or decimal.")
  private @Nullable Integer radix;

  @Option(
      names = "--columns",
      paramLabel = "OUTCOME[,COUNT]",
      order = 35,
      description =
          "The columns to read, by name or by number from 1. Without COUNT, each row is one shot.")
  private @Nullable String columns;

  @Option(
      names = "--registers",
      paramLabel = "LIST",
      order = 36,
      description =
          "The registers, Cirq keys or columns of bits that make y, least significant first.")
  private @Nullable String registers;

  static Path path(String file) {
    return Path.of(file.equals("-") ? "/dev/stdin" : file);
  }

  Counts read(int t, OutputOptions output) {
    CountsFile reader = CountsFile.of(path(file));
    if (order != null) {
      reader = reader.withBitOrder(order);
    }
    if (result != null) {
      reader = reader.withResult(result);
    }
    if (bits != null) {
      reader =
          reader.withBits(
              Arrays.stream(bits.split(",", -1)).flatMapToInt(CountsOptions::range).toArray());
    }
    if (shots != null) {
      reader = reader.withShots(shots);
    }
    if (radix != null) {
      reader = reader.withRadix(radix);
    }
    if (columns != null) {
      String[] names = names(columns);
      if (names.length > 2) {
        throw Require.refusal("--columns", "OUTCOME or OUTCOME,COUNT", Text.quoted(columns));
      }
      reader =
          names.length == 1 ? reader.withColumns(names[0]) : reader.withColumns(names[0], names[1]);
    }
    if (registers != null) {
      reader = reader.withRegisters(names(registers));
    }
    return reader.read(t, output::note);
  }

  /** A comma within parentheses stays, since Cirq names a key after its qubit, as in q(0, 1). */
  private static String[] names(String list) {
    return Arrays.stream(list.split(",(?![^()]*\\))", -1))
        .map(String::strip)
        .toArray(String[]::new);
  }

  private static IntStream range(String text) {
    Matcher range = RANGE.matcher(text.strip());
    if (!range.matches()) {
      throw Require.refusal("--bits", "numbers or ranges, as in 0-3 or 4,2,0", Text.quoted(text));
    }
    int from = Integer.parseInt(range.group(1));
    int to = range.group(2) == null ? from : Integer.parseInt(range.group(2));
    return IntStream.rangeClosed(0, Math.abs(to - from)).map(i -> from < to ? from + i : from - i);
  }
}
