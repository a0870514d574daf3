package org.qtally.engine.internal.spi;

import java.util.List;
import java.util.stream.IntStream;

/**
 * This record holds estimates of several values from random trajectories. Its arrays are not
 * copied.
 *
 * @param doubtful which standard errors rest on too few trajectories to be trusted
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record SampleMeans(double[] means, double[] standardErrors, boolean[] doubtful) {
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

  public static SampleMeans ofSize(int size) {
    return new SampleMeans(new double[size], new double[size], new boolean[size]);
  }

  private void copy(int from, SampleMeans other, int to) {
    other.means[to] = means[from];
    other.standardErrors[to] = standardErrors[from];
    other.doubtful[to] = doubtful[from];
  }

  /** Returns the warning about doubtful standard errors, if there are any. */
  public List<String> notes() {
    long count = IntStream.range(0, doubtful.length).filter(i -> doubtful[i]).count();
    return count == 0
        ? List.of()
        : List.of(
            "in "
                + count
                + " of "
                + doubtful.length
                + " rows a few trajectories give much of the scatter, so the standard error may be"
                + " too small there; take more trajectories");
  }
}
