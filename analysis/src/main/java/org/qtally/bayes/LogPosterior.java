package org.qtally.bayes;

import java.util.List;
import java.util.OptionalLong;

/**
 * The log posterior is ln(prior × the likelihood of every run) as a function of M, before
 * normalisation, and less the constant {@link #offset}.
 */
interface LogPosterior {
  /**
   * A search ends with the pieces that hold the posterior's mass. It has none if the counts are
   * impossible for every M.
   *
   * @param logOmitted ln of a bound on the unnormalised mass outside the pieces
   * @param notes what the user must know about the method
   */
  record SearchResult(List<PosteriorInterpolant> pieces, double logOmitted, List<String> notes) {}

  static LogPosterior of(Prior prior, List<ObservedRun> runs) {
    return prior.markedSets() == MarkedSets.ANY
            && runs.stream().anyMatch(ObservedRun::tellsItemsApart)
        ? new SetAveragedLogPosterior(prior, runs)
        : BoundedLogPosterior.of(prior, runs);
  }

  PriorDistribution prior();

  double offset();

  /** Returns whether memory allows one evaluation on each core. */
  boolean fitsOnEveryCore();

  /** Returns the value at M = m, which is −∞ outside the support of the prior. */
  double at(long m);

  /**
   * Finds the values of M that hold the mass.
   *
   * @param bestElsewhere the highest log posterior at other noise strengths, beside which lower
   *     values may be dropped; or −∞
   */
  SearchResult search(double bestElsewhere);

  /**
   * Returns the standard error of the values that {@link #search} found, as a mean over the
   * posterior. It is 0 unless they rest on a sample of marked sets.
   */
  default double samplingError() {
    return 0;
  }

  /** Returns an outcome that came up although at M = m its probability is close to round-off. */
  OptionalLong unresolvedOutcome(long m);

  GoodnessOfFit fit(long m);
}
