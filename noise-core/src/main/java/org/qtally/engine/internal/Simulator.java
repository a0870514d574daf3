package org.qtally.engine.internal;

import java.util.Optional;
import java.util.stream.Stream;
import org.qtally.internal.Job;
import org.qtally.linalg.internal.Memory;

/** An engine set up for one problem. Safe to share between threads. */
public interface Simulator {
  /** What moves with θ in a derivative. */
  enum Variation {
    /** The state |s⟩ turns in its plane; the marked set is held fixed. */
    ANGLE,
    /** The sectors' shares of I/N also follow M = N sin²θ. */
    ANGLE_AND_WEIGHTS
  }

  /** Adds to some sums a function of one outcome's probability and its first two derivatives. */
  interface OutcomeTerm {
    void add(double probability, double slope, double curvature, double[] sums);
  }

  Problem problem();

  /** The same engine, noise and circuit, with items 0 to {@code count} − 1 marked. */
  Simulator withMarkedCount(long count);

  /** A new array of all T probabilities, each good to about 1e-15. */
  double[] distribution();

  /** One probability; exactly 0 where the engine cannot tell it from 0. */
  double probability(long outcome);

  /** Whether the probability is a million times what would count as 0. */
  boolean resolves(long outcome);

  /** The root of the tree of marginals before any readout error, which samples are drawn from. */
  Shots.Branch marginals();

  /** The first Taylor coefficients of every P(y), at the engine's full precision, by term and y. */
  double[][] outcomeSeries(Variation variation, int terms);

  /** {@code count} sums over all outcomes. */
  default double[] sumOverOutcomes(Variation variation, int count, OutcomeTerm term) {
    double[][] series = outcomeSeries(variation, 3);
    double[] sums = new double[count];
    for (int y = 0; y < series[0].length; y++) {
      term.add(series[0][y], series[1][y], 2 * series[2][y], sums);
    }
    return sums;
  }

  /** The counting register just before the inverse QFT, with its derivatives. */
  StateBlock countingState(Variation variation);

  /** The diagonal blocks of the joint state there, built one at a time, for {@code ANGLE}. */
  Stream<StateBlock> jointState();

  /** The number of rows of the largest block of {@link #jointState}. */
  double largestJointBlock();

  /** Whether {@code ANGLE_AND_WEIGHTS} is available. */
  boolean followsWeights();

  /** The round-off in a number of order 1 at the end of a run. */
  double roundOff();

  /** The same in the states, which may be more precise than the outcomes. */
  default double stateRoundOff() {
    return roundOff();
  }

  /**
   * An upper bound on |√P(y) − √P'(y)|, for every set of outcomes y, between two marked counts in
   * (0, N); infinite if none is known.
   */
  double amplitudeDistance(long count, long otherCount);

  /**
   * Limits over the marked counts from {@code low} to {@code high}, which are this one or lie in
   * (0, N) around it; empty if there are none beyond {@link #amplitudeDistance}.
   */
  default Optional<Envelope> envelope(long low, long high) {
    return Optional.empty();
  }

  /**
   * {@link #marginals} with three Taylor terms; empty if they would not be those of what is read.
   */
  default Optional<Shots.Branch> marginalSeries(Variation variation) {
    return Optional.empty();
  }

  /** Refuses if the distribution at this many marked counts would take weeks. */
  default void requireRuns(double runs) {}

  /**
   * The memory for a whole distribution with its derivatives, on as many cores as may work on it.
   */
  default double bytes() {
    return 4.0
        * (double) Math.min(problem().outcomes(), 1 << Problem.MOST_QUBITS_FOR_ALL_OUTCOMES)
        * Double.BYTES;
  }

  /** Whether the heap has room for that on every core at once. */
  default boolean fitsOnEveryCore() {
    return Job.cores() * bytes() <= Memory.available();
  }

  /** Whether {@link #envelope} can give limits at all; asking computes nothing. */
  default boolean hasEnvelope() {
    return false;
  }
}
