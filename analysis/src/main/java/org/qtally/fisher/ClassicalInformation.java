package org.qtally.fisher;

import org.qtally.engine.internal.Simulator;

/** F = Σ P′(y)² / P(y), where an outcome whose probability touches 0 adds its limit, 2P″(y). */
final class ClassicalInformation {
  // How far above round-off a probability must be before it is divided by.
  private static final double MARGIN = 1e4;

  private ClassicalInformation() {}

  static double of(Simulator simulator, Simulator.Variation variation) {
    double resolution = MARGIN * simulator.roundOff();
    double perOutcomesSquared = Math.scalb(1.0, -2 * simulator.problem().t());
    return simulator.sumOverOutcomes(
        variation,
        (p, slope, curvature) -> {
          // P″/T² is the size that P reaches nearby, and so the scale of its round-off.
          double bend = Math.max(0, curvature);
          return p > resolution * (bend * perOutcomesSquared + resolution)
              ? slope * slope / p
              : 2 * bend;
        });
  }
}
