package org.qtally.engine.internal.spi;

import java.util.OptionalLong;
import java.util.SplittableRandom;
import org.qtally.noise.internal.ReadoutErrors;

/**
 * An engine that is set up to run amplitude amplification one random trajectory at a time. Its
 * shots are exact, and its probabilities are estimates. It is safe to share between threads.
 */
public interface SampledAmplification {
  /** Estimates the probability of a good state after each depth, before any readout error. */
  SampleMeans estimate(long[] depths, long trajectories, long seed);

  /** Prepares runs of this many steps, or refuses if a single one would be too large. */
  Runs runsOf(long steps);

  /**
   * These are the runs of one depth. Those in which nothing goes wrong are all alike, so any number
   * of them takes one binomial draw.
   */
  interface Runs {
    /** Returns the probability that a run has any error or other random event. */
    double eventChance();

    /** Returns the chances of a run that has none, before any readout error. */
    AmplificationSimulator.Chance withoutEvents();

    /** Draws runs that each have an event, and returns how many are read as "good". */
    long hitsWithEvents(long shots, ReadoutErrors readout, long seed);

    /** Draws any run, and returns its item's place among the marked ones, if it is marked. */
    OptionalLong drawMarkedItem(SplittableRandom random);
  }
}
