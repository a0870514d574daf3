package org.qtally.estimate.internal.trial;

import java.util.SplittableRandom;
import org.qtally.internal.Job;

/**
 * This sampler stands in for the quantum computer in one trial without a counting register. A shot
 * of depth k applies k noisy Grover steps and answers "good" or "bad". It costs k + 1 oracle calls,
 * which the sampler counts.
 */
public final class GroverShotSampler {
  private final EstimationSetup setup;
  private final GroverShots source;
  private final SplittableRandom random;
  private long calls;

  public GroverShotSampler(EstimationSetup setup, GroverShots source, SplittableRandom random) {
    this.setup = setup;
    this.source = source;
    this.random = random;
  }

  /** Returns how many of these shots the cap on calls still allows. */
  public long affordable(long depth, long shots) {
    return Math.min(shots, (setup.mostCalls() - calls) / (depth + 1));
  }

  /** Takes shots, and returns how many of them answer "good". */
  public long hits(long depth, long shots) {
    Job.advance(0);
    calls += shots * (depth + 1);
    return source.hits(depth, shots, random);
  }

  public long calls() {
    return calls;
  }

  /** Returns the trial's result, which counts as capped if the interval has not reached ε. */
  public TrialEstimate result(ProbabilityInterval a) {
    return setup.result(a, calls, a.error() > setup.epsilon());
  }
}
