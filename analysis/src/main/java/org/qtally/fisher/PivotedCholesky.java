package org.qtally.fisher;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.qtally.engine.internal.StateBlock.Layer;
import org.qtally.linalg.internal.DdVectors;
import org.qtally.linalg.internal.Memory;

/**
 * ρ = L Lᵀ in double-double precision, which LAPACK does not offer, with the largest pivot first.
 * It stops at the rank, so a nearly pure state costs little.
 */
final class PivotedCholesky {
  private final RealForm matrix;
  private final int size;
  private final int[] order;
  // The diagonal of what is left to factor, and the columns of L; all are in pivot order.
  private final DD[] diagonal;
  private final List<double[]> high = new ArrayList<>();
  private final List<double[]> low = new ArrayList<>();

  PivotedCholesky(RealForm matrix, double smallestPivot) {
    this.matrix = matrix;
    size = matrix.size();
    order = IntStream.range(0, size).toArray();
    diagonal = new DD[size];
    Arrays.setAll(
        diagonal, i -> DD.ofSum(matrix.get(Layer.HIGH, i, i), matrix.get(Layer.LOW, i, i)));
    for (int k = 0; k < size; k++) {
      int pivot = k;
      for (int i = k + 1; i < size; i++) {
        pivot = diagonal[i].hi() > diagonal[pivot].hi() ? i : pivot;
      }
      if (diagonal[pivot].hi() <= smallestPivot) {
        break;
      }
      swap(k, pivot);
      addColumn(k);
    }
  }

  int rank() {
    return high.size();
  }

  /** The row of ρ that each row of L stands for. */
  int[] order() {
    return order;
  }

  /** Lᵀ, row-major, rounded to doubles. */
  double[] transposedFactor() {
    double[] factor = Memory.doubles("the state's factor", (double) rank() * size);
    for (int k = 0; k < rank(); k++) {
      System.arraycopy(high.get(k), 0, factor, k * size, size);
    }
    return factor;
  }

  private void addColumn(int k) {
    double[] columnHigh = new double[size];
    double[] columnLow = new double[size];
    for (int i = k; i < size; i++) {
      columnHigh[i] = matrix.get(Layer.HIGH, order[i], order[k]);
      columnLow[i] = matrix.get(Layer.LOW, order[i], order[k]);
    }
    for (int j = 0; j < k; j++) {
      DdVectors.addScaled(
          columnHigh, columnLow, -high.get(j)[k], -low.get(j)[k], high.get(j), low.get(j), k, size);
    }
    DD scale = diagonal[k].sqrt().reciprocal();
    for (int i = k; i < size; i++) {
      DD entry = DD.ofSum(columnHigh[i], columnLow[i]).multiply(scale);
      columnHigh[i] = entry.hi();
      columnLow[i] = entry.lo();
      diagonal[i] = diagonal[i].subtract(entry.square());
    }
    high.add(columnHigh);
    low.add(columnLow);
  }

  private void swap(int a, int b) {
    int row = order[a];
    order[a] = order[b];
    order[b] = row;
    Collections.swap(Arrays.asList(diagonal), a, b);
    for (List<double[]> part : List.of(high, low)) {
      for (double[] column : part) {
        double entry = column[a];
        column[a] = column[b];
        column[b] = entry;
      }
    }
  }
}
