package org.qtally.fisher;

import java.util.List;
import org.qtally.linalg.ComplexMatrix;

/** A distribution or a state at one point, which weighs derivatives against each other. */
interface Geometry<T> {
  /** Another point less this one, as a vector. */
  double[] change(T other);

  /**
   * The Fisher matrix of derivatives that are given as such vectors, without their part in the
   * kernel.
   */
  double[][] matrix(List<double[]> slopes);

  /**
   * The rate at which a derivative moves weight to where there is none; ask after {@link #matrix}.
   */
  double intoKernel(double[] slope);

  /** The symmetric logarithmic derivative. */
  ComplexMatrix logarithmicDerivative(double[] slope);
}
