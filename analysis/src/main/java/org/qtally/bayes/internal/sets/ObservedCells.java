package org.qtally.bayes.internal.sets;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.FastMath;

/**
 * This class lays the outcomes of several runs end to end, as cells. With c shots in a cell, out of
 * n in its run, and the probability p, the log-likelihood is
 *
 * <pre>ℓ = Σ [c ln(np/c) + c − np].</pre>
 *
 * <p>That is relative to a perfect fit, so no term is positive. The last two terms cancel in the
 * sum if each run's probabilities add up to 1, and otherwise hold them close to that.
 */
public final class ObservedCells {
  final double[] counts;
  final double[] shots;

  /** Takes, for each run, the number of shots with each of its outcomes. */
  public ObservedCells(List<double[]> runs) {
    int cells = runs.stream().mapToInt(run -> run.length).sum();
    counts = new double[cells];
    shots = new double[cells];
    int cell = 0;
    for (double[] run : runs) {
      double total = Arrays.stream(run).sum();
      for (double count : run) {
        counts[cell] = count;
        shots[cell++] = total;
      }
    }
  }

  int size() {
    return counts.length;
  }

  /** Returns Σ c ln(c/n). Added to ℓ, it gives ln of the probability of the shots in order. */
  public double offset() {
    double sum = 0;
    for (int cell = 0; cell < counts.length; cell++) {
      sum += counts[cell] == 0 ? 0 : counts[cell] * FastMath.log(counts[cell] / shots[cell]);
    }
    return sum;
  }

  double logLikelihood(double[] probabilities) {
    double sum = 0;
    for (int cell = 0; cell < counts.length; cell++) {
      double count = counts[cell];
      double expected = shots[cell] * probabilities[cell];
      sum += (count == 0 ? 0 : count * FastMath.log(expected / count)) + (count - expected);
    }
    return sum;
  }
}
