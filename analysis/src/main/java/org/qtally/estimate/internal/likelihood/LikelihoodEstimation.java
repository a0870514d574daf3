package org.qtally.estimate.internal.likelihood;

import java.util.List;
import java.util.SplittableRandom;
import org.qtally.estimate.internal.trial.EstimationAlgorithm;
import org.qtally.estimate.internal.trial.EstimationSetup;
import org.qtally.estimate.internal.trial.GroverShotSampler;
import org.qtally.estimate.internal.trial.GroverShots;
import org.qtally.estimate.internal.trial.TrialEstimate;

/**
 * This base class runs a trial that estimates a at the maximum of the likelihood of its shots. A
 * subclass chooses the depths and the numbers of shots.
 */
abstract class LikelihoodEstimation implements EstimationAlgorithm {
  final EstimationSetup setup;
  final SuccessProbabilityModel model;
  private final GroverShots source;

  LikelihoodEstimation(EstimationSetup setup) {
    this.setup = setup;
    model = new SuccessProbabilityModel(setup);
    source = GroverShots.of(setup.amplification());
  }

  /** Takes all the shots of one trial. Returns false if the cap on calls stopped it. */
  abstract boolean observe(GroverShotSampler sampler, AmplitudeLikelihood likelihood);

  @Override
  public TrialEstimate trial(SplittableRandom random) {
    GroverShotSampler sampler = new GroverShotSampler(setup, source, random);
    AmplitudeLikelihood likelihood = new AmplitudeLikelihood(model);
    boolean done = observe(sampler, likelihood);
    TrialEstimate found = setup.result(likelihood.interval(), sampler.calls(), !done);
    return model.isContinuous() ? found : found.roundedToCounts();
  }

  @Override
  public boolean allowsForNoise() {
    return setup.noiseAware();
  }

  @Override
  public List<String> notes() {
    return model.notes();
  }
}
