package org.qtally.bayes;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.hipparchus.special.Beta;
import org.hipparchus.util.FastMath;
import org.qtally.internal.Require;

/** A prior over the counts of one search space. */
interface Shape {
  Span support();

  /** ln P(M = m), within the support. */
  double logMass(long m);

  /** At least the largest {@link #logMass} in a span. */
  double logPeak(Span span);

  /** Whether it has no jump within a span. */
  default boolean isSmoothOn(Span span) {
    return true;
  }

  record Uniform(Span support) implements Shape {
    @Override
    public double logMass(long m) {
      return -FastMath.log((double) support.width());
    }

    @Override
    public double logPeak(Span span) {
      return logMass(span.low());
    }
  }

  record LogUniform(Span support, double logTotal) implements Shape {
    static LogUniform on(Span support) {
      // The first terms of the harmonic sum one by one, and the rest by its asymptotic series.
      long split = support.low() + Math.min(support.width(), 10_000);
      double head = LongStream.range(support.low(), split).mapToDouble(m -> 1.0 / (double) m).sum();
      double from = (double) split - 0.5;
      double to = (double) support.high() + 0.5;
      double tail =
          FastMath.log1p((double) (support.high() + 1 - split) / from)
              + (1 / (to * to) - 1 / (from * from)) / 24;
      return new LogUniform(support, FastMath.log(head + tail));
    }

    @Override
    public double logMass(long m) {
      return -FastMath.log((double) m) - logTotal;
    }

    @Override
    public double logPeak(Span span) {
      return logMass(span.low());
    }
  }

  record BetaBinomial(Span support, double alpha, double beta) implements Shape {
    @Override
    public double logMass(long m) {
      return logWays(m, alpha)
          + logWays(support.high() - m, beta)
          - logWays(support.high(), alpha + beta);
    }

    /**
     * ln Γ(m + a) / (Γ(m + 1) Γ(a)), through the beta function, which keeps its digits at large m.
     */
    private static double logWays(long m, double a) {
      return -Beta.logBeta((double) m + 1, a) - FastMath.log((double) m + a);
    }

    /** It turns at most once, where the ratio of neighbours passes 1. */
    @Override
    public double logPeak(Span span) {
      long turn = (long) (((double) support.high() + 1) * (alpha - 1) / (alpha + beta - 2));
      long inside = Math.max(span.low(), Math.min(span.high(), turn));
      return LongStream.of(span.low(), span.high(), inside, Math.max(span.low(), inside - 1))
          .mapToDouble(this::logMass)
          .max()
          .orElseThrow();
    }
  }

  /** Even within each bin, which runs from one edge up to the next. */
  final class Steps implements Shape {
    private final long[] edges;
    private final double[] logHeights;

    Steps(long[] edges, double[] masses) {
      this.edges = edges;
      double largest =
          Arrays.stream(masses)
              .map(mass -> Require.nonNegative("a prior's weight", mass))
              .max()
              .orElseThrow();
      Require.positive("the prior's largest weight", largest);
      double logTotal =
          FastMath.log(Arrays.stream(masses).map(mass -> mass / largest).sum())
              + FastMath.log(largest);
      logHeights = new double[masses.length];
      Arrays.setAll(
          logHeights,
          i ->
              FastMath.log(masses[i])
                  - FastMath.log((double) (edges[i + 1] - edges[i]))
                  - logTotal);
    }

    private int binOf(long m) {
      int at = Arrays.binarySearch(edges, m);
      return at >= 0 ? at : -at - 2;
    }

    @Override
    public Span support() {
      return new Span(edges[0], edges[edges.length - 1] - 1);
    }

    @Override
    public double logMass(long m) {
      return logHeights[binOf(m)];
    }

    @Override
    public double logPeak(Span span) {
      return Arrays.stream(logHeights, binOf(span.low()), binOf(span.high()) + 1)
          .max()
          .orElseThrow();
    }

    @Override
    public boolean isSmoothOn(Span span) {
      return binOf(span.low()) == binOf(span.high());
    }
  }
}
