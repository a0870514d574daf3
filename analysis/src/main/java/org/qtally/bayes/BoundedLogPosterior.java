package org.qtally.bayes;

import java.util.List;
import java.util.OptionalLong;
import org.qtally.bayes.RunLogLikelihood.ValueAndBound;

/**
 * This log posterior takes each M to mark items 0 to M − 1, which loses nothing unless the noise
 * tells items apart. It has upper bounds over ranges of M, for {@link PosteriorBranchAndBound}.
 *
 * @param items N, the size of the search space
 */
record BoundedLogPosterior(PriorDistribution prior, List<RunLogLikelihood> likelihoods, long items)
    implements LogPosterior {
  static BoundedLogPosterior of(Prior prior, List<ObservedRun> runs) {
    long items = runs.get(0).experiment().space().size();
    return new BoundedLogPosterior(
        prior.forItems(items), runs.stream().map(RunLogLikelihood::new).toList(), items);
  }

  @Override
  public double offset() {
    return likelihoods.stream().mapToDouble(RunLogLikelihood::offset).sum();
  }

  @Override
  public boolean fitsOnEveryCore() {
    return likelihoods.stream().allMatch(RunLogLikelihood::fitsOnEveryCore);
  }

  boolean hasEnvelope() {
    return likelihoods.stream().anyMatch(RunLogLikelihood::hasEnvelope);
  }

  double amplitudeRadius(MarkedCountRange range) {
    return likelihoods.stream()
        .mapToDouble(likelihood -> likelihood.amplitudeRadius(range))
        .max()
        .orElseThrow();
  }

  @Override
  public double at(long m) {
    return prior.support().contains(m)
        ? evaluate(new MarkedCountRange(m, m), -Double.MAX_VALUE).value()
        : Double.NEGATIVE_INFINITY;
  }

  /**
   * Returns the value at the middle of a range and an upper bound over the range, with the
   * shortcuts of {@link RunLogLikelihood#evaluate}.
   */
  ValueAndBound evaluate(MarkedCountRange range, double floor) {
    ValueAndBound sum =
        new ValueAndBound(prior.logMass(range.middle()), prior.logMassBound(range), 0);
    for (RunLogLikelihood likelihood : likelihoods) {
      if (sum.bound() < floor) {
        return new ValueAndBound(Double.NEGATIVE_INFINITY, sum.bound(), sum.work());
      }
      sum = sum.plus(likelihood.evaluate(range, floor - sum.bound()));
    }
    return sum;
  }

  /** Returns an upper bound over a range, without the cost of a value. */
  double bound(MarkedCountRange range) {
    return prior.logMassBound(range)
        + likelihoods.stream().mapToDouble(likelihood -> likelihood.bound(range)).sum();
  }

  /** Returns the work of bounding every outcome, in the units of {@link ValueAndBound#work}. */
  double workOfABound() {
    return likelihoods.stream().mapToDouble(RunLogLikelihood::workOfABound).sum();
  }

  @Override
  public SearchResult search(double bestElsewhere) {
    return PosteriorSearch.run(this, bestElsewhere);
  }

  @Override
  public OptionalLong unresolvedOutcome(long m) {
    return likelihoods.stream()
        .flatMapToLong(likelihood -> likelihood.unresolvedOutcome(m).stream())
        .findFirst();
  }

  @Override
  public GoodnessOfFit fit(long m) {
    return GoodnessOfFit.of(likelihoods.stream().map(likelihood -> likelihood.shotsAt(m)).toList());
  }
}
