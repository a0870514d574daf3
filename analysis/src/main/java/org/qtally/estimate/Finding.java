package org.qtally.estimate;

/**
 * One trial's result, in units of M or a. A whole count is a {@code Long}, so that it stays exact.
 */
record Finding(Number estimate, Number low, Number high, long calls, boolean capped) {
  double error(Number truth) {
    return difference(estimate, truth);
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
