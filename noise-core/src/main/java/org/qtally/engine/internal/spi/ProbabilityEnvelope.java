package org.qtally.engine.internal.spi;

/**
 * An envelope gives a lower and an upper limit on each P(y) that hold for every M in some range.
 */
public interface ProbabilityEnvelope {
  /** The absolute error of {@link Limits#middle}. */
  double ERROR = 1e-14;

  /**
   * The limits on one P(y), and its value at the simulator's own M, which is NaN unless it was
   * asked for.
   */
  record Limits(double low, double middle, double high) {
    /** Returns the limits if P is p ± error in the middle, and √P moves by at most the radius. */
    public static Limits around(double p, double error, double radius) {
      double low = Math.max(0, Math.sqrt(Math.max(0, p - error)) - radius);
      double high = Math.sqrt(Math.max(0, p + error)) + radius;
      return new Limits(low * low, p, high * high);
    }
  }

  Limits at(long outcome, boolean withMiddle);
}
