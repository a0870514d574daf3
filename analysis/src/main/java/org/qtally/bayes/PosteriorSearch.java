package org.qtally.bayes;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.qtally.bayes.LogPosterior.SearchResult;
import org.qtally.internal.Job;
import org.qtally.internal.Memory;
import org.qtally.internal.Require;

/**
 * This class chooses how to find the mass of a posterior. {@link PosteriorBranchAndBound} resolves
 * every fringe that matters, and is tried first. If the posterior has too many of them, most are
 * summed in bins: by a {@link FringeBinning} where the likelihood has a closed form, and otherwise
 * by {@link RangeThinning}.
 *
 * <p>Work is counted in the units of {@link RunLogLikelihood.ValueAndBound#work}, and never timed,
 * so that a result does not depend on the machine.
 */
final class PosteriorSearch {
  // A posterior is resolved in full if that is sure to take no more than this.
  private static final double WORK_TO_AVOID_BINS = 150_000;
  private static final double WORK_TO_AVOID_SAMPLING = 600_000;

  // After this much work, a search that is far from its end is sampled or forecast.
  private static final double WORK_BEFORE_SAMPLING = 30_000;
  private static final double WORK_BEFORE_FORECAST = 60_000;

  // This much work takes about a minute. A forecast may be wrong, so the search has twice as much.
  private static final double MOST_FORECAST_WORK = 9e5;

  // Without an envelope, only ranges of twice this amplitude radius can be ruled out, and the
  // ranges that they were split from are evaluated too.
  private static final double RADIUS_PER_EVALUATION = 0.125;

  private static final int BYTES_PER_RANGE = 200;
  private static final String NARROW_THE_PRIOR =
      " narrow the prior (Prior.range, --prior range:low=A,high=B)";

  private final BoundedLogPosterior logPosterior;
  private final MarkedCountRange support;

  // The bounds need a Grover plane, so M = 0 and M = N are evaluated apart from this range.
  private final MarkedCountRange inner;
  private final List<String> notes = new ArrayList<>();

  private PosteriorSearch(BoundedLogPosterior logPosterior) {
    this.logPosterior = logPosterior;
    support = logPosterior.prior().support();
    inner =
        new MarkedCountRange(
            Math.max(1, support.low()), Math.min(logPosterior.items() - 1, support.high()));
  }

  /** Carries out {@link LogPosterior#search}. */
  static SearchResult run(BoundedLogPosterior logPosterior, double bestElsewhere) {
    return Job.run(
        "the posterior", true, () -> new PosteriorSearch(logPosterior).run(bestElsewhere));
  }

  private SearchResult run(double bestElsewhere) {
    PosteriorBranchAndBound search = new PosteriorBranchAndBound(logPosterior, bestElsewhere);
    if (inner.width() == 0 || logPosterior.amplitudeRadius(inner) == Double.POSITIVE_INFINITY) {
      search.open(everyValue());
      return search.result(notes);
    }
    if (!logPosterior.hasEnvelope()) {
      requireFewFringes();
      search.open(withEnds(List.of(inner)));
      search.finishWithin(Double.POSITIVE_INFINITY);
      return search.result(notes);
    }
    search.open(withEnds(List.of(inner)));
    boolean isShort = search.workToResolveAll() <= WORK_TO_AVOID_BINS;
    Optional<FringeBinning> binning =
        isShort ? Optional.empty() : FringeBinning.of(logPosterior, inner);
    if (binning.isPresent() && !search.finishWithin(binning.get().work())) {
      FringeBinning.Bins bins = binning.get().bins();
      search = new PosteriorBranchAndBound(logPosterior, search.best());
      search.addBins(bins.pieces());
      search.open(withEnds(bins.unresolved()));
      notes.addAll(bins.notes());
    }
    finish(search);
    return search.result(notes);
  }

  private void finish(PosteriorBranchAndBound search) {
    boolean maySample = true;
    // A prior that is narrow enough to list is searched to the end, however long that takes.
    boolean mayRefuse = support.width() > PiecewiseDistribution.MOST_LISTED;
    for (double limit = WORK_BEFORE_SAMPLING; !search.finishWithin(limit); limit *= 2) {
      if (search.workToResolveAll() <= WORK_TO_AVOID_SAMPLING) {
        continue;
      }
      // A sample can miss a narrow peak, so it is trusted only where none can be the highest.
      if (maySample && search.hasFoundMode()) {
        if (sample(search)) {
          return;
        }
        maySample = false;
      }
      if (mayRefuse
          && (limit > 2 * MOST_FORECAST_WORK
              || (limit == WORK_BEFORE_FORECAST
                  && SearchForecast.remainingWork(logPosterior, search) > MOST_FORECAST_WORK))) {
        throw new IllegalArgumentException(
            "these counts rule out too little of the prior, so the search would take too long; give more shots, or"
                + NARROW_THE_PRIOR);
      }
    }
  }

  /** Replaces the open ranges by sampled bins, unless those would be too uncertain. */
  private boolean sample(PosteriorBranchAndBound search) {
    Optional<RangeThinning.SampledBins> estimate =
        RangeThinning.estimate(logPosterior, search.openRanges(), search.pieces());
    estimate.ifPresent(
        found -> {
          search.replaceOpenRanges(found.pieces());
          notes.add(found.note());
        });
    return estimate.isPresent();
  }

  private List<MarkedCountRange> withEnds(List<MarkedCountRange> ranges) {
    return Stream.concat(
            LongStream.of(0, logPosterior.items())
                .filter(support::contains)
                .mapToObj(m -> new MarkedCountRange(m, m)),
            ranges.stream())
        .toList();
  }

  /** If the noise allows no bound, every M is a range of its own. */
  private List<MarkedCountRange> everyValue() {
    if (support.width() > PiecewiseDistribution.MOST_LISTED + 1) {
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

  private void requireFewFringes() {
    double ranges =
        Math.min(
            (double) inner.width(), logPosterior.amplitudeRadius(inner) / RADIUS_PER_EVALUATION);
    if (ranges > (double) PiecewiseDistribution.MOST_LISTED) {
      throw tooMany(String.format(Locale.ROOT, "%.3g or more, for this kind of run", ranges));
    }
  }

  private static IllegalArgumentException tooMany(String count) {
    return Require.refusal(
        "the values of M that the posterior has to try",
        "at most " + PiecewiseDistribution.MOST_LISTED,
        count + ";" + NARROW_THE_PRIOR);
  }
}
