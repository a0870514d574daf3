package org.qtally.bayes;

import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalLong;
import java.util.function.LongToDoubleFunction;
import org.hipparchus.util.FastMath;
import org.qtally.counting.Counts;
import org.qtally.counting.internal.Simulators;
import org.qtally.engine.internal.Problem;
import org.qtally.engine.internal.Simulator;
import org.qtally.internal.Job;

/**
 * The log-likelihood of one run's counts as a function of M, less that of their own frequencies f,
 * so that it is never positive. With K shots and R the probability of all outcomes that never came
 * up,
 *
 * <pre>ℓ = K Σ [f ln(P/f) + f − P] − K R.</pre>
 *
 * <p>No term is positive either, so the first few already bound ℓ from above; and each is largest
 * at P = f, so limits on the probabilities bound ℓ over a whole span of M.
 */
final class Likelihood {
  /** ℓ at a span's middle, or NaN if it was not found, and a bound on ℓ over the span. */
  record Reading(double value, double bound) {
    Reading plus(Reading other) {
      return new Reading(value + other.value, bound + other.bound);
    }
  }

  /**
   * Over a span of this radius, about two fringes, every probability is a polynomial of low degree.
   */
  static final double NARROW = 6;

  // These many outcomes usually rule a candidate out, so the rest are not prepared for until then.
  private static final int LEADING_OUTCOMES = 4;
  // One level of a single outcome costs about this many leaves of the whole distribution.
  private static final int LEAVES_PER_LEVEL = 30;
  // Below this, the whole distribution's absolute error would show in a logarithm.
  private static final double SMALLEST_TRUSTED = 1e-7;
  // Further outcomes are bounded only while each doubling of them adds this share.
  private static final double LEAST_GAIN = 0.1;

  private final Run run;
  private final Simulator simulator;
  private final double shots;
  // Commonest first.
  private final long[] outcomes;
  private final double[] frequencies;
  private final boolean wholeIsCheaper;

  Likelihood(Run run) {
    this.run = run;
    Counts counts = run.counts();
    simulator = Simulators.open(run.experiment()).withMarkedCount(0);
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

  /** What ℓ lacks of the logarithm of the probability of the shots, in their order. */
  double offset() {
    return shots * Arrays.stream(frequencies).map(f -> f * FastMath.log(f)).sum();
  }

  /** How far any √P in a span can be from its value at the middle. */
  double radius(Span span) {
    return Math.max(
        simulator.amplitudeDistance(span.middle(), span.low()),
        simulator.amplitudeDistance(span.middle(), span.high()));
  }

  /** An outcome that came up although at m it is almost too improbable to tell from 0. */
  OptionalLong unresolvedOutcome(long m) {
    Simulator candidate = simulator.withMarkedCount(m);
    return Arrays.stream(outcomes).filter(y -> !candidate.resolves(y)).findFirst();
  }

  boolean fitsOnEveryCore() {
    return simulator.fitsOnEveryCore();
  }

  boolean hasCeiling(Span span) {
    return simulator.withMarkedCount(span.middle()).ceiling(span.low(), span.high()).isPresent();
  }

  void requireRuns(double runs) {
    simulator.requireRuns(runs);
  }

  Fit fit(long m) {
    return Fit.of(simulator.withMarkedCount(m), run.counts());
  }

  /**
   * Reads a span, stopping once the floor settles it. A value under the floor may be given as −∞.
   */
  Reading read(Span span, double floor) {
    // A job of its own, so that an engine's progress does not count as the search's.
    return Job.run(
        "a likelihood", false, () -> read(simulator.withMarkedCount(span.middle()), span, floor));
  }

  private Reading read(Simulator candidate, Span span, double floor) {
    double radius = radius(span);
    double coarse =
        radius == 0
            ? 0
            : candidate
                .ceiling(span.low(), span.high())
                .map(ceiling -> bound(ceiling, floor))
                .orElse(0.0);
    if (coarse < floor || radius > NARROW) {
      return new Reading(Double.NaN, coarse);
    }
    Reading fine = readMiddle(candidate, radius, floor);
    return new Reading(fine.value, Math.min(coarse, fine.bound));
  }

  private double bound(LongToDoubleFunction ceiling, double floor) {
    double bound = 0;
    double earlier = 0;
    for (int i = 0; i < outcomes.length && bound >= floor; i++) {
      if (i >= LEADING_OUTCOMES && Integer.bitCount(i) == 1) {
        if (earlier - bound <= -LEAST_GAIN * bound) {
          break;
        }
        earlier = bound;
      }
      bound += term(frequencies[i], Math.min(frequencies[i], ceiling.applyAsDouble(outcomes[i])));
    }
    return bound;
  }

  private Reading readMiddle(Simulator candidate, double radius, double floor) {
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
