package org.qtally.bayes;

import java.util.Optional;
import java.util.OptionalLong;
import org.hipparchus.util.FastMath;

/** A score with the result of its search. */
record Inference(Score score, Mass mass, double omitted, long mode) {
  private static final String REMEDY =
      "; check t and the bit order, or add the noise that the device has";

  /** Empty if the counts are impossible for every M, or negligible beside the rival score. */
  static Optional<Inference> of(Score score, double rival) {
    Search.Found found = Search.run(score, rival);
    if (found.pieces().isEmpty()) {
      return Optional.empty();
    }
    Mass mass = new Mass(found.pieces());
    return Optional.of(
        new Inference(
            score, mass, FastMath.exp(found.logOmitted() - mass.logTotal()), mass.mode()));
  }

  static IllegalArgumentException impossible(Span support) {
    return new IllegalArgumentException(
        "counts are impossible, to within round-off, under this model for every M from "
            + support.low()
            + " to "
            + support.high()
            + REMEDY);
  }

  /** Values of M at which an outcome was rounded to 0 could hold much of the mass. */
  Inference resolved() {
    for (Likelihood likelihood : score.likelihoods()) {
      OptionalLong y = likelihood.unresolvedOutcome(mode);
      if (y.isPresent()) {
        throw new IllegalArgumentException(
            "counts are all but impossible under this model: even at the best M, "
                + mode
                + ", the probability of y = "
                + y.getAsLong()
                + " is close to round-off"
                + REMEDY);
      }
    }
    return this;
  }

  double logProbability(long m) {
    return score.at(m) - mass.logTotal();
  }
}
