package org.qtally.bayes;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.qtally.counting.Counts;

/**
 * A binning sums a posterior over many fringes at a time, from the closed form that the likelihood
 * has when noise spares the search register. It leaves the fringes around the mode, and those too
 * narrow to hold many values of M, to be resolved one by one.
 */
interface FringeBinning {
  /**
   * The bins and the unresolved ranges cover the whole range of M between them.
   *
   * @param notes what the user must know about the bins' accuracy
   */
  record Bins(
      List<PosteriorInterpolant> pieces, List<MarkedCountRange> unresolved, List<String> notes) {}

  /** A run's counts, with the visibility of each counting qubit. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record LineShapeRun(Counts counts, double[] visibilities) {}

  /**
   * Returns a binning if every run has the same t and a line shape, and one of the two suits it.
   */
  static Optional<FringeBinning> of(BoundedLogPosterior logPosterior, MarkedCountRange range) {
    List<LineShapeRun> runs =
        logPosterior.likelihoods().stream().flatMap(run -> run.lineShape().stream()).toList();
    if (runs.size() < logPosterior.likelihoods().size()
        || runs.stream().map(run -> run.counts.countingQubits()).distinct().count() > 1) {
      return Optional.empty();
    }
    Fringes fringes = new Fringes(logPosterior.items(), runs.get(0).counts.countingQubits(), range);
    boolean ideal =
        runs.stream().allMatch(run -> Arrays.stream(run.visibilities).allMatch(v -> v == 1));
    return ideal
        ? IdealFringeAverage.of(logPosterior, runs, fringes)
        : LineShapeGrid.of(logPosterior, runs, fringes);
  }

  /** Returns the work for which it pays to try the search without bins first. */
  double work();

  Bins bins();
}
