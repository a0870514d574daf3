package org.qtally.bayes.internal.sets;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.hipparchus.util.FastMath;
import org.qtally.problem.SearchSpace;

/**
 * A set average is the likelihood of one M, averaged over its marked sets, with what the counts say
 * of the set that is marked.
 */
public final class SetAverage {
  /**
   * The fit describes the set that explains the counts best.
   *
   * @param probabilities its probability of each cell
   * @param blend sets whose amplitudes √P, added with these weights, stand for it in other runs
   * @param typicality the p-value of a set that lies so far from the mean of random ones; empty if
   *     it is one of the sets that were evaluated
   */
  @SuppressWarnings("ArrayRecordComponent") // Fits are never compared, and never changed.
  record Fit(double[] probabilities, List<WeightedSet> blend, OptionalDouble typicality) {
    static Fit of(SearchSpace set, double[] probabilities) {
      return new Fit(probabilities, List.of(new WeightedSet(set, 1)), OptionalDouble.empty());
    }
  }

  // The mean of ℓ over the sets, in the sense ln(mean of e^ℓ).
  private final double logLikelihood;
  private final double standardError;
  // How much more than the error ℓ could still rise with more sets.
  private final double possibleRise;
  private final Fit fit;

  SetAverage(double logLikelihood, double standardError, double possibleRise, Fit fit) {
    this.logLikelihood = logLikelihood;
    this.standardError = standardError;
    this.possibleRise = possibleRise;
    this.fit = fit;
  }

  /** Returns ln of the mean likelihood, relative to a perfect fit. */
  public double logLikelihood() {
    return logLikelihood;
  }

  /** Returns the error of {@link #logLikelihood} from sampling the sets, or 0 if it is exact. */
  public double standardError() {
    return standardError;
  }

  /** Returns a value that the log-likelihood would hardly pass if more sets were sampled. */
  double optimisticLogLikelihood() {
    return logLikelihood + 3 * standardError + possibleRise;
  }

  /** Returns the probability of a cell under the set that explains the counts best. */
  public double fittedProbability(int cell) {
    return fit.probabilities[cell];
  }

  /** Returns the probability that such a set gives to an outcome of another run. */
  public double predictedProbability(ToDoubleFunction<SearchSpace> probability) {
    double amplitude = 0;
    for (WeightedSet each : fit.blend) {
      amplitude += each.weight() * Math.sqrt(probability.applyAsDouble(each.set()));
    }
    return Math.min(1, amplitude * amplitude);
  }

  /** Returns that set, or if it was fitted, one of the sets that it was fitted from. */
  public SearchSpace representative() {
    return fit.blend.get(0).set();
  }

  /** Returns the p-value of a set as unusual as the fitted one, or nothing if none was fitted. */
  public OptionalDouble typicality() {
    return fit.typicality;
  }

  /**
   * Returns the mixture in which one more set, whose likelihood is known exactly, has this share.
   */
  SetAverage mixedWith(SetAverage single, double share) {
    double own = logLikelihood + FastMath.log1p(-share);
    double other = single.logLikelihood + FastMath.log(share);
    double sum = logSumExp(own, other);
    return own >= other
        ? new SetAverage(sum, standardError, possibleRise, fit)
        : new SetAverage(sum, standardError, Math.max(0, own + possibleRise - sum), single.fit);
  }

  /** Returns ln Σ e^x, without overflow. */
  static double logSumExp(double... terms) {
    double top = Double.NEGATIVE_INFINITY;
    for (double term : terms) {
      top = Math.max(top, term);
    }
    double sum = 0;
    for (double term : terms) {
      sum += FastMath.exp(term - top);
    }
    return top == Double.NEGATIVE_INFINITY ? top : top + FastMath.log(sum);
  }
}
