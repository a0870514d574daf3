package org.qtally.fisher;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;

/** The derivatives of one distribution or state, and the Fisher matrix that they give. */
final class Parameters {
  private static final double WORTH_A_NOTE = 1e-6;

  final List<String> names;
  final Geometry<?> geometry;
  final List<double[]> slopes = new ArrayList<>();
  final List<String> notes = new ArrayList<>();
  double error;

  Parameters(List<String> names, Geometry<?> geometry) {
    this.names = names;
    this.geometry = geometry;
  }

  /** Adds the derivatives of a family, for the next of the names, by differences. */
  <T> Parameters differentiate(
      Geometry<T> here, Function<double[], T> family, double[] point, DoubleUnaryOperator scale) {
    for (int a = 0; a < point.length; a++) {
      int index = a;
      String name = names.get(slopes.size());
      DoubleFunction<double[]> change =
          value -> {
            double[] moved = point.clone();
            moved[index] = value;
            return here.change(family.apply(moved));
          };
      Slope slope = Slope.of(name, change, point[a], scale.applyAsDouble(point[a]));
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

  /** The matrix with another derivative for the first parameter. */
  double[][] matrixWith(double[] first) {
    return geometry.matrix(Stream.concat(Stream.of(first), slopes.stream().skip(1)).toList());
  }
}
