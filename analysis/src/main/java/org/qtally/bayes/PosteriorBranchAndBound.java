package org.qtally.bayes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import org.hipparchus.util.FastMath;
import org.qtally.bayes.LogPosterior.SearchResult;
import org.qtally.internal.Job;
import org.qtally.internal.Memory;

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
  record OpenRange(MarkedCountRange range, double value, double bound) {}

  /**
   * An expansion holds the finished pieces and the smaller open ranges that an open range gave, and
   * the work that it took.
   */
  private record Expansion(
      List<PosteriorInterpolant> pieces, List<OpenRange> parts, int evaluations, double work) {}

  // All dropped ranges together hold less than this share of the mass.
  private static final double MOST_OMITTED_MASS = 1e-16;
  // Once it has done this much work, a search stops when the open ranges hold little enough mass.
  private static final double WORK_BEFORE_EARLY_STOP = 3000;
  private static final double MOST_OMITTED_AT_EARLY_STOP = 1e-12;
  private static final double WORK_BEFORE_SETTLING = 25_000;
  private static final double MOST_OMITTED_ON_SETTLING = 1e-7;

  // Resolving a range takes about this many evaluations for each unit of its amplitude radius.
  private static final double EVALUATIONS_PER_RADIUS = 20;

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

  // These keep their rows however low they are, since a sample proves no bound.
  private final List<PosteriorInterpolant> sampledBins = new ArrayList<>();
  private double best;
  private double logDropped = Double.NEGATIVE_INFINITY;
  private long evaluations;
  private double work;
  private double workAtNextCheck = WORK_BEFORE_EARLY_STOP;

  /** The best value elsewhere is as in {@link LogPosterior#search}. */
  PosteriorBranchAndBound(BoundedLogPosterior logPosterior, double bestElsewhere) {
    this.logPosterior = logPosterior;
    best = bestElsewhere;
    inParallel = logPosterior.fitsOnEveryCore();
    floorDepth = FastMath.log((double) logPosterior.prior().support().width() / MOST_OMITTED_MASS);
  }

  /** Adds ranges to be searched, which overlap nothing that is here already. */
  void open(List<MarkedCountRange> ranges) {
    Job.expect(ranges.size());
    for (int from = 0; from < ranges.size(); from += BATCH) {
      List<MarkedCountRange> batch = ranges.subList(from, Math.min(ranges.size(), from + BATCH));
      processBatch(batch.size(), i -> evaluate(List.of(), List.of(batch.get(i)), 0));
    }
  }

  /** Adds parts of the posterior that were summed in another way. */
  void addBins(List<PosteriorInterpolant> bins) {
    pieces.addAll(bins);
    bins.forEach(bin -> best = Math.max(best, bin.logScale()));
  }

  void replaceOpenRanges(List<PosteriorInterpolant> bins) {
    open.clear();
    sampledBins.addAll(bins);
  }

  /** Searches until no range is open, or the work in all has reached a limit. */
  boolean finishWithin(double limit) {
    while (!open.isEmpty() && work < limit) {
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
      if (work >= workAtNextCheck || work >= limit) {
        workAtNextCheck = 1.5 * work;
        Memory.require("the posterior", (double) evaluations / 4 * BYTES_PER_RANGE);
        stopIfLittleIsOpen();
      }
    }
    return open.isEmpty();
  }

  /** Returns the pieces that hold mass. No range may be open. */
  SearchResult result(List<String> notes) {
    List<PosteriorInterpolant> kept = new ArrayList<>(sampledBins);
    for (PosteriorInterpolant piece : pieces) {
      if (piece.logScale() >= floor()) {
        kept.add(piece);
      } else {
        drop(new OpenRange(piece.range(), Double.NaN, piece.logScale()));
      }
    }
    return new SearchResult(kept, logDropped, List.copyOf(notes));
  }

  double best() {
    return best;
  }

  /** Returns the bound below which a long search need not split a range, given the best value. */
  double floorOnSettling(double bestValue) {
    return bestValue - floorDepth + FastMath.log(MOST_OMITTED_ON_SETTLING / MOST_OMITTED_MASS);
  }

  List<PosteriorInterpolant> pieces() {
    return Collections.unmodifiableList(pieces);
  }

  List<OpenRange> openRanges() {
    return List.copyOf(open);
  }

  /** Whether a value has been found that no open range can exceed. */
  boolean hasFoundMode() {
    return open.stream().allMatch(range -> range.bound < best);
  }

  /** Estimates the work that is left if no open range can be ruled out. */
  double workToResolveAll() {
    return logPosterior.workOfABound()
        * open.stream()
            .map(OpenRange::range)
            .mapToDouble(
                range ->
                    Math.min(
                        (double) range.width(),
                        EVALUATIONS_PER_RADIUS * logPosterior.amplitudeRadius(range)))
            .sum();
  }

  private void processBatch(int count, IntFunction<Expansion> expand) {
    for (Expansion expansion : Job.map(count, inParallel, expand)) {
      evaluations += expansion.evaluations;
      work += expansion.work;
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
        return new Expansion(List.of(piece), List.of(), spent, spent * logPosterior.workOfABound());
      }
    }
    // The middle, whose value is known, need not be evaluated again.
    if (Double.isFinite(node.value) && range.width() <= PosteriorInterpolant.LEAST_WIDTH) {
      return evaluate(
          List.of(PosteriorInterpolant.single(range.middle(), node.value)),
          range.besideMiddle().toList(),
          spent);
    }
    return evaluate(List.of(), range.halves(), spent);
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
    double done = spent * logPosterior.workOfABound();
    for (MarkedCountRange range : ranges) {
      var evaluation = logPosterior.evaluate(range, floor() - MARGIN_BELOW_FLOOR);
      parts.add(new OpenRange(range, evaluation.value(), evaluation.bound()));
      done += evaluation.work();
    }
    return new Expansion(known, parts, spent + ranges.size(), done);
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

  private void stopIfLittleIsOpen() {
    if (work < WORK_BEFORE_EARLY_STOP || !hasFoundMode()) {
      return;
    }
    double logOpen =
        open.stream()
            .mapToDouble(o -> o.bound + FastMath.log((double) o.range.width()))
            .reduce(logDropped, PosteriorBranchAndBound::logAddExp);
    boolean isListed = logPosterior.prior().support().width() <= PiecewiseDistribution.MOST_LISTED;
    double allowed =
        work < WORK_BEFORE_SETTLING || isListed
            ? MOST_OMITTED_AT_EARLY_STOP
            : MOST_OMITTED_ON_SETTLING;
    // The best value may be that of another noise strength, beside which all of this one is small.
    double logTotal =
        pieces.stream().anyMatch(piece -> piece.logScale() >= floor())
            ? Math.max(best, new PiecewiseDistribution(pieces).logTotal())
            : best;
    if (logOpen - logTotal <= FastMath.log(allowed)) {
      logDropped = logOpen;
      open.clear();
    }
  }

  /**
   * Returns the log posterior below which a range is dropped. It is finite even before any possible
   * M has been found, so that impossible ones fall below it.
   */
  private double floor() {
    return Math.max(-Double.MAX_VALUE, best - floorDepth);
  }
}
