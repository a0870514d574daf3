package org.qtally.export;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.qtally.estimate.Hits;

/** Reads hits. */
public final class HitsFile {
  private HitsFile() {}

  public static Hits read(Path file) {
    try {
      List<long[]> rows =
          java.nio.file.Files.readAllLines(file).stream()
              .skip(1)
              .map(l -> Arrays.stream(l.split(",", -1)).mapToLong(Long::parseLong).toArray())
              .toList();
      return Hits.of(
          rows.stream().mapToLong(r -> r[0]).toArray(),
          rows.stream().mapToLong(r -> r[1]).toArray(),
          rows.stream().mapToLong(r -> r[2]).toArray());
    } catch (java.io.IOException e) {
      throw new java.io.UncheckedIOException(e);
    }
  }
}
