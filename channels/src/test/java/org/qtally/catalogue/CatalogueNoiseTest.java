package org.qtally.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.qtally.channel.Channel;
import org.qtally.counting.Counts;
import org.qtally.counting.Distribution;
import org.qtally.counting.QuantumCounting;
import org.qtally.engine.Engine;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.lindblad.Lindblad;
import org.qtally.noise.NoiseModel;
import org.qtally.operator.internal.Operators;
import org.qtally.problem.SearchSpace;
import org.qtally.random.RandomQuantum;
import org.qtally.state.DensityMatrix;

/**
 * These tests check users' own models, Markov chains of phases, start states and readout errors,
 * against built-in models and closed forms.
 */
class CatalogueNoiseTest {
  private static final QuantumCounting IDEAL =
      QuantumCounting.of(SearchSpace.ofQubits(3).withMarkedItems(1, 6), 3);

  private static void assertSame(QuantumCounting actual, QuantumCounting expected) {
    assertThat(actual.distribution().toArray())
        .containsExactly(expected.distribution().toArray(), within(1e-14));
  }

  private static Channel partly(double p, Channel channel) {
    return Channel.mix(
        new double[] {1 - p, p}, Channel.identity(channel.inputDimension()), channel);
  }

  private static NoiseModel ownDepolarizing(double p) {
    return Noise.custom(
        "own", r -> partly(p, r.replacing(r.marked().plus(r.unmarked()), r.maximallyMixed())));
  }

  @ParameterizedTest
  @EnumSource(names = {"REDUCED", "DENSE"})
  void aUsersModelCanRebuildOurs(Engine engine) {
    for (long marked : new long[] {0, 1, 3, 8}) {
      QuantumCounting ideal =
          QuantumCounting.of(IDEAL.space().withMarkedCount(marked), 3)
              .with(Noise.leakage(0.1, 0.2));
      assertSame(
          ideal.with(ownDepolarizing(0.2)).withEngine(engine), ideal.with(Noise.depolarizing(0.2)));
      assertSame(
          ideal
              .with(Noise.countingChannel(Channels.amplitudeDamping(0.1), true))
              .withEngine(engine),
          ideal.with(Noise.countingDamping(0.1, true)));
    }
  }

  /** Operators in doubles miss the trace by 1e-16, which 2^40 steps would turn into 1e-4. */
  @Test
  void aUsersModelKeepsItsAccuracyAtFortyQubits() {
    QuantumCounting ideal = QuantumCounting.of(SearchSpace.ofQubits(62).withMarkedCount(1000), 40);
    long peak = Math.round(Math.scalb(ideal.space().theta() / Math.PI, 40));
    assertThat(ideal.with(ownDepolarizing(1e-12)).probability(peak))
        .isCloseTo(ideal.with(Noise.depolarizing(1e-12)).probability(peak), within(1e-12));
    assertThat(ideal.with(Noise.countingChannel(Channels.phaseFlip(1e-14), true)).probability(peak))
        .isCloseTo(
            ideal.with(Noise.countingDephasing(1e-14, true)).probability(peak), within(1e-12));
  }

  @Test
  void aUsersModelThatTheSectorsCannotHoldIsRefused() {
    NoiseModel coherent =
        Noise.custom("tunnel", r -> Channel.unitary(RandomQuantum.seeded(1).unitary(5)));
    assertThatThrownBy(() -> IDEAL.with(coherent).probability(0))
        .hasMessageStartingWith("tunnel must be free of coherence");
    assertThatThrownBy(
            () -> IDEAL.with(Noise.custom("small", r -> Channel.identity(2))).probability(0))
        .hasMessageContaining("5 levels");
    NoiseModel toGood =
        Noise.custom("pump", r -> r.replacing(r.unmarked(), r.good().times(r.good().adjoint())));
    assertThatThrownBy(
            () -> QuantumCounting.of(SearchSpace.ofQubits(3), 2).with(toGood).probability(0))
        .hasMessageContaining("|good> at N=2^3, M=0");
    assertThatThrownBy(() -> Noise.countingChannel(Channel.identity(3), true))
        .hasMessageContaining("on one qubit");
  }

  @Test
  void markovChainsCoverTheOtherOracleErrors() {
    assertSame(
        IDEAL.with(
            Noise.markovPhase(new double[] {0.3, -0.3}, new double[][] {{0.9, 0.1}, {0.1, 0.9}})),
        IDEAL.with(Noise.telegraph(0.3, 0.1)));
    assertSame(
        IDEAL.with(
            Noise.markovPhase(new double[] {0, Math.PI}, new double[][] {{0.8, 0.2}, {0.8, 0.2}})),
        IDEAL.with(Noise.failingOracle(0.2)));
    // Two fluctuators that forget at once add up to 2A, 0 or −2A.
    double[] odds = {0.25, 0.5, 0.25};
    assertSame(
        IDEAL.with(Noise.telegraph(0.2, 0.5), Noise.telegraph(0.2, 0.5)),
        IDEAL.with(
            Noise.markovPhase(new double[] {0.4, 0, -0.4}, new double[][] {odds, odds, odds})));
    // The flow round this cycle balances at weights 1/4, 1/2 and 1/4, however slow it is.
    double[][] slow = {{1 - 2e-17, 2e-17, 0}, {0, 1 - 1e-17, 1e-17}, {2e-17, 0, 1 - 2e-17}};
    assertThat(Noise.markovPhase(new double[3], slow).toString()).endsWith("initial=0.25/0.5/0.25");
  }

  /**
   * With every item marked, the last of t qubits picks up the telegraph phase of T/2 steps, and its
   * coherence is what decides whether y is even.
   */
  @ParameterizedTest
  @CsvSource({"1,0.5,2,0.8222634239", "0.2,1,3,-0.5151321168"})
  void telegraphDephasingHasItsContinuousTimeCoherence(
      double rate, double coupling, double time, double coherence) {
    NoiseModel noise = Noise.telegraphFromRate(coupling, rate, Math.scalb(time, -19));
    double[] p =
        QuantumCounting.of(SearchSpace.ofSize(1).withMarkedCount(1), 20)
            .with(noise)
            .distribution()
            .toArray();
    assertThat(IntStream.range(0, p.length).mapToDouble(y -> y % 2 == 0 ? p[y] : -p[y]).sum())
        .isCloseTo(coherence, within(1e-10));

    ComplexMatrix z = Operators.diagonal(1, -1);
    ComplexMatrix flip =
        Operators.paulis().get(1).kron(ComplexMatrix.identity(2)).times(Math.sqrt(rate));
    DensityMatrix start =
        DensityMatrix.maximallyMixed(2).tensor(DensityMatrix.pure(Math.sqrt(0.5), Math.sqrt(0.5)));
    DensityMatrix qubit =
        Lindblad.channel(z.kron(z).times(coupling / 2), List.of(flip), time)
            .apply(start)
            .partialTrace(new int[] {2, 2}, 1);
    assertThat(2 * qubit.matrix().get(0, 1).getReal()).isCloseTo(coherence, within(1e-10));
  }

  /** (|s⟩ + i d|s⟩/dθ)/√2 has the eigenvalue exp(−2iθ), and M = N/2 puts θ on the grid. */
  @ParameterizedTest
  @EnumSource(names = {"REDUCED", "DENSE"})
  void theStartStateSetsTheWeightOfEachPeak(Engine engine) {
    QuantumCounting ideal =
        QuantumCounting.of(SearchSpace.ofQubits(2).withMarkedCount(2), 4).withEngine(engine);
    Distribution even = ideal.distribution();
    assertThat(new double[] {even.mean(), even.variance(), even.skewness()})
        .containsExactly(new double[] {8, 16, 0}, within(1e-12));

    Distribution uneven = ideal.with(Noise.parse("preparation:y=0.6,z=0.8")).distribution();
    assertThat(uneven.probability(12)).isCloseTo(0.8, within(1e-14));
    assertThat(new double[] {uneven.mean(), uneven.variance(), uneven.skewness()})
        .containsExactly(new double[] {10.4, 64 * 0.16, -1.5}, within(1e-12));
    assertThatIllegalStateException()
        .isThrownBy(ideal.with(Noise.parse("preparation:y=1,z=0")).distribution()::skewness);
    assertThatThrownBy(
            () -> ideal.with(Noise.parse("preparation:z=0"), Noise.parse("preparation:z=-1")))
        .hasMessageContaining("given once");
  }

  @Test
  void readoutFlipsBitsAtAnySize() {
    QuantumCounting zero =
        QuantumCounting.of(SearchSpace.ofQubits(10), 40).with(Noise.readout(0.01, 0.5));
    Counts counts = zero.sample(100_000, 1);
    assertThat((double) counts.count(0)).isCloseTo(1e5 * Math.pow(0.99, 40), within(750.0));
    assertThat((double) counts.count(1L << 39)).isCloseTo(1e3 * Math.pow(0.99, 39), within(130.0));
    assertThat(zero.probability(0)).isCloseTo(Math.pow(0.99, 40), within(1e-14));
    assertSame(
        IDEAL.with(Noise.readout(0.1, 0), Noise.readout(0, 0.5)),
        IDEAL.with(Noise.readout(0.05, 0.5)));
  }
}
