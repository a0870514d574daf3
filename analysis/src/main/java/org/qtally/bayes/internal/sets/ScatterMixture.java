package org.qtally.bayes.internal.sets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.hipparchus.util.FastMath;

/**
 * This class estimates a set average from a sample of sets. It mixes {@link GaussianScatter}s whose
 * covariances are τ = 1, 4, 16, … times the sample's, with weights in proportion to τ^(−ν/2). That
 * gives the tails of Student's t with ν degrees of freedom, which allow for the error of a
 * covariance from few sets, and for the rare sets that lie far out.
 */
final class ScatterMixture {
  private static final int WIDTHS = 5;
  private static final int MOST_DEGREES_OF_FREEDOM = 5;
  // Once the terms fall, and are this far below their sum, the wider ones are left out.
  private static final double NEGLIGIBLE_LOG_TERM = 7;

  private ScatterMixture() {}

  /**
   * Returns the average of the likelihood over all sets like those of a sample.
   *
   * @param amplitudes √P of each cell, for each sampled set
   * @param sets for each of those, the evaluated sets whose amplitudes it is the weighted sum of
   * @param shares the share of all sets that each stratum of the sample stands for
   */
  static SetAverage average(
      ObservedCells observed,
      List<double[]> amplitudes,
      List<List<WeightedSet>> sets,
      double... shares) {
    SampleMoments moments = new SampleMoments(amplitudes, shares.length);
    GaussianScatter scatter = new GaussianScatter(observed, moments);
    SetAverage first = ofStratum(scatter, moments, sets, 0, shares.length);
    return shares.length == 1
        ? first
        : first.mixedWith(ofStratum(scatter, moments, sets, 1, shares.length), shares[1]);
  }

  private static SetAverage ofStratum(
      GaussianScatter scatter,
      SampleMoments moments,
      List<List<WeightedSet>> sets,
      int stratum,
      int strata) {
    double[] weights = weights(Math.min(MOST_DEGREES_OF_FREEDOM, sets.size() - strata));
    GaussianScatter.Peak peak = scatter.peak(moments.mean(stratum), 1);
    double term = FastMath.log(weights[0]) + peak.logIntegral();
    double sum = term;
    // An error δ of the mean changes ln L by z·δ, in units of the scatter, and δ² is 1/sets.
    double variance = peak.distance() + peak.logDeterminant();
    for (int j = 1; j < WIDTHS && term > sum - NEGLIGIBLE_LOG_TERM; j++) {
      GaussianScatter.Peak wider = scatter.peak(moments.mean(stratum), tau(j));
      term = FastMath.log(weights[j]) + wider.logIntegral();
      sum = SetAverage.logSumExp(sum, term);
      double share = FastMath.exp(term - sum);
      variance += share * (wider.distance() + wider.logDeterminant() - variance);
    }
    double[] blend = moments.blend(stratum, scatter.slope(peak));
    List<WeightedSet> blended = new ArrayList<>();
    for (int k = 0; k < blend.length; k++) {
      for (WeightedSet part : sets.get(k)) {
        blended.add(new WeightedSet(part.set(), part.weight() * blend[k]));
      }
    }
    double error = Math.sqrt(Math.max(0, variance) * strata / sets.size());
    return new SetAverage(
        sum,
        error,
        // The Occam factor of d vanishes as more sets are sampled.
        sum + 3 * error + peak.ownLogDeterminant() / 2,
        new SetAverage.Fit(
            SetAverage.Source.SAMPLE,
            Arrays.stream(peak.amplitudes()).map(u -> u * u).toArray(),
            blended,
            OptionalDouble.of(typicality(peak, weights))));
  }

  private static double tau(int width) {
    return Math.scalb(1.0, 2 * width);
  }

  private static double[] weights(int degreesOfFreedom) {
    double[] weights =
        IntStream.range(0, WIDTHS)
            .mapToDouble(j -> Math.scalb(1.0, -j * degreesOfFreedom))
            .toArray();
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }

  /**
   * Returns the probability of a peak at least this far from the mean. A direction whose scatter is
   * λ times the shots' variance adds at most τχ²₁ · λ/(1 + λ) to the distance. The determinant's
   * ln(1 + λ) is never less than λ/(1 + λ), so the p-value errs on the high side.
   */
  private static double typicality(GaussianScatter.Peak peak, double[] weights) {
    double degreesOfFreedom = Math.max(1, peak.logDeterminant());
    return Math.min(
        1,
        IntStream.range(0, WIDTHS)
            .mapToDouble(
                j ->
                    weights[j]
                        * Gamma.regularizedGammaQ(
                            degreesOfFreedom / 2, peak.distance() / tau(j) / 2))
            .sum());
  }
}
