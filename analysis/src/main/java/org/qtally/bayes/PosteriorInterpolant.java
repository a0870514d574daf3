package org.qtally.bayes;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.util.FastMath;
import org.qtally.internal.Job;

/**
 * An interpolant represents the unnormalised posterior on a range of M by the polynomial through
 * its values at 33 integers near the Chebyshev points. On a single value of M it is exact.
 *
 * <p>A bin is an interpolant with the fringes averaged out. Only its sum is that of the posterior.
 *
 * <p>It is evaluated by the barycentric formula: Berrut and Trefethen (2004), SIAM Review 46, 501.
 */
final class PosteriorInterpolant {
  /** Ranges narrower than this are listed value by value, and not interpolated. */
  static final long LEAST_WIDTH = 64;

  static final int NODES = 33;

  private static final int DEGREE = NODES - 1;
  // The error allowed to the polynomial of half the degree. The full polynomial's error is about
  // its square.
  private static final double TOLERANCE = 3e-6;
  // Ranges up to this width are summed term by term. Over wider ones, the integral with the first
  // Euler–Maclaurin correction is accurate enough.
  private static final long LONGEST_PLAIN_SUM = 2048;
  // Commons Math's rule differs in the last digit, which would move the quantiles of a huge M.
  private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(18, 0, 1);
  private static final double[] ONE = {1};

  private final MarkedCountRange range;
  private final double logScale;
  private final boolean isBin;
  // Nodes are offsets from the start of the range, and values are in units of exp(logScale).
  private final double[] nodes;
  private final double[] values;
  private final double[] weights;

  private PosteriorInterpolant(
      MarkedCountRange range, double logScale, double[] nodes, double[] values, boolean isBin) {
    this.isBin = isBin;
    this.range = range;
    this.logScale = logScale;
    this.nodes = nodes;
    this.values = values;
    weights = nodes.length == 1 ? ONE : barycentricWeights(nodes);
  }

  static PosteriorInterpolant single(long m, double logValue) {
    return new PosteriorInterpolant(new MarkedCountRange(m, m), logValue, ONE, ONE, false);
  }

  /** Returns a bin that spreads a mass, given by its logarithm, evenly over a range. */
  static PosteriorInterpolant flatBin(MarkedCountRange range, double logMass) {
    return new PosteriorInterpolant(
        range, logMass - FastMath.log((double) range.width()), ONE, ONE, true);
  }

  PosteriorInterpolant asBin() {
    return new PosteriorInterpolant(range, logScale, nodes, values, true);
  }

  boolean isBin() {
    return isBin;
  }

  boolean isFlat() {
    return nodes.length == 1;
  }

  /** Interpolates a function that is given by its logarithm. */
  static PosteriorInterpolant interpolating(
      MarkedCountRange range, boolean inParallel, LongToDoubleFunction logValue) {
    long[] offsets = new long[DEGREE + 1];
    for (int i = 0; i <= DEGREE / 2; i++) {
      // Chebyshev's points, moved to distinct integers.
      double share = (1 - FastMath.cos(Math.PI * i / DEGREE)) / 2;
      offsets[i] = Math.max(i, Math.round(share * (double) (range.width() - 1)));
      offsets[DEGREE - i] = range.width() - 1 - offsets[i];
    }
    double[] logs =
        Job.map(NODES, inParallel, i -> logValue.applyAsDouble(range.low() + offsets[i])).stream()
            .mapToDouble(x -> x)
            .toArray();
    double top = Math.max(-Double.MAX_VALUE, Arrays.stream(logs).max().orElseThrow());
    return new PosteriorInterpolant(
        range,
        top,
        Arrays.stream(offsets).asDoubleStream().toArray(),
        Arrays.stream(logs).map(log -> FastMath.exp(log - top)).toArray(),
        false);
  }

  private static double[] barycentricWeights(double[] nodes) {
    double length = nodes[nodes.length - 1];
    double[] weights = new double[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      weights[i] = 1;
      for (int j = 0; j < nodes.length; j++) {
        weights[i] /= i == j ? 1 : 4 * (nodes[i] - nodes[j]) / length;
      }
    }
    return weights;
  }

  /** Returns whether the polynomial through every second node predicts the other nodes. */
  boolean hasConverged() {
    PosteriorInterpolant coarse =
        new PosteriorInterpolant(range, logScale, everySecond(nodes), everySecond(values), isBin);
    return IntStream.range(0, DEGREE / 2)
        .allMatch(i -> Math.abs(coarse.at(nodes[2 * i + 1]) - values[2 * i + 1]) <= TOLERANCE);
  }

  private static double[] everySecond(double[] all) {
    return IntStream.rangeClosed(0, DEGREE / 2).mapToDouble(i -> all[2 * i]).toArray();
  }

  MarkedCountRange range() {
    return range;
  }

  /** Returns ln of the largest value at a node. Values and sums are in units of that value. */
  double logScale() {
    return logScale;
  }

  double value(long m) {
    return Math.max(0, at((double) (m - range.low())));
  }

  /** Finds the maximum on a grid of about 256 points, which is refined around the best one. */
  long mode() {
    MarkedCountRange near = range;
    while (true) {
      long step = 1 + near.width() / 256;
      long best = near.low();
      for (long m = near.low(); m <= near.high(); m += step) {
        best = value(m) > value(best) ? m : best;
      }
      if (step == 1) {
        return best;
      }
      near =
          new MarkedCountRange(
              Math.max(near.low(), best - step), Math.min(near.high(), best + step));
    }
  }

  private double at(double offset) {
    if (nodes.length == 1) {
      return 1;
    }
    double sum = 0;
    double norm = 0;
    for (int i = 0; i < nodes.length; i++) {
      if (offset == nodes[i]) {
        return values[i];
      }
      double weight = weights[i] / (offset - nodes[i]);
      sum += weight * values[i];
      norm += weight;
    }
    return sum / norm;
  }

  /** Returns the sum of the values over a part of the range. */
  double sum(MarkedCountRange part) {
    return isFlat() ? (double) part.width() : Math.max(0, sum(part, offset -> 1));
  }

  /**
   * Returns the sum over a part of the range of each value times a factor.
   *
   * @param factor a polynomial, of degree 2 at most, in the offset from the start of the whole
   *     range
   */
  double sum(MarkedCountRange part, DoubleUnaryOperator factor) {
    long first = part.low() - range.low();
    DoubleUnaryOperator term = offset -> at(offset) * factor.applyAsDouble(offset);
    double sum = 0;
    if ((range.width() <= LONGEST_PLAIN_SUM && !isFlat())
        || part.width() <= GAUSS.getNumberOfPoints()) {
      for (long i = 0; i < part.width(); i++) {
        sum += term.applyAsDouble((double) (first + i));
      }
      return sum;
    }
    double from = (double) first - 0.5;
    double length = (double) part.width();
    sum = length * GAUSS.integrate(x -> term.applyAsDouble(from + x * length));
    DoubleUnaryOperator slope = x -> term.applyAsDouble(x + 0.5) - term.applyAsDouble(x - 0.5);
    return sum - (slope.applyAsDouble(from + length) - slope.applyAsDouble(from)) / 24;
  }
}
