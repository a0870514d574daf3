package org.qtally.engine.internal.full;

import java.util.Optional;

/** A linear map on blocks, applied in place. Safe to share between threads. */
interface Operation {
  /** The block is complex unless this map {@link #isReal}. */
  void apply(Block block);

  /** The transpose, for the pairing Σ A(x, y) B(x, y); it runs the circuit from its end. */
  Operation transposed();

  /** Whether it keeps real operators real. */
  boolean isReal();

  /** This map applied many times, where that costs about as much as once. */
  default Optional<Operation> power(long exponent) {
    return Optional.empty();
  }
}
