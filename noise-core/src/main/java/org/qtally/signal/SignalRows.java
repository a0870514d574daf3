package org.qtally.signal;

import java.util.Arrays;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;

/** The row ⟨0| as it passes through a sequence's factors, for one signal x. */
final class SignalRows {
  private final double[] cos;
  private final double[] sin;
  // Before each phase: the real and imaginary part of the first entry, then of the second.
  private final double[] rows;

  SignalRows(double[] phases) {
    cos = Arrays.stream(phases).map(FastMath::cos).toArray();
    sin = Arrays.stream(phases).map(FastMath::sin).toArray();
    rows = new double[4 * phases.length];
  }

  /** P(x), with {@code root} = √(1 − x²). */
  Complex run(double x, double root) {
    rows[0] = 1;
    for (int j = 0; ; j++) {
      int at = 4 * j;
      double upRe = rows[at] * cos[j] - rows[at + 1] * sin[j];
      double upIm = rows[at] * sin[j] + rows[at + 1] * cos[j];
      if (j == cos.length - 1) {
        return new Complex(upRe, upIm);
      }
      double downRe = rows[at + 2] * cos[j] + rows[at + 3] * sin[j];
      double downIm = rows[at + 3] * cos[j] - rows[at + 2] * sin[j];
      rows[at + 4] = x * upRe - root * downIm;
      rows[at + 5] = x * upIm + root * downRe;
      rows[at + 6] = x * downRe - root * upIm;
      rows[at + 7] = x * downIm + root * upRe;
    }
  }

  Complex run(double angle) {
    return run(FastMath.cos(angle), FastMath.sin(angle));
  }

  /**
   * ∂ Im P/∂φ_j at the last x, for phases that read the same backwards. The factors after j are
   * then the transpose of those before d − j.
   */
  double slope(int j) {
    int left = 4 * j;
    int right = 4 * (cos.length - 1 - j);
    return turned(left, right, cos[j], sin[j]) - turned(left + 2, right + 2, cos[j], -sin[j]);
  }

  private double turned(int a, int b, double re, double im) {
    return re * (rows[a] * rows[b] - rows[a + 1] * rows[b + 1])
        - im * (rows[a] * rows[b + 1] + rows[a + 1] * rows[b]);
  }
}
