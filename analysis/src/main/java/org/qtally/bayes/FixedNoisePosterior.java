package org.qtally.bayes;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.hipparchus.util.FastMath;

/**
 * This record is the normalised posterior over M when all noise strengths are fixed.
 *
 * @param omittedMass an upper bound on the probability of the values of M that the search dropped
 */
record FixedNoisePosterior(
    LogPosterior logPosterior,
    PiecewiseDistribution distribution,
    double omittedMass,
    long mode,
    List<String> notes) {
  private static final String REMEDY =
      "; check t and the bit order, or add the noise that the device has";

  /**
   * Searches and normalises a log posterior. The result is empty if the counts are impossible for
   * every M, or if every M is negligible beside {@code bestElsewhere}.
   *
   * @param bestElsewhere the highest log posterior at other noise strengths, or −∞
   */
  static Optional<FixedNoisePosterior> of(LogPosterior logPosterior, double bestElsewhere) {
    LogPosterior.SearchResult found = logPosterior.search(bestElsewhere);
    if (found.pieces().isEmpty()) {
      return Optional.empty();
    }
    PiecewiseDistribution distribution = new PiecewiseDistribution(found.pieces());
    return Optional.of(
        new FixedNoisePosterior(
            logPosterior,
            distribution,
            FastMath.exp(found.logOmitted() - distribution.logTotal()),
            distribution.mode(),
            found.notes()));
  }

  static IllegalArgumentException impossible(MarkedCountRange support) {
    return new IllegalArgumentException(
        "counts are impossible, to within round-off, under this model for every M from "
            + support.low()
            + " to "
            + support.high()
            + REMEDY);
  }

  /**
   * Refuses counts with an outcome whose probability is close to round-off even at the mode. Other
   * values of M, at which that probability was rounded to 0, could then hold much of the mass.
   */
  FixedNoisePosterior requireResolved() {
    OptionalLong y = logPosterior.unresolvedOutcome(mode);
    if (y.isPresent()) {
      throw new IllegalArgumentException(
          "counts are all but impossible under this model: even at the best M, "
              + mode
              + ", the probability of y = "
              + y.getAsLong()
              + " is close to round-off"
              + REMEDY);
    }
    return this;
  }

  double logProbability(long m) {
    return logPosterior.at(m) - distribution.logTotal();
  }
}
