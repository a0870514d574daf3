package org.qtally.fisher;

import java.util.Arrays;
import org.qtally.engine.internal.StateBlock;
import org.qtally.engine.internal.StateBlock.Layer;
import org.qtally.linalg.internal.Kernels;
import org.qtally.linalg.internal.Memory;

/**
 * F = Σ 2 |⟨i|ρ′|j⟩|² / (λi + λj), over the pairs of eigenvectors of ρ with λi + λj &gt; 0.
 *
 * <p>When M ≪ N, eigenvalues as small as 1/N carry most of F, and an eigensolver in doubles cannot
 * tell them from 0. So ρ is factored as L Lᵀ in double-double precision, and LAPACK finds the
 * singular values of L, which are √λ and so well within its range.
 */
final class QuantumInformation {
  // Below this, the rounding of ρ′ to doubles would show in the eighth digit of F.
  private static final double SMALLEST_EIGENVALUE = 1e-24;
  private static final double MARGIN = 100;

  private final int copies;
  private final int size;
  private final double[] eigenvalues;
  // One row for each eigenvalue.
  private final double[] eigenvectors;

  QuantumInformation(StateBlock state, double roundOff) {
    RealForm matrix = RealForm.of(state, roundOff);
    size = matrix.size();
    Memory.require("the quantum Fisher information", workspace(size));
    double resolution = Math.max(SMALLEST_EIGENVALUE, MARGIN * roundOff);

    copies = matrix.copies();

    double[] rows = PivotedCholesky.transposedFactor(matrix, resolution / MARGIN / size);
    double[] roots =
        rows.length == 0 ? new double[0] : Kernels.singularRows(rows, rows.length / size, size);
    eigenvalues =
        Arrays.stream(roots)
            .map(root -> root * root)
            .takeWhile(value -> value > resolution)
            .toArray();
    eigenvectors = Arrays.copyOf(rows, eigenvalues.length * size);
  }

  /** The most heap that a real matrix of this size needs, besides its block. */
  static double workspace(double size) {
    return 5 * size * size * Double.BYTES;
  }

  /** F for the derivative in a block that holds the same state. */
  double along(StateBlock derivative) {
    int rank = eigenvalues.length;

    if (rank == 0) {
      return 0;
    }
    double[] moved = Kernels.realProduct(eigenvectors, slope(derivative), false, rank, size, size);
    double[] inside = Kernels.realProduct(moved, eigenvectors, true, rank, size, rank);
    // What is left of each row of `moved` after this lies in the kernel, where λj = 0.
    double[] explained =
        rank == size ? moved : Kernels.realProduct(inside, eigenvectors, false, rank, rank, size);
    double sum = 0;
    for (int i = 0; i < rank; i++) {
      for (int j = 0; j < rank; j++) {
        sum += 2 * square(inside[i * rank + j]) / (eigenvalues[i] + eigenvalues[j]);
      }
      for (int at = i * size; at < (i + 1) * size; at++) {
        sum += 4 * square(moved[at] - explained[at]) / eigenvalues[i];
      }
    }
    return sum / copies;
  }

  private double[] slope(StateBlock derivative) {
    RealForm matrix = new RealForm(derivative, copies);

    double[] slope = Memory.doubles("the state's derivative", (double) size * size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        slope[i * size + j] = matrix.get(Layer.SLOPE, i, j);
      }
    }
    return slope;
  }

  private static double square(double x) {
    return x * x;
  }
}
