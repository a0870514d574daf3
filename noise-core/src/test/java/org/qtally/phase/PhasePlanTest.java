package org.qtally.phase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhasePlanTest {
  @ParameterizedTest
  @CsvSource({"8,0.95,12", "8,0.75,10", "8,0.74,10", "8,0.76,11", "1,0.01,3", "20,0.999,29"})
  void theQubitsFollowTheTextbook(int bits, double confidence, int t) {
    PhasePlan plan = PhasePlan.of(bits, confidence);
    assertThat(plan.countingQubits()).isEqualTo(t);
    assertThat(plan.controlledCalls()).isEqualTo((1L << t) - 1);
    assertThat(plan.gateError()).isStrictlyBetween(0.0, 1 - confidence);
  }

  @Test
  void theGateErrorIsSplitEvenly() {
    assertThat(PhasePlan.of(8, 0.95).gateError()).isCloseTo(0.05 - 1.0 / 31, within(1e-15));
    assertThat(PhasePlan.of(8, 0.95, PhasePlan.of(8, 0.95).gateError()).countingQubits())
        .isEqualTo(12);
    // 0.05 − 0.03125 is left for the phase, which lies between 1/63 and 1/31.
    PhasePlan plan = PhasePlan.of(11, 0.95, 1.0 / 32);
    assertThat(plan.countingQubits()).isEqualTo(16);
    assertThat(plan.errorPerPower()).isEqualTo(1.0 / 512);
    assertThat(plan.compiledGates(3, 2)).isCloseTo(16 * 3 * 81, within(1e-9));
    assertThat(plan.compiledGatesCallByCall(3, 1))
        .isCloseTo(65535 * 3 * 21.0, withinPercentage(1e-3));
  }

  @Test
  void badInputIsRefused() {
    assertThatThrownBy(() -> PhasePlan.of(0, 0.9)).hasMessage("bits must be in [1, 62], got 0");
    assertThatThrownBy(() -> PhasePlan.of(8, 95))
        .hasMessage("confidence must be in (0, 1), got 95.0");
    assertThatThrownBy(() -> PhasePlan.of(8, 0.95, 0.05))
        .hasMessageStartingWith("gateError must be");
    assertThatThrownBy(() -> PhasePlan.of(60, 0.95)).hasMessageEndingWith("got 64");
    assertThatThrownBy(() -> PhasePlan.of(8, 0.9).compiledGates(1, Double.NaN))
        .hasMessageStartingWith("k must be");
  }
}
