package org.qtally.channel;

import java.util.List;
import java.util.function.UnaryOperator;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.linalg.internal.Memory;

/** E(ρ) = Σ K ρ K†, over operators of one shape. */
record Kraus(List<ComplexMatrix> operators) implements Representation {
  @Override
  public int inputDimension() {
    return operators.get(0).columns();
  }

  @Override
  public int outputDimension() {
    return operators.get(0).rows();
  }

  @Override
  public ComplexMatrix apply(ComplexMatrix operator) {
    return sum(k -> k.times(operator).times(k.adjoint()));
  }

  @Override
  public Kraus toKraus() {
    return this;
  }

  @Override
  public Superoperator toSuperoperator() {
    double side = (double) inputDimension() * outputDimension();
    Memory.require("the superoperator", 3 * 16 * side * side);
    return new Superoperator(sum(k -> k.conjugate().kron(k)), inputDimension(), outputDimension());
  }

  /** The Frobenius norm of Σ K†K − I. */
  double traceResidual() {
    return sum(k -> k.adjoint().times(k))
        .minus(ComplexMatrix.identity(inputDimension()))
        .frobeniusNorm();
  }

  /** All products that are not zero. */
  Kraus andThen(Kraus next) {
    double count = (double) operators.size() * next.operators.size();
    Memory.require("the Kraus operators", count * 16 * inputDimension() * next.outputDimension());
    return new Kraus(
        operators.stream()
            .flatMap(first -> next.operators.stream().map(second -> second.times(first)))
            .filter(product -> product.frobeniusNorm() > 0)
            .toList());
  }

  private ComplexMatrix sum(UnaryOperator<ComplexMatrix> term) {
    return operators.stream().map(term).reduce(ComplexMatrix::plus).orElseThrow();
  }
}
