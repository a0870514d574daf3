package org.qtally.estimate.internal.likelihood;

import java.util.ArrayList;
import java.util.List;
import org.qtally.estimate.internal.trial.HitCount;

/**
 * This class tallies one trial's shots and hits at each depth. Its log-likelihoods are relative to
 * a perfect fit of every tally, so none is above 0.
 */
final class ShotsByDepth {
  private final List<HitCount> tallies = new ArrayList<>();
  private int batches;
  private double rise;

  void add(long depth, long shots, long hits) {
    batches++;
    HitCount batch = new HitCount(depth, shots, hits);
    for (int i = 0; i < tallies.size(); i++) {
      HitCount old = tallies.get(i);
      if (old.depth() == depth) {
        HitCount both = old.plus(batch);
        rise -= old.logLikelihood(both.rate()) + batch.logLikelihood(both.rate());
        tallies.set(i, both);
        return;
      }
    }
    tallies.add(batch);
  }

  /** Returns the tallies in the order in which their depths were first used. */
  List<HitCount> tallies() {
    return tallies;
  }

  int batches() {
    return batches;
  }

  /**
   * Returns a running total that bounds how far any log-likelihood has risen. Merging a batch into
   * a tally makes the perfect fit worse, and so can raise them. An old bound on a log-likelihood
   * stays valid if the growth of this total is added to it.
   */
  double rise() {
    return rise;
  }
}
