package org.qtally.estimate.internal.interval;

import java.util.SplittableRandom;
import org.qtally.engine.internal.model.RepeatedStep;
import org.qtally.estimate.internal.trial.BinomialStatistics;
import org.qtally.estimate.internal.trial.EstimationAlgorithm;
import org.qtally.estimate.internal.trial.EstimationSetup;
import org.qtally.estimate.internal.trial.GroverShotSampler;
import org.qtally.estimate.internal.trial.GroverShots;
import org.qtally.estimate.internal.trial.ProbabilityInterval;
import org.qtally.estimate.internal.trial.TrialEstimate;

/**
 * This algorithm narrows an interval for θ with ever deeper runs. It is a variant of that of
 * Grinko, Gacon, Zoufal and Woerner (2019), arXiv:1912.05559.
 *
 * <p>Each round takes a depth at which the interval lies within one of the {@link HalfPeriods}, and
 * whose frequency is at least twice the last.
 */
public final class IterativeAmplitudeEstimation implements EstimationAlgorithm {
  private static final long FIRST_SHOTS = 64;
  private static final int SEARCH_POINTS = 32;
  private static final int NEIGHBOURS = 3;

  private final EstimationSetup setup;
  private final GroverShots source;
  private final double riskPerRound;

  public IterativeAmplitudeEstimation(EstimationSetup setup) {
    this.setup = setup;
    source = GroverShots.of(setup.amplification());
    // While the error is above ε, K is below π/ε. So there are at most log₂(π/ε) rounds.
    double largest = Math.min(Math.PI / setup.epsilon(), 4.0 * RepeatedStep.MOST_STEPS + 2);
    riskPerRound = EstimationSetup.RISK / Math.max(1, Math.getExponent(largest));
  }

  @Override
  public TrialEstimate trial(SplittableRandom random) {
    GroverShotSampler sampler = new GroverShotSampler(setup, source, random);
    ProbabilityInterval a = new ProbabilityInterval(0.5, 0, 1);
    long depth = 0;
    double halfPeriods = 0;
    long shots = 0;
    long hits = 0;
    double risk = riskPerRound;
    for (long more = sampler.affordable(0, FIRST_SHOTS); more > 0; ) {
      hits += sampler.hits(depth, more);
      shots += more;
      // Each interval at one depth gets half the risk of the last, so they sum to the round's.
      risk /= 2;
      ProbabilityInterval p = BinomialStatistics.interval(hits, shots, risk);
      double one = HalfPeriods.angle(p.low(), depth, halfPeriods);
      double other = HalfPeriods.angle(p.high(), depth, halfPeriods);
      double low = Math.min(one, other);
      double high = Math.max(one, other);
      a =
          ProbabilityInterval.ofAngles(
              HalfPeriods.angle(p.estimate(), depth, halfPeriods), low, high);
      if (a.error() <= setup.epsilon()) {
        break;
      }
      long next = nextDepth(depth, low, high);
      if (next > depth && sampler.affordable(next, FIRST_SHOTS) == FIRST_SHOTS) {
        depth = next;
        halfPeriods = HalfPeriods.before(depth, low, high);
        shots = 0;
        hits = 0;
        risk = riskPerRound;
      }
      more = sampler.affordable(depth, Math.max(FIRST_SHOTS, shots));
    }
    return sampler.result(a);
  }

  /**
   * Returns a greater depth at which the interval of θ/π lies within one half period, or the
   * present depth if none is found. It tries about a hundred, deepest first, since trying them all
   * would take time in proportion to the depth.
   */
  private static long nextDepth(long depth, double low, double high) {
    long least = 2 * depth + 1;
    double most = Math.min((double) RepeatedStep.MOST_STEPS, (1 / (high - low) - 2) / 4);
    for (int point = 0; point <= SEARCH_POINTS && most >= least; point++) {
      long top =
          (long) (most * StrictMath.pow(least / most, (double) point / SEARCH_POINTS) + 1e-9);
      for (long next = top; next >= least && next > top - NEIGHBOURS; next--) {
        if (HalfPeriods.holds(next, low, high)) {
          return next;
        }
      }
    }
    return depth;
  }
}
