package org.qtally.channel;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.qtally.internal.Memory;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.linalg.HermitianEigen;
import org.qtally.operator.internal.Operators;

/**
 * This record holds a map as Kraus operators of one shape: E(ρ) = Σ K ρ K†.
 *
 * @param hasGivenPhases whether the operators' phases come from the user, and not from an
 *     eigensolver
 */
record Kraus(List<ComplexMatrix> operators, boolean hasGivenPhases) implements MapRepresentation {
  /** An eigenvalue of the Choi matrix below this share of the largest is round-off. */
  static final double RANK_CUTOFF = 1e-14;

  /** Up to this many operators are cheap enough to keep as they are. */
  static final int FEW_OPERATORS = 64;

  // This is a weight of 1e-20, which the longest run on the most qubits has with probability 1e-6.
  private static final double SMALLEST_AMPLITUDE = 1e-10;
  private static final double VISIBLE_DRIFT = 1e-14;

  /**
   * Returns the operators whose vec are the eigenvectors √λ |v⟩ of a Choi matrix, largest first.
   */
  static Kraus ofChoi(HermitianEigen choi, int outputDimension) {
    return withFixedPhases(
        Operators.roots(choi, RANK_CUTOFF).stream()
            .map(root -> Operators.unstacked(root, 0, outputDimension)));
  }

  /** Fixes the free phase: the first entry of at least the mean size is made real and positive. */
  private static Kraus withFixedPhases(Stream<ComplexMatrix> operators) {
    return new Kraus(
        operators
            .map(
                k -> {
                  double large =
                      0.999 * k.frobeniusNorm() / Math.sqrt((double) k.rows() * k.columns());
                  int at = 0;
                  while (k.get(at / k.columns(), at % k.columns()).norm() < large) {
                    at++;
                  }
                  Complex entry = k.get(at / k.columns(), at % k.columns());
                  return k.times(entry.conjugate().divide(entry.norm()));
                })
            .toList(),
        false);
  }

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
    return Operators.sum(operators.stream().map(k -> Operators.sandwich(k, operator)));
  }

  @Override
  public Kraus adjoint() {
    return map(ComplexMatrix::adjoint);
  }

  @Override
  public Superoperator toSuperoperator() {
    return new Choi(choi(), inputDimension()).toSuperoperator();
  }

  @Override
  public ComplexMatrix choi() {
    double side = (double) inputDimension() * outputDimension();
    Memory.require(
        "the Choi matrix or superoperator", 16 * side * (2 * side + 3.0 * operators.size()));
    ComplexMatrix stacked = Operators.stacked(operators);
    return stacked.times(stacked.adjoint());
  }

  /** Takes one Newton step towards K (Σ K†K)^(−1/2). */
  @Override
  public Kraus withTraceRestored() {
    ComplexMatrix identity = ComplexMatrix.identity(inputDimension());
    ComplexMatrix excess =
        Operators.sum(operators.stream().map(k -> k.adjoint().times(k))).minus(identity);
    if (excess.frobeniusNorm() <= VISIBLE_DRIFT) {
      return this;
    }
    ComplexMatrix correction = identity.minus(excess.times(0.5));
    return map(k -> k.times(correction));
  }

  /** Returns the fewest operators, from their Gram matrix unless the Choi matrix is smaller. */
  Kraus canonical() {
    if (operators.size() > (long) inputDimension() * outputDimension()) {
      return ofChoi(Operators.eigen(choi()), outputDimension());
    }
    ComplexMatrix stacked = Operators.stacked(operators);
    HermitianEigen gram = Operators.eigen(stacked.adjoint().times(stacked));
    ComplexMatrix mixed = stacked.times(gram.vectors());
    double[] weights = gram.values();
    int last = weights.length - 1;
    return withFixedPhases(
        IntStream.iterate(last, i -> i >= 0 && weights[i] > RANK_CUTOFF * weights[last], i -> i - 1)
            .mapToObj(i -> Operators.unstacked(mixed, i, outputDimension())));
  }

  /**
   * Returns the canonical operators, followed by those of what their cutoff has dropped. A weight
   * of 1e-15 is no round-off if it comes from given operators, and 2^40 steps can see it.
   */
  Kraus compressed(Kraus canonical) {
    if (canonical.operators.size() == (long) inputDimension() * outputDimension()) {
      return canonical;
    }
    ComplexMatrix kept =
        Operators.stacked(
            canonical.operators.stream().map(k -> k.times(1 / k.frobeniusNorm())).toList());
    ComplexMatrix given = Operators.stacked(operators);
    ComplexMatrix dropped = given.minus(kept.times(kept.adjoint().times(given)));
    double least = SMALLEST_AMPLITUDE * Math.sqrt(inputDimension());
    if (dropped.frobeniusNorm() <= least) {
      return canonical;
    }
    List<ComplexMatrix> rest =
        IntStream.range(0, operators.size())
            .mapToObj(i -> Operators.unstacked(dropped, i, outputDimension()))
            .toList();
    return new Kraus(
        Stream.concat(
                canonical.operators.stream(),
                new Kraus(rest, false)
                    .canonical().operators.stream().filter(k -> k.frobeniusNorm() > least))
            .toList(),
        false);
  }

  Kraus map(UnaryOperator<ComplexMatrix> change) {
    return new Kraus(operators.stream().map(change).toList(), hasGivenPhases);
  }

  /** Returns the tensor product, with these operators on the more significant factor. */
  Kraus tensor(Kraus low) {
    double entries =
        (double) inputDimension()
            * outputDimension()
            * low.inputDimension()
            * low.outputDimension();
    return pairedWith(low, entries, ComplexMatrix::kron);
  }

  /**
   * Joins each operator of this map with each of the other, and drops the results that are zero.
   *
   * @param entries the number of entries of one joined operator, for the check of memory
   */
  Kraus pairedWith(
      Kraus other, double entries, BiFunction<ComplexMatrix, ComplexMatrix, ComplexMatrix> join) {
    Memory.require("the Kraus operators", 16 * entries * operators.size() * other.operators.size());
    List<ComplexMatrix> joined =
        operators.stream()
            .flatMap(mine -> other.operators.stream().map(theirs -> join.apply(mine, theirs)))
            .filter(k -> k.frobeniusNorm() > 0)
            .toList();
    return new Kraus(joined, hasGivenPhases && other.hasGivenPhases);
  }
}
