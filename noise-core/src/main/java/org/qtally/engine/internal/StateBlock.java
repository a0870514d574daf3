package org.qtally.engine.internal;

import java.util.Arrays;
import org.qtally.linalg.internal.Memory;

/**
 * A Hermitian diagonal block of a state, in double-double precision, and its derivative. Only the
 * lower triangle is stored.
 */
public final class StateBlock {
  /** One number of the three kept for each entry. */
  public enum Layer {
    HIGH,
    LOW,
    SLOPE
  }

  private final int size;
  // Indexed by layer, row and column.
  private final double[][][] real;
  private final double[][][] imaginary;

  /** A block of zeros. */
  public StateBlock(int size) {
    Memory.require("the state", bytes(size));
    this.size = size;
    real = triangles(size);
    imaginary = triangles(size);
  }

  /** The memory that a block takes. */
  public static double bytes(double size) {
    return 3 * size * (size + 1) * Double.BYTES;
  }

  private static double[][][] triangles(int size) {
    double[][][] layers = new double[Layer.values().length][size][];
    for (double[][] layer : layers) {
      Arrays.setAll(layer, row -> new double[row + 1]);
    }
    return layers;
  }

  public int size() {
    return size;
  }

  /** Sets an entry on or below the diagonal; those above follow from them and are ignored. */
  public void set(Layer layer, int row, int column, double re, double im) {
    if (column <= row) {
      real[index(layer)][row][column] = re;
      imaginary[index(layer)][row][column] = column == row ? 0 : im;
    }
  }

  public double real(Layer layer, int row, int column) {
    return real[index(layer)][Math.max(row, column)][Math.min(row, column)];
  }

  public double imaginary(Layer layer, int row, int column) {
    double[][] values = imaginary[index(layer)];
    return column <= row ? values[row][column] : -values[column][row];
  }

  /** The largest modulus of an imaginary part. */
  public double largestImaginary(Layer layer) {
    return Arrays.stream(imaginary[index(layer)])
        .flatMapToDouble(Arrays::stream)
        .map(Math::abs)
        .max()
        .orElse(0);
  }

  private static int index(Layer layer) {
    return switch (layer) {
      case HIGH -> 0;
      case LOW -> 1;
      case SLOPE -> 2;
    };
  }
}
