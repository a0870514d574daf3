package org.qtally.engine.internal.spi;

import org.qtally.noise.internal.BitFlips;

/**
 * The capability to follow one outcome through independent readout errors at a cost of O(t),
 * without the whole distribution.
 */
public interface MisreadOutcomes extends Capability {
  /**
   * Returns the probability that an outcome is read.
   *
   * @param margin the result is 0 unless it is this many times larger than its round-off
   */
  double probability(long outcome, BitFlips flips, double margin);

  /** The root of the tree of the read bits' marginals, with this many Taylor terms in θ. */
  MarginalBranch marginals(BitFlips flips, Variation variation, int terms);
}
