package org.qtally.engine.internal.spi;

import java.util.Optional;

/** The capability to bound each P(y) over a range of M that is far wider than one fringe. */
public interface EnvelopeBounds extends Capability {
  /**
   * These are rough costs for each bit, in entries of the whole distribution.
   *
   * @param ofSetUp that of building the maps for one M
   * @param ofLimits that of one outcome in {@link ProbabilityEnvelope#at}
   * @param ofProbability that of {@link Probabilities#probability}
   */
  record Costs(double ofSetUp, double ofLimits, double ofProbability) {}

  Costs costs();

  /**
   * Limits over the marked counts from {@code low} to {@code high}, which are the simulator's own
   * or lie in (0, N) around it. They are empty if a user's noise depends on M in an unknown way.
   */
  Optional<ProbabilityEnvelope> envelope(long low, long high);
}
