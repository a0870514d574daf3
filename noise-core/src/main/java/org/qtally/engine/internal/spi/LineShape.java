package org.qtally.engine.internal.spi;

import java.util.Optional;

/**
 * The capability to give P(y) in closed form when noise only lowers the counting qubits' contrast.
 * With u = Tθ/π, the outcomes are then two copies of one line K, at y = ±u:
 *
 * <pre>P(y) = ½ K(u − y) + ½ K(u + y),    K(z) = Π_b ½ (1 + v_b cos(2π 2^b z / T)).</pre>
 */
public interface LineShape extends Capability {
  /**
   * Returns the visibility v_b of each counting qubit, which is 1 without noise. It is empty if the
   * noise does anything else.
   */
  Optional<double[]> visibilities();
}
