package org.qtally.engine.internal.spi;

import java.util.Optional;
import org.qtally.noise.internal.BitFlips;

/**
 * The capability to give {@link EnvelopeBounds} for other ways of measuring the counting qubits, on
 * which the decorators build theirs.
 */
public interface TransferBounds extends Capability.BeforeMeasurement {
  /**
   * Limits on the outcomes as they are read, over a range as in {@link EnvelopeBounds#envelope}.
   *
   * @param repetitions how often an iterative run measures each bit, and may misread it; or 0 if
   *     the bits are misread after the run
   */
  Optional<ProbabilityEnvelope> envelope(long low, long high, BitFlips flips, int repetitions);
}
