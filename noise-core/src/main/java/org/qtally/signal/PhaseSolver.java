package org.qtally.signal;

import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.QRDecomposer;
import org.hipparchus.util.FastMath;
import org.qtally.internal.Job;
import org.qtally.internal.Require;
import org.qtally.linalg.internal.Memory;

/**
 * Newton's method on symmetric phases, after Dong, Lin, Ni and Wang. It solves Im P = f at
 * Chebyshev nodes from all phases 0, and still converges, if only linearly, where |f| reaches 1.
 */
final class PhaseSolver {
  static final double TOLERANCE = 1e-10;
  static final int MOST_ROUNDS = 100;
  private static final double ROUND_OFF = 1e-12;
  private static final double EXACT = 2e-16;
  private static final int PATIENCE = 4;

  private PhaseSolver() {}

  static SignalPhases solve(Polynomial target, int rounds) {
    double even = target.even().maximum();
    double odd = target.odd().maximum();
    if (Math.min(even, odd) > ROUND_OFF) {
      throw Require.refusal(
          "the polynomial",
          "even or odd",
          "mixed parity, with a residual of "
              + Math.min(even, odd)
              + " in the smaller part; see BlockEncoding.transform");
    }
    double highest = Math.max(even, odd);
    if (highest > 1 + ROUND_OFF) {
      throw Require.refusal(
          "the polynomial",
          "at most 1 in size on [-1, 1]",
          highest + ", a residual of " + (highest - 1) + "; scale it with times");
    }
    Polynomial pure = even >= odd ? target.even() : target.odd();
    double least = Double.POSITIVE_INFINITY;
    // Where it stays at 1 over a range, a little room is needed, which the tolerance has.
    for (double room : new double[] {0, TOLERANCE / 2}) {
      SignalPhases phases = newton(pure.times((1 - room) / Math.max(1, highest)), rounds);
      double residual = phases.real().distanceTo(target::at, -1, 1);
      if (residual <= TOLERANCE) {
        return phases;
      }
      least = Math.min(least, residual);
    }
    throw new IllegalArgumentException(
        "the phase solver did not converge: the residual is "
            + least
            + ", and must be at most "
            + TOLERANCE
            + "; scale the polynomial down a little with times");
  }

  private static SignalPhases newton(Polynomial target, int rounds) {
    int degree = target.degree();
    int free = degree / 2 + 1;
    Memory.require("the phase solver", 3.0 * free * free * Double.BYTES);
    double[] phases = new double[degree + 1];
    double[] best = phases.clone();
    double least = Double.POSITIVE_INFINITY;
    double[][] slopes = new double[free][free];
    double[] gaps = new double[free];
    for (int round = 0, stalled = 0; round < rounds && stalled < PATIENCE; round++) {
      double residual = linearise(target, phases, slopes, gaps);
      stalled = residual < least ? 0 : stalled + (least < TOLERANCE / 100 ? PATIENCE : 1);
      if (residual < least) {
        least = residual;
        best = phases.clone();
      }
      DecompositionSolver solver =
          new QRDecomposer(0).decompose(new Array2DRowRealMatrix(slopes, false));
      if (!(residual > EXACT) || !solver.isNonSingular()) {
        break;
      }
      double[] change = solver.solve(new ArrayRealVector(gaps, false)).toArray();
      for (int j = 0; j < free; j++) {
        phases[j] -= change[j];
        phases[degree - j] = phases[j];
      }
    }
    // A quarter turn in all makes the imaginary part the real one.
    best[0] -= Math.PI / 4;
    best[degree] -= Math.PI / 4;
    return SignalPhases.of(best);
  }

  /** Returns the largest gap. */
  private static double linearise(
      Polynomial target, double[] phases, double[][] slopes, double[] gaps) {
    SignalRows rows = new SignalRows(phases);
    double largest = 0;
    for (int node = 0; node < gaps.length; node++) {
      Job.advance(0);
      double x = FastMath.cos(Chebyshev.angle(node, 2 * gaps.length));
      gaps[node] = rows.run(x, Math.sqrt((1 - x) * (1 + x))).getImaginary() - target.at(x);
      largest = Math.max(largest, Math.abs(gaps[node]));
      for (int j = 0; j < gaps.length; j++) {
        slopes[node][j] = (2 * j == phases.length - 1 ? 1 : 2) * rows.slope(j);
      }
    }
    return largest;
  }
}
