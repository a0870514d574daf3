package org.qtally.estimate.internal.likelihood;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.qtally.engine.internal.model.CountingProblem;
import org.qtally.estimate.internal.likelihood.AmplitudeLikelihood.Sample;
import org.qtally.estimate.internal.trial.BinomialStatistics;
import org.qtally.estimate.internal.trial.EstimationSetup;
import org.qtally.estimate.internal.trial.GroverShotSampler;

/**
 * This algorithm gives each batch of shots to the depth that is expected to remove most of the
 * posterior's variance per oracle call.
 */
public final class BayesianAmplitudeEstimation extends LikelihoodEstimation {
  private static final int SAMPLES = 24;
  private static final long FEWEST_SHOTS = 16;
  // The scatter between marked sets can swallow the gain that a batch promised. Each batch then
  // still adds this share to the calls, so a trial that cannot reach ε soon ends at its cap.
  private static final double LEAST_GROWTH = 0.2;
  // A sample this many standard deviations from the posterior's mean belongs to another peak.
  private static final double FAR_PEAK = 5;
  // The depths to choose from, deepest first. There are four to an octave, so that at one of them
  // the success probability is steep at the true θ.
  private static final long[] DEPTHS =
      LongStream.concat(
              IntStream.rangeClosed(0, 4 * CountingProblem.MOST_QUBITS)
                  .mapToLong(
                      j -> Math.round(StrictMath.pow(2, CountingProblem.MOST_QUBITS - j / 4.0))),
              LongStream.of(0))
          .distinct()
          .toArray();

  /** Holds a depth and its gain: the share of θ's variance that one shot is expected to remove. */
  private record DepthChoice(long depth, double gain) {
    double gainPerCall() {
      return gain / (depth + 1.0);
    }
  }

  public BayesianAmplitudeEstimation(EstimationSetup setup) {
    super(setup);
  }

  @Override
  boolean observe(GroverShotSampler sampler, AmplitudeLikelihood likelihood) {
    long deepest = 0;
    boolean withinCap = likelihood.observe(sampler, 0, FEWEST_SHOTS);
    while (withinCap && !likelihood.reaches(setup.epsilon())) {
      DepthChoice choice = choose(likelihood.samples(SAMPLES), sampler, 8 * deepest + 4);
      deepest = Math.max(deepest, choice.depth);
      // Take enough shots to halve the variance or to reach ε, but spend no more calls than all the
      // batches so far.
      double lacking = Math.pow(likelihood.roughInterval().error() / setup.epsilon(), 2) - 1;
      double shots =
          Math.min(
              Math.min(1, Math.max(0.1, lacking)) / choice.gain,
              sampler.calls() / (choice.depth + 1.0));
      if (model.setAverages().isPresent()) {
        shots = Math.max(shots, LEAST_GROWTH * (double) sampler.calls() / (choice.depth + 1.0));
      }
      withinCap = likelihood.observe(sampler, choice.depth, Math.max(FEWEST_SHOTS, (long) shots));
    }
    return withinCap;
  }

  private static DepthChoice choose(List<Sample> samples, GroverShotSampler sampler, long deepest) {
    double origin = samples.get(0).hypothesis().angle();
    double mean =
        samples.stream().mapToDouble(s -> s.weight() * (s.hypothesis().angle() - origin)).sum();
    double[] offsets =
        samples.stream().mapToDouble(s -> s.hypothesis().angle() - origin - mean).toArray();
    double variance =
        IntStream.range(0, offsets.length)
            .mapToDouble(i -> samples.get(i).weight() * offsets[i] * offsets[i])
            .sum();
    DepthChoice best = new DepthChoice(0, 0);
    for (long depth : DEPTHS) {
      // The gain without noise. It bounds the gain per call here and at every shallower depth.
      double ideal = 4 * Math.pow(Math.PI * (2.0 * (double) depth + 1), 2) * variance;
      if (new DepthChoice(depth, ideal).gainPerCall() <= best.gainPerCall()) {
        break;
      }
      // At a greater ideal gain, the success probability oscillates within the posterior's width.
      boolean resolved = ideal <= 4 || depth <= 1;
      if (resolved
          && depth <= deepest
          && (depth == 0 || sampler.affordable(depth, FEWEST_SHOTS) == FEWEST_SHOTS)) {
        DepthChoice choice = new DepthChoice(depth, gain(samples, offsets, variance, depth));
        best = choice.gainPerCall() > best.gainPerCall() ? choice : best;
      }
    }
    return best;
  }

  /**
   * Returns the share of the variance that one shot removes: Cov(θ, p)²/(p̄(1 − p̄)) over the
   * variance, where p is the success probability. That formula underrates shots against a far,
   * faint peak, whose weight falls with each shot by half its squared Hellinger distance. So the
   * larger of the two gains is taken.
   */
  private static double gain(List<Sample> samples, double[] offsets, double variance, long depth) {
    double[] chances =
        samples.stream()
            .mapToDouble(sample -> sample.hypothesis().chance().applyAsDouble(depth))
            .toArray();
    double mean =
        IntStream.range(0, chances.length)
            .mapToDouble(i -> samples.get(i).weight() * chances[i])
            .sum();
    if (!(mean > 0 && mean < 1)) {
      return 0;
    }
    double covariance = 0;
    double faded = 0;
    for (int i = 0; i < chances.length; i++) {
      double moment = samples.get(i).weight() * offsets[i];
      covariance += moment * (chances[i] - mean);
      if (offsets[i] * offsets[i] > FAR_PEAK * FAR_PEAK * variance) {
        faded +=
            moment * offsets[i] * BinomialStatistics.squaredHellingerDistance(chances[i], mean) / 2;
      }
    }
    return Math.max(faded, covariance * covariance / (mean * (1 - mean))) / variance;
  }
}
