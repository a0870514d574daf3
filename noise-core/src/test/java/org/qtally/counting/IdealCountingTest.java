package org.qtally.counting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.hipparchus.dfp.Dfp;
import org.hipparchus.dfp.DfpField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qtally.engine.Engine;
import org.qtally.problem.Order;
import org.qtally.problem.SearchSpace;

class IdealCountingTest {
  private static final DfpField WIDE = new DfpField(60);

  /** The mean over both eigenphases of sin²(Tδ)/(T sin δ)², δ = ±θ − πy/T, at 60 digits. */
  private static double closedForm(SearchSpace space, int t, long y) {
    Dfp theta = WIDE.newDfp(space.markedCount()).divide(WIDE.newDfp(space.size())).sqrt().asin();
    Dfp size = WIDE.newDfp(1L << t);
    double sum = 0;
    for (Dfp phase : List.of(theta, theta.negate())) {
      Dfp delta = phase.subtract(WIDE.getPi().multiply(WIDE.newDfp(y)).divide(size));
      sum +=
          Math.abs(delta.sin().toDouble()) < 1e-40
              ? 1
              : Math.pow(
                  delta.multiply(size).sin().divide(delta.sin().multiply(size)).toDouble(), 2);
    }
    return sum / 2;
  }

  @Property(tries = 100, seed = "5")
  void singleOutcomesMatchTheClosedFormAtAnySize(
      @ForAll @LongRange(min = 1, max = 1L << 62) long size,
      @ForAll @IntRange(min = 1, max = 40) int t,
      @ForAll Order order,
      @ForAll long seed) {
    Random random = new Random(seed);
    SearchSpace space =
        SearchSpace.ofSize(size).withMarkedCount(random.nextLong(size + 1) >> random.nextInt(40));
    QuantumCounting experiment = QuantumCounting.of(space, t).withOrder(order);
    long peak = Math.round(Math.scalb(space.theta() / Math.PI, t));
    for (long y : new long[] {0, peak, (peak + 1) % (1L << t), random.nextLong(1L << t)}) {
      assertThat(experiment.probability(y)).isCloseTo(closedForm(space, t, y), within(1e-15));
    }
  }

  /** The sizes cover one lane, several batches, and the walk on several threads. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7, 12, 14, 17, 21})
  void wholeDistributionsMatchTheClosedForm(int t) {
    SearchSpace space = SearchSpace.ofSize(1000).withMarkedCount(137);
    for (Order order : Order.values()) {
      Distribution distribution = QuantumCounting.of(space, t).withOrder(order).distribution();
      assertThat(Arrays.stream(distribution.toArray()).sum()).isCloseTo(1, within(1e-13));
      long peak = Math.round(Math.scalb(space.theta() / Math.PI, t));
      LongStream.concat(LongStream.of(peak), new Random(t).longs(20, 0, 1L << t))
          .forEach(
              y ->
                  assertThat(distribution.probability(y))
                      .isCloseTo(closedForm(space, t, y), within(1e-14)));
    }
  }

  @ParameterizedTest
  @EnumSource(value = Engine.class, names = "TRAJECTORIES", mode = EnumSource.Mode.EXCLUDE)
  void knownValuesHoldOnEveryEngine(Engine engine) {
    QuantumCounting experiment =
        QuantumCounting.of(SearchSpace.ofQubits(4).withMarkedItems(15, 2, 3, 8, 9), 4)
            .withEngine(engine);
    assertThat(experiment.probability(3)).isCloseTo(0.49927811, within(5e-9));
    assertThat(experiment.distribution().probability(13)).isCloseTo(0.49927811, within(5e-9));
    assertThat(experiment.engine()).isEqualTo(engine == Engine.AUTO ? Engine.REDUCED : engine);
    assertThat(experiment.oracleCalls()).isEqualTo(15);
  }

  @Test
  void aPhaseOnTheGridGivesTwoOutcomesOnly() {
    QuantumCounting experiment =
        QuantumCounting.of(SearchSpace.ofQubits(62).withMarkedCount(1L << 61), 40);
    assertThat(experiment.sample(10_000, 1).outcomes()).containsExactly(1L << 38, 3L << 38);
    assertThat(experiment.probability((1L << 38) + 1)).isZero();
  }

  @Test
  void sizesPastTheLimitsAreRefused() {
    SearchSpace space = SearchSpace.ofQubits(4);
    assertThatThrownBy(() -> SearchSpace.ofQubits(63)).hasMessage("n must be in [1, 62], got 63");
    assertThatThrownBy(() -> space.withMarkedCount(17)).hasMessage("M must be in [0, 16], got 17");
    assertThatThrownBy(() -> space.withMarkedItems(3, 1, 3)).hasMessageContaining("3 twice");
    assertThatThrownBy(() -> space.withMarkedItems(16)).hasMessageContaining("got 16");
    assertThatThrownBy(() -> QuantumCounting.of(space, 41))
        .hasMessage("t must be in [1, 40], got 41");
    assertThatThrownBy(() -> QuantumCounting.of(space, 27).distribution())
        .hasMessageContaining("at most 26");
    assertThatThrownBy(() -> QuantumCounting.of(space, 4).probability(16))
        .hasMessage("y must be in [0, 15], got 16");
    assertThatThrownBy(() -> QuantumCounting.of(space, 4).sample(0, 1))
        .hasMessageStartingWith("shots must be");
    assertThatThrownBy(() -> QuantumCounting.of(space, 40).sample(1_000_000_000, 1))
        .hasMessageContaining("memory");
    assertThatThrownBy(() -> QuantumCounting.of(space, 19).withEngine(Engine.DENSE).distribution())
        .hasMessageContaining("reduced engine");
    assertThatThrownBy(() -> QuantumCounting.of(space, 4).with(() -> "mine"))
        .hasMessageContaining("one that Noise made");
  }
}
