package org.qtally.engine.internal.spi;

import org.qtally.noise.internal.ReadoutErrors;

/**
 * The capability to estimate P(y) as a mean over random trajectories, with a standard error.
 * Records replay a seed, so its estimates must never change. As with {@link Shots}, the engine
 * applies the readout errors that it is handed.
 */
public interface SampledProbabilities extends Capability {
  /** Estimates all T probabilities. */
  SampleMeans estimateAll(long trajectories, long seed, ReadoutErrors readout);

  /** Estimates the probabilities of these outcomes, in the order given. */
  SampleMeans estimate(long[] outcomes, long trajectories, long seed, ReadoutErrors readout);
}
