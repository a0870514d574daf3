package org.qtally.state;

import org.qtally.internal.Require;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.linalg.HermitianEigen;

/** An immutable quantum state: a Hermitian, positive semidefinite matrix of trace 1. */
public final class DensityMatrix {
  private static final double TOLERANCE = 1e-9;

  private final ComplexMatrix matrix;

  private DensityMatrix(ComplexMatrix matrix) {
    this.matrix = matrix;
  }

  /**
   * The state with this matrix. Its trace and eigenvalues may be off by 1e-9, for round-off; the
   * trace is then scaled to 1, so that such errors do not pile up along a chain of channels.
   */
  public static DensityMatrix of(ComplexMatrix matrix) {
    double smallest = HermitianEigen.of(matrix).values()[0];
    double trace = matrix.trace().getReal();
    if (!(Math.abs(trace - 1) <= TOLERANCE)) {
      throw Require.refusal("matrix", "of trace 1", trace);
    }
    if (smallest < -TOLERANCE) {
      throw Require.refusal("matrix", "positive semidefinite", "the eigenvalue " + smallest);
    }
    return new DensityMatrix(matrix.plus(matrix.adjoint()).times(0.5 / trace));
  }

  /** The pure state of a column vector whose squared norm is 1, to within 1e-9. */
  public static DensityMatrix pure(ComplexMatrix ket) {
    if (ket.columns() != 1) {
      throw Require.refusal("ket", "one column", ket);
    }
    double norm = ket.frobeniusNorm();
    if (!(Math.abs(norm * norm - 1) <= TOLERANCE)) {
      throw Require.refusal("ket", "of norm 1", norm);
    }
    return new DensityMatrix(ket.times(ket.adjoint()).times(1 / (norm * norm)));
  }

  /** The pure state with these real amplitudes, whose squares sum to 1. */
  public static DensityMatrix pure(double... amplitudes) {
    return pure(ComplexMatrix.of(new double[][] {amplitudes}).transpose());
  }

  /** The state I/d. */
  public static DensityMatrix maximallyMixed(int dimension) {
    Require.between("dimension", dimension, 1, Integer.MAX_VALUE);
    return new DensityMatrix(ComplexMatrix.identity(dimension).times(1.0 / dimension));
  }

  /** The number of levels. */
  public int dimension() {
    return matrix.rows();
  }

  /** The matrix itself. */
  public ComplexMatrix matrix() {
    return matrix;
  }

  @Override
  public String toString() {
    return "DensityMatrix[dimension " + dimension() + "]";
  }
}
