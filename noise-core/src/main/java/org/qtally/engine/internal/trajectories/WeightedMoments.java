package org.qtally.engine.internal.trajectories;

/**
 * This class accumulates weighted means μ = Σ w f / Σ w of several values, in one pass. The
 * standard error of such a ratio is √(Σ w² (f − μ)²) / Σ w. The sums are kept about the running
 * mean, so that no digits cancel.
 */
final class WeightedMoments {
  private long count;
  // These are the sums of w, w² and w³.
  private double weights;
  private double squaredWeights;
  private double cubedWeights;

  private final double[] means;
  // For each value, the sums of w²d and w²d², and of w³d, w³d² and w³d³, where d = f − μ.
  private final double[] w2d1;
  private final double[] w2d2;
  private final double[] w3d1;
  private final double[] w3d2;
  private final double[] w3d3;

  WeightedMoments(int size) {
    means = new double[size];
    w2d1 = new double[size];
    w2d2 = new double[size];
    w3d1 = new double[size];
    w3d2 = new double[size];
    w3d3 = new double[size];
  }

  void add(double[] values, double w) {
    count++;
    double earlier = weights;
    weights += w;
    for (int i = 0; i < values.length; i++) {
      // The mean moves by s, so each earlier d becomes d − s.
      double s = (values[i] - means[i]) * (w / weights);
      double d = (values[i] - means[i]) * (earlier / weights);
      means[i] = w > earlier ? values[i] - d : means[i] + s;
      w3d3[i] += s * (s * (3 * w3d1[i] - s * cubedWeights) - 3 * w3d2[i]) + w * w * w * d * d * d;
      w3d2[i] += s * (s * cubedWeights - 2 * w3d1[i]) + w * w * w * d * d;
      w3d1[i] += w * w * w * d - s * cubedWeights;
      w2d2[i] += s * (s * squaredWeights - 2 * w2d1[i]) + w * w * d * d;
      w2d1[i] += w * w * d - s * squaredWeights;
    }
    squaredWeights += w * w;
    cubedWeights += w * w * w;
  }

  double mean(int i) {
    return means[i];
  }

  /** With equal weights this is the usual s/√K, whose variance has K − 1 below the line. */
  double standardError(int i) {
    return Math.sqrt(Math.max(0, w2d2[i]) * (double) count / (double) (count - 1)) / weights;
  }

  /** Returns the skewness of the mean's own distribution, which is that of one term over √K. */
  double skewnessOfMean(int i) {
    return w3d3[i] / w2d2[i] / Math.sqrt(w2d2[i]);
  }
}
