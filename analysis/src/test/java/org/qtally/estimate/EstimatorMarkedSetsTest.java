package org.qtally.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.qtally.amplify.Amplification;
import org.qtally.bayes.MarkedSets;
import org.qtally.catalogue.Noise;
import org.qtally.problem.SearchSpace;

/** Under noise on qubits, the likelihood of mlae and bayesian does not know the marked set. */
class EstimatorMarkedSetsTest {
  private static final Estimator SCHEDULE = Estimator.mlae(new long[] {0, 2, 4, 8}, 10_000);

  private static Amplification damped(int n, long... marked) {
    return Amplification.of(SearchSpace.ofQubits(n).withMarkedItems(marked))
        .with(Noise.localDamping(0.1));
  }

  @Test
  void theMeanOverSetsFindsACountThatTheFirstItemsMiss() {
    Amplification problem = damped(5, 3, 6, 9, 13, 14, 20, 23, 27, 29);

    Estimates any = SCHEDULE.run(problem, 1, 3, 1);
    Estimates first = SCHEDULE.withMarkedSets(MarkedSets.FIRST).run(problem, 1, 3, 1);

    assertThat(any.rmsError()).isZero();
    assertThat(any.notes()).singleElement().asString().contains("sampled sets");
    assertThat(first.coverage()).isZero();
    assertThat(first.notes()).anyMatch(note -> note.contains("no guarantee"));
    assertThat(first.provenance().get("call")).asString().contains("MarkedSets.FIRST");
  }

  /** Shots without a step do not depend on the set, so they settle what the scatter leaves open. */
  @Test
  void aTrialReachesATinyEpsilonOrElseItsCap() {
    Amplification problem = damped(3, 3, 5, 6);
    for (Estimator method : List.of(Estimator.mlae(), Estimator.bayesian())) {
      Estimates exact = method.run(problem, 1e-15, 2, 1);
      Estimates blind = method.run(problem.with(Noise.readout(0.5, 0.5)), 1e-3, 1, 1);

      assertThat(exact.rmsError()).isZero();
      assertThat(exact.notes()).isEmpty();
      assertThat(List.of(blind.low(0), blind.high(0))).containsExactly(0.0, 8.0);
      assertThat(blind.notes()).anyMatch(note -> note.contains("stopped short"));
    }
  }

  @Test
  void aMethodWithoutALikelihoodRefusesTheChoice() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Estimator.iqae().withMarkedSets(MarkedSets.FIRST))
        .withMessageContainingAll("mlae or bayesian", "iqae");
  }
}
