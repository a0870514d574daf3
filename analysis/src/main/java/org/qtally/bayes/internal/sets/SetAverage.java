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
  /** This says how the set that explains the counts best was found. */
  public enum Source {
    /** It has the largest term in a sum over all sets. */
    ALL_SETS,
    /** It was fitted within the scatter of sampled sets. */
    SAMPLE,
    /** It marks items 0 to M − 1, and outweighs the sample. */
    FIRST_ITEMS
  }

  /**
   * The fit describes the set that explains the counts best.
   *
   * @param probabilities its probability of each cell
   * @param blend sets whose amplitudes √P, added with these weights, stand for it in other runs
   * @param typicality the p-value of a set that lies so far from the mean of random ones; empty if
   *     it is one of the sets that were evaluated
   */
  @SuppressWarnings("ArrayRecordComponent") // Fits are never compared, and never changed.
  record Fit(
      Source source, double[] probabilities, List<WeightedSet> blend, OptionalDouble typicality) {}

  private final double logLikelihood;
  private final double standardError;
  private final double optimisticLogLikelihood;
  private final Fit fit;

  SetAverage(double logLikelihood, double standardError, double optimisticLogLikelihood, Fit fit) {
    this.logLikelihood = logLikelihood;
    this.standardError = standardError;
    this.optimisticLogLikelihood = optimisticLogLikelihood;
    this.fit = fit;
  }

  /** Returns an average without a sampling error, in which this set explains the counts best. */
  static SetAverage exact(
      Source source, double logLikelihood, SearchSpace set, double[] probabilities) {
    return new SetAverage(
        logLikelihood,
        0,
        logLikelihood,
        new Fit(source, probabilities, List.of(new WeightedSet(set, 1)), OptionalDouble.empty()));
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
    return optimisticLogLikelihood;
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

  public Source source() {
    return fit.source;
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
   * Returns the average over these sets and others, which have this share of all. It takes the fit
   * of the part that adds most.
   */
  SetAverage mixedWith(SetAverage other, double share) {
    double own = FastMath.log1p(-share);
    double added = FastMath.log(share);
    return new SetAverage(
        logSumExp(own + logLikelihood, added + other.logLikelihood),
        FastMath.hypot(weightedError(own, other, added), other.weightedError(added, this, own)),
        logSumExp(own + optimisticLogLikelihood, added + other.optimisticLogLikelihood),
        own + logLikelihood >= added + other.logLikelihood ? fit : other.fit);
  }

  /** Returns the error, times the most that this part could be of a mixture with another. */
  private double weightedError(double logShare, SetAverage other, double otherLogShare) {
    double most = logShare + optimisticLogLikelihood;
    return standardError == 0
        ? 0
        : standardError * FastMath.exp(most - logSumExp(most, otherLogShare + other.logLikelihood));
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
