package org.qtally.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import org.qtally.internal.Job;

/** A distribution over M, as pieces in order, with nothing between them. */
final class Mass {
  /** A row: the values of M in a span, and their probability together. */
  record Bin(Span span, double probability) {
    double density() {
      return probability / (double) span.width();
    }
  }

  static final long MOST_LISTED = 5_000_000;
  private static final int BINS = 100_000;
  private static final int FEWEST_BINS_IN_A_PIECE = 16;

  private final List<Piece> pieces;
  private final long[] starts;
  // What turns each piece's values into probabilities, and the probability before each piece.
  private final double[] scales;
  private final double[] before;
  private final double logTotal;
  private final long values;

  /** Normalises pieces that do not overlap. */
  Mass(List<Piece> unordered) {
    pieces =
        unordered.stream().sorted(Comparator.comparingLong(piece -> piece.span().low())).toList();
    starts = pieces.stream().mapToLong(piece -> piece.span().low()).toArray();
    double top = pieces.stream().mapToDouble(Piece::logScale).max().orElseThrow();
    double[] sums =
        pieces.stream()
            .mapToDouble(piece -> FastMath.exp(piece.logScale() - top) * piece.sum(piece.span()))
            .toArray();
    double total = Arrays.stream(sums).sum();
    logTotal = top + FastMath.log(total);
    scales =
        pieces.stream()
            .mapToDouble(piece -> FastMath.exp(piece.logScale() - top) / total)
            .toArray();
    before = new double[sums.length + 1];
    for (int i = 0; i < sums.length; i++) {
      before[i + 1] = before[i] + sums[i] / total;
    }
    values = pieces.stream().mapToLong(piece -> piece.span().width()).sum();
  }

  /** Between any two ends of their pieces a sum of polynomials is one again. */
  static Mass mixture(double[] weights, List<Mass> parts) {
    long[] cuts =
        parts.stream()
            .flatMap(part -> part.pieces.stream())
            .flatMapToLong(piece -> LongStream.of(piece.span().low(), piece.span().high() + 1))
            .distinct()
            .sorted()
            .toArray();
    LongToDoubleFunction logValue =
        m ->
            FastMath.log(
                IntStream.range(0, weights.length)
                    .mapToDouble(i -> weights[i] * parts.get(i).probability(m).orElse(0))
                    .sum());
    List<Piece> pieces = new ArrayList<>();
    for (int i = 0; i + 1 < cuts.length; i++) {
      Job.advance(0);
      Span span = new Span(cuts[i], cuts[i + 1] - 1);
      if (parts.stream().noneMatch(part -> part.probability(span.low()).isPresent())) {
        continue;
      }
      if (span.width() < Piece.NARROWEST) {
        LongStream.rangeClosed(span.low(), span.high())
            .forEach(m -> pieces.add(Piece.single(m, logValue.applyAsDouble(m))));
      } else {
        pieces.add(Piece.through(span, true, logValue));
      }
    }
    return new Mass(pieces);
  }

  /** The logarithm of the sum of the pieces as they were given. */
  double logTotal() {
    return logTotal;
  }

  /** Empty between the pieces. */
  OptionalDouble probability(long m) {
    int at = Arrays.binarySearch(starts, m);
    int i = at >= 0 ? at : -at - 2;
    return i >= 0 && pieces.get(i).span().contains(m)
        ? OptionalDouble.of(scales[i] * pieces.get(i).value(m))
        : OptionalDouble.empty();
  }

  /** P(M ≤ m). */
  double upTo(long m) {
    int at = Arrays.binarySearch(starts, m);
    int i = at >= 0 ? at : -at - 2;
    if (i < 0) {
      return 0;
    }
    Piece piece = pieces.get(i);
    return m >= piece.span().high()
        ? before[i + 1]
        : before[i] + scales[i] * piece.sum(new Span(starts[i], m));
  }

  /**
   * The first m, among those it covers, whose P(M ≤ m) passes a test that stays passed; or the
   * last.
   */
  long first(DoublePredicate reached) {
    long low = starts[0];
    long high = pieces.get(pieces.size() - 1).span().high();
    while (low < high) {
      long middle = new Span(low, high).middle();
      if (reached.test(upTo(middle))) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /**
   * The mean of a polynomial, of degree 2 at most, in M − origin; M itself may not fit in a double.
   */
  double mean(long origin, DoubleUnaryOperator ofOffset) {
    return IntStream.range(0, pieces.size())
        .mapToDouble(
            i ->
                scales[i]
                    * pieces
                        .get(i)
                        .sum(
                            pieces.get(i).span(),
                            x -> ofOffset.applyAsDouble((double) (starts[i] - origin) + x)))
        .sum();
  }

  long mode() {
    double top = Arrays.stream(scales).max().orElseThrow();
    // A polynomial that has converged does not rise far above its nodes.
    return IntStream.range(0, pieces.size())
        .filter(i -> scales[i] >= top / 2)
        .mapToObj(i -> modeOf(pieces.get(i)))
        .max(Comparator.comparingDouble(m -> probability(m).orElseThrow()))
        .orElseThrow();
  }

  /** Zooms in on the best of a grid. */
  private static long modeOf(Piece piece) {
    Span span = piece.span();
    while (true) {
      long step = 1 + span.width() / 256;
      long best = span.low();
      for (long m = span.low(); m <= span.high(); m += step) {
        best = piece.value(m) > piece.value(best) ? m : best;
      }
      if (step == 1) {
        return best;
      }
      span = new Span(Math.max(span.low(), best - step), Math.min(span.high(), best + step));
    }
  }

  boolean isBinned() {
    return values > MOST_LISTED;
  }

  Stream<Bin> bins() {
    long most =
        isBinned() ? Math.max(FEWEST_BINS_IN_A_PIECE, BINS / pieces.size()) : Long.MAX_VALUE;
    // Not flatMap, whose iterator would hold a whole piece's rows at once.
    long[] firstRow = new long[pieces.size() + 1];
    long[] widths = new long[pieces.size()];
    for (int i = 0; i < widths.length; i++) {
      long width = pieces.get(i).span().width();
      widths[i] = 1 + (width - 1) / most;
      firstRow[i + 1] = firstRow[i] + 1 + (width - 1) / widths[i];
    }
    return LongStream.range(0, firstRow[widths.length])
        .mapToObj(
            row -> {
              int at = Arrays.binarySearch(firstRow, row);
              int i = at >= 0 ? at : -at - 2;
              long low = starts[i] + (row - firstRow[i]) * widths[i];
              Span span = new Span(low, Math.min(pieces.get(i).span().high(), low + widths[i] - 1));
              return new Bin(span, scales[i] * pieces.get(i).sum(span));
            });
  }
}
