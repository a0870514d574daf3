package org.qtally.fisher;

/**
 * Fisher information in two parts, since it jumps where a probability or an eigenvalue touches 0.
 *
 * @param resolved the sum over the probabilities or eigenvalues that can be told from 0
 * @param limit what the others add on approaching 0: twice their second derivative
 */
record Terms(double resolved, double limit) {
  // A smaller share is round-off.
  private static final double SMALLEST_SHARE = 1e-7;

  Terms plus(Terms other) {
    return new Terms(resolved + other.resolved, limit + other.limit);
  }

  double total() {
    return resolved + limit;
  }

  boolean limitMatters() {
    return limit > SMALLEST_SHARE * total();
  }
}
