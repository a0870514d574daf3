package org.qtally.channel;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.linalg.HermitianEigen;

/** vec E(ρ) = S vec ρ, where vec stacks columns. */
record Superoperator(ComplexMatrix matrix, int inputDimension, int outputDimension)
    implements Representation {
  // An eigenvalue of the Choi matrix below this share of the largest is round-off.
  private static final double RANK_CUTOFF = 1e-14;

  @Override
  public ComplexMatrix apply(ComplexMatrix operator) {
    int d = inputDimension;
    return unstack(
        matrix.times(ComplexMatrix.of(d * d, 1, (i, j) -> operator.get(i % d, i / d))),
        0,
        outputDimension);
  }

  @Override
  public Superoperator toSuperoperator() {
    return this;
  }

  /** The eigenvectors of the Choi matrix, largest eigenvalue first. */
  @Override
  public Kraus toKraus() {
    HermitianEigen eigen = HermitianEigen.of(choi());
    double[] values = eigen.values();
    List<ComplexMatrix> operators = new ArrayList<>();
    double cutoff = RANK_CUTOFF * values[values.length - 1];
    for (int i = values.length - 1; i >= 0 && values[i] > cutoff; i--) {
      operators.add(unstack(eigen.vectors(), i, inputDimension).times(Math.sqrt(values[i])));
    }
    return new Kraus(List.copyOf(operators));
  }

  /** Σ |i⟩⟨j| ⊗ E(|i⟩⟨j|). */
  ComplexMatrix choi() {
    int in = inputDimension;
    int out = outputDimension;
    return ComplexMatrix.of(
        in * out,
        in * out,
        (r, c) -> matrix.get(r % out + out * (c % out), r / out + in * (c / out)));
  }

  /** The Frobenius norm of E†(I) − I. */
  double traceResidual() {
    return traceRow(outputDimension).times(matrix).minus(traceRow(inputDimension)).frobeniusNorm();
  }

  Superoperator andThen(Superoperator next) {
    return new Superoperator(next.matrix.times(matrix), inputDimension, next.outputDimension);
  }

  private static ComplexMatrix traceRow(int d) {
    return ComplexMatrix.of(1, d * d, (i, j) -> j % (d + 1) == 0 ? Complex.ONE : Complex.ZERO);
  }

  private ComplexMatrix unstack(ComplexMatrix stacked, int column, int width) {
    return ComplexMatrix.of(
        outputDimension, width, (i, j) -> stacked.get(i + outputDimension * j, column));
  }
}
