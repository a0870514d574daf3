package org.qtally.engine.internal.reduced.effect;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.qtally.engine.internal.reduced.tree.ChebyshevHalvings;
import org.qtally.noise.internal.BitFlips;

/**
 * This effect is for bits that are misread after the run, so that each qubit's phase follows from
 * the true bits. It is a function g of the true lower bits, as a binary fraction x, and is held at
 * Chebyshev points. With φ = (bit + x)/2 in turns, each qubit gives
 *
 * <pre>g′(x) = Σ_bit P(read | bit) g(φ) E(φ).</pre>
 */
final class MisreadEffect implements OutcomeEffect {
  private static final int POINTS = 22;

  // A polynomial that lies between 0 and 1 at these points stays below (Λ + 1)/2 between them, for
  // their Lebesgue constant Λ = 2.9.
  private static final double OVERSHOOT = 2;

  // These are indexed by φ: first the points for a true 0, and then those for a true 1.
  private static final double[] COS = new double[2 * POINTS];
  private static final double[] SIN = new double[2 * POINTS];
  private static final double[][] LAGRANGE = new double[POINTS][2 * POINTS];

  static {
    ChebyshevHalvings grid = ChebyshevHalvings.on(POINTS);
    for (int bit = 0; bit < 2; bit++) {
      for (int j = 0; j < POINTS; j++) {
        COS[bit * POINTS + j] = (1 - 2 * bit) * grid.phases().get(j).cos().hi();
        SIN[bit * POINTS + j] = (1 - 2 * bit) * grid.phases().get(j).sin().hi();
        for (int k = 0; k < POINTS; k++) {
          LAGRANGE[k][bit * POINTS + j] = grid.halvings().get(bit).high(j, k);
        }
      }
    }
  }

  private final long outcome;
  private final int t;
  private final BitFlips flips;

  // The row, by coordinate and point.
  private final double[][] values;
  private final double[] accumulated = new double[POINTS];
  private final double[][] atPhases;
  private final double[] scratch = new double[2 * POINTS];
  private boolean accumulates;
  private double weight = 1;

  MisreadEffect(double[] closing, long outcome, int t, BitFlips flips) {
    this.outcome = outcome;
    this.t = t;
    this.flips = flips;
    values = new double[closing.length][POINTS];
    atPhases = new double[closing.length][2 * POINTS];
    for (int i = 0; i < closing.length; i++) {
      Arrays.fill(values[i], closing[i]);
    }
    for (int bit = 0; bit < t; bit++) {
      weight *= chance(bit, 0) + chance(bit, 1);
    }
  }

  private double chance(int bit, int actual) {
    return flips.chance(bit, (int) ((outcome >> bit) & 1), actual);
  }

  @Override
  public void include(int qubit, SparseLevel level) {
    int bit = t - 1 - qubit;
    double either = chance(bit, 0) + chance(bit, 1);
    double zero = either == 0 ? 0 : chance(bit, 0) / either;
    double one = either == 0 ? 0 : chance(bit, 1) / either;
    for (int i = 0; i < values.length; i++) {
      interpolate(values[i], atPhases[i]);
    }
    for (int i = 0; i < values.length; i++) {
      level.timesRows(atPhases, COS, SIN, i, scratch);
      sumOverBit(zero, one, values[i]);
    }
    if (accumulates) {
      interpolate(accumulated, scratch);
      sumOverBit(zero, one, accumulated);
    }
  }

  private static void interpolate(double[] atPoints, double[] into) {
    Arrays.fill(into, 0);
    // Two points at a time halve the passes over the result.
    for (int k = 0; k < POINTS; k += 2) {
      double[] first = LAGRANGE[k];
      double[] second = LAGRANGE[k + 1];
      double a = atPoints[k];
      double b = atPoints[k + 1];
      for (int j = 0; j < 2 * POINTS; j++) {
        into[j] += a * first[j] + b * second[j];
      }
    }
  }

  private void sumOverBit(double zero, double one, double[] into) {
    for (int j = 0; j < POINTS; j++) {
      into[j] = zero * scratch[j] + one * scratch[POINTS + j];
    }
  }

  @Override
  public double largest(ToDoubleFunction<double[]> function) {
    double largest = 0;
    double[] row = new double[values.length];
    for (int j = 0; j < POINTS; j++) {
      for (int i = 0; i < row.length; i++) {
        row[i] = values[i][j];
      }
      largest = Math.max(largest, function.applyAsDouble(row));
    }
    return Math.min(1, OVERSHOOT * largest);
  }

  @Override
  public void accumulate(double[] column) {
    accumulates = true;
    for (int i = 0; i < column.length; i++) {
      for (int j = 0; j < POINTS; j++) {
        accumulated[j] += values[i][j] * column[i];
      }
    }
  }

  @Override
  public double accumulated() {
    return accumulated[0];
  }

  /** No bit is lower than the last one included, so x is 0. */
  @Override
  public double times(double[] column) {
    double sum = 0;
    for (int i = 0; i < column.length; i++) {
      sum += values[i][0] * column[i];
    }
    return sum;
  }

  @Override
  public double weight() {
    return weight;
  }
}
