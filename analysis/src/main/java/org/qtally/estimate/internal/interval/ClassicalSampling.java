package org.qtally.estimate.internal.interval;

import java.util.SplittableRandom;
import org.qtally.estimate.internal.trial.BinomialStatistics;
import org.qtally.estimate.internal.trial.EstimationAlgorithm;
import org.qtally.estimate.internal.trial.EstimationSetup;
import org.qtally.estimate.internal.trial.GroverShotSampler;
import org.qtally.estimate.internal.trial.GroverShots;
import org.qtally.estimate.internal.trial.TrialEstimate;
import org.qtally.noise.internal.StartBlochVector;
import org.qtally.noise.internal.StepNoise;

/** This algorithm estimates a as the share of "good" among shots of A|0⟩, with no Grover steps. */
public final class ClassicalSampling implements EstimationAlgorithm {
  private final EstimationSetup setup;
  private final GroverShots source;
  private final long shots;

  public ClassicalSampling(EstimationSetup setup) {
    this.setup = setup;
    source = GroverShots.of(setup.amplification());
    // By Pinsker's inequality an end of the interval is within z/(2√n) + 1/n of the estimate. Set
    // that to ε, and solve for √n.
    double half = BinomialStatistics.normalQuantile(EstimationSetup.RISK) / 2;
    double root = (half + Math.sqrt(half * half + 4 * setup.epsilon())) / (2 * setup.epsilon());
    shots = (long) Math.min((double) setup.mostCalls(), Math.ceil(root * root * (1 + 1e-6)));
  }

  @Override
  public TrialEstimate trial(SplittableRandom random) {
    GroverShotSampler sampler = new GroverShotSampler(setup, source, random);
    return sampler.result(
        BinomialStatistics.interval(sampler.hits(0, shots), shots, EstimationSetup.RISK));
  }

  /** Noise in the steps does no harm, since there are none; faulty preparation or readout does. */
  @Override
  public boolean allowsForNoise() {
    StepNoise noise = setup.amplification().search().noise();
    return !noise.hasReadoutErrors() && noise.preparation().equals(StartBlochVector.EXACT);
  }
}
