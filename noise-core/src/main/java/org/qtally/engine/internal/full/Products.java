package org.qtally.engine.internal.full;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.qtally.internal.Job;
import org.qtally.linalg.ComplexMatrix;

/** X → stay · X + Σ A X B, for matrices on all levels. It leaves the leaked level alone. */
record Products(double stay, List<Term> terms) implements Operation {
  /** A X B; an absent factor is the identity. */
  record Term(Optional<SplitMatrix> left, Optional<SplitMatrix> right) {
    static Term of(ComplexMatrix operator, boolean onLeft, boolean onRight) {
      return new Term(
          onLeft ? Optional.of(SplitMatrix.of(operator)) : Optional.empty(),
          onRight ? Optional.of(SplitMatrix.of(operator.adjoint())) : Optional.empty());
    }

    private Term map(UnaryOperator<SplitMatrix> change) {
      return new Term(left.map(change), right.map(change));
    }
  }

  /** The channel with these Kraus operators. */
  static Products ofKraus(List<ComplexMatrix> operators) {
    return new Products(0, operators.stream().map(k -> Term.of(k, true, true)).toList());
  }

  @Override
  public void apply(Block block) {
    int side = block.planes.side;
    Block before = Block.sum(List.of(Complex.ONE), List.of(block));
    block.assign(List.of(new Complex(stay)), List.of(before));
    int leaked = block.planes.leaked();
    for (int i = 0; i < block.re.length; i++) {
      SplitMatrix x =
          new SplitMatrix(side, side, before.re[i], block.isComplex() ? before.im[i] : null);
      for (Term term : terms) {
        Job.advance(0);
        SplitMatrix half = term.left.map(a -> a.times(x)).orElse(x);
        SplitMatrix whole = term.right.map(half::times).orElse(half);
        SplitMatrix.add(block.re[i], 1, whole.re);
        if (whole.im != null) {
          SplitMatrix.add(block.im[i], 1, whole.im);
        }
      }
      block.re[i][leaked] = before.re[i][leaked];
      if (block.isComplex()) {
        block.im[i][leaked] = before.im[i][leaked];
      }
    }
    before.release();
  }

  @Override
  public Operation transposed() {
    return new Products(
        stay,
        terms.stream()
            .map(term -> term.map(m -> SplitMatrix.of(m.toMatrix().transpose())))
            .toList());
  }

  @Override
  public boolean isReal() {
    return terms.stream()
        .flatMap(term -> Stream.concat(term.left.stream(), term.right.stream()))
        .allMatch(SplitMatrix::isReal);
  }

  /** Only for a power of two, which is all that a whole run asks for. */
  @Override
  public Optional<Operation> power(long exponent) {
    if (stay != 0 || terms.size() != 1 || Long.bitCount(exponent) != 1) {
      return Optional.empty();
    }
    Term term = terms.get(0);
    for (long reached = 1; reached < exponent; reached *= 2) {
      Job.advance(0);
      term = term.map(m -> m.times(m));
    }
    return Optional.of(new Products(0, List.of(term)));
  }
}
