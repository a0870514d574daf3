package org.qtally.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.IntFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.qtally.catalogue.Noise;
import org.qtally.counting.QuantumCounting;
import org.qtally.fisher.Fisher;
import org.qtally.noise.NoiseModel;
import org.qtally.problem.SearchSpace;

class DesignTest {
  private static final QuantumCounting NEAR_THE_GRID =
      QuantumCounting.of(SearchSpace.ofQubits(4).withMarkedCount(5), 4);

  private static double aboutTheta(QuantumCounting experiment) {
    return Fisher.of(experiment).classical().aboutTheta().orElseThrow();
  }

  @Test
  void anOffsetBringsBackWhatNoiseHidesOnTheGrid() {
    QuantumCounting noisy = NEAR_THE_GRID.with(Noise.depolarizing(0.03));
    assertThat(
            new double[] {
              aboutTheta(NEAR_THE_GRID),
              aboutTheta(noisy),
              aboutTheta(noisy.with(Noise.globalPhase(0.2)))
            })
        .containsExactly(new double[] {335, 7, 185}, within(0.6));
    Design design = Design.of(noisy, 15_000, 1000);
    assertThat(design.experiment().countingQubits()).isEqualTo(4);
    assertThat(design.shots()).isEqualTo(1000);
    assertThat(design.offset()).isCloseTo(0.2, within(0.05));
    assertThat(aboutTheta(design.experiment())).isBetween(184.5, 192.5);
    assertThat(design.heisenbergEnd()).isEmpty();
  }

  @Test
  @Tag("slow")
  void noDesignOnAGridDoesBetter() {
    SearchSpace space = SearchSpace.ofQubits(20).withMarkedCount(104_000);
    NoiseModel noise = Noise.depolarizing(0.01);
    Design design = Design.of(QuantumCounting.of(space, 1).with(noise), 1_000_000);
    for (int t = 1; t <= 12; t++) {
      for (int i = 0; i < 7; i++) {
        QuantumCounting other =
            QuantumCounting.of(space, t).with(noise, Noise.globalPhase(Math.scalb(i * 0.9, -t)));
        assertThat(Fisher.of(other).cramerRaoBound(1_000_000 / other.oracleCalls()))
            .isGreaterThan(design.cramerRaoBound() * (1 - 1e-4));
      }
    }
    // A bound of 0 would beat them all, so it must be that of the design itself.
    assertThat(design.cramerRaoBound())
        .isCloseTo(
            Fisher.of(design.experiment()).cramerRaoBound(design.shots()), withinPercentage(1e-6));
    assertThat(design.shots() * design.experiment().oracleCalls()).isLessThanOrEqualTo(1_000_000);
    // Both lie near T = 1/p.
    assertThat(design.experiment().countingQubits()).isBetween(6, 8);
    assertThat(design.heisenbergEnd().orElseThrow()).isBetween(5, 7);
  }

  @Test
  void withoutNoiseOneLongShotIsBestAndGetsAWarning() {
    Design design =
        Design.of(
            QuantumCounting.of(SearchSpace.ofQubits(40).withMarkedCount(300_000_000_000L), 1),
            1023);
    assertThat(design.experiment().countingQubits()).isEqualTo(10);
    assertThat(design.notes()).singleElement().asString().contains("fewestShots");
    assertThatThrownBy(() -> Design.of(NEAR_THE_GRID, 5, 10))
        .hasMessageStartingWith("oracleCalls must be in [10,");
  }

  /** With few marked items the information is flat at first, until the peaks leave y = 0. */
  @Test
  void aLateRiseIsFound() {
    IntFunction<QuantumCounting> at =
        t ->
            QuantumCounting.of(SearchSpace.ofQubits(24).withMarkedCount(1), t)
                .with(Noise.depolarizing(1e-3));
    assertThat(Design.of(at.apply(1), 2047 * 1500, 1500).cramerRaoBound())
        .isLessThanOrEqualTo(Fisher.of(at.apply(11)).cramerRaoBound(1500));
  }

  /**
   * Readout noise rules out sampling, so every t costs a whole distribution and the search ends
   * early.
   */
  @Test
  void stoppingEarlyPassesOverNoBetterDesign() {
    QuantumCounting noisy =
        QuantumCounting.of(SearchSpace.ofSize(1000).withMarkedCount(430), 1)
            .with(Noise.depolarizing(0.2), Noise.readout(0.01, 0.02));
    Design design = Design.of(noisy, 10_000);

    assertThat(design.notes()).anyMatch(note -> note.startsWith("t above 6 was not tried"));
    for (int t = 7; t <= 9; t++) {
      assertThat(Fisher.of(noisy.withCountingQubits(t)).cramerRaoBound(10_000 / ((1 << t) - 1)))
          .isGreaterThan(design.cramerRaoBound());
    }
  }
}
