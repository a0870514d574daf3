package org.qtally.fisher;

import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Norm;
import org.qtally.engine.internal.StateBlock;
import org.qtally.engine.internal.StateBlock.Layer;

/**
 * F = Σ 2 |⟨i|ρ′|j⟩|² / (λi + λj), over the pairs of eigenvectors of ρ with λi + λj &gt; 0.
 *
 * <p>Eigenvalues that touch 0 add Σ 2λ″ in the limit. By perturbation theory F and that limit
 * together are the sum over pairs inside the support, plus 2 Tr(Π ρ″) with Π on the kernel.
 */
final class QuantumInformation {
  // A difference below this share of its terms is round-off.
  private static final double CANCELLATION = 1e-12;
  // Below this an eigenvalue's λ′²/λ has lost half its digits to the rounding of ρ′.
  private static final double FAINT = 1e-16;
  private static final double ROUNDING = 1e-15;
  private static final double NEGLIGIBLE = 1e-10;

  private final Spectrum spectrum;
  private final RealForm matrix;
  private final int rank;
  // The rows ⟨i|ρ′, and the entries ⟨i|ρ′|j⟩.
  private final double[] moved;
  private final double[] slope;

  private QuantumInformation(Spectrum spectrum, RealForm matrix) {
    this.spectrum = spectrum;
    this.matrix = matrix;
    rank = spectrum.rank();
    moved = spectrum.times(matrix, Layer.SLOPE);
    slope = spectrum.inBasis(moved);
  }

  /** F for the derivatives in a block, given the spectrum of its state. */
  static Terms of(Spectrum spectrum, StateBlock block) {
    return new QuantumInformation(spectrum, spectrum.formOf(block)).terms();
  }

  private Terms terms() {
    int firm = (int) IntStream.range(0, rank).filter(i -> spectrum.value(i) > FAINT).count();
    double within = within(rank);
    double doubt = doubt(firm);
    if (rank == matrix.size() && doubt <= NEGLIGIBLE * within) {
      return new Terms(within / matrix.copies(), 0);
    }
    double across = across();
    double[] bent = spectrum.times(matrix, Layer.HALF_CURVATURE);
    double trace =
        IntStream.range(0, matrix.size())
            .mapToDouble(i -> matrix.get(Layer.HALF_CURVATURE, i, i))
            .sum();
    double limit = 4 * (trace - spectrum.trace(bent, rank)) - across;
    if (limit <= CANCELLATION * (Math.abs(trace) + across + length(bent))) {
      limit = 0;
    }
    // If the faint eigenvalues are about to touch 0, their limit is the same sum, to more digits.
    double correction =
        within(firm) + 4 * (trace - spectrum.trace(bent, firm)) - (within + across + limit);
    double resolved = within + across + (Math.abs(correction) <= doubt ? correction : 0);
    return new Terms(resolved / matrix.copies(), limit / matrix.copies());
  }

  /** The sum over pairs among the first {@code count} eigenvectors. */
  private double within(int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        sum += 2 * square(slope[i * rank + j]) / (spectrum.value(i) + spectrum.value(j));
      }
    }
    return sum;
  }

  /** The sum over pairs with one eigenvector in the kernel. */
  private double across() {
    double[] onSupport = spectrum.fromBasis(slope);
    return IntStream.range(0, moved.length)
        .mapToDouble(
            at -> 4 * square(moved[at] - onSupport[at]) / spectrum.value(at / matrix.size()))
        .sum();
  }

  /** How far the rounding of ρ′ can have moved the terms λ′²/λ after the first {@code firm}. */
  private double doubt(int firm) {
    double sensitivity =
        IntStream.range(firm, rank)
            .mapToDouble(i -> 2 * Math.abs(slope[i * rank + i]) / spectrum.value(i))
            .sum();
    return ROUNDING * length(moved) * sensitivity;
  }

  private static double length(double[] vector) {
    return vector.length == 0 ? 0 : Norm.L2.of(vector);
  }

  private static double square(double x) {
    return x * x;
  }
}
