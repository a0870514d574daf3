package org.qtally.estimate.internal.likelihood;

import java.util.Arrays;
import java.util.List;
import org.qtally.estimate.internal.likelihood.SuccessProbabilityModel.Hypothesis;
import org.qtally.estimate.internal.trial.BinomialStatistics;
import org.qtally.estimate.internal.trial.HitCount;

/**
 * A cell is a range of θ/π, or a single count, with an upper bound on the log-likelihood inside it.
 *
 * <p>The success probability after k steps is a trigonometric polynomial in 2θ of degree n = 2k +
 * 1, or one more where noise brings in I/N. By Bernstein's inequality it strays at most (n Δθ)²/4
 * from the range between its values at the cell's ends.
 */
final class AngleCell {
  // A cell is fine when the shots put its points at most this many standard deviations apart.
  private static final double FINE_WIDTH = 0.3;

  /** An endpoint is one value of θ, which caches its success probability at each depth so far. */
  static final class Endpoint {
    final Hypothesis hypothesis;
    private double[] chances = {};
    private double logLikelihood;
    private int batches = -1;

    Endpoint(Hypothesis hypothesis) {
      this.hypothesis = hypothesis;
    }

    /** Makes an endpoint whose log-likelihood is given, and holds until the next batch of shots. */
    Endpoint(Hypothesis hypothesis, double logLikelihood, ShotsByDepth data) {
      this.hypothesis = hypothesis;
      this.logLikelihood = logLikelihood;
      batches = data.batches();
    }

    double logLikelihood(ShotsByDepth data) {
      if (batches != data.batches()) {
        List<HitCount> tallies = data.tallies();
        int known = chances.length;
        chances = Arrays.copyOf(chances, tallies.size());
        logLikelihood = 0;
        for (int i = 0; i < chances.length; i++) {
          if (i >= known) {
            chances[i] = hypothesis.chance().applyAsDouble(tallies.get(i).depth());
          }
          logLikelihood += tallies.get(i).logLikelihood(chances[i]);
        }
        batches = data.batches();
      }
      return logLikelihood;
    }
  }

  final Endpoint low;
  final Endpoint high;

  /** The prior's mass: the cell's width in a, or the weight given to a single count. */
  final double priorMass;

  private double boundLessRise = Double.POSITIVE_INFINITY;
  private int batches = -1;
  private boolean fine;

  AngleCell(Endpoint low, Endpoint high) {
    this.low = low;
    this.high = high;
    double from = Math.PI * low.hypothesis.angle();
    double to = Math.PI * high.hypothesis.angle();
    priorMass = StrictMath.sin(Math.PI * width()) * StrictMath.sin(from + to);
  }

  AngleCell(Endpoint candidate, double priorMass) {
    low = candidate;
    high = candidate;
    this.priorMass = priorMass;
  }

  double width() {
    return high.hypothesis.angle() - low.hypothesis.angle();
  }

  double middle() {
    return low.hypothesis.angle() + width() / 2;
  }

  /** Whether {@link #update} has run since the latest shots. */
  boolean isCurrent(ShotsByDepth data) {
    return batches == data.batches();
  }

  /** Returns a bound on the log-likelihood in the cell. It is valid, if loose, after more shots. */
  double upperBound(ShotsByDepth data) {
    return boundLessRise + data.rise();
  }

  /** Whether the shots could hardly tell the cell's points apart at the latest {@link #update}. */
  boolean isFine() {
    return fine;
  }

  Endpoint higherEnd(ShotsByDepth data) {
    return low.logLikelihood(data) >= high.logLikelihood(data) ? low : high;
  }

  /** Recomputes the bound, and whether the cell is fine, from all shots so far. */
  void update(ShotsByDepth data) {
    double ends = higherEnd(data).logLikelihood(data);
    double bound = 0;
    double information = 0;
    for (int i = 0; i < low.chances.length; i++) {
      HitCount tally = data.tallies().get(i);
      double phase =
          Math.PI * width() * (2.0 * (double) tally.depth() + (tally.depth() == 0 ? 1 : 2));
      double least = Math.max(0, Math.min(low.chances[i], high.chances[i]) - phase * phase / 4);
      double most = Math.min(1, Math.max(low.chances[i], high.chances[i]) + phase * phase / 4);
      double rate = tally.rate();
      bound += rate < least || rate > most ? tally.logLikelihood(rate < least ? least : most) : 0;
      information +=
          4 * (double) tally.shots() * BinomialStatistics.squaredHellingerDistance(least, most);
    }
    boundLessRise = Math.max(ends, bound) - data.rise();
    batches = data.batches();
    fine =
        information <= FINE_WIDTH * FINE_WIDTH || width() <= 4 * Math.ulp(high.hypothesis.angle());
  }
}
