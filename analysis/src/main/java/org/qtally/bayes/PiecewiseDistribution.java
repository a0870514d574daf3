package org.qtally.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import org.qtally.internal.Job;

/**
 * This probability distribution over M is made of polynomial pieces on disjoint ranges, so it can
 * cover far more values than could be listed. Values between the pieces count as having probability
 * 0.
 */
final class PiecewiseDistribution {
  /** A bin is one row of a posterior's table: a range of M and its total probability. */
  record Bin(MarkedCountRange range, double probability) {
    double density() {
      return probability / (double) range.width();
    }
  }

  static final long MOST_LISTED = 5_000_000;
  private static final long MOST_LISTED_BESIDE_BINS = 1_000_000;
  private static final int BINS = 100_000;
  private static final int FEWEST_BINS_IN_A_PIECE = 16;

  // A piece of a mixture is a bin if more than this share of it comes from bins.
  private static final double LARGEST_SHARE_IN_BINS = 1e-6;

  private final List<PosteriorInterpolant> pieces;
  private final long[] starts;
  // Piece i's values times scales[i] are probabilities.
  private final double[] scales;
  private final double[] probabilityBefore;
  private final double logTotal;
  private final long resolvedValues;

  /** Normalises pieces that do not overlap. */
  PiecewiseDistribution(List<PosteriorInterpolant> unordered) {
    pieces =
        unordered.stream().sorted(Comparator.comparingLong(piece -> piece.range().low())).toList();
    starts = pieces.stream().mapToLong(piece -> piece.range().low()).toArray();
    double top = pieces.stream().mapToDouble(PosteriorInterpolant::logScale).max().orElseThrow();
    double[] sums =
        pieces.stream()
            .mapToDouble(piece -> FastMath.exp(piece.logScale() - top) * piece.sum(piece.range()))
            .toArray();
    double total = Arrays.stream(sums).sum();
    logTotal = top + FastMath.log(total);
    scales =
        pieces.stream()
            .mapToDouble(piece -> FastMath.exp(piece.logScale() - top) / total)
            .toArray();
    probabilityBefore = new double[sums.length + 1];
    for (int i = 0; i < sums.length; i++) {
      probabilityBefore[i + 1] = probabilityBefore[i] + sums[i] / total;
    }
    resolvedValues =
        pieces.stream()
            .filter(piece -> !piece.isBin())
            .mapToLong(piece -> piece.range().width())
            .sum();
  }

  /**
   * Returns the weighted sum of distributions. It is cut at the ends of all their pieces, since
   * between two cuts a sum of polynomials is again a polynomial.
   */
  static PiecewiseDistribution mixture(double[] weights, List<PiecewiseDistribution> parts) {
    long[] cuts =
        parts.stream()
            .flatMap(part -> part.pieces.stream())
            .flatMapToLong(piece -> LongStream.of(piece.range().low(), piece.range().high() + 1))
            .distinct()
            .sorted()
            .toArray();
    LongToDoubleFunction logValue =
        m ->
            FastMath.log(
                IntStream.range(0, weights.length)
                    .mapToDouble(i -> weights[i] * parts.get(i).probability(m).orElse(0))
                    .sum());
    List<PosteriorInterpolant> pieces = new ArrayList<>();
    for (int i = 0; i + 1 < cuts.length; i++) {
      Job.advance(0);
      MarkedCountRange range = new MarkedCountRange(cuts[i], cuts[i + 1] - 1);
      if (parts.stream().noneMatch(part -> part.probability(range.low()).isPresent())) {
        continue;
      }
      double inBins = 0;
      boolean flat = true;
      for (int k = 0; k < weights.length; k++) {
        Optional<PosteriorInterpolant> piece = parts.get(k).pieceAt(range.low());
        flat &= piece.map(PosteriorInterpolant::isFlat).orElse(true);
        if (piece.filter(PosteriorInterpolant::isBin).isPresent()) {
          inBins += weights[k] * parts.get(k).probability(range.middle()).orElseThrow();
        }
      }
      double logMiddle = inBins == 0 ? 0 : logValue.applyAsDouble(range.middle());
      boolean isBin = inBins > LARGEST_SHARE_IN_BINS * FastMath.exp(logMiddle);
      if (isBin && flat) {
        pieces.add(
            PosteriorInterpolant.flatBin(range, logMiddle + FastMath.log((double) range.width())));
      } else if (range.width() < PosteriorInterpolant.LEAST_WIDTH) {
        LongStream.rangeClosed(range.low(), range.high())
            .forEach(m -> pieces.add(PosteriorInterpolant.single(m, logValue.applyAsDouble(m))));
      } else {
        PosteriorInterpolant piece = PosteriorInterpolant.interpolating(range, true, logValue);
        pieces.add(isBin ? piece.asBin() : piece);
      }
    }
    return new PiecewiseDistribution(pieces);
  }

  /** Returns the index of the last entry that is at most the key, or −1 if there is none. */
  static int floorIndex(long[] ascending, long key) {
    int at = Arrays.binarySearch(ascending, key);
    return at >= 0 ? at : -at - 2;
  }

  /** Returns ln of the sum of the pieces before they were normalised. */
  double logTotal() {
    return logTotal;
  }

  private Optional<PosteriorInterpolant> pieceAt(long m) {
    int i = floorIndex(starts, m);
    return i >= 0 && pieces.get(i).range().contains(m)
        ? Optional.of(pieces.get(i))
        : Optional.empty();
  }

  /** Returns P(M = m), or nothing if no piece covers m or its fringes were averaged out. */
  OptionalDouble resolvedProbability(long m) {
    return pieceAt(m).filter(PosteriorInterpolant::isBin).isPresent()
        ? OptionalDouble.empty()
        : probability(m);
  }

  /** Returns P(M = m), which in a bin is a local mean, or nothing if no piece covers m. */
  OptionalDouble probability(long m) {
    int i = floorIndex(starts, m);
    return i >= 0 && pieces.get(i).range().contains(m)
        ? OptionalDouble.of(scales[i] * pieces.get(i).value(m))
        : OptionalDouble.empty();
  }

  /** Returns P(M ≤ m). */
  double cumulativeProbability(long m) {
    int i = floorIndex(starts, m);
    if (i < 0) {
      return 0;
    }
    PosteriorInterpolant piece = pieces.get(i);
    return m >= piece.range().high()
        ? probabilityBefore[i + 1]
        : probabilityBefore[i] + scales[i] * piece.sum(new MarkedCountRange(starts[i], m));
  }

  /**
   * Returns the smallest m whose P(M ≤ m) passes a test, or the largest m covered if none does. The
   * search is a bisection, so the test must also pass for every higher probability.
   */
  long firstWhere(DoublePredicate reached) {
    long low = starts[0];
    long high = pieces.get(pieces.size() - 1).range().high();
    while (low < high) {
      long middle = new MarkedCountRange(low, high).middle();
      if (reached.test(cumulativeProbability(middle))) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /**
   * Returns the mean of a polynomial, of degree 2 at most, in M − origin. The origin keeps the
   * digits where M itself does not fit in a double.
   */
  double mean(long origin, DoubleUnaryOperator ofOffset) {
    return IntStream.range(0, pieces.size())
        .mapToDouble(
            i ->
                scales[i]
                    * pieces
                        .get(i)
                        .sum(
                            pieces.get(i).range(),
                            x -> ofOffset.applyAsDouble((double) (starts[i] - origin) + x)))
        .sum();
  }

  long mode() {
    double top = Arrays.stream(scales).max().orElseThrow();
    // A polynomial that has converged does not rise far above its nodes.
    return IntStream.range(0, pieces.size())
        .filter(i -> scales[i] >= top / 2)
        .mapToObj(i -> pieces.get(i).mode())
        .max(Comparator.comparingDouble(m -> probability(m).orElseThrow()))
        .orElseThrow();
  }

  boolean isBinned() {
    return resolvedValues > MOST_LISTED || pieces.stream().anyMatch(PosteriorInterpolant::isBin);
  }

  Stream<Bin> bins() {
    long most =
        isBinned() && resolvedValues > MOST_LISTED_BESIDE_BINS
            ? Math.max(FEWEST_BINS_IN_A_PIECE, BINS / pieces.size())
            : Long.MAX_VALUE;
    // Rows are found by their index, since the iterator of flatMap would hold a whole piece's rows
    // at once.
    long[] firstRow = new long[pieces.size() + 1];
    long[] widths = new long[pieces.size()];
    for (int i = 0; i < widths.length; i++) {
      long width = pieces.get(i).range().width();
      widths[i] = pieces.get(i).isBin() ? width : 1 + (width - 1) / most;
      firstRow[i + 1] = firstRow[i] + 1 + (width - 1) / widths[i];
    }
    return LongStream.range(0, firstRow[widths.length])
        .mapToObj(
            row -> {
              int i = floorIndex(firstRow, row);
              long low = starts[i] + (row - firstRow[i]) * widths[i];
              MarkedCountRange range =
                  new MarkedCountRange(
                      low, Math.min(pieces.get(i).range().high(), low + widths[i] - 1));
              return new Bin(range, scales[i] * pieces.get(i).sum(range));
            });
  }
}
