package org.qtally.bayes;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import org.qtally.counting.Counts;
import org.qtally.counting.QuantumCounting;
import org.qtally.counting.internal.Simulators;
import org.qtally.internal.Require;
import org.qtally.tabular.Tabular;

/**
 * The posterior over the integer M, given counts and a known noise model.
 *
 * <p>Its columns are {@code m,probability,width}; a row stands for {@code width} integers from m,
 * and the width is 1. Values of M that are proven to hold less than 1e-16 together have no row.
 */
public final class Posterior implements Tabular {
  private static final String REMEDY =
      "; check t and the bit order, or add the noise that the device has";

  private final Likelihood likelihood;
  private final Span support;
  private final long[] values;
  private final double[] probabilities;
  private final long mode;
  // The log-likelihood at the mode, and the log of the sum of all likelihoods over that one.
  private final double peak;
  private final double logTotal;

  private Posterior(Likelihood likelihood, Span support, List<Search.Candidate> candidates) {
    this.likelihood = likelihood;
    this.support = support;
    Search.Candidate best =
        Collections.max(candidates, Comparator.comparingDouble(Search.Candidate::logLikelihood));
    mode = best.m();
    peak = best.logLikelihood();
    values = candidates.stream().mapToLong(Search.Candidate::m).toArray();
    logTotal =
        FastMath.log(
            candidates.stream().mapToDouble(c -> FastMath.exp(c.logLikelihood() - peak)).sum());
    probabilities =
        candidates.stream()
            .mapToDouble(c -> FastMath.exp(c.logLikelihood() - peak - logTotal))
            .toArray();
  }

  /**
   * Uses the experiment's N, t, order, noise and engine, and never its marked items. Noise on
   * single qubits depends on which items are marked; each M is then taken to mark items 0 to M − 1.
   *
   * @throws IllegalArgumentException if the counts are impossible for every M that the prior
   *     allows, or if more than five million values of M would have to be tried
   */
  public static Posterior of(QuantumCounting experiment, Counts counts, Prior prior) {
    int t = experiment.countingQubits();
    if (counts.countingQubits() != t) {
      throw Require.refusal(
          "counts", "from t = " + t + ", as the experiment is", "t = " + counts.countingQubits());
    }
    Likelihood likelihood = new Likelihood(Simulators.open(experiment).withMarkedCount(0), counts);
    Span support = prior.support(experiment.space().size());
    List<Search.Candidate> candidates = Search.run(likelihood, support);
    if (candidates.isEmpty()) {
      throw new IllegalArgumentException(
          "counts are impossible, to within round-off, under this model for every M from "
              + support.low()
              + " to "
              + support.high()
              + REMEDY);
    }
    Posterior posterior = new Posterior(likelihood, support, candidates);
    // Values of M at which such an outcome was rounded to 0 could hold much of the mass.
    likelihood
        .unresolvedOutcome(posterior.mode)
        .ifPresent(
            y -> {
              throw new IllegalArgumentException(
                  "counts are all but impossible under this model: even at the best M, "
                      + posterior.mode
                      + ", the probability of y = "
                      + y
                      + " is close to round-off"
                      + REMEDY);
            });
    return posterior;
  }

  /** P(M = m), for any m from 0 to N, whether or not it has a row. */
  public double probability(long m) {
    int at = Arrays.binarySearch(values, m);
    return at >= 0 ? probabilities[at] : FastMath.exp(logProbability(m));
  }

  /** The natural logarithm of P(M = m), which stays finite where the probability underflows. */
  public double logProbability(long m) {
    Require.between("m", m, 0, likelihood.items());
    return support.contains(m) ? likelihood.at(m) - peak - logTotal : Double.NEGATIVE_INFINITY;
  }

  /** The most probable M. */
  public long mode() {
    return mode;
  }

  /** The mean of M. */
  public double mean() {
    return (double) mode + expectation(offset -> offset);
  }

  /** The standard deviation of M. */
  public double standardDeviation() {
    double mean = expectation(offset -> offset);
    return Math.sqrt(expectation(offset -> (offset - mean) * (offset - mean)));
  }

  /** Moments are taken about the mode, since M itself may not fit in a double. */
  private double expectation(DoubleUnaryOperator ofOffset) {
    return IntStream.range(0, values.length)
        .mapToDouble(i -> probabilities[i] * ofOffset.applyAsDouble((double) (values[i] - mode)))
        .sum();
  }

  /** The narrowest interval that leaves at most (1 − level)/2 of the mass on each side. */
  public CredibleInterval credibleInterval(double level) {
    if (!(level > 0 && level < 1)) {
      throw Require.refusal("level", "in (0, 1)", level);
    }
    double tail = (1 - level) / 2;
    int low = 0;
    int high = values.length - 1;
    double below = 0;
    double above = 0;
    while (low < high && below + probabilities[low] <= tail) {
      below += probabilities[low++];
    }
    while (low < high && above + probabilities[high] <= tail) {
      above += probabilities[high--];
    }
    return new CredibleInterval(values[low], values[high], 1 - below - above);
  }

  @Override
  public List<String> columns() {
    return List.of("m", "probability", "width");
  }

  @Override
  public Stream<List<Object>> rows() {
    return IntStream.range(0, values.length)
        .mapToObj(i -> List.of(values[i], probabilities[i], 1L));
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "Posterior[mode %d, mean %.6g, sd %.3g%s]",
        mode,
        mean(),
        standardDeviation(),
        likelihood.assumesMarkedSet() ? ", if items 0 to M-1 are marked" : "");
  }
}
