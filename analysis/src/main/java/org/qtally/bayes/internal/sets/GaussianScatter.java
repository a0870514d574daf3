package org.qtally.bayes.internal.sets;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.util.FastMath;

/**
 * This model takes the amplitudes u = √P of a random marked set as Gaussian, with the mean and the
 * covariance of K sampled sets, and integrates the likelihood over it. A plain mean over the sample
 * would fail with many shots, since no sampled set is then close enough to the true one.
 *
 * <pre>u = mean + √τ (Az + d∘e),</pre>
 *
 * <p>where z and e are standard normal, and τ widens the whole. AAᵀ is the sample covariance times
 * 1 + 1/K, for the error of the mean. Each cell's own d² is 1/K of its variance, and stands for the
 * directions that K sets do not show.
 *
 * <p>The likelihood stays the multinomial one, so single shots are treated as well as millions. It
 * is concave and nearly quadratic in u, and Laplace's method integrates it: Tierney and Kadane
 * (1986), J. Am. Stat. Assoc. 81, 82.
 */
final class GaussianScatter {
  /**
   * The peak of the integrand is the set that explains the counts best.
   *
   * @param height ℓ − distance/2 there
   * @param distance |z|² + |e|², the squared Mahalanobis distance from the mean
   * @param logDeterminant ln det of the integrand's curvature, which is the Occam factor's −2 ln
   * @param ownLogDeterminant the part of that which is due to d
   */
  @SuppressWarnings("ArrayRecordComponent") // Peaks are never compared, and never changed.
  record Peak(
      double[] amplitudes,
      double height,
      double distance,
      double logDeterminant,
      double ownLogDeterminant) {
    /** Returns ln of the likelihood's mean over the Gaussian. */
    double logIntegral() {
      return height - logDeterminant / 2;
    }
  }

  private static final int MOST_ITERATIONS = 200;
  private static final double CONVERGED_RISE = 1e-10;
  private static final double SHORTEST_STEP = 1e-6;

  private final ObservedCells observed;
  private final double[] mean;
  // Row k is set k's amplitudes less the mean, times √((1 + 1/K)/(K − 1)).
  private final double[][] deviations;
  private final double deviationFactor;
  // The columns of A.
  private final double[][] directions;
  private final double[] ownDeviation;

  /** Takes the amplitudes of at least two sets. */
  GaussianScatter(ObservedCells observed, List<double[]> amplitudes) {
    this.observed = observed;
    int sets = amplitudes.size();
    int cells = observed.size();
    mean = new double[cells];
    amplitudes.forEach(set -> addTo(mean, 1.0 / sets, set));
    deviationFactor = Math.sqrt((1 + 1.0 / sets) / (sets - 1));
    deviations = new double[sets][cells];
    ownDeviation = new double[cells];
    for (int k = 0; k < sets; k++) {
      for (int cell = 0; cell < cells; cell++) {
        double deviation = amplitudes.get(k)[cell] - mean[cell];
        deviations[k][cell] = deviationFactor * deviation;
        ownDeviation[cell] += deviation * deviation / (sets - 1) / sets;
      }
    }
    Arrays.setAll(ownDeviation, cell -> Math.sqrt(ownDeviation[cell]));
    // With fewer cells than sets, the triangular factor gives the same AAᵀ with fewer columns.
    directions =
        sets <= cells
            ? deviations
            : Arrays.copyOf(
                new QRDecomposition(new Array2DRowRealMatrix(deviations, false)).getR().getData(),
                cells);
  }

  /**
   * Finds the peak by Newton's method, for the covariance times τ. Its height is −∞ if an outcome
   * came up that no sampled set allows.
   */
  Peak peak(double tau) {
    double scale = Math.sqrt(tau);
    double[] z = new double[directions.length];
    double[] e = new double[mean.length];
    double[] u = mean;
    double height = height(u, z, e);
    if (height == Double.NEGATIVE_INFINITY) {
      return new Peak(u, height, 0, 0, 0);
    }
    for (int iteration = 0; ; iteration++) {
      NewtonStep step = new NewtonStep(scale, u, z, e);
      double length = step.rise > CONVERGED_RISE && iteration < MOST_ITERATIONS ? 1 : 0;
      while (length >= SHORTEST_STEP
          && !(height(
                  moved(u, length, step.du), moved(z, length, step.dz), moved(e, length, step.de))
              > height)) {
        length /= 2;
      }
      if (length < SHORTEST_STEP) {
        return new Peak(
            u, height, dot(z, z) + dot(e, e), step.logDeterminant, step.ownLogDeterminant);
      }
      u = moved(u, length, step.du);
      z = moved(z, length, step.dz);
      e = moved(e, length, step.de);
      height = height(u, z, e);
    }
  }

  /**
   * Returns weights of the sampled sets that add up to 1, and whose sum of amplitudes is the peak
   * for τ = 1, but for d∘e. At the peak, z = Aᵀ ∂ℓ/∂u.
   */
  double[] blend(Peak peak) {
    double[] slope = new double[mean.length];
    Arrays.setAll(slope, cell -> slope(cell, peak.amplitudes[cell]));
    return Arrays.stream(deviations)
        .mapToDouble(deviation -> 1.0 / deviations.length + deviationFactor * dot(deviation, slope))
        .toArray();
  }

  private double height(double[] u, double[] z, double[] e) {
    double[] probabilities = new double[u.length];
    for (int cell = 0; cell < u.length; cell++) {
      // ℓ is concave only while the amplitudes of the outcomes that came up keep their sign.
      probabilities[cell] = u[cell] < 0 && observed.counts[cell] > 0 ? 0 : u[cell] * u[cell];
    }
    return observed.logLikelihood(probabilities) - (dot(z, z) + dot(e, e)) / 2;
  }

  /** Returns ∂ℓ/∂u = 2c/u − 2nu. */
  private double slope(int cell, double u) {
    double count = observed.counts[cell];
    return (count == 0 ? 0 : 2 * count / u) - 2 * observed.shots[cell] * u;
  }

  /** Returns −∂²ℓ/∂u² = 2c/u² + 2n. */
  private double curvature(int cell, double u) {
    double count = observed.counts[cell];
    return (count == 0 ? 0 : 2 * count / (u * u)) + 2 * observed.shots[cell];
  }

  /**
   * One step of Newton's method. The curvature in e is diagonal, so e is eliminated first, and only
   * a matrix of the size of z is factorised.
   */
  private final class NewtonStep {
    final double[] dz;
    final double[] de = new double[mean.length];
    final double[] du = new double[mean.length];
    final double rise;
    final double logDeterminant;
    final double ownLogDeterminant;

    NewtonStep(double scale, double[] u, double[] z, double[] e) {
      int cells = mean.length;
      // These are ℓ's slope and curvature in u once each cell's e has followed.
      double[] slope = new double[cells];
      double[] curvature = new double[cells];
      double logOwn = 0;
      double ownRise = 0;
      for (int cell = 0; cell < cells; cell++) {
        double d = scale * ownDeviation[cell];
        double w = curvature(cell, u[cell]);
        double inE = 1 + d * d * w;
        de[cell] = (d * slope(cell, u[cell]) - e[cell]) / inE;
        slope[cell] = slope(cell, u[cell]) - w * d * de[cell];
        curvature[cell] = w / inE;
        logOwn += FastMath.log(inE);
        ownRise += inE * de[cell] * de[cell] / 2;
      }
      double[] gradient = new double[z.length];
      Arrays.setAll(gradient, k -> scale * dot(directions[k], slope) - z[k]);
      CholeskyDecomposition factor = curvatureInZ(scale * scale, curvature);
      dz = factor.getSolver().solve(new ArrayRealVector(gradient, false)).toArray();
      double logInZ = 0;
      for (int k = 0; k < z.length; k++) {
        addTo(du, scale * dz[k], directions[k]);
        logInZ += 2 * FastMath.log(factor.getLT().getEntry(k, k));
      }
      for (int cell = 0; cell < cells; cell++) {
        double d = scale * ownDeviation[cell];
        de[cell] -= d * curvature[cell] * du[cell];
        du[cell] += d * de[cell];
      }
      rise = ownRise + dot(gradient, dz) / 2;
      ownLogDeterminant = logOwn;
      logDeterminant = logOwn + logInZ;
    }
  }

  /** Factorises I + τ AᵀWA, for the diagonal W. */
  private CholeskyDecomposition curvatureInZ(double tau, double[] curvature) {
    int size = directions.length;
    double[][] matrix = new double[size][size];
    double[] weighted = new double[curvature.length];
    for (int j = 0; j < size; j++) {
      double[] direction = directions[j];
      Arrays.setAll(weighted, cell -> tau * curvature[cell] * direction[cell]);
      for (int k = 0; k <= j; k++) {
        matrix[j][k] = dot(weighted, directions[k]) + (j == k ? 1 : 0);
        matrix[k][j] = matrix[j][k];
      }
    }
    return new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false));
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static void addTo(double[] sum, double factor, double[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * term[i];
    }
  }

  /** Returns the new array from + length · step. */
  static double[] moved(double[] from, double length, double[] step) {
    double[] to = from.clone();
    addTo(to, length, step);
    return to;
  }
}
