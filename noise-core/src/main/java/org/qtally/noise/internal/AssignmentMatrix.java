package org.qtally.noise.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.qtally.internal.Job;
import org.qtally.internal.Require;
import org.qtally.internal.Text;

/**
 * An assignment matrix misreads a group of bits together: entry (i, j) is the probability that the
 * group is read as i when it is j. So each column sums to 1.
 */
public final class AssignmentMatrix implements ReadoutErrors.Stage {
  private static final int MOST_BITS = 12;
  private static final int MOST_BITS_IN_AN_OUTCOME = 40;

  private final List<Integer> bits;
  private final boolean coversOutcome;
  // columns[j] is the distribution of what is read when the group is j.
  private final double[][] columns;
  // patterns[i] has the bits of i at their places in the outcome.
  private final long[] patterns;

  // Each bit is flipped at this rate in the cover, whose factor is the next.
  private final double coverRate;
  private final double coverFactor;

  /**
   * Checks and copies a matrix.
   *
   * @param named the bits of y that make up the matrix's index, least significant first; or none
   *     for all of y
   */
  public AssignmentMatrix(double[][] matrix, int... named) {
    int size = matrix.length;
    if (size < 2 || size > 1 << MOST_BITS || Integer.bitCount(size) != 1) {
      throw Require.refusal("the matrix's rows", "2^k, for 1 to " + MOST_BITS + " bits", size);
    }
    for (double[] row : matrix) {
      if (row.length != size) {
        throw Require.refusal("each row of the matrix", size + " entries long", row.length);
      }
    }
    int count = Integer.numberOfTrailingZeros(size);
    coversOutcome = named.length == 0;
    bits = (coversOutcome ? IntStream.range(0, count) : Arrays.stream(named)).boxed().toList();
    if (bits.size() != count || bits.stream().distinct().count() != count) {
      throw Require.refusal("bits", count + " different ones, for " + size + " rows", bits);
    }
    bits.forEach(bit -> Require.between("each of bits", bit, 0, MOST_BITS_IN_AN_OUTCOME - 1));
    columns = new double[size][];
    patterns = new long[size];
    for (int j = 0; j < size; j++) {
      columns[j] = column(matrix, j);
      for (int k = 0; k < count; k++) {
        patterns[j] |= (long) ((j >> k) & 1) << bits.get(k);
      }
    }
    // Flips at the rate r change h of k bits with the probability r^h (1 − r)^(k − h). The cover
    // takes the least r for which r^h reaches every such entry.
    double[] largestByFlips = new double[count + 1];
    for (int j = 0; j < size; j++) {
      for (int i = 0; i < size; i++) {
        int flips = Integer.bitCount(i ^ j);
        largestByFlips[flips] = Math.max(largestByFlips[flips], columns[j][i]);
      }
    }
    double rate = 0;
    for (int flips = 1; flips <= count; flips++) {
      rate = Math.max(rate, Math.min(0.5, Math.pow(largestByFlips[flips], 1.0 / flips)));
    }
    double factor = 0;
    for (int flips = 0; flips <= count; flips++) {
      double covering = Math.pow(rate, flips) * Math.pow(1 - rate, count - flips);
      factor =
          largestByFlips[flips] == 0 ? factor : Math.max(factor, largestByFlips[flips] / covering);
    }
    coverRate = rate;
    coverFactor = factor;
  }

  private static double[] column(double[][] matrix, int j) {
    double[] column =
        Arrays.stream(matrix)
            .mapToDouble(row -> Require.probability("each entry", row[j]))
            .toArray();
    double sum = Arrays.stream(column).sum();
    if (Math.abs(sum - 1) > 1e-10) {
      throw Require.refusal(
          "column " + j + " of the matrix",
          "of sum 1, since entry (i, j) is P(read i | true j)",
          Text.of(sum) + "; transpose the matrix if its rows sum to 1, or normalise a rounded one");
    }
    return column;
  }

  /** Returns the number of values that the group of bits can have. */
  public int size() {
    return patterns.length;
  }

  /** Returns the probability that an outcome's group of bits is read as the value {@code read}. */
  public double chance(long outcome, int read) {
    int actual = 0;
    for (int k = 0; k < bits.size(); k++) {
      actual |= (int) ((outcome >> bits.get(k)) & 1) << k;
    }
    return columns[actual][read];
  }

  /** Returns an outcome with its group of bits set to a value. */
  public long readAs(long outcome, int read) {
    return (outcome & ~patterns[size() - 1]) | patterns[read];
  }

  @Override
  public void requireFit(int t) {
    if (coversOutcome && bits.size() != t) {
      throw Require.refusal(
          "assignment: a matrix that names no bits",
          "for all " + t + " bits of y",
          size() + " rows");
    }
    Require.between("assignment: each of bits", Collections.max(bits), 0, t - 1L);
  }

  @Override
  public ReadoutErrors.Cover cover(int t) {
    List<Double> rates =
        IntStream.range(0, t).mapToObj(bit -> bits.contains(bit) ? coverRate : 0).toList();
    return new ReadoutErrors.Cover(new BitFlips(rates, rates), coverFactor);
  }

  @Override
  public void applyTo(double[] values) {
    double[] read = new double[size()];
    for (int others = 0; others < values.length; others++) {
      if ((others & patterns[size() - 1]) != 0) {
        continue;
      }
      Job.advance(0);
      Arrays.fill(read, 0);
      for (int j = 0; j < read.length; j++) {
        double value = values[others | (int) patterns[j]];
        for (int i = 0; i < read.length; i++) {
          read[i] += columns[j][i] * value;
        }
      }
      for (int i = 0; i < read.length; i++) {
        values[others | (int) patterns[i]] = read[i];
      }
    }
  }
}
