package org.qtally.estimate.internal.interval;

import java.util.stream.IntStream;
import org.qtally.estimate.internal.trial.EstimationSetup;
import org.qtally.estimate.internal.trial.ProbabilityInterval;

/**
 * This is the iterative amplitude estimation of Grinko, Gacon, Zoufal and Woerner (2019),
 * arXiv:1912.05559, with rounds of 100 shots, until θ is known to within ε. Their rule against
 * overshooting takes fewer shots in a round that would be far more precise than that.
 */
public final class GrinkoAmplitudeEstimation extends ClopperPearsonRounds {
  // This is L_max, the largest error in Kθ, in radians, that a first round can leave.
  private final double widestError;

  public GrinkoAmplitudeEstimation(EstimationSetup setup) {
    super(setup, Math.getExponent(Math.PI / (4 * setup.epsilon())) + 1);
    widestError =
        IntStream.rangeClosed(0, SHOTS / 2)
            .mapToDouble(
                hits ->
                    ProbabilityInterval.angleOf(1 - lowerEnd(SHOTS - hits, SHOTS))
                        - ProbabilityInterval.angleOf(lowerEnd(hits, SHOTS)))
            .map(width -> Math.PI * width)
            .max()
            .orElseThrow();
  }

  @Override
  boolean isNarrowEnough(Angles angles) {
    return Math.PI * (angles.high() - angles.low()) <= 2 * setup.epsilon();
  }

  /** K = 4k + 2 must at least double. */
  @Override
  long leastNextDepth(long depth) {
    return 2 * depth + 1;
  }

  @Override
  long shots(long depth, Angles angles) {
    double enough = widestError / setup.epsilon();
    double frequency = HalfPeriods.frequency(depth);
    return frequency > Math.ceil(enough)
        ? (long) Math.ceil(SHOTS * enough / frequency / 10)
        : SHOTS;
  }

  @Override
  Angles update(Angles before, Angles measured) {
    return measured;
  }
}
