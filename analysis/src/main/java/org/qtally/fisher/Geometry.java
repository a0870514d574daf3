package org.qtally.fisher;

import java.util.Arrays;
import java.util.List;
import org.qtally.linalg.ComplexMatrix;

/** A distribution or a state at one point, which weighs derivatives against each other. */
interface Geometry<T> {
  /** Another point less this one, as a vector. */
  double[] change(T other);

  /**
   * The Fisher matrix of derivatives that are given as such vectors. One that moves weight to where
   * there is none has an infinite diagonal entry.
   */
  double[][] matrix(List<double[]> slopes);

  /** The symmetric logarithmic derivative. */
  ComplexMatrix logarithmicDerivative(double[] slope);

  /** Weight that arrives in the kernel counts once it is this share of the derivative's length. */
  static boolean opens(double intoKernel, double[] slope) {
    return intoKernel > 1e-6 * Math.sqrt(Arrays.stream(slope).map(x -> x * x).sum());
  }
}
