package org.qtally.bayes.internal.sets;

/** These are the sums and products of real vectors of equal length. */
final class Vectors {
  private Vectors() {}

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Adds factor · term in place. */
  static void addTo(double[] sum, double factor, double[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * term[i];
    }
  }

  /** Returns the new vector first + factor · term. */
  static double[] sum(double[] first, double factor, double[] term) {
    double[] sum = first.clone();
    addTo(sum, factor, term);
    return sum;
  }

  static double[] times(double factor, double[] vector) {
    return sum(new double[vector.length], factor, vector);
  }
}
