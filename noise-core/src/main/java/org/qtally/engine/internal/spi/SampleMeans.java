package org.qtally.engine.internal.spi;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;

/**
 * This record holds estimates of several values from random trajectories. Its arrays are not
 * copied.
 *
 * @param doubtful which standard errors rest on too few trajectories to be trusted
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record SampleMeans(double[] means, double[] standardErrors, boolean[] doubtful) {
  private static final int MOST_NAMED = 5;

  /** Returns the values of all parts, one after another. */
  public static SampleMeans joined(List<SampleMeans> parts) {
    SampleMeans all = ofSize(parts.stream().mapToInt(part -> part.means.length).sum());
    int to = 0;
    for (SampleMeans part : parts) {
      for (int from = 0; from < part.means.length; from++) {
        part.copy(from, all, to++);
      }
    }
    return all;
  }

  /** Returns the values at these indices. */
  public SampleMeans select(int[] indices) {
    SampleMeans chosen = ofSize(indices.length);
    for (int to = 0; to < indices.length; to++) {
      copy(indices[to], chosen, to);
    }
    return chosen;
  }

  private static SampleMeans ofSize(int size) {
    return new SampleMeans(new double[size], new double[size], new boolean[size]);
  }

  private void copy(int from, SampleMeans other, int to) {
    other.means[to] = means[from];
    other.standardErrors[to] = standardErrors[from];
    other.doubtful[to] = doubtful[from];
  }

  /**
   * Returns the warning about doubtful standard errors, if there are any. It names the rows with
   * the largest values.
   *
   * @param column the name of the column that tells the rows apart
   * @param ofRow gives a row's entry in that column
   */
  public List<String> notes(String column, IntToLongFunction ofRow) {
    long count = 0;
    // The smallest of the kept rows is the first to go.
    Queue<Integer> largest = new PriorityQueue<>(Comparator.comparingDouble(row -> means[row]));
    for (int row = 0; row < doubtful.length; row++) {
      if (doubtful[row]) {
        count++;
        largest.add(row);
        if (largest.size() > MOST_NAMED) {
          largest.remove();
        }
      }
    }
    return count == 0
        ? List.of()
        : List.of(
            String.format(
                Locale.ROOT,
                "too few trajectories decide %d of %d rows (%s%s = %s), so the standard error may be"
                    + " too small there; take more if those rows matter",
                count,
                doubtful.length,
                count > MOST_NAMED ? "the largest are at " : "",
                column,
                largest.stream()
                    .sorted()
                    .map(row -> Long.toString(ofRow.applyAsLong(row)))
                    .collect(Collectors.joining(", "))));
  }
}
