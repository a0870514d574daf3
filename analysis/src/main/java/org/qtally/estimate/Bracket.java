package org.qtally.estimate;

/** An estimate of a within its interval. */
record Bracket(double estimate, double low, double high) {
  // Keeps an end that is the true value but for round-off from missing it.
  private static final double MARGIN = 1e-15;

  /** From angles θ/π, which are taken into [0, ½]. */
  static Bracket ofAngles(double estimate, double low, double high) {
    return new Bracket(
        share(estimate), share(low) * (1 - MARGIN), Math.min(1, share(high) * (1 + MARGIN)));
  }

  /** sin²θ, exact at 0, ½ and 1. */
  static double share(double halfTurns) {
    double x = Math.min(0.5, Math.max(0, halfTurns));
    double sin = StrictMath.sin(Math.PI * (x < 0.125 ? x : 2 * x - 0.5));
    return x < 0.125 ? sin * sin : (1 + sin) / 2;
  }

  /** θ/π for a = sin²θ. */
  static double angle(double share) {
    return StrictMath.atan2(Math.sqrt(share), Math.sqrt(1 - share)) / Math.PI;
  }

  /** The farther end's distance from the estimate. */
  double error() {
    return Math.max(estimate - low, high - estimate);
  }
}
