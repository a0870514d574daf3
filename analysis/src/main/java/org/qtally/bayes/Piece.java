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
 * A function on a span of M, as the polynomial through its values at some of those integers. On a
 * single value of M it is exact.
 */
final class Piece {
  /** Spans narrower than this are listed value by value. */
  static final long NARROWEST = 64;

  static final int NODES = 33;

  private static final int DEGREE = NODES - 1;
  // The error of half the degree. That of the whole is about its square.
  private static final double TOLERANCE = 3e-6;
  // Up to here a sum is taken term by term; beyond, Euler and Maclaurin's first correction is
  // enough.
  private static final long LONGEST_PLAIN_SUM = 2048;
  private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(18, 0, 1);
  private static final double[] ONE = {1};

  private final Span span;
  private final double logScale;
  // As offsets from the span's start; the values are relative to the scale.
  private final double[] nodes;
  private final double[] values;
  private final double[] weights;

  private Piece(Span span, double logScale, double[] nodes, double[] values) {
    this.span = span;
    this.logScale = logScale;
    this.nodes = nodes;
    this.values = values;
    weights = nodes.length == 1 ? ONE : barycentricWeights(nodes);
  }

  static Piece single(long m, double logValue) {
    return new Piece(new Span(m, m), logValue, ONE, ONE);
  }

  /** The polynomial through a function that is given by its logarithm. */
  static Piece through(Span span, boolean sideBySide, LongToDoubleFunction logValue) {
    long[] offsets = new long[DEGREE + 1];
    for (int i = 0; i <= DEGREE / 2; i++) {
      // Chebyshev's points, moved to distinct integers.
      double share = (1 - FastMath.cos(Math.PI * i / DEGREE)) / 2;
      offsets[i] = Math.max(i, Math.round(share * (double) (span.width() - 1)));
      offsets[DEGREE - i] = span.width() - 1 - offsets[i];
    }
    double[] logs =
        Job.map(NODES, sideBySide, i -> logValue.applyAsDouble(span.low() + offsets[i])).stream()
            .mapToDouble(x -> x)
            .toArray();
    double top = Math.max(-Double.MAX_VALUE, Arrays.stream(logs).max().orElseThrow());
    return new Piece(
        span,
        top,
        Arrays.stream(offsets).asDoubleStream().toArray(),
        Arrays.stream(logs).map(log -> FastMath.exp(log - top)).toArray());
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

  /** Whether every second value already predicts those between. */
  boolean hasConverged() {
    Piece coarse = new Piece(span, logScale, everySecond(nodes), everySecond(values));
    return IntStream.range(0, DEGREE / 2)
        .allMatch(i -> Math.abs(coarse.at(nodes[2 * i + 1]) - values[2 * i + 1]) <= TOLERANCE);
  }

  private static double[] everySecond(double[] all) {
    return IntStream.rangeClosed(0, DEGREE / 2).mapToDouble(i -> all[2 * i]).toArray();
  }

  Span span() {
    return span;
  }

  /** The logarithm of its largest known value, which all that it returns is relative to. */
  double logScale() {
    return logScale;
  }

  double value(long m) {
    return Math.max(0, at((double) (m - span.low())));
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

  /** The sum over a part of its span. */
  double sum(Span part) {
    return Math.max(0, sum(part, offset -> 1));
  }

  /**
   * The same with each term times a polynomial, of degree 2 at most, in the offset from its start.
   */
  double sum(Span part, DoubleUnaryOperator factor) {
    long first = part.low() - span.low();
    DoubleUnaryOperator term = offset -> at(offset) * factor.applyAsDouble(offset);
    double sum = 0;
    if (span.width() <= LONGEST_PLAIN_SUM || part.width() <= GAUSS.getNumberOfPoints()) {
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
