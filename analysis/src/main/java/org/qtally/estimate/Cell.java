package org.qtally.estimate;

import java.util.Arrays;
import java.util.List;

/**
 * A range of the unknown, or one candidate, with a bound on the log-likelihood inside it. The
 * chance after k steps is a trigonometric polynomial in 2θ of degree n = 2k + 1, or one more where
 * noise brings in I/N. By Bernstein's inequality it strays at most (n Δθ)²/4 from the range of its
 * ends.
 */
final class Cell {
  // In standard deviations.
  private static final double FINE = 0.3;

  /** An end, which remembers its chance for each term. */
  static final class End {
    final Family.Guess guess;
    private double[] chances = {};
    private double height;
    private int batches = -1;

    End(Family.Guess guess) {
      this.guess = guess;
    }

    /** The log-likelihood. */
    double height(Evidence evidence) {
      if (batches != evidence.batches()) {
        List<Evidence.Term> terms = evidence.terms();
        int known = chances.length;
        chances = Arrays.copyOf(chances, terms.size());
        height = 0;
        for (int i = 0; i < chances.length; i++) {
          if (i >= known) {
            chances[i] = guess.chance().applyAsDouble(terms.get(i).depth());
          }
          height += terms.get(i).logLikelihood(chances[i]);
        }
        batches = evidence.batches();
      }
      return height;
    }
  }

  final End low;
  final End high;

  /** The prior's mass. */
  final double weight;

  private double boundLessRise = Double.POSITIVE_INFINITY;
  private int batches = -1;
  private boolean fine;

  Cell(End low, End high) {
    this.low = low;
    this.high = high;
    double from = Math.PI * low.guess.angle();
    double to = Math.PI * high.guess.angle();
    weight = StrictMath.sin(Math.PI * width()) * StrictMath.sin(from + to);
  }

  Cell(End candidate, double weight) {
    low = candidate;
    high = candidate;
    this.weight = weight;
  }

  double width() {
    return high.guess.angle() - low.guess.angle();
  }

  double middle() {
    return low.guess.angle() + width() / 2;
  }

  boolean isCurrent(Evidence evidence) {
    return batches == evidence.batches();
  }

  /** Valid, if loose, even when the cell is not current. */
  double bound(Evidence evidence) {
    return boundLessRise + evidence.rise();
  }

  /** Whether the shots can hardly tell its points apart. */
  boolean isFine() {
    return fine;
  }

  End higherEnd(Evidence evidence) {
    return low.height(evidence) >= high.height(evidence) ? low : high;
  }

  void update(Evidence evidence) {
    double ends = higherEnd(evidence).height(evidence);
    double bound = 0;
    double information = 0;
    for (int i = 0; i < low.chances.length; i++) {
      Evidence.Term term = evidence.terms().get(i);
      double phase =
          Math.PI * width() * (2.0 * (double) term.depth() + (term.depth() == 0 ? 1 : 2));
      double least = Math.max(0, Math.min(low.chances[i], high.chances[i]) - phase * phase / 4);
      double most = Math.min(1, Math.max(low.chances[i], high.chances[i]) + phase * phase / 4);
      double rate = term.rate();
      bound += rate < least || rate > most ? term.logLikelihood(rate < least ? least : most) : 0;
      information += 4 * (double) term.shots() * Binomial.squaredDistance(least, most);
    }
    boundLessRise = Math.max(ends, bound) - evidence.rise();
    batches = evidence.batches();
    fine = information <= FINE * FINE || width() <= 4 * Math.ulp(high.guess.angle());
  }
}
