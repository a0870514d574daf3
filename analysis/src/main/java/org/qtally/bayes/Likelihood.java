package org.qtally.bayes;

import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.hipparchus.util.FastMath;
import org.qtally.counting.Counts;
import org.qtally.engine.internal.Problem;
import org.qtally.engine.internal.Simulator;

/**
 * The log-likelihood of some counts as a function of M, less that of their own frequencies f, so
 * that it is never positive. With K shots and R the probability of all outcomes that never came up,
 *
 * <pre>ℓ = K Σ [f ln(P/f) + f − P] − K R.</pre>
 *
 * <p>No term is positive either, so the first few already bound ℓ from above; and each is largest
 * at P = f, so limits on the probabilities bound ℓ over a whole span of M.
 */
final class Likelihood {
  /** ℓ at one M, and a bound on it nearby. Values under the floor may be given as −∞. */
  record Reading(double value, double bound) {}

  // These many outcomes usually rule a candidate out, so the rest are not prepared for until then.
  private static final int LEADING_OUTCOMES = 4;
  // One level of a single outcome costs about this many leaves of the whole distribution.
  private static final int LEAVES_PER_LEVEL = 30;
  // Below this, the whole distribution's absolute error would show in a logarithm.
  private static final double SMALLEST_TRUSTED = 1e-7;

  private final Simulator simulator;
  private final double shots;
  // Commonest first.
  private final long[] outcomes;
  private final double[] frequencies;
  private final boolean wholeIsCheaper;

  Likelihood(Simulator simulator, Counts counts) {
    this.simulator = simulator;
    shots = (double) counts.shots();
    outcomes =
        Arrays.stream(counts.outcomes())
            .boxed()
            .sorted(Comparator.comparingLong(y -> -counts.count(y)))
            .mapToLong(Long::longValue)
            .toArray();
    frequencies =
        Arrays.stream(outcomes).mapToDouble(y -> (double) counts.count(y) / shots).toArray();
    Problem problem = simulator.problem();
    wholeIsCheaper =
        problem.t() <= 20
            && !problem.circuit().isIterative()
            && (long) outcomes.length * problem.t() * LEAVES_PER_LEVEL > problem.outcomes();
  }

  boolean assumesMarkedSet() {
    return simulator.problem().noise().actsOnQubits();
  }

  long items() {
    return simulator.problem().space().size();
  }

  /** The textbook estimates N sin²(πy/T) of the commonest outcomes. */
  LongStream guesses() {
    double turn = Math.PI / (double) simulator.problem().outcomes();
    return Arrays.stream(outcomes)
        .limit(LEADING_OUTCOMES)
        .map(y -> Math.round((double) items() * (1 - StrictMath.cos(2 * turn * (double) y)) / 2));
  }

  /** How far any √P in a span can be from its value at the middle. */
  double radius(Span span) {
    return Math.max(
        simulator.amplitudeDistance(span.middle(), span.low()),
        simulator.amplitudeDistance(span.middle(), span.high()));
  }

  /** A span with a larger radius has little chance to be ruled out. */
  double usefulRadius() {
    return Math.sqrt(frequencies[0]) / 2;
  }

  /** Over a span of this radius ℓ changes little. */
  double flatRadius() {
    return 0.1 / Math.sqrt(shots);
  }

  /** An outcome that came up although at m it is almost too improbable to tell from 0. */
  OptionalLong unresolvedOutcome(long m) {
    Simulator candidate = simulator.withMarkedCount(m);
    return Arrays.stream(outcomes).filter(y -> !candidate.resolves(y)).findFirst();
  }

  double at(long m) {
    return read(m, 0, Double.NEGATIVE_INFINITY).value();
  }

  /** Reads ℓ at m and its bound within {@code radius}, stopping once the floor settles both. */
  Reading read(long m, double radius, double floor) {
    Simulator candidate = simulator.withMarkedCount(m);
    double[] whole = null;
    double value = 0;
    double bound = 0;
    double unseen = 1;
    for (int i = 0; i < outcomes.length; i++) {
      if (i == LEADING_OUTCOMES && wholeIsCheaper) {
        whole = candidate.distribution();
      }
      double p =
          whole != null && whole[(int) outcomes[i]] > SMALLEST_TRUSTED
              ? whole[(int) outcomes[i]]
              : candidate.probability(outcomes[i]);
      double f = frequencies[i];
      unseen -= p;
      value += term(f, p);
      bound +=
          radius == 0
              ? term(f, p)
              : term(f, Math.max(shifted(p, -radius), Math.min(shifted(p, radius), f)));
      // Outcomes rarer than radius² do little to lower the bound.
      if (bound < floor || (value < floor && f < radius * radius)) {
        return new Reading(Double.NEGATIVE_INFINITY, bound);
      }
    }
    return new Reading(
        value - shots * unseen, bound - shots * shifted(Math.max(0, unseen), -radius));
  }

  private double term(double f, double p) {
    return shots * (f * FastMath.log(p / f) + (f - p));
  }

  /** The probability whose root differs from √p by {@code change}, or 0. */
  private static double shifted(double p, double change) {
    double root = Math.max(0, Math.sqrt(p) + change);
    return root * root;
  }
}
