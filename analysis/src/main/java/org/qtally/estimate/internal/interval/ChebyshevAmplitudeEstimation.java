package org.qtally.estimate.internal.interval;

import java.util.List;
import org.hipparchus.util.FastMath;
import org.qtally.estimate.internal.trial.EstimationSetup;

/**
 * This is the Chebyshev estimator of Rall and Fuller (2022), arXiv:2207.08628, in the form that its
 * authors call ChebPE: it takes only odd degrees, which are plain Grover steps, and estimates the
 * probability a and not its root. It saves calls by taking shots one at a time near the end.
 */
public final class ChebyshevAmplitudeEstimation extends ClopperPearsonRounds {
  // This is ν. Shots come singly once a whole round could bring the error below νε.
  private static final double CAUTION = 8;

  private static final double FINE_EPSILON = 1e-3;

  private final double widestError;

  public ChebyshevAmplitudeEstimation(EstimationSetup setup) {
    super(setup, Math.ceil(FastMath.log(2, 1 / (2 * setup.epsilon()))));
    // The interval of a round is widest when half of its shots hit.
    widestError = 0.5 - lowerEnd(SHOTS / 2, SHOTS);
  }

  /** It looks at its interval after every late shot, but shares the risk only among the depths. */
  @Override
  public List<String> notes() {
    return setup.epsilon() > FINE_EPSILON
        ? List.of(
            "above epsilon = 0.001, chebyshev's intervals can cover as little as 90%, and not 95%")
        : List.of();
  }

  @Override
  boolean isNarrowEnough(Angles angles) {
    return angles.ofGoodWeight().error() <= setup.epsilon();
  }

  @Override
  long leastNextDepth(long depth) {
    return 2 * depth + 1;
  }

  @Override
  long shots(long depth, Angles angles) {
    double change = Math.abs(success(depth, angles.high()) - success(depth, angles.low()));
    double width = 2 * angles.ofGoodWeight().error();
    return widestError * width < CAUTION * setup.epsilon() * change ? 1 : SHOTS;
  }

  private static double success(long depth, double angle) {
    return Math.pow(FastMath.sin(Math.PI * HalfPeriods.frequency(depth) * angle / 2), 2);
  }

  /** The intervals are intersected. If they do not meet, as under noise, the nearer end is left. */
  @Override
  Angles update(Angles before, Angles measured) {
    return new Angles(
        Math.min(before.high(), Math.max(before.low(), measured.low())),
        Math.max(before.low(), Math.min(before.high(), measured.high())));
  }
}
