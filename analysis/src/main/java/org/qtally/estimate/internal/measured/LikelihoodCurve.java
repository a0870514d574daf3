package org.qtally.estimate.internal.measured;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.hipparchus.util.FastMath;
import org.qtally.estimate.internal.measured.HitRateModel.Point;
import org.qtally.internal.Job;
import org.qtally.internal.Memory;
import org.qtally.internal.TooLargeException;

/**
 * This class is the likelihood over all values under fixed noise, wherever it matters, as pieces
 * within which it is nearly linear. They are found by branch and bound.
 */
final class LikelihoodCurve {
  /** Values whose log-likelihood is this far below the best are left out. */
  static final double NEGLIGIBLE = 18;

  // A piece is fine when the shots put its points at most this many standard deviations apart.
  private static final double FINE_WIDTH = 0.4;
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

  private final List<Piece> pieces = new ArrayList<>();
  private double best = Double.NEGATIVE_INFINITY;

  /** Searches the likelihood, given the best log-likelihood that other noise has reached. */
  LikelihoodCurve(HitRateModel model, double bestElsewhere) {
    if (model.success.isContinuous()) {
      search(model, bestElsewhere);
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

  private void search(HitRateModel model, double bestElsewhere) {
    PriorityQueue<Range> open =
        new PriorityQueue<>(Comparator.comparingDouble(range -> -range.bound));
    List<Point> first = Arrays.stream(model.firstValues()).mapToObj(model::point).toList();
    for (int i = 1; i < first.size(); i++) {
      open.add(range(model, first.get(i - 1), first.get(i)));
    }
    while (!open.isEmpty() && open.element().bound >= Math.max(best, bestElsewhere) - NEGLIGIBLE) {
      Range range = open.remove();
      Point low = range.low;
      Point high = range.high;
      if (range.fine) {
        add(new Piece(low.value(), high.value(), low.logLikelihood(), high.logLikelihood()));
      } else {
        requireRoom(open.size() + pieces.size(), model.data.size());
        Point middle = model.point(model.between(low.value(), high.value()).orElseThrow());
        open.add(range(model, low, middle));
        open.add(range(model, middle, high));
      }
    }
  }

  private void add(Piece piece) {
    pieces.add(piece);
    best = Math.max(best, piece.top());
  }

  private static Range range(HitRateModel model, Point low, Point high) {
    double ends = Math.max(low.logLikelihood(), high.logLikelihood());
    if (model.between(low.value(), high.value()).isEmpty()) {
      return new Range(low, high, ends, true);
    }
    double bound = 0;
    double information = 0;
    for (int i = 0; i < model.data.size(); i++) {
      RateRange rates = model.ratesBetween(low, high, i, true);
      bound += rates.bestLogLikelihood(model.data.get(i));
      information += rates.information(model.data.get(i));
    }
    boolean fine =
        information <= FINE_WIDTH * FINE_WIDTH
            && high.angle() - low.angle() <= HitRateModel.WIDEST_FOR_COHERENCE;
    return new Range(low, high, Math.max(ends, bound), fine);
  }

  private static void requireRoom(int count, int rows) {
    Job.advance(0);
    if (count >= MOST_PIECES) {
      throw new TooLargeException(
          "the likelihood must have at most "
              + MOST_PIECES
              + " pieces, but has too many peaks; add shallower depths");
    }
    if (Integer.bitCount(count) == 1) {
      Memory.require("the likelihood's pieces", (double) count * (256 + 32.0 * rows));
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
}
