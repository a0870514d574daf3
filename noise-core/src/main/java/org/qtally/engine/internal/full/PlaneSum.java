package org.qtally.engine.internal.full;

import java.util.Arrays;

/** Writes a weighted sum of planes over another, two terms in each pass. */
final class PlaneSum {
  private final double[] sum;
  private boolean begun;
  private double heldWeight;
  private double[] held;

  PlaneSum(double[] sum) {
    this.sum = sum;
    held = sum;
  }

  void add(double weight, double[] plane) {
    if (weight == 0) {
      return;
    }
    if (heldWeight == 0) {
      heldWeight = weight;
      held = plane;
    } else {
      pass(weight, plane);
    }
  }

  void finish() {
    if (heldWeight != 0) {
      pass(0, held);
    } else if (!begun) {
      Arrays.fill(sum, 0);
      begun = true;
    }
  }

  // Every array has the same index, so the JIT vectorises these loops by itself.
  private void pass(double b, double[] y) {
    double a = heldWeight;
    double[] x = held;
    if (begun) {
      for (int i = 0; i < sum.length; i++) {
        sum[i] += a * x[i] + b * y[i];
      }
    } else {
      for (int i = 0; i < sum.length; i++) {
        sum[i] = a * x[i] + b * y[i];
      }
    }
    begun = true;
    heldWeight = 0;
  }
}
