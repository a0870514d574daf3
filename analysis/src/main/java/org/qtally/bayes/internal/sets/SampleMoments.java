package org.qtally.bayes.internal.sets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.QRDecomposition;

/**
 * This class holds the mean and the covariance of the amplitudes √P of K sampled sets. The sample
 * has one stratum or two, and set k belongs to stratum k mod their number. Each stratum has its own
 * mean, and they share the covariance.
 *
 * <p>The covariance is that of a new set about the estimated mean, AAᵀ + diag(d²). Its two parts
 * allow for what so few sets cannot show, and tend to the plain covariance as K grows:
 *
 * <ul>
 *   <li>AAᵀ is the sample's, raised by the error of the mean. Between two strata it also has 1/K of
 *       their distance as a direction, since other rare items act as the one that parts them does.
 *   <li>d² is a small share of each cell's own variance, for the directions that the sample misses.
 * </ul>
 */
final class SampleMoments {
  private final int sets;
  private final double[][] means;
  private final double[] variances;
  private final double deviationFactor;
  // The columns of A: each set's deviation from its mean, and then the strata's distance.
  private final List<double[]> deviations = new ArrayList<>();

  /** Takes at least two sets of each stratum, and equally many of each. */
  SampleMoments(List<double[]> amplitudes, int strata) {
    sets = amplitudes.size();
    int cells = amplitudes.get(0).length;
    means = new double[strata][cells];
    for (int k = 0; k < sets; k++) {
      Vectors.addTo(means[k % strata], (double) strata / sets, amplitudes.get(k));
    }
    deviationFactor = Math.sqrt((1 + (double) strata / sets) / (sets - strata));
    variances = new double[cells];
    for (int k = 0; k < sets; k++) {
      double[] deviation = Vectors.sum(amplitudes.get(k), -1, means[k % strata]);
      for (int cell = 0; cell < cells; cell++) {
        variances[cell] += deviation[cell] * deviation[cell] / (sets - strata);
      }
      deviations.add(Vectors.times(deviationFactor, deviation));
    }
    if (strata == 2) {
      deviations.add(Vectors.times(1.0 / sets, Vectors.sum(means[0], -1, means[1])));
    }
  }

  double[] mean(int stratum) {
    return means[stratum];
  }

  double variance(int cell) {
    return variances[cell];
  }

  /** Returns the columns of A. A triangular factor gives the same AAᵀ with one for each cell. */
  double[][] directions() {
    double[][] all = deviations.toArray(double[][]::new);
    return all.length <= variances.length
        ? all
        : Arrays.copyOf(
            new QRDecomposition(new Array2DRowRealMatrix(all, false)).getR().getData(),
            variances.length);
  }

  /**
   * Returns d. Its share of the variance, 2/K^(3/2), falls from a quarter at K = 4, and was chosen
   * by the evidence and the coverage in simulated trials.
   */
  double[] ownDeviations() {
    double share = 2 / (sets * Math.sqrt(sets));
    return Arrays.stream(variances).map(variance -> Math.sqrt(share * variance)).toArray();
  }

  /** Returns the weights of the sets whose sum of amplitudes is a stratum's mean + AAᵀ · slope. */
  double[] blend(int stratum, double[] slope) {
    int strata = means.length;
    double across = strata == 2 ? Vectors.dot(deviations.get(sets), slope) / sets : 0;
    double[] weights = new double[sets];
    for (int k = 0; k < sets; k++) {
      double ofMean = (k % strata == stratum ? 1 : 0) + (k % strata == 0 ? across : -across);
      weights[k] = ofMean * strata / sets + deviationFactor * Vectors.dot(deviations.get(k), slope);
    }
    return weights;
  }
}
