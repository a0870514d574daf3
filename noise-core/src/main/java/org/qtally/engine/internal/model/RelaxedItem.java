package org.qtally.engine.internal.model;

import java.util.OptionalInt;
import org.qtally.noise.internal.QubitNoise;
import org.qtally.noise.internal.RegisterChannel;
import org.qtally.problem.Encoding;

/**
 * The relaxed item is the one that the noise drives the register towards, such as item 0 under
 * damping. A long run ends mostly there, so whether that item is marked matters far more than for
 * any other.
 */
public final class RelaxedItem {
  private RelaxedItem() {}

  /**
   * Returns the item, or nothing if no qubit drifts to 0 or to 1. In dual rail the qubits drift out
   * of the code. A channel on several qubits is taken to drift to 0.
   */
  public static OptionalInt of(CountingProblem problem) {
    int qubits = Long.numberOfTrailingZeros(problem.space().size());
    // The Bloch vector's z is 1 at |0⟩, and entry (3, 0) of a transfer matrix is added to it.
    double[] drift = new double[qubits];
    boolean drifts = false;
    for (RegisterChannel channel : problem.noise().afterStep()) {
      drifts |= channel instanceof QubitNoise.Joint;
      for (int q = 0; q < qubits; q++) {
        if (channel instanceof QubitNoise.OnEvery every) {
          drift[q] += every.on(q).high(3, 0);
        } else if (channel instanceof QubitNoise.OnEach each && each.qubits().contains(q)) {
          drift[q] += each.transfer().high(3, 0);
        }
      }
    }
    int item = 0;
    for (int q = 0; q < qubits; q++) {
      drifts |= drift[q] != 0;
      item |= drift[q] < 0 ? 1 << q : 0;
    }
    return drifts && problem.encoding() == Encoding.BARE
        ? OptionalInt.of(item)
        : OptionalInt.empty();
  }
}
