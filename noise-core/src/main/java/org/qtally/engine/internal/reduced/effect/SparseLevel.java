package org.qtally.engine.internal.reduced.effect;

import java.util.Arrays;
import org.qtally.engine.internal.reduced.tree.BitMeasurementMap;

/**
 * A sparse level holds the nonzero entries of a {@link BitMeasurementMap} as doubles, column by
 * column. Each entry takes three places in {@code parts}: constant, cosine and sine.
 */
public final class SparseLevel {
  private final int[] ends;
  private final int[] rows;
  private final double[] parts;

  public SparseLevel(BitMeasurementMap level) {
    int size = level.rows();
    ends = new int[size];
    rows = new int[size * size];
    parts = new double[3 * size * size];
    int count = 0;
    for (int to = 0; to < size; to++) {
      for (int from = 0; from < size; from++) {
        rows[count] = from;
        parts[3 * count] = level.constant().high(from, to);
        parts[3 * count + 1] = level.cosine().high(from, to);
        parts[3 * count + 2] = level.sine().high(from, to);
        count +=
            parts[3 * count] == 0 && parts[3 * count + 1] == 0 && parts[3 * count + 2] == 0 ? 0 : 1;
      }
      ends[to] = count;
    }
  }

  /** Returns row · (weight × constant + cos × cosine + sin × sine). */
  double[] timesRow(double[] row, double weight, double cos, double sin) {
    double[] next = new double[row.length];
    int i = 0;
    for (int to = 0; to < next.length; to++) {
      double sum = 0;
      while (i != ends[to]) {
        sum +=
            row[rows[i]]
                * (weight * parts[3 * i] + cos * parts[3 * i + 1] + sin * parts[3 * i + 2]);
        i++;
      }
      next[to] = sum;
    }
    return next;
  }

  /** Writes one coordinate of row · E(φ) for many rows, which are given by coordinate and point. */
  void timesRows(double[][] row, double[] cos, double[] sin, int to, double[] into) {
    Arrays.fill(into, 0);
    for (int i = to == 0 ? 0 : ends[to - 1]; i < ends[to]; i++) {
      double[] from = row[rows[i]];
      double constant = parts[3 * i];
      double cosine = parts[3 * i + 1];
      double sine = parts[3 * i + 2];
      for (int point = 0; point < into.length; point++) {
        into[point] += from[point] * (constant + cosine * cos[point] + sine * sin[point]);
      }
    }
  }
}
