package org.qtally.bayes.internal.sets;

import static org.qtally.bayes.internal.sets.Vectors.addTo;
import static org.qtally.bayes.internal.sets.Vectors.dot;
import static org.qtally.bayes.internal.sets.Vectors.sum;

import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.util.FastMath;

/**
 * This model takes the amplitudes u = √P of a random marked set as Gaussian, with the mean and the
 * covariance of K sampled sets, and integrates the likelihood over it. A plain mean over the sample
 * would fail with many shots, since no sampled set is then close enough to the true one.
 *
 * <pre>u = mean + √τ (Az + d∘e),</pre>
 *
 * <p>where z and e are standard normal, A and d come from the {@link SampleMoments}, and τ widens
 * the whole.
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
  // The columns of A.
  private final double[][] directions;
  private final double[] ownDeviation;

  GaussianScatter(ObservedCells observed, SampleMoments moments) {
    this.observed = observed;
    directions = moments.directions();
    ownDeviation = moments.ownDeviations();
  }

  /**
   * Finds the peak by Newton's method, for the covariance times τ. Its height is −∞ if an outcome
   * came up that no sampled set allows.
   */
  Peak peak(double[] mean, double tau) {
    double scale = Math.sqrt(tau);
    double[] z = new double[directions.length];
    double[] e = new double[observed.size()];
    double[] u = mean;
    double height = height(u, z, e);
    if (height == Double.NEGATIVE_INFINITY) {
      return new Peak(u, height, 0, 0, 0);
    }
    for (int iteration = 0; ; iteration++) {
      NewtonStep step = new NewtonStep(scale, u, z, e);
      double length = step.rise > CONVERGED_RISE && iteration < MOST_ITERATIONS ? 1 : 0;
      while (length >= SHORTEST_STEP
          && !(height(sum(u, length, step.du), sum(z, length, step.dz), sum(e, length, step.de))
              > height)) {
        length /= 2;
      }
      if (length < SHORTEST_STEP) {
        return new Peak(
            u, height, dot(z, z) + dot(e, e), step.logDeterminant, step.ownLogDeterminant);
      }
      u = sum(u, length, step.du);
      z = sum(z, length, step.dz);
      e = sum(e, length, step.de);
      height = height(u, z, e);
    }
  }

  /** Returns ∂ℓ/∂u at a peak. For τ = 1, the peak has z = Aᵀ ∂ℓ/∂u. */
  double[] slope(Peak peak) {
    double[] slope = new double[observed.size()];
    Arrays.setAll(slope, cell -> slope(cell, peak.amplitudes[cell]));
    return slope;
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
    final double[] de = new double[observed.size()];
    final double[] du = new double[observed.size()];
    final double rise;
    final double logDeterminant;
    final double ownLogDeterminant;

    NewtonStep(double scale, double[] u, double[] z, double[] e) {
      int cells = observed.size();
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
}
