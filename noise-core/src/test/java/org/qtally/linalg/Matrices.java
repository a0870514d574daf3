package org.qtally.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.hipparchus.complex.Complex;

/** Seeded matrices whose entries are all distinct, and a comparison for them. */
public final class Matrices {
  private Matrices() {}

  public static ComplexMatrix random(int rows, int columns, long seed) {
    Random random = new Random(seed);
    return ComplexMatrix.of(
        rows, columns, (i, j) -> new Complex(random.nextGaussian(), random.nextGaussian()));
  }

  public static void assertClose(ComplexMatrix actual, ComplexMatrix expected, double tolerance) {
    assertThat(List.of(actual.rows(), actual.columns()))
        .containsExactly(expected.rows(), expected.columns());
    for (int i = 0; i < actual.rows(); i++) {
      for (int j = 0; j < actual.columns(); j++) {
        assertThat(actual.get(i, j).subtract(expected.get(i, j)).norm())
            .isLessThanOrEqualTo(tolerance);
      }
    }
  }
}
