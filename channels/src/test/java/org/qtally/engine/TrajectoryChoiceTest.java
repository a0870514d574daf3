package org.qtally.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qtally.amplify.Amplification;
import org.qtally.catalogue.Channels;
import org.qtally.catalogue.Noise;
import org.qtally.channel.Channel;
import org.qtally.counting.Counts;
import org.qtally.counting.QuantumCounting;
import org.qtally.engine.internal.select.SamplingFallback;
import org.qtally.engine.internal.spi.Simulator;
import org.qtally.internal.TooLargeException;
import org.qtally.problem.Encoding;
import org.qtally.problem.SearchSpace;

/** When the trajectories engine is chosen, and what it refuses. */
class TrajectoryChoiceTest {
  private static final SearchSpace WIDE = SearchSpace.ofQubits(40).withRandomMarkedItems(100, 7);
  private static final QuantumCounting LARGE =
      QuantumCounting.of(WIDE, 20).with(Noise.localDepolarizing(1e-8));

  @Test
  void autoTakesItOnlyWhereNoExactEngineFits() {
    QuantumCounting small = QuantumCounting.of(SearchSpace.ofQubits(3).withMarkedCount(2), 4);
    QuantumCounting noisy = small.with(Noise.localDephasing(1e-9));
    assertThat(noisy.engine()).isEqualTo(Engine.RECYCLED);
    assertThat(noisy.withCountingQubits(30).engine()).isEqualTo(Engine.TRAJECTORIES);
    assertThat(LARGE.withoutNoise().engine()).isEqualTo(Engine.REDUCED);
    assertThat(LARGE.withEngine(Engine.RECYCLED).engine()).isEqualTo(Engine.RECYCLED);
    assertThat(Amplification.of(WIDE).with(Noise.localDephasing(1e-9)).engine())
        .isEqualTo(Engine.TRAJECTORIES);

    Counts counts = LARGE.sample(100, 1);
    assertThat(counts).isEqualTo(LARGE.withEngine(Engine.TRAJECTORIES).sample(100, 1));
    assertThat(counts.provenance()).containsEntry("engine", "trajectories");
    assertThat(counts.provenance().get("call"))
        .asString()
        .contains("withRandomMarkedItems(100, 7)", "withEngine(Engine.TRAJECTORIES)");
  }

  @Test
  void aLongRunOnTheWholeRegisterGetsANote() {
    QuantumCounting slow =
        QuantumCounting.of(SearchSpace.ofQubits(8), 20).with(Noise.localDephasing(1e-9));
    assertThat(SamplingFallback.noteOnSlowShots(Simulator.of(slow))).isPresent();
    assertThat(
            Stream.of(
                slow.withCountingQubits(6),
                slow.withEngine(Engine.RECYCLED),
                slow.with(Noise.localDamping(0.1)),
                LARGE))
        .allMatch(other -> SamplingFallback.noteOnSlowShots(Simulator.of(other)).isEmpty());
  }

  @Test
  void probabilitiesAreEstimatedOnlyOnRequest() {
    Amplification amplification = Amplification.of(WIDE).with(Noise.localDephasing(1e-9));
    List<Runnable> exact =
        List.of(
            LARGE::distribution,
            () -> LARGE.probability(3),
            LARGE.withEngine(Engine.TRAJECTORIES)::distribution,
            () -> LARGE.with(Noise.readout(0.1, 0)).withEngine(Engine.TRAJECTORIES).probability(3),
            () -> amplification.curve(3),
            () -> amplification.withEngine(Engine.TRAJECTORIES).success(3),
            amplification.fixedPoint(0.1).withEngine(Engine.TRAJECTORIES)::bestSteps);
    exact.forEach(
        call -> assertThatThrownBy(call::run).hasMessageContaining("--trajectories K --seed S"));
    assertThatThrownBy(() -> LARGE.withEngine(Engine.RECYCLED).estimateDistribution(10, 1))
        .hasMessageEndingWith("auto or trajectories, got recycled");
    assertThatThrownBy(() -> LARGE.estimateDistribution(1, 1))
        .hasMessageContaining("trajectories must be in [2,");
    assertThatThrownBy(() -> LARGE.withCountingQubits(27).estimateDistribution(2, 1))
        .hasMessageContaining("at most 26");
  }

  /** Damping of 1e-16 a step is no round-off, since 2^40 steps on 62 qubits make it visible. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "local-damping:gamma=0.1",
        "local-damping:gamma=1e-16",
        "local-thermal:t1=1e16,t2=1e16,duration=1,excited=0.1",
        "counting-damping:gamma=1e-9"
      })
  void dampingIsRefusedWithTheAdviceToTwirlIt(String text) {
    QuantumCounting damped = LARGE.with(Noise.parse(text));
    String name = Noise.parse(text).name();
    assertThatThrownBy(() -> damped.withEngine(Engine.TRAJECTORIES))
        .hasMessageContainingAll(name, "twirl=true");
    assertThatThrownBy(() -> damped.sample(1, 1)).hasMessageContainingAll(name, "twirl=true");
    assertThat(LARGE.with(Noise.parse(text + ",twirl=true")).engine())
        .isEqualTo(Engine.TRAJECTORIES);
  }

  @Test
  void whatItCannotRepresentIsRefusedByName() {
    QuantumCounting small = QuantumCounting.of(SearchSpace.ofQubits(2).withMarkedCount(1), 3);
    Map.of(
            "collective-dephasing", small.with(Noise.collectiveDephasing(0.1)),
            "on-qubits", small.with(Noise.onQubits(Channels.reset(4), 0, 1)),
            "mine", small.with(Noise.custom("mine", register -> Channel.identity(5))),
            "qft-dephasing", small.with(Noise.qftDephasing(0.1)),
            "iterative", small.iterative(3),
            "encoded", small.withEncoding(Encoding.DUAL_RAIL),
            "2^n", QuantumCounting.of(SearchSpace.ofSize(6), 3))
        .forEach(
            (cause, experiment) ->
                assertThatThrownBy(() -> experiment.withEngine(Engine.TRAJECTORIES))
                    .hasMessageContaining(cause));
    assertThatThrownBy(
            () -> Amplification.of(WIDE).withEngine(Engine.TRAJECTORIES).exactByExtraQubit())
        .hasMessageContaining("extra qubit");
  }

  @Test
  void aPauliChannelIsKnownInAnyForm() {
    Channel fromChoi = Channel.ofChoi(Channels.pauli(1e-3, 1e-3, 2e-3).choi(), 2);
    assertThat(
            LARGE
                .with(
                    Noise.onEveryQubit(fromChoi),
                    Noise.onQubits(Channels.depolarizing(4, 1e-13), 3, 39))
                .engine())
        .isEqualTo(Engine.TRAJECTORIES);
  }

  @Test
  void aRunThatCannotFinishIsRefusedBeforeItStarts() {
    SearchSpace many = SearchSpace.ofQubits(62).withMarkedCount(10_000);
    QuantumCounting deep = QuantumCounting.of(many, 40).withEngine(Engine.TRAJECTORIES);
    assertThatThrownBy(() -> deep.with(Noise.localDephasing(1e-10)).sample(1, 1))
        .hasMessageContainingAll("a trajectory must take", "6.8e+03 errors", "M = 10000");
    assertThatThrownBy(() -> deep.with(Noise.telegraph(0.1, 0.5)).sample(1, 1))
        .hasMessageContaining("5.5e+11 other events");
    assertThatThrownBy(() -> deep.with(Noise.localDephasing(1e-12)).sample(10_000_000, 1))
        .hasMessageContaining("take fewer");
    QuantumCounting crowded = QuantumCounting.of(many.withMarkedCount(1L << 40), 4);
    assertThatThrownBy(() -> crowded.with(Noise.localDephasing(1e-9)).sample(1, 1))
        .isInstanceOf(TooLargeException.class);
    // Without errors on the register the marked items are never listed.
    assertThat(crowded.withEngine(Engine.TRAJECTORIES).sample(5, 1).shots()).isEqualTo(5);
  }
}
