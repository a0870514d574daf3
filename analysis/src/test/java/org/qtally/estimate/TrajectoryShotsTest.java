package org.qtally.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qtally.amplify.Amplification;
import org.qtally.amplify.internal.AmplificationParts;
import org.qtally.catalogue.Noise;
import org.qtally.engine.Engine;
import org.qtally.estimate.internal.trial.GroverShots;
import org.qtally.problem.SearchSpace;

/** The shots that estimators get from the trajectories engine. */
class TrajectoryShotsTest {
  /** A trillion shots are affordable if few of them have an error. */
  @ParameterizedTest
  @CsvSource({"0.02, 20000", "1e-9, 1000000000000"})
  void hitsFollowTheExactProbability(double p, long shots) {
    Amplification noisy =
        Amplification.of(SearchSpace.ofQubits(4).withMarkedItems(3, 9))
            .with(Noise.localDepolarizing(p), Noise.leakage(p), Noise.readout(0.1, 0.2));
    GroverShots source =
        GroverShots.of(AmplificationParts.of(noisy.withEngine(Engine.TRAJECTORIES)).problem());
    for (long depth : new long[] {0, 2, 5}) {
      double exact = noisy.success(depth);
      assertThat((double) source.hits(depth, shots, new SplittableRandom(depth)) / (double) shots)
          .isCloseTo(exact, within(4 * Math.sqrt(exact * (1 - exact) / (double) shots)));
    }
  }

  @Test
  void aGridTooLargeForTheWholeRegisterIsSampledWithANote() {
    Amplification narrow =
        Amplification.of(SearchSpace.ofQubits(4).withMarkedCount(3))
            .with(Noise.localDephasing(1e-13));
    Estimates found = Estimator.canonical().run(narrow, 1e-8, 1, 1);
    assertThat(found.estimate(0)).isCloseTo(3, within(16e-8));
    assertThat(found.notes()).contains("from t = 29 on, the trajectories engine drew the shots");
  }

  @Test
  void methodsThatNeedOnlyShotsRunAtAnyN() {
    Amplification wide =
        Amplification.of(SearchSpace.ofQubits(40).withRandomMarkedItems(1000, 1))
            .with(Noise.localDepolarizing(1e-12));
    for (Estimator method : List.of(Estimator.iqae(), Estimator.mlae().ignoringNoise())) {
      Estimates found = method.run(wide, 1e-11, 2, 1);
      assertThat(found.estimate(0)).isCloseTo(1000, within(2e-11 * 0x1p40));
      assertThat(found.provenance().get("call")).asString().contains("Engine.TRAJECTORIES");
    }
    assertThatThrownBy(() -> Estimator.mlae().run(wide, 1e-11, 2, 1))
        .hasMessageContaining("ignore the noise");
  }
}
