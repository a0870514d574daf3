package org.qtally.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.qtally.linalg.Matrices.assertClose;
import static org.qtally.linalg.Matrices.random;

import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

class ComplexMatrixTest {
  @ParameterizedTest
  @CsvSource({"1,1,1", "2,3,4", "70,41,53", "300,300,1"})
  void productsFollowTheFormulaOnTheHeapAndOnBlas(int rows, int inner, int columns) {
    ComplexMatrix a = random(rows, inner, 1);
    ComplexMatrix b = random(inner, columns, 2);
    ComplexMatrix expected =
        ComplexMatrix.of(
            rows,
            columns,
            (i, j) ->
                IntStream.range(0, inner)
                    .mapToObj(k -> a.get(i, k).multiply(b.get(k, j)))
                    .reduce(Complex.ZERO, Complex::add));
    assertClose(a.times(b), expected, 1e-12);
  }

  @Test
  void entrywiseOperationsFollowTheirFormulas() {
    ComplexMatrix a = random(2, 3, 1);
    ComplexMatrix b = random(4, 5, 2);
    assertClose(
        a.kron(b),
        ComplexMatrix.of(8, 15, (i, j) -> a.get(i / 4, j / 5).multiply(b.get(i % 4, j % 5))),
        1e-15);
    assertClose(a.adjoint(), ComplexMatrix.of(3, 2, (i, j) -> a.get(j, i).conjugate()), 0);
    ComplexMatrix c =
        ComplexMatrix.of(new double[][] {{1, 2}, {0, 4}}, new double[][] {{0, 0}, {2, -12}});
    assertThat(c.trace()).isEqualTo(new Complex(5, -12));
    assertThat(c.frobeniusNorm()).isCloseTo(13, within(1e-14));
    assertThat(c.view()).contains("4.000-12.00i");
    assertThat(random(20, 20, 3).view().lines()).hasSize(9);
  }

  @Test
  void arraysGoInAndOutInDoublePrecision() {
    ComplexMatrix a = random(3, 4, 1);
    INDArray array = a.toINDArray();
    assertThat(array.shape()).containsExactly(3, 4, 2);
    assertThat(array.getDouble(2, 1, 1)).isEqualTo(a.get(2, 1).getImaginary());
    assertClose(ComplexMatrix.of(array), a, 0);
    assertClose(ComplexMatrix.of(array.dup('f')), a, 0);
    assertClose(ComplexMatrix.of(array.permute(1, 0, 2)), a.transpose(), 0);
    double[][] real = {{0.1, 2, 3}, {4, 5, 6}};
    assertClose(ComplexMatrix.of(Nd4j.createFromArray(real)), ComplexMatrix.of(real), 0);
    assertClose(
        ComplexMatrix.of(Nd4j.createFromArray(real).getRow(1, true)),
        ComplexMatrix.of(new double[][] {real[1]}),
        0);
  }

  @Test
  void badInputIsRefused() {
    assertThatThrownBy(() -> ComplexMatrix.of(Nd4j.zeros(DataType.FLOAT, 2, 2)))
        .hasMessage("array must be of type DOUBLE, got FLOAT");
    assertThatThrownBy(() -> ComplexMatrix.of(Nd4j.zeros(DataType.DOUBLE, 2, 2, 3)))
        .hasMessageContaining("got [2, 2, 3]");
    assertThatThrownBy(() -> ComplexMatrix.of(new double[][] {{1, 2}, {3}}))
        .hasMessageContaining("2 long");
    assertThatThrownBy(() -> ComplexMatrix.of(new double[][] {{Double.NaN}}))
        .hasMessageContaining("finite");
    assertThatThrownBy(() -> random(2, 3, 1).times(random(2, 3, 1)))
        .hasMessageContaining("of 3 rows");
    assertThatThrownBy(() -> random(2, 3, 1).plus(random(3, 2, 1))).hasMessageContaining("2 x 3");
    assertThatThrownBy(() -> ComplexMatrix.identity(1_000_000))
        .hasMessageContaining("must fit in memory");
  }
}
