package org.qtally.state.internal;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.state.DensityMatrix;

/**
 * Wraps a matrix that an engine computed as a state, without the eigenproblem that would check it.
 */
public final class TrustedStates {
  private static final AtomicReference<Function<ComplexMatrix, DensityMatrix>> WRAPPER =
      new AtomicReference<>();

  private TrustedStates() {}

  /** Called by {@link DensityMatrix} as it loads, since its constructor is private. */
  public static void register(Function<ComplexMatrix, DensityMatrix> wrapper) {
    WRAPPER.compareAndSet(null, wrapper);
  }

  public static DensityMatrix of(ComplexMatrix matrix) {
    // Any use of the class loads it.
    DensityMatrix.maximallyMixed(1);
    return Objects.requireNonNull(WRAPPER.get()).apply(matrix);
  }
}
