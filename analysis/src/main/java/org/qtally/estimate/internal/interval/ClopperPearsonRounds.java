package org.qtally.estimate.internal.interval;

import java.util.OptionalLong;
import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.qtally.estimate.internal.trial.EstimationAlgorithm;
import org.qtally.estimate.internal.trial.EstimationSetup;
import org.qtally.estimate.internal.trial.GroverShotSampler;
import org.qtally.estimate.internal.trial.GroverShots;
import org.qtally.estimate.internal.trial.ProbabilityInterval;
import org.qtally.estimate.internal.trial.TrialEstimate;

/**
 * This base class runs the published iterative algorithms. Each round takes the greatest depth at
 * which the interval of θ lies within one half period, if that is enough of a gain. It then takes
 * shots, and maps the Clopper–Pearson interval of all shots at that depth back to θ. The estimate
 * is the middle of the last interval for a. Angles are θ/π here.
 */
abstract class ClopperPearsonRounds implements EstimationAlgorithm {
  static final int SHOTS = 100;

  final EstimationSetup setup;
  final double riskPerDepth;
  private final GroverShots source;

  /** The risk is shared evenly among this many depths. */
  ClopperPearsonRounds(EstimationSetup setup, double depths) {
    this.setup = setup;
    source = GroverShots.of(setup.amplification());
    riskPerDepth = EstimationSetup.RISK / Math.max(1, depths);
  }

  /** An interval of θ/π. */
  record Angles(double low, double high) {
    ProbabilityInterval ofGoodWeight() {
      ProbabilityInterval ends = ProbabilityInterval.ofAngles(low, low, high);
      return new ProbabilityInterval((ends.low() + ends.high()) / 2, ends.low(), ends.high());
    }
  }

  abstract boolean isNarrowEnough(Angles angles);

  /** Returns the least depth that is worth giving up the shots at this one. */
  abstract long leastNextDepth(long depth);

  abstract long shots(long depth, Angles angles);

  /** Returns the interval after a round, from the one before it and the one that the shots give. */
  abstract Angles update(Angles before, Angles measured);

  @Override
  public TrialEstimate trial(SplittableRandom random) {
    GroverShotSampler sampler = new GroverShotSampler(setup, source, random);
    Angles angles = new Angles(0, 0.5);
    long depth = 0;
    double halfPeriods = 0;
    long shots = 0;
    long hits = 0;
    while (!isNarrowEnough(angles)) {
      OptionalLong next = HalfPeriods.deepest(leastNextDepth(depth), angles.low, angles.high);
      if (next.isPresent()) {
        depth = next.getAsLong();
        halfPeriods = HalfPeriods.before(depth, angles.low, angles.high);
        shots = 0;
        hits = 0;
      }
      long more = sampler.affordable(depth, shots(depth, angles));
      if (more == 0) {
        break;
      }
      hits += sampler.hits(depth, more);
      shots += more;
      double one = HalfPeriods.angle(lowerEnd(hits, shots), depth, halfPeriods);
      double other = HalfPeriods.angle(1 - lowerEnd(shots - hits, shots), depth, halfPeriods);
      angles = update(angles, new Angles(Math.min(one, other), Math.max(one, other)));
    }
    return setup.result(angles.ofGoodWeight(), sampler.calls(), !isNarrowEnough(angles));
  }

  /** Returns the lower end of the Clopper–Pearson interval, which is a beta quantile. */
  final double lowerEnd(long hits, long shots) {
    return hits == 0
        ? 0
        : new BetaDistribution(null, (double) hits, (double) (shots - hits + 1), 1e-10)
            .inverseCumulativeProbability(riskPerDepth / 2);
  }
}
