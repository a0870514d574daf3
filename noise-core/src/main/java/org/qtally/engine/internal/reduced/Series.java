package org.qtally.engine.internal.reduced;

import java.util.Arrays;
import java.util.Objects;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;
import org.qtally.linalg.internal.DdMatrix;

/**
 * A complex matrix with its Taylor coefficients in θ. Products follow Leibniz's rule, which is how
 * derivatives come out exact. A series of one term is a plain matrix.
 */
final class Series {
  private final DdMatrix[] real;
  // Null for a real matrix, as the maps on the control's diagonal blocks are.
  private final DdMatrix @Nullable [] imaginary;

  private Series(DdMatrix[] real, DdMatrix @Nullable [] imaginary) {
    this.real = real;
    this.imaginary = imaginary;
  }

  static Series realZero(int terms, int rows, int columns) {
    return new Series(zeros(terms, rows, columns), null);
  }

  static Series complexZero(int terms, int rows, int columns) {
    return new Series(zeros(terms, rows, columns), zeros(terms, rows, columns));
  }

  private static DdMatrix[] zeros(int terms, int rows, int columns) {
    DdMatrix[] zeros = new DdMatrix[terms];
    for (int k = 0; k < terms; k++) {
      zeros[k] = new DdMatrix(rows, columns);
    }
    return zeros;
  }

  int terms() {
    return real.length;
  }

  int rows() {
    return real[0].rows();
  }

  int columns() {
    return real[0].columns();
  }

  /** The real part of the coefficient of (δθ)^k; writing to it changes the series. */
  DdMatrix real(int k) {
    return real[k];
  }

  /** The imaginary part of that coefficient, of a complex series. */
  DdMatrix imaginary(int k) {
    return Objects.requireNonNull(imaginary)[k];
  }

  /** The product. A factor with fewer terms is taken as exact: its other terms are zero. */
  Series times(Series other) {
    int terms = Math.max(terms(), other.terms());
    DdMatrix[] re = zeros(terms, rows(), other.columns());
    convolve(re, 1, real, other.real);
    if (imaginary == null && other.imaginary == null) {
      return new Series(re, null);
    }
    DdMatrix[] im = zeros(terms, rows(), other.columns());
    convolve(re, -1, imaginary, other.imaginary);
    convolve(im, 1, real, other.imaginary);
    convolve(im, 1, imaginary, other.real);
    return new Series(re, im);
  }

  /** This matrix times its conjugate, for one that commutes with it: the product is real. */
  Series timesOwnConjugate() {
    DdMatrix[] re = zeros(terms(), rows(), columns());
    convolve(re, 1, real, real);
    convolve(re, 1, imaginary, imaginary);
    return new Series(re, null);
  }

  Series conjugate() {
    if (imaginary == null) {
      return this;
    }
    return new Series(
        real, Arrays.stream(imaginary).map(m -> m.times(DD.of(-1))).toArray(DdMatrix[]::new));
  }

  /** Adds factor times {@code block}, with the block's first entry at (row, column). */
  void addBlock(int row, int column, DD factor, Series block) {
    for (int k = 0; k < block.terms(); k++) {
      real[k].addBlock(row, column, factor, block.real[k]);
      if (block.imaginary != null) {
        imaginary(k).addBlock(row, column, factor, block.imaginary[k]);
      }
    }
  }

  /** A zero matrix of another shape, with as many terms, and complex if this one is. */
  Series zeroLike(int rows, int columns) {
    return imaginary == null
        ? realZero(terms(), rows, columns)
        : complexZero(terms(), rows, columns);
  }

  private static void convolve(
      DdMatrix[] sum, int sign, DdMatrix @Nullable [] a, DdMatrix @Nullable [] b) {
    if (a == null || b == null) {
      return;
    }
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b.length && i + j < sum.length; j++) {
        sum[i + j].addProduct(sign, a[i], b[j]);
      }
    }
  }
}
