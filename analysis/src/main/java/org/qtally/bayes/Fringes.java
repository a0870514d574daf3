package org.qtally.bayes;

import org.hipparchus.util.FastMath;

/**
 * This record places the fringes on a range of M. Their coordinate is u = Tθ/π, from 0 to T/2: the
 * outcome y has its peak at u = min(y, T − y), and without noise every other whole u is a zero of
 * P(y).
 *
 * @param items N
 */
record Fringes(long items, int t, MarkedCountRange range) {
  long outcomes() {
    return 1L << t;
  }

  double coordinate(long m) {
    return Math.scalb(FastMath.atan2(Math.sqrt((double) m), Math.sqrt((double) (items - m))), t)
        / Math.PI;
  }

  /** Returns the least M whose coordinate is at least u. */
  long markedCount(double u) {
    double half = (double) outcomes() / 2;
    // The upper half is measured from N, which keeps its digits.
    double sin = FastMath.sin(Math.scalb(Math.PI * Math.min(u, half - u), -t));
    double fromEnd = (double) items * sin * sin;
    return 2 * u <= half ? (long) Math.ceil(fromEnd) : items - (long) fromEnd;
  }

  /** Returns dM/du, which is about the number of values of M in one fringe. */
  double valuesPerFringe(double u) {
    return Math.scalb(Math.PI * (double) items, -t) * FastMath.sin(Math.scalb(2 * Math.PI * u, -t));
  }

  /** Returns the values with a coordinate from {@code from} up to, but without, {@code to}. */
  MarkedCountRange between(long from, long to) {
    return new MarkedCountRange(markedCount((double) from), markedCount((double) to) - 1);
  }

  /** Returns the part of the range that lies between two coordinates. */
  MarkedCountRange inRangeBetween(long from, long to) {
    MarkedCountRange all = between(from, to);
    return new MarkedCountRange(
        Math.max(range.low(), all.low()), Math.min(range.high(), all.high()));
  }
}
