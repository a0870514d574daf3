package org.qtally.amplify;

import java.util.function.LongPredicate;
import org.hipparchus.complex.Complex;
import org.qtally.linalg.ComplexMatrix;

/** Amplification from its definition, on the physical levels. */
record ByMatrices(ComplexMatrix a, ComplexMatrix good, double reflection, double oracle) {
  /**
   * A failing oracle, an oracle phase error, depolarizing, and damping of each qubit, in that
   * order.
   */
  ComplexMatrix state(int steps, double failing, double delta, double p, double gamma) {
    return after(sandwich(a, projector(a.rows(), x -> x == 0)), steps, failing, delta, p, gamma);
  }

  ComplexMatrix after(
      ComplexMatrix start, int steps, double failing, double delta, double p, double gamma) {
    int d = a.rows();
    ComplexMatrix identity = ComplexMatrix.identity(d);
    ComplexMatrix zero = ComplexMatrix.of(d, d, (i, j) -> new Complex(i + j == 0 ? 1 : 0));
    ComplexMatrix skipped = sandwich(a, phase(zero, reflection)).times(-1);
    ComplexMatrix step = skipped.times(phase(good, oracle - delta));
    ComplexMatrix state = start;
    for (int k = 0; k < steps; k++) {
      state =
          sandwich(step, state).times(1 - failing).plus(sandwich(skipped, state).times(failing));
      state = state.times(1 - p).plus(identity.times(p / d));
      for (int bit = 1; bit < d && gamma > 0; bit *= 2) {
        int mask = bit;
        ComplexMatrix stay =
            ComplexMatrix.of(
                d,
                d,
                (i, j) -> new Complex(i != j ? 0 : (i & mask) == 0 ? 1 : Math.sqrt(1 - gamma)));
        ComplexMatrix fall =
            ComplexMatrix.of(
                d,
                d,
                (i, j) -> new Complex((i & mask) == 0 && j == i + mask ? Math.sqrt(gamma) : 0));
        state = sandwich(stay, state).plus(sandwich(fall, state));
      }
    }
    return state;
  }

  private static ComplexMatrix phase(ComplexMatrix projector, double angle) {
    return ComplexMatrix.identity(projector.rows())
        .plus(projector.times(new Complex(Math.cos(angle) - 1, Math.sin(angle))));
  }

  static ComplexMatrix sandwich(ComplexMatrix outer, ComplexMatrix inner) {
    return outer.times(inner).times(outer.adjoint());
  }

  static ComplexMatrix projector(int d, LongPredicate test) {
    return ComplexMatrix.of(d, d, (i, j) -> new Complex(i == j && test.test(i) ? 1 : 0));
  }

  static ComplexMatrix hadamards(int d) {
    return ComplexMatrix.of(
        d, d, (i, j) -> new Complex((1 - 2 * (Integer.bitCount(i & j) % 2)) / Math.sqrt(d)));
  }
}
