package org.qtally.bayes;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.qtally.bayes.PosteriorBranchAndBound.OpenRange;
import org.qtally.internal.Job;

/**
 * This class estimates how much work a branch and bound still needs, so that a hopeless search is
 * refused early and a long one is not.
 *
 * <p>A narrow beam first follows the highest bounds down to single fringes, for a value to beat.
 * Then random paths go down through the ranges that this value cannot rule out. The product of the
 * choices along a path estimates how many ranges are left at that depth.
 */
final class SearchForecast {
  private static final int BEAM_WIDTH = 48;
  private static final int PATHS = 64;
  private static final double LARGEST_RESOLVED_RADIUS = 1;
  private static final long SEED = 0x369DEA0F31A53F85L;

  private final BoundedLogPosterior logPosterior;

  private SearchForecast(BoundedLogPosterior logPosterior) {
    this.logPosterior = logPosterior;
  }

  /** Returns the work that is left, in the units of {@link RunLogLikelihood.ValueAndBound#work}. */
  static double remainingWork(BoundedLogPosterior logPosterior, PosteriorBranchAndBound search) {
    SearchForecast forecast = new SearchForecast(logPosterior);
    List<OpenRange> open = search.openRanges();
    double floor = search.floorOnSettling(Math.max(search.best(), forecast.bestAlongBeam(open)));
    List<OpenRange> left = open.stream().filter(range -> range.bound() >= floor).toList();
    if (left.isEmpty()) {
      return 0;
    }
    long[] seeds = new SplittableRandom(SEED).longs(PATHS).toArray();
    double evaluations =
        Job.map(
                PATHS,
                logPosterior.fitsOnEveryCore(),
                i -> forecast.alongPath(left, floor, new SplittableRandom(seeds[i])))
            .stream()
            .mapToDouble(Double::doubleValue)
            .average()
            .orElseThrow();
    return evaluations * logPosterior.workOfABound();
  }

  private double bestAlongBeam(List<OpenRange> open) {
    double best = Double.NEGATIVE_INFINITY;
    for (List<OpenRange> candidates = open; !candidates.isEmpty(); ) {
      List<OpenRange> beam =
          candidates.stream()
              .sorted(Comparator.comparingDouble(range -> -range.bound()))
              .limit(BEAM_WIDTH)
              .toList();
      for (OpenRange range : beam) {
        best = isResolved(range) ? Math.max(best, logPosterior.at(range.range().middle())) : best;
      }
      candidates =
          Job.map(beam.size(), logPosterior.fitsOnEveryCore(), i -> halves(beam.get(i))).stream()
              .flatMap(List::stream)
              .toList();
    }
    return best;
  }

  private double alongPath(List<OpenRange> open, double floor, SplittableRandom random) {
    double evaluations = 0;
    double rangesAtDepth = 1;
    for (List<OpenRange> choices = open; !choices.isEmpty(); ) {
      rangesAtDepth *= choices.size();
      evaluations += 2 * rangesAtDepth;
      choices =
          halves(choices.get(random.nextInt(choices.size()))).stream()
              .filter(half -> half.bound() >= floor)
              .toList();
    }
    return evaluations;
  }

  private boolean isResolved(OpenRange range) {
    return logPosterior.amplitudeRadius(range.range()) <= LARGEST_RESOLVED_RADIUS;
  }

  private List<OpenRange> halves(OpenRange whole) {
    Job.advance(0);
    return isResolved(whole)
        ? List.of()
        : whole.range().halves().stream()
            .map(half -> new OpenRange(half, Double.NaN, logPosterior.bound(half)))
            .toList();
  }
}
