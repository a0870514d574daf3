package org.qtally.estimate.internal.measured;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.qtally.engine.internal.model.CountingProblem;
import org.qtally.engine.internal.model.RepeatedStep;
import org.qtally.estimate.internal.measured.AmplitudeInference.Draw;
import org.qtally.internal.Job;

/**
 * This record is the depth at which more shots are expected to narrow a posterior most.
 *
 * <p>After n shots, the best estimate that is linear in their hit rate has the variance V − Cov(x,
 * p)²/(Var p + E p(1 − p)/n), where x is the value, V its variance, and p the success probability.
 * The posterior does at least as well. The formula passes over depths at which p oscillates within
 * the posterior, or depends more on the unknown noise than on x.
 *
 * @param standardDeviation the root of that variance
 */
public record DepthAdvice(long depth, long shots, double standardDeviation) {
  static final int DRAWS = 400;
  private static final int DEPTHS_PER_OCTAVE = 8;

  /** The noise model is not trusted beyond eight times the deepest run so far. */
  static DepthAdvice of(List<Draw> draws, long deepest, long calls, double deviation) {
    long most = Math.min(Math.min(calls - 1, 8 * deepest + 4), RepeatedStep.MOST_STEPS);
    double origin = draws.get(0).value();
    double mean = draws.stream().mapToDouble(draw -> draw.value() - origin).average().orElseThrow();
    double[] offsets = draws.stream().mapToDouble(draw -> draw.value() - origin - mean).toArray();
    return IntStream.rangeClosed(
            -DEPTHS_PER_OCTAVE, DEPTHS_PER_OCTAVE * CountingProblem.MOST_QUBITS)
        .mapToLong(j -> (long) FastMath.pow(2, (double) j / DEPTHS_PER_OCTAVE))
        .filter(depth -> depth <= most)
        .distinct()
        .mapToObj(
            depth -> {
              long shots = calls / (depth + 1);
              return new DepthAdvice(
                  depth, shots, deviation * Math.sqrt(shareLeft(draws, offsets, depth, shots)));
            })
        .min(Comparator.comparingDouble(DepthAdvice::standardDeviation))
        .orElseThrow();
  }

  private static double shareLeft(List<Draw> draws, double[] offsets, long depth, long shots) {
    Job.advance(0);
    double[] rates =
        draws.stream().mapToDouble(draw -> draw.rates().applyAsDouble(depth)).toArray();
    double mean = Arrays.stream(rates).average().orElseThrow();
    double variance = 0;
    double covariance = 0;
    double scatter = 0;
    for (int i = 0; i < rates.length; i++) {
      variance += offsets[i] * offsets[i];
      covariance += offsets[i] * (rates[i] - mean);
      scatter += Math.pow(rates[i] - mean, 2) + rates[i] * (1 - rates[i]) / (double) shots;
    }
    return variance * scatter > 0
        ? Math.max(0, 1 - covariance * covariance / (variance * scatter))
        : 1;
  }
}
