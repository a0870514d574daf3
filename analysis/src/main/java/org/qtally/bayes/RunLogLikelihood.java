package org.qtally.bayes;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.qtally.counting.Counts;
import org.qtally.engine.internal.model.CountingProblem;
import org.qtally.engine.internal.select.Engines;
import org.qtally.engine.internal.spi.AmplitudeBounds;
import org.qtally.engine.internal.spi.EnvelopeBounds;
import org.qtally.engine.internal.spi.LineShape;
import org.qtally.engine.internal.spi.ProbabilityEnvelope;
import org.qtally.engine.internal.spi.ProbabilityEnvelope.Limits;
import org.qtally.engine.internal.spi.Simulator;
import org.qtally.internal.Job;

/**
 * This class gives the log-likelihood ℓ of one run's counts as a function of M, and bounds it over
 * ranges of M. The log-likelihood of the observed frequencies f is subtracted, so ℓ is never
 * positive. With K shots, the model's probabilities P, and R the probability of all outcomes that
 * never came up,
 *
 * <pre>ℓ = K Σ [f ln(P/f) + f − P] − K R.</pre>
 *
 * <p>No term is positive either, so the first few already bound ℓ from above. Each term is largest
 * at P = f, so limits on the probabilities bound ℓ over a whole range of M.
 */
final class RunLogLikelihood {
  /**
   * This pair describes a function on a range of M.
   *
   * @param value the function at the middle of the range, or NaN if it was not computed
   * @param bound an upper bound on the function over the range
   * @param work about what the two cost, in units of setting up an ideal run of t = 20 for one M
   */
  record ValueAndBound(double value, double bound, double work) {
    ValueAndBound plus(ValueAndBound other) {
      return new ValueAndBound(value + other.value, bound + other.bound, work + other.work);
    }
  }

  // A range of this amplitude radius spans about two interference fringes, over which every
  // probability is close to a polynomial of low degree.
  private static final double LARGEST_NARROW_RADIUS = 6;

  // The commonest few outcomes usually rule a range out, so the whole distribution is computed only
  // after them.
  private static final int LEADING_OUTCOMES = 4;
  // These costs are in entries of the whole distribution: for an engine that has no envelope, and
  // for one unit of work.
  private static final EnvelopeBounds.Costs COSTS_WITHOUT_ENVELOPE =
      new EnvelopeBounds.Costs(250, 30, 30);
  private static final double ENTRIES_PER_UNIT_OF_WORK = 5000;
  private static final double SHARE_OF_QUBITS_IN_A_BOUND = 0.3;

  // Below this, the absolute error of plain doubles would show in a logarithm.
  private static final double SMALLEST_TRUSTED = 1e-7;
  private static final double DISTRIBUTION_ERROR = 1e-14;
  // Further outcomes are bounded only while each doubling of their number lowers the bound by this
  // share.
  private static final double LEAST_GAIN = 0.1;

  private final ObservedRun run;
  private final Simulator simulator;
  private final double shots;
  // The outcomes that came up, commonest first.
  private final long[] outcomes;
  private final double[] frequencies;
  private final boolean hasEnvelope;
  private final boolean distributionIsCheaper;
  private final double workOfSetUp;
  private final double workOfLimits;
  private final double workOfProbability;

  RunLogLikelihood(ObservedRun run) {
    this.run = run;
    Counts counts = run.counts();
    simulator = Engines.open(run.experiment()).withMarkedCount(0);
    shots = (double) counts.shots();
    outcomes =
        Arrays.stream(counts.outcomes())
            .boxed()
            .sorted(Comparator.comparingLong(y -> -counts.count(y)))
            .mapToLong(Long::longValue)
            .toArray();
    frequencies =
        Arrays.stream(outcomes).mapToDouble(y -> (double) counts.count(y) / shots).toArray();
    CountingProblem problem = simulator.problem();
    hasEnvelope = simulator.find(EnvelopeBounds.class).isPresent();
    EnvelopeBounds.Costs costs =
        simulator
            .find(EnvelopeBounds.class)
            .map(EnvelopeBounds::costs)
            .orElse(COSTS_WITHOUT_ENVELOPE);
    workOfSetUp = Math.max(1, problem.t() * costs.ofSetUp() / ENTRIES_PER_UNIT_OF_WORK);
    workOfLimits = problem.t() * costs.ofLimits() / ENTRIES_PER_UNIT_OF_WORK;
    workOfProbability = problem.t() * costs.ofProbability() / ENTRIES_PER_UNIT_OF_WORK;
    distributionIsCheaper =
        problem.t() <= 20
            && !problem.protocol().isIterative()
            && outcomes.length * costs.ofLimits() * problem.t() > (double) problem.outcomes();
  }

  /** Returns K Σ f ln f. Added to ℓ, it gives ln of the probability of the shots in their order. */
  double offset() {
    return shots * Arrays.stream(frequencies).map(f -> f * FastMath.log(f)).sum();
  }

  /**
   * Returns how far any √P in a range can be from its value at the middle, or ∞ if that is unknown.
   */
  double amplitudeRadius(MarkedCountRange range) {
    return simulator
        .find(AmplitudeBounds.class)
        .map(
            bounds ->
                Math.max(
                    bounds.amplitudeDistance(range.middle(), range.low()),
                    bounds.amplitudeDistance(range.middle(), range.high())))
        .orElse(range.low() == range.high() ? 0 : Double.POSITIVE_INFINITY);
  }

  /** Returns an outcome that came up although at M = m its probability is close to round-off. */
  OptionalLong unresolvedOutcome(long m) {
    Simulator candidate = simulator.withMarkedCount(m);
    return Arrays.stream(outcomes).filter(y -> !candidate.probabilities().resolves(y)).findFirst();
  }

  /** Returns whether memory allows one evaluation on each core. An envelope needs almost none. */
  boolean fitsOnEveryCore() {
    return (hasEnvelope && !distributionIsCheaper) || simulator.cost().fitsOnEveryCore();
  }

  boolean hasEnvelope() {
    return hasEnvelope;
  }

  double workOfABound() {
    return workOfLimits(outcomes.length, false);
  }

  /** Over a wide range, the limits end after the first few counting qubits. */
  private double workOfLimits(int count, boolean narrow) {
    double oneByOne = count * workOfLimits * (narrow ? 1 : SHARE_OF_QUBITS_IN_A_BOUND);
    double ofDistribution = (double) simulator.problem().outcomes() / ENTRIES_PER_UNIT_OF_WORK;
    return workOfSetUp
        + (narrow && distributionIsCheaper ? Math.min(oneByOne, ofDistribution) : oneByOne);
  }

  /** Returns the run with its visibilities, if its probabilities have a {@link LineShape}. */
  Optional<FringeBinning.LineShapeRun> lineShape() {
    return simulator
        .find(LineShape.class)
        .flatMap(LineShape::visibilities)
        .map(visibilities -> new FringeBinning.LineShapeRun(run.counts(), visibilities));
  }

  void requireRuns(double runs) {
    simulator.cost().requireRuns(runs);
  }

  /** Returns the run's shots, with the distribution that they have if M = m. */
  PooledShots shotsAt(long m) {
    return new PooledShots(simulator.withMarkedCount(m), run.counts());
  }

  /**
   * Returns ℓ at the middle of a range, and an upper bound on ℓ over the range. The work stops as
   * soon as the bound is below the floor, and a value below the floor may be given as −∞.
   */
  ValueAndBound evaluate(MarkedCountRange range, double floor) {
    return evaluate(range, floor, amplitudeRadius(range) <= LARGEST_NARROW_RADIUS);
  }

  /** Returns an upper bound on ℓ over a range, from the envelope alone. */
  double bound(MarkedCountRange range) {
    return evaluate(range, -Double.MAX_VALUE, false).bound;
  }

  private ValueAndBound evaluate(MarkedCountRange range, double floor, boolean narrow) {
    // This is a job of its own, so that an engine's progress does not count as the search's.
    return Job.run(
        "a likelihood",
        false,
        () -> evaluate(simulator.withMarkedCount(range.middle()), range, floor, narrow));
  }

  private ValueAndBound evaluate(
      Simulator candidate, MarkedCountRange range, double floor, boolean narrow) {
    double amplitudeRadius = amplitudeRadius(range);
    Optional<ProbabilityEnvelope> envelope =
        candidate
            .find(EnvelopeBounds.class)
            .flatMap(bounds -> bounds.envelope(range.low(), range.high()));
    if (envelope.isEmpty() && !narrow) {
      return new ValueAndBound(Double.NaN, 0, 0);
    }
    ProbabilityEnvelope source =
        envelope.orElse(
            (y, unused) ->
                Limits.around(candidate.probabilities().probability(y), 0, amplitudeRadius));
    double error = envelope.isPresent() ? ProbabilityEnvelope.ERROR : 0;
    double[] middles = new double[outcomes.length];
    double bound = 0;
    double boundAtLastDoubling = 0;
    // This is an upper estimate, until preciseSum finds the rare outcomes to all digits.
    double value = narrow ? 0 : Double.NaN;
    for (int i = 0; i < outcomes.length; i++) {
      if (i >= LEADING_OUTCOMES && Integer.bitCount(i) == 1) {
        if (!(value >= floor)
            && boundAtLastDoubling - bound <= -LEAST_GAIN * bound
            && range.width() > 1) {
          return new ValueAndBound(
              narrow ? Double.NEGATIVE_INFINITY : Double.NaN, bound, workOfLimits(i, narrow));
        }
        boundAtLastDoubling = bound;
      }
      if (i == LEADING_OUTCOMES && distributionIsCheaper && narrow) {
        double[] whole = candidate.probabilities().distribution();
        source = (y, unused) -> Limits.around(whole[(int) y], DISTRIBUTION_ERROR, amplitudeRadius);
        error = DISTRIBUTION_ERROR;
      }
      Limits limits = source.at(outcomes[i], narrow);
      double f = frequencies[i];
      middles[i] = limits.middle();
      bound += term(f, Math.max(limits.low(), Math.min(limits.high(), f)));
      value +=
          term(f, middles[i] > SMALLEST_TRUSTED ? middles[i] : Math.max(0, middles[i] + error));
      if (bound < floor) {
        return new ValueAndBound(Double.NEGATIVE_INFINITY, bound, workOfLimits(i + 1, narrow));
      }
    }
    if (!narrow) {
      return new ValueAndBound(Double.NaN, bound, workOfABound());
    }
    double unseen = 1 - Arrays.stream(middles).sum();
    value -= shots * unseen;
    long rare =
        value < floor ? 0 : Arrays.stream(middles).filter(p -> p <= SMALLEST_TRUSTED).count();
    value = value < floor ? value : preciseSum(candidate, middles) - shots * unseen;
    return new ValueAndBound(
        value < floor ? Double.NEGATIVE_INFINITY : value,
        range.width() == 1
            ? value
            : bound - shots * Limits.around(unseen, error, amplitudeRadius).low(),
        workOfLimits(outcomes.length, true) + (double) rare * workOfProbability);
  }

  /** Sums the terms of ℓ again, with the small probabilities recomputed to their full precision. */
  private double preciseSum(Simulator candidate, double[] middles) {
    return IntStream.range(0, outcomes.length)
        .mapToDouble(
            i ->
                term(
                    frequencies[i],
                    middles[i] > SMALLEST_TRUSTED
                        ? middles[i]
                        : candidate.probabilities().probability(outcomes[i])))
        .sum();
  }

  private double term(double f, double p) {
    return shots * (f * FastMath.log(p / f) + (f - p));
  }
}
