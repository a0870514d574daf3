package org.qtally.engine.internal.reduced.tree;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.qtally.linalg.internal.DoubleDoubleMatrix;
import org.qtally.linalg.internal.PhaseFactor;

/**
 * These tables hold a function of x in [0, 1] by its values at Chebyshev points, and give its
 * values at (bit + x)/2. That is how the lower bits of y, read as the binary fraction x, grow by
 * one bit.
 *
 * <p>The functions in question turn at most once over the interval, so their Chebyshev coefficient
 * of degree n is below 2 (π/2)^n / n!. That is 3e-17 for 22 points, and 3e-32 for 34.
 *
 * @param phases exp(iπx) at each point x; the first point is 0
 * @param halvings for the bits 0 and 1, the matrix whose entry (j, k) is the k-th Lagrange
 *     polynomial at (bit + x_j)/2
 */
public record ChebyshevHalvings(List<PhaseFactor> phases, List<DoubleDoubleMatrix> halvings) {
  public static ChebyshevHalvings on(int points) {
    List<DD> nodes =
        IntStream.range(0, points)
            .mapToObj(j -> PhaseFactor.ofRadians(PhaseFactor.PI.multiply(j).divide(points - 1)))
            .map(angle -> DD.ONE.subtract(angle.cos()).scalb(-1))
            .toList();
    return new ChebyshevHalvings(
        nodes.stream().map(x -> PhaseFactor.ofRadians(PhaseFactor.PI.multiply(x))).toList(),
        List.of(halving(nodes, 0), halving(nodes, 1)));
  }

  private static DoubleDoubleMatrix halving(List<DD> nodes, int bit) {
    int points = nodes.size();
    DoubleDoubleMatrix matrix = new DoubleDoubleMatrix(points, points);
    for (int j = 0; j < points; j++) {
      DD x = nodes.get(j).add(bit).scalb(-1);
      for (int k = 0; k < points; k++) {
        DD numerator = DD.ONE;
        DD denominator = DD.ONE;
        for (int other = 0; other < points; other++) {
          if (other != k) {
            numerator = numerator.multiply(x.subtract(nodes.get(other)));
            denominator = denominator.multiply(nodes.get(k).subtract(nodes.get(other)));
          }
        }
        matrix.add(j, k, numerator.divide(denominator));
      }
    }
    return matrix;
  }

  public int points() {
    return phases.size();
  }
}
