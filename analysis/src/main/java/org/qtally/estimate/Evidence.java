package org.qtally.estimate;

import java.util.ArrayList;
import java.util.List;

/** The shots so far, by depth. A log-likelihood is counted from that of a perfect fit. */
final class Evidence {
  /** The shots at one depth. */
  record Term(long depth, long shots, long hits) {
    double rate() {
      return (double) hits / (double) shots;
    }

    double logLikelihood(double chance) {
      return -(double) shots * Binomial.divergence(rate(), chance);
    }
  }

  private final List<Term> terms = new ArrayList<>();
  private int batches;
  private double rise;

  void add(long depth, long shots, long hits) {
    batches++;
    Term batch = new Term(depth, shots, hits);
    for (int i = 0; i < terms.size(); i++) {
      Term old = terms.get(i);
      if (old.depth == depth) {
        Term both = new Term(depth, old.shots + shots, old.hits + hits);
        rise -= old.logLikelihood(both.rate()) + batch.logLikelihood(both.rate());
        terms.set(i, both);
        return;
      }
    }
    terms.add(batch);
  }

  /** A depth keeps its place. */
  List<Term> terms() {
    return terms;
  }

  int batches() {
    return batches;
  }

  /** No log-likelihood has grown by more than this has, so an old bound on one stays useful. */
  double rise() {
    return rise;
  }
}
