package org.qtally.bayes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import org.qtally.bayes.LogPosterior.SearchResult;
import org.qtally.internal.Job;
import org.qtally.internal.Memory;
import org.qtally.internal.Require;

/**
 * This search finds every M that holds posterior mass, by branch and bound over ranges of M, with
 * the highest bound first.
 *
 * <p>A range is dropped only if its upper bound on the log posterior is below the floor, which lies
 * a fixed depth under the best value so far. So no mode is lost. A range on which the posterior is
 * smooth is interpolated, and any other is split.
 */
final class PosteriorBranchAndBound {
  /**
   * An open range is yet to be searched. It has the log posterior at its middle, and an upper
   * bound.
   */
  private record OpenRange(MarkedCountRange range, double value, double bound) {}

  /**
   * An expansion holds the finished pieces and the smaller open ranges that an open range gave, and
   * the number of evaluations that it took.
   */
  private record Expansion(
      List<PosteriorInterpolant> pieces, List<OpenRange> parts, int evaluations) {}

  // All dropped ranges together hold less than this share of the mass.
  private static final double MOST_OMITTED_MASS = 1e-16;
  // After this many evaluations a search may stop, if the open ranges hold little enough of the
  // mass.
  private static final long EVALUATIONS_BEFORE_EARLY_STOP = 200_000;
  private static final double MOST_OMITTED_AT_EARLY_STOP = 1e-7;
  private static final long MOST_EVALUATIONS = 1_000_000;
  // Without an envelope, only ranges of twice this amplitude radius can be ruled out, and the
  // ranges that they were split from are evaluated too.
  private static final double RADIUS_PER_EVALUATION = 0.125;
  private static final int BYTES_PER_RANGE = 200;
  // The floor is raised between batches, so the result does not depend on the threads' timing.
  private static final int BATCH = 32;
  // A polynomial can follow the posterior while its logarithm changes by less than this.
  private static final double LARGEST_INTERPOLATED_CHANGE = 12;

  // Ranges this close below the floor are still interpolated, since only tiny ranges would have
  // bounds tight enough to rule them out.
  private static final double MARGIN_BELOW_FLOOR = 30;

  private final BoundedLogPosterior logPosterior;
  private final double floorDepth;
  private final boolean inParallel;
  private final Queue<OpenRange> open =
      new PriorityQueue<>(
          Comparator.comparingDouble((OpenRange o) -> -o.bound)
              .thenComparingLong(o -> o.range.width())
              .thenComparingLong(o -> o.range.low()));
  private final List<PosteriorInterpolant> pieces = new ArrayList<>();
  private double best;
  private double logDropped = Double.NEGATIVE_INFINITY;
  private long evaluations;
  private long budget = MOST_EVALUATIONS;

  private PosteriorBranchAndBound(BoundedLogPosterior logPosterior, double bestElsewhere) {
    this.logPosterior = logPosterior;
    best = bestElsewhere;
    inParallel = logPosterior.fitsOnEveryCore();
    floorDepth = FastMath.log((double) logPosterior.prior().support().width() / MOST_OMITTED_MASS);
  }

  /** Carries out {@link LogPosterior#search}. */
  static SearchResult run(BoundedLogPosterior logPosterior, double bestElsewhere) {
    return Job.run(
        "the posterior", true, new PosteriorBranchAndBound(logPosterior, bestElsewhere)::run);
  }

  private SearchResult run() {
    List<MarkedCountRange> first = initialRanges();
    Job.expect(first.size());
    for (int from = 0; from < first.size(); from += BATCH) {
      List<MarkedCountRange> batch = first.subList(from, Math.min(first.size(), from + BATCH));
      processBatch(batch.size(), i -> evaluate(List.of(), List.of(batch.get(i)), 0));
    }
    for (long nextCheck = EVALUATIONS_BEFORE_EARLY_STOP; !open.isEmpty(); ) {
      List<OpenRange> batch = new ArrayList<>();
      while (!open.isEmpty() && batch.size() < BATCH) {
        OpenRange next = open.remove();
        if (next.bound < floor()) {
          drop(next);
        } else {
          batch.add(next);
        }
      }
      Job.expect(batch.size());
      processBatch(batch.size(), i -> expand(batch.get(i)));
      if (evaluations >= nextCheck) {
        nextCheck += evaluations / 4;
        stopEarlyOrRefuse();
      }
    }
    List<PosteriorInterpolant> kept = new ArrayList<>();
    for (PosteriorInterpolant piece : pieces) {
      if (piece.logScale() >= floor()) {
        kept.add(piece);
      } else {
        drop(new OpenRange(piece.range(), Double.NaN, piece.logScale()));
      }
    }
    return new SearchResult(kept, logDropped, List.of());
  }

  /**
   * Returns the ranges to start from. M = 0 and M = N each have their own, since the bounds need a
   * Grover plane. If the noise allows no bound, every M has its own.
   */
  private List<MarkedCountRange> initialRanges() {
    MarkedCountRange support = logPosterior.prior().support();
    MarkedCountRange inner =
        new MarkedCountRange(
            Math.max(1, support.low()), Math.min(logPosterior.items() - 1, support.high()));
    if (inner.width() > 0 && logPosterior.amplitudeRadius(inner) < Double.POSITIVE_INFINITY) {
      if (!logPosterior.hasEnvelope()) {
        budget = PiecewiseDistribution.MOST_LISTED;
        double ranges =
            Math.min(
                (double) inner.width(),
                logPosterior.amplitudeRadius(inner) / RADIUS_PER_EVALUATION);
        if (ranges > (double) budget) {
          throw tooMany(String.format(Locale.ROOT, "%.3g or more, for this kind of run", ranges));
        }
      }
      return Stream.concat(
              LongStream.of(0, logPosterior.items())
                  .filter(support::contains)
                  .mapToObj(m -> new MarkedCountRange(m, m)),
              Stream.of(inner))
          .toList();
    }
    budget = PiecewiseDistribution.MOST_LISTED;
    if (support.width() > budget + 1) {
      throw tooMany(support.width() + ", since this noise allows no bound");
    }
    logPosterior
        .likelihoods()
        .forEach(likelihood -> likelihood.requireRuns((double) support.width()));
    Memory.require("the posterior", (double) support.width() * BYTES_PER_RANGE);
    return LongStream.rangeClosed(support.low(), support.high())
        .mapToObj(m -> new MarkedCountRange(m, m))
        .toList();
  }

  private void processBatch(int count, IntFunction<Expansion> work) {
    for (Expansion expansion : Job.map(count, inParallel, work)) {
      evaluations += expansion.evaluations;
      pieces.addAll(expansion.pieces);
      expansion.pieces.forEach(piece -> best = Math.max(best, piece.logScale()));
      for (OpenRange part : expansion.parts) {
        best = part.value > best ? part.value : best;
        if (part.bound < floor()) {
          drop(part);
        } else if (part.range.width() == 1) {
          pieces.add(PosteriorInterpolant.single(part.range.low(), part.value));
        } else {
          open.add(part);
        }
      }
    }
    Job.advance(count);
  }

  private Expansion expand(OpenRange node) {
    MarkedCountRange range = node.range;
    int spent = 0;
    if (range.width() >= PosteriorInterpolant.LEAST_WIDTH
        && node.value > floor() - MARGIN_BELOW_FLOOR
        && logPosterior.prior().isSmoothOn(range)
        && isFlatEnough(node)) {
      PosteriorInterpolant piece =
          PosteriorInterpolant.interpolating(range, inParallel, logPosterior::at);
      spent = PosteriorInterpolant.NODES;
      if (piece.hasConverged()) {
        return new Expansion(List.of(piece), List.of(), spent);
      }
    }
    // The middle, whose value is known, need not be evaluated again.
    if (Double.isFinite(node.value) && range.width() <= PosteriorInterpolant.LEAST_WIDTH) {
      return evaluate(
          List.of(PosteriorInterpolant.single(range.middle(), node.value)),
          range.besideMiddle().toList(),
          spent);
    }
    return evaluate(
        List.of(),
        List.of(
            new MarkedCountRange(range.low(), range.middle()),
            new MarkedCountRange(range.middle() + 1, range.high())),
        spent);
  }

  /**
   * Compares both ends of a range with its middle, before paying for all the nodes of an
   * interpolant. Either end may lie near a zero of the likelihood.
   */
  private boolean isFlatEnough(OpenRange node) {
    return LongStream.of(node.range.low(), node.range.high())
        .allMatch(m -> Math.abs(logPosterior.at(m) - node.value) < LARGEST_INTERPOLATED_CHANGE);
  }

  private Expansion evaluate(
      List<PosteriorInterpolant> known, List<MarkedCountRange> ranges, int spent) {
    List<OpenRange> parts = new ArrayList<>();
    for (MarkedCountRange range : ranges) {
      var evaluation = logPosterior.evaluate(range, floor() - MARGIN_BELOW_FLOOR);
      parts.add(new OpenRange(range, evaluation.value(), evaluation.bound()));
    }
    return new Expansion(known, parts, spent + ranges.size());
  }

  private void drop(OpenRange node) {
    logDropped = logAddExp(logDropped, node.bound + FastMath.log((double) node.range.width()));
  }

  /** Returns ln(e^a + e^b), without overflow. */
  static double logAddExp(double a, double b) {
    double top = Math.max(a, b);
    return top == Double.NEGATIVE_INFINITY
        ? top
        : top + FastMath.log1p(FastMath.exp(Math.min(a, b) - top));
  }

  /**
   * Ends a long search if the open ranges hold almost no mass, and refuses it if it is over budget.
   * A prior that is narrow enough to list is always searched to the end.
   */
  private void stopEarlyOrRefuse() {
    Memory.require("the posterior", (double) evaluations / 4 * BYTES_PER_RANGE);
    if (logPosterior.prior().support().width() <= PiecewiseDistribution.MOST_LISTED) {
      return;
    }
    double logOpen =
        open.stream()
            .mapToDouble(o -> o.bound + FastMath.log((double) o.range.width()))
            .reduce(logDropped, PosteriorBranchAndBound::logAddExp);
    if (!pieces.isEmpty()
        && logOpen - new PiecewiseDistribution(pieces).logTotal()
            <= FastMath.log(MOST_OMITTED_AT_EARLY_STOP)) {
      logDropped = logOpen;
      open.clear();
    } else if (evaluations > budget) {
      throw tooMany("more, since these counts rule out too little, and more shots may help");
    }
  }

  /**
   * Returns the log posterior below which a range is dropped. It is finite even before any possible
   * M has been found, so that impossible ones fall below it.
   */
  private double floor() {
    return Math.max(-Double.MAX_VALUE, best - floorDepth);
  }

  private IllegalArgumentException tooMany(String count) {
    return Require.refusal(
        "the values of M that the posterior has to try",
        "at most " + budget,
        count + "; narrow the prior (Prior.range, --prior range:low=A,high=B)");
  }
}
