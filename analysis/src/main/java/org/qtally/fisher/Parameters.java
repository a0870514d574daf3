package org.qtally.fisher;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.Norm;

/** The derivatives of one distribution or state, and the Fisher matrix that they give. */
final class Parameters {
  private static final double WORTH_A_NOTE = 1e-6;

  final List<String> names;
  final Geometry<?> geometry;
  final List<double[]> slopes = new ArrayList<>();
  final List<String> notes = new ArrayList<>();
  private final Set<Integer> atAnEdge = new HashSet<>();
  private final Set<Integer> infinite = new HashSet<>();
  double error;

  Parameters(List<String> names, Geometry<?> geometry) {
    this.names = names;
    this.geometry = geometry;
  }

  /** Adds the derivatives of a family, for the next of the names, by differences. */
  <T> Parameters differentiate(
      Geometry<T> here,
      Function<double[], T> family,
      double[] point,
      double firstStep,
      double roundOff) {
    for (int a = 0; a < point.length; a++) {
      int index = a;
      String name = names.get(slopes.size());
      DoubleFunction<double[]> change =
          value -> {
            double[] moved = point.clone();
            moved[index] = value;
            return here.change(family.apply(moved));
          };
      Slope slope = Slope.of(name, change, point[a], firstStep, roundOff);
      if (slope.oneSided) {
        atAnEdge.add(slopes.size());
      }
      slopes.add(slope.values);
      if (slope.error == Double.POSITIVE_INFINITY) {
        notes.add(
            "the derivative by "
                + name
                + " cannot be told from 0, or does not exist; it is taken as 0");
      } else {
        error = Math.max(error, slope.error);
      }
    }
    if (error > WORTH_A_NOTE) {
      notes.add(
          String.format(
              Locale.ROOT, "the derivatives are only good to about %.0e of their size", error));
    }
    return this;
  }

  /**
   * Only at the edge of its range can a parameter move weight into the kernel, and then its
   * information is infinite. Elsewhere such weight belongs to a probability or an eigenvalue that
   * was too small to resolve.
   */
  double[][] matrix() {
    double[][] matrix = geometry.matrix(slopes);
    for (int a = 0; a < matrix.length; a++) {
      double[] slope = slopes.get(a);
      if (Math.abs(geometry.intoKernel(slope)) <= Math.max(1e-9, 10 * error) * Norm.L2.of(slope)) {
        continue;
      }
      if (atAnEdge.contains(a)) {
        infinite.add(a);
      } else {
        notes.add(
            "the information about "
                + names.get(a)
                + " may be too low: it changes a probability or an eigenvalue that is too small to tell from 0");
      }
    }
    return withInfinities(matrix);
  }

  private double[][] withInfinities(double[][] matrix) {
    infinite.forEach(a -> matrix[a][a] = Double.POSITIVE_INFINITY);
    return matrix;
  }

  /** After {@link #matrix}, the same with another derivative for the first parameter. */
  double[][] matrixWith(double[] first) {
    return withInfinities(
        geometry.matrix(Stream.concat(Stream.of(first), slopes.stream().skip(1)).toList()));
  }
}
