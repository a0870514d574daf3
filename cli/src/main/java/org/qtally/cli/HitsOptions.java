package org.qtally.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.qtally.counting.Counts;
import org.qtally.estimate.Hits;
import org.qtally.export.CountsFile;
import org.qtally.export.CountsFile.BitOrder;
import org.qtally.export.HitsFile;
import org.qtally.internal.Require;
import org.qtally.internal.Text;
import picocli.CommandLine.Option;

/** These options give measured hits: as one table, or as a file of counts for each depth. */
final class HitsOptions {
  private static final Pattern RUN = Pattern.compile("(\\d{1,13})=(.+?)(?:#([^#/\\\\]+))?");

  @Option(
      names = "--hits",
      paramLabel = "FILE",
      order = 20,
      description = "A table with the columns depth, shots and hits; - is standard input.")
  private @Nullable String file;

  @Option(
      names = "--run",
      paramLabel = "DEPTH=FILE[#RESULT]",
      order = 21,
      description = "Or the counts of one depth, as posterior reads them; repeat for each depth.")
  private List<String> runs = new ArrayList<>();

  @Option(
      names = "--good",
      paramLabel = "BITS",
      split = ",",
      order = 21,
      description =
          "With --run: the good outcomes, as whole bit strings in the order that the file has.")
  private List<String> good = new ArrayList<>();

  Hits read(Consumer<String> notes) {
    if ((file == null) == runs.isEmpty()) {
      throw Require.refusal(
          "the hits", "given by one of --hits and --run", file == null ? "neither" : "both");
    }
    if (runs.isEmpty() != good.isEmpty()) {
      throw Require.refusal(
          "--run and --good", "given together", good.isEmpty() ? "no --good" : "no --run");
    }
    return file != null
        ? HitsFile.read(CountsOptions.path(file))
        : runs.stream().map(run -> count(run, notes)).reduce(Hits::and).orElseThrow();
  }

  private Hits count(String run, Consumer<String> notes) {
    Matcher parts = RUN.matcher(run);
    if (!parts.matches()) {
      throw Require.refusal("--run", "DEPTH=FILE or DEPTH=FILE#RESULT", Text.quoted(run));
    }
    int bits = good.get(0).length();
    if (!good.stream().allMatch(each -> each.matches("[01]{1,40}") && each.length() == bits)) {
      throw Require.refusal(
          "--good", "bit strings of one length, up to 40", Text.quoted(String.join(",", good)));
    }
    Set<Long> outcomes =
        good.stream().map(each -> Long.parseLong(each, 2)).collect(Collectors.toSet());
    // Both sides are read from the right, so they match as written, whatever the device's order is.
    CountsFile reader =
        CountsFile.of(CountsOptions.path(parts.group(2))).withBitOrder(BitOrder.RIGHTMOST);
    Counts counts =
        (parts.group(3) == null ? reader : reader.withResult(parts.group(3)))
            .read(bits, note -> {});
    Hits hits = Hits.of(Long.parseLong(parts.group(1)), counts, outcomes::contains);
    notes.accept(
        "depth "
            + parts.group(1)
            + " has "
            + outcomes.stream().mapToLong(counts::count).sum()
            + " hits in "
            + counts.shots()
            + " shots");
    return hits;
  }
}
