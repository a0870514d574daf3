package org.qtally.bayes;

import java.util.Arrays;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.SinCos;
import org.qtally.counting.Counts;

/**
 * This table holds one run's line T·K(z) = Π_b (1 + v_b cos(2π 2^b z/T)) at z = offset + 0, 1, 2, …
 * Every outcome is a shifted copy of it, so a likelihood at a whole row of fringes costs one
 * addition and one multiplication for each shot.
 */
final class LineShapeTable {
  /** The most fringes that {@link #addLogLikelihood} takes at once. */
  static final int BLOCK = 2048;

  // An outcome that came up more often than this takes a logarithm of its own.
  private static final int MOST_REPEATS = 8;

  // The product of the shots is turned into its logarithm before it can change by more than this.
  private static final double LARGEST_LOG = 600;

  private final long[] outcomes;
  private final long[] shots;
  private final int period;

  // The line goes on for one block past its period, so that no block has to wrap around.
  private final double[] line;
  private final double logRange;

  LineShapeTable(FringeBinning.LineShapeRun run, double offset) {
    Counts counts = run.counts();
    outcomes = counts.outcomes();
    shots = Arrays.stream(outcomes).map(counts::count).toArray();
    int t = counts.countingQubits();
    period = 1 << t;
    line = new double[period + BLOCK];
    line[0] = 1;
    double range = 0;
    // The top qubit's factor has the period 2, and each lower one doubles it.
    for (int length = 1, b = t - 1; b >= 0; length *= 2, b--) {
      multiplyIn(run.visibilities()[b], length, offset);
      // No point is nearer than the offset to a zero of the factor.
      double nearest = Math.PI * Math.min(offset, 1 - offset) / length;
      range -=
          FastMath.log1p(-Math.abs(run.visibilities()[b]) * FastMath.cos(nearest) * (1 - 1e-15));
    }
    logRange = range + FastMath.log(2);
    for (int z = 0; z < BLOCK; z++) {
      line[period + z] = line[z];
    }
  }

  /** Doubles the period, with the factor 1 + v cos(π (z + offset)/length). */
  private void multiplyIn(double visibility, int length, double offset) {
    int step = Math.min(length, BLOCK);
    double[] cos = new double[step];
    double[] sin = new double[step];
    for (int i = 0; i < step; i++) {
      SinCos turn = FastMath.sinCos(Math.PI * (i + offset) / length);
      cos[i] = visibility * turn.cos();
      sin[i] = visibility * turn.sin();
    }
    for (int first = 0; first < length; first += step) {
      SinCos turn = FastMath.sinCos(Math.PI * first / length);
      for (int i = 0; i < step; i++) {
        double swing = turn.cos() * cos[i] - turn.sin() * sin[i];
        line[first + i + length] = line[first + i] * Math.max(0, 1 - swing);
        line[first + i] *= Math.max(0, 1 + swing);
      }
    }
  }

  /** Adds Σ ln(2T·P(y)) over the shots to each sum, at u = first + offset, and so on upwards. */
  void addLogLikelihood(int first, double[] sums) {
    double[] product = new double[sums.length];
    double[] below = new double[sums.length];
    double[] above = new double[sums.length];
    Arrays.fill(product, 1);
    double spent = 0;
    for (int i = 0; i < outcomes.length; i++) {
      // Loops over arrays with one common index are the ones that the compiler vectorises.
      System.arraycopy(line, (int) (first - outcomes[i]) & (period - 1), below, 0, sums.length);
      System.arraycopy(line, (int) (first + outcomes[i]) & (period - 1), above, 0, sums.length);
      if (shots[i] > MOST_REPEATS) {
        for (int k = 0; k < sums.length; k++) {
          sums[k] += (double) shots[i] * Math.log(below[k] + above[k]);
        }
        continue;
      }
      for (int shot = 0; shot < shots[i]; shot++) {
        spent += logRange;
        if (spent > LARGEST_LOG) {
          moveInto(sums, product);
          spent = logRange;
        }
        for (int k = 0; k < sums.length; k++) {
          product[k] *= below[k] + above[k];
        }
      }
    }
    moveInto(sums, product);
  }

  private static void moveInto(double[] sums, double[] product) {
    for (int k = 0; k < sums.length; k++) {
      sums[k] += Math.log(product[k]);
      product[k] = 1;
    }
  }
}
