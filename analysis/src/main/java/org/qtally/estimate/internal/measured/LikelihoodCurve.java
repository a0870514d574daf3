package org.qtally.estimate.internal.measured;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import org.qtally.estimate.internal.measured.HitRateModel.Point;
import org.qtally.estimate.internal.trial.BinomialStatistics;
import org.qtally.estimate.internal.trial.HitCount;
import org.qtally.internal.Job;
import org.qtally.internal.Memory;
import org.qtally.internal.TooLargeException;

/**
 * This class is the likelihood over all values under fixed noise, wherever it matters, as pieces
 * within which it is nearly linear. They are found by branch and bound.
 *
 * <p>The hit rate after k steps is a trigonometric polynomial in 2θ of degree n ≤ 2k + 2. By
 * Bernstein's inequality it strays at most (n Δθ)²/4 from the range between its values at the ends
 * of a piece. Where noise has ended the coherence at both ends, the depth at which it did so sets
 * n. That is an estimate and no proof, but without it a depth far past the coherence time could not
 * be used.
 */
final class LikelihoodCurve {
  /** Values whose log-likelihood is this far below the best are left out. */
  static final double NEGLIGIBLE = 18;

  // A piece is fine when the shots put its points at most this many standard deviations apart.
  private static final double FINE_WIDTH = 0.4;
  // Over a wider range of θ/π, the coherence at the ends says too little.
  private static final double WIDEST_FOR_COHERENCE = 1.0 / 64;
  private static final int MOST_PIECES = 1 << 20;

  /**
   * A piece has the log-likelihoods at its ends. If those are one value, it stands for that alone.
   */
  record Piece(double low, double high, double atLow, double atHigh) {
    double top() {
      return Math.max(atLow, atHigh);
    }

    /** Returns the likelihood's sum or integral over the piece, relative to a log-likelihood. */
    double mass(double reference) {
      return (high == low ? 1 : high - low)
          * (FastMath.exp(atLow - reference) + FastMath.exp(atHigh - reference))
          / 2;
    }

    /** Returns about the value below which this share of the piece's mass lies. */
    double valueAtShare(double share, boolean whole) {
      if (whole && high - low == 1) {
        return share < 1 / (1 + FastMath.exp(atHigh - atLow)) ? low : high;
      }
      double value = low + share * (high - low);
      return whole ? Math.rint(value) : value;
    }

    double valueOfTop() {
      return atLow >= atHigh ? low : high;
    }
  }

  private record Range(Point low, Point high, double bound, boolean fine) {}

  private final HitRateModel model;
  private final List<Piece> pieces = new ArrayList<>();
  private double best = Double.NEGATIVE_INFINITY;

  /** Searches the likelihood, given the best log-likelihood that other noise has reached. */
  LikelihoodCurve(HitRateModel model, double bestElsewhere) {
    this.model = model;
    if (model.success.isContinuous()) {
      search(bestElsewhere);
    } else {
      model
          .fitsOfCounts()
          .forEach(
              (count, fit) ->
                  add(
                      new Piece(
                          (double) count,
                          (double) count,
                          fit.logLikelihood(),
                          fit.logLikelihood())));
    }
    pieces.removeIf(piece -> piece.top() < best - NEGLIGIBLE);
    pieces.sort(Comparator.comparingDouble(Piece::low).thenComparingDouble(Piece::high));
  }

  private void search(double bestElsewhere) {
    PriorityQueue<Range> open =
        new PriorityQueue<>(Comparator.comparingDouble(range -> -range.bound));
    double most = model.setup.scale();
    // Some noise jumps at M = 0 and N, where there is no plane, so no range reaches across those.
    List<Point> first =
        (model.setup.isSearch() ? DoubleStream.of(0, 1, most - 1, most) : DoubleStream.of(0, 1))
            .sorted()
            .distinct()
            .mapToObj(model::point)
            .toList();
    for (int i = 1; i < first.size(); i++) {
      open.add(range(first.get(i - 1), first.get(i)));
    }
    while (!open.isEmpty() && open.element().bound >= Math.max(best, bestElsewhere) - NEGLIGIBLE) {
      Range range = open.remove();
      Point low = range.low;
      Point high = range.high;
      if (range.fine) {
        add(new Piece(low.value(), high.value(), low.logLikelihood(), high.logLikelihood()));
      } else {
        requireRoom(open.size() + pieces.size());
        Point middle = model.point(middle(low, high));
        open.add(range(low, middle));
        open.add(range(middle, high));
      }
    }
  }

  private void add(Piece piece) {
    pieces.add(piece);
    best = Math.max(best, piece.top());
  }

  /** Returns a value half way in θ, or an end if no value lies between them. */
  private double middle(Point low, Point high) {
    double middle = model.valueAt((low.angle() + high.angle()) / 2);
    double step = model.setup.isSearch() ? 1 : 0;
    return Math.max(
        low.value(), Math.min(high.value() - step, Math.max(low.value() + step, middle)));
  }

  private Range range(Point low, Point high) {
    double ends = Math.max(low.logLikelihood(), high.logLikelihood());
    double middle = middle(low, high);
    if (middle == low.value() || middle == high.value()) {
      return new Range(low, high, ends, true);
    }
    double width = high.angle() - low.angle();
    double bound = 0;
    double information = 0;
    for (int i = 0; i < model.data.size(); i++) {
      HitCount row = model.data.get(i);
      double degree =
          width > WIDEST_FOR_COHERENCE
              ? 2.0 * (double) row.depth() + 2
              : Math.max(low.degrees()[i], high.degrees()[i]);
      double stray = Math.pow(Math.PI * width * degree, 2) / 4;
      double least = Math.max(0, Math.min(low.rates()[i], high.rates()[i]) - stray);
      double most = Math.min(1, Math.max(low.rates()[i], high.rates()[i]) + stray);
      bound += row.logLikelihood(Math.max(least, Math.min(most, row.rate())));
      information +=
          4 * (double) row.shots() * BinomialStatistics.squaredHellingerDistance(least, most);
    }
    boolean fine = information <= FINE_WIDTH * FINE_WIDTH && width <= WIDEST_FOR_COHERENCE;
    return new Range(low, high, Math.max(ends, bound), fine);
  }

  private void requireRoom(int count) {
    Job.advance(0);
    if (count >= MOST_PIECES) {
      throw new TooLargeException(
          "the likelihood must have at most "
              + MOST_PIECES
              + " pieces, but has too many peaks; add shallower depths");
    }
    if (Integer.bitCount(count) == 1) {
      Memory.require("the likelihood's pieces", (double) count * (256 + 32.0 * model.data.size()));
    }
  }

  /** Returns the pieces in ascending order. */
  List<Piece> pieces() {
    return pieces;
  }

  /** Returns the highest log-likelihood at the end of a piece, or −∞ if there is no piece. */
  double best() {
    return best;
  }

  /** Returns the mean and the spread of the value, which for a whole number is at least ½. */
  Location location() {
    double total = logTotal();
    Stream<Location> each =
        pieces.stream()
            .map(
                piece ->
                    new Location(
                        piece.mass(total),
                        (piece.low + piece.high) / 2,
                        piece.high == piece.low ? 0.5 : (piece.high - piece.low) / 2));
    return Location.ofMixture(each.toList());
  }

  /** Returns the logarithm of the likelihood's sum or integral over all values. */
  double logTotal() {
    double sum = pieces.stream().mapToDouble(piece -> piece.mass(best)).sum();
    return pieces.isEmpty() ? best : best + FastMath.log(sum);
  }
}
