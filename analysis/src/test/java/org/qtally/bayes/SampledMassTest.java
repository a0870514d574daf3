package org.qtally.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.qtally.catalogue.Noise;
import org.qtally.counting.Counts;
import org.qtally.counting.QuantumCounting;
import org.qtally.problem.SearchSpace;

/**
 * These tests check the posteriors that no closed form bins, and the standard errors in their
 * notes.
 */
@Tag("slow")
class SampledMassTest {
  /**
   * Averaged over θ, the ideal P(y) is 1/T for every y, and symmetric flips keep it so. Jeffreys'
   * prior is uniform in θ, so that is the evidence of one shot.
   */
  @Test
  void oneMisreadShotHasTheEvidenceOfAFlatDistribution() {
    QuantumCounting experiment =
        QuantumCounting.of(SearchSpace.ofQubits(50), 20).with(Noise.readout(0.1, 0.1));
    Posterior posterior =
        Posterior.of(experiment, Counts.of(20, Map.of(123_456, 1)), Prior.jeffreys());
    Matcher note =
        Pattern.compile("so (\\S+) of the mass .* up to (\\S+) in the log evidence")
            .matcher(posterior.notes().get(0));
    assertThat(note.find()).isTrue();
    double error = Double.parseDouble(note.group(2));
    assertThat(Double.parseDouble(note.group(1))).isGreaterThan(10 * error);
    assertThat(posterior.logEvidence()).isCloseTo(-20 * Math.log(2), within(4 * error));
  }

  @Test
  void countsThatRuleOutNothingAreRefused() {
    QuantumCounting scrambled =
        QuantumCounting.of(SearchSpace.ofQubits(62).withMarkedCount(1000), 30)
            .with(Noise.countingDephasing(1e-9));
    assertThatThrownBy(() -> Posterior.of(scrambled, scrambled.sample(30, 1), Prior.uniform()))
        .hasMessageContaining("rule out too little");
  }
}
