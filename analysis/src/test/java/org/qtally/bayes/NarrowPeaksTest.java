package org.qtally.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.qtally.catalogue.Noise;
import org.qtally.counting.Counts;
import org.qtally.counting.QuantumCounting;
import org.qtally.noise.NoiseFamily;
import org.qtally.problem.SearchSpace;

/** An over-rotation trades against M, so each M has its own narrow peak in the strength. */
@Tag("slow")
class NarrowPeaksTest {
  private static final int OUTCOMES = 64;

  /** The Fejér kernel of an eigenphase, in radians. */
  private static double peak(double phase, long y) {
    double offset = phase / 2 - Math.PI * y / OUTCOMES;
    return Math.pow(Math.sin(OUTCOMES * offset) / (OUTCOMES * Math.sin(offset)), 2);
  }

  private static double logLikelihood(Counts counts, int m, double overRotation) {
    double phase = 2 * Math.asin(Math.sqrt(m / 64.0)) + overRotation;
    return Arrays.stream(counts.outcomes())
        .mapToDouble(y -> counts.count(y) * Math.log((peak(phase, y) + peak(-phase, y)) / 2))
        .sum();
  }

  @Test
  void theQuadratureMayNeedMoreNodesThanOneGaussRuleHas() {
    QuantumCounting ideal = QuantumCounting.of(SearchSpace.ofQubits(6).withMarkedCount(20), 6);
    Counts counts = ideal.with(Noise.overRotation(0.02)).sample(10_000, 1);
    // The midpoint rule on the closed form. Any other M is over 0.1 away in the eigenphase.
    double atTheTruth = logLikelihood(counts, 20, 0.02);
    double[] mass = new double[26];
    double moment = 0;
    for (int m = 16; m < mass.length; m++) {
      for (int i = 0; i < 2000; i++) {
        double strength = -0.1 + (i + 0.5) * 1e-4;
        double weight = Math.exp(logLikelihood(counts, m, strength) - atTheTruth);
        mass[m] += weight;
        moment += weight * strength;
      }
    }
    double total = Arrays.stream(mass).sum();

    JointPosterior joint =
        JointPosterior.of(
            ideal,
            counts,
            Prior.uniform(),
            NoiseFamily.of("epsilon", Noise::overRotation),
            StrengthPrior.uniform(-0.1, 0.1));

    assertThat(joint.marginal().notes()).isEmpty();
    for (int m = 16; m < mass.length; m++) {
      assertThat(joint.marginal().probability(m)).isCloseTo(mass[m] / total, within(1e-3));
    }
    assertThat(joint.mean("epsilon")).isCloseTo(moment / total, within(1e-4));
  }
}
