package org.qtally.estimate;

/**
 * One trial's result, in units of M or a. A whole count is a {@code Long}, so that it stays exact.
 */
record Finding(Number estimate, Number low, Number high, long calls, boolean capped) {
  double error(Number truth) {
    double error = difference(estimate, truth);
    // Past 2^53 a count is not its nearest double.
    return truth instanceof Long count && !(estimate instanceof Long)
        ? error - (double) (count - (long) count.doubleValue())
        : error;
  }

  /** For whole counts that came through a: M/N times N need not be M. */
  Finding whole() {
    return new Finding(
        Math.rint(estimate.doubleValue()),
        Math.rint(low.doubleValue()),
        Math.rint(high.doubleValue()),
        calls,
        capped);
  }

  boolean covers(Number truth) {
    return difference(low, truth) <= 0 && difference(high, truth) >= 0;
  }

  private static double difference(Number x, Number y) {
    return x instanceof Long && y instanceof Long
        ? (double) (x.longValue() - y.longValue())
        : x.doubleValue() - y.doubleValue();
  }
}
