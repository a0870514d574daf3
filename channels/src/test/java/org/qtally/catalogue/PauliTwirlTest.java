package org.qtally.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qtally.amplify.Amplification;
import org.qtally.amplify.SuccessCurve;
import org.qtally.channel.Channel;
import org.qtally.counting.QuantumCounting;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.noise.NoiseModel;
import org.qtally.noise.internal.NamedNoise;
import org.qtally.operator.internal.Operators;
import org.qtally.problem.SearchSpace;
import org.qtally.random.RandomQuantum;

/** The Pauli twirl against its definition, and the model {@code local-pauli}. */
class PauliTwirlTest {
  private static final QuantumCounting IDEAL =
      QuantumCounting.of(SearchSpace.ofQubits(2).withMarkedItems(2), 3);

  private static void assertSameNoise(NoiseModel found, NoiseModel... expected) {
    assertThat(IDEAL.with(found).distribution().toArray())
        .containsExactly(IDEAL.with(expected).distribution().toArray(), within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void theTwirlIsTheMeanOverAllPauliOperators(int qubits) {
    Channel channel = RandomQuantum.seeded(qubits).channel(1 << qubits, 1 << qubits, 3);
    List<ComplexMatrix> paulis = Operators.pauliProducts(qubits);
    ComplexMatrix sum =
        Operators.sum(
            paulis.stream()
                .map(Channel::unitary)
                .map(p -> p.andThen(channel).andThen(p).superoperator()));
    assertThat(
            channel
                .pauliTwirl()
                .superoperator()
                .minus(sum.times(1.0 / paulis.size()))
                .frobeniusNorm())
        .isLessThan(1e-14);
  }

  @Test
  void aTwirlNeedsQubits() {
    assertThatThrownBy(() -> Channel.identity(3).pauliTwirl()).hasMessageContaining("2^n, got 3");
    assertThatThrownBy(() -> Noise.pauliTwirl(Noise.leakage(0.1))).hasMessageContaining("leakage");
    assertThatThrownBy(() -> Noise.pauliTwirl(Noise.collectiveDephasing(0.1)))
        .hasMessageContaining("to twirl");
  }

  @Test
  void twirledDampingHasItsKnownProbabilities() {
    double gamma = 0.2;
    double z = (2 - gamma - 2 * Math.sqrt(1 - gamma)) / 4;
    NoiseModel expected = Noise.localPauli(gamma / 4, gamma / 4, z);
    Channel damping = Channels.amplitudeDamping(gamma);
    NoiseModel twirled = Noise.pauliTwirl(Noise.localDamping(gamma));
    assertSameNoise(twirled, expected);
    assertSameNoise(Noise.onEveryQubit(damping.pauliTwirl()), expected);
    assertSameNoise(Noise.pauliTwirl(Noise.onQubits(damping, 0, 1)), expected);
    assertSameNoise(Noise.pauliTwirl(Noise.onRegister(damping.tensor(damping))), expected);
    assertSameNoise(
        Noise.parse("counting-damping:gamma=0.2,idle=false,twirl=true"),
        Noise.countingChannel(Channels.pauli(gamma / 4, gamma / 4, z), false));
    assertThat(twirled).hasToString("local-damping:gamma=0.2,twirl=true");
    assertThat(Noise.pauliTwirl(twirled)).isSameAs(twirled);
    assertThat(Noise.pauliTwirl(expected)).isSameAs(expected);
    assertThat(NamedNoise.source(Noise.pauliTwirl(Noise.onEveryQubit(damping))))
        .startsWith("Noise.pauliTwirl(Noise.onEveryQubit(");
  }

  /** With T2 = T1, each of X, Y and Z has the probability duration/(4 T1). */
  @Test
  void veryWeakRelaxationKeepsItsStrength() {
    QuantumCounting deep = QuantumCounting.of(SearchSpace.ofQubits(62).withMarkedCount(1), 40);
    long[] peak = {163};
    double twirled =
        deep.with(Noise.parse("local-thermal:t1=1e15,t2=1e15,duration=1,excited=0.1,twirl=true"))
            .estimateProbabilities(peak, 50, 1)
            .probability(163);
    assertThat(twirled)
        .isCloseTo(
            deep.with(Noise.localDepolarizing(1e-15))
                .estimateProbabilities(peak, 50, 1)
                .probability(163),
            within(1e-9))
        .isLessThan(0.99 * deep.probability(163));
  }

  /** Their canonical Kraus operators drop such weights, which are half an error in this run. */
  @Test
  void veryWeakChannelsOfYourOwnKeepTheirStrength() {
    double p = 1e-14;
    Channel half = Channels.depolarizing(2, p / 2);
    Channel quarter = Channels.depolarizing(2, p / 4);
    Amplification deep = Amplification.of(SearchSpace.ofQubits(62).withRandomMarkedItems(3, 1));
    long[] steps = {1L << 40};
    SuccessCurve expected = deep.with(Noise.localDepolarizing(p)).estimateCurveAt(steps, 500, 1);
    for (Channel own :
        List.of(
            half.andThen(half),
            quarter.andThen(quarter).andThen(quarter).andThen(quarter),
            Channel.ofChoi(Channels.depolarizing(2, p).choi(), 2))) {
      assertThat(deep.with(Noise.onEveryQubit(own)).estimateCurveAt(steps, 500, 1).toArray()[0])
          .isCloseTo(expected.toArray()[0], within(4 * expected.standardErrors()[0]))
          .isLessThan(0.8 * deep.success(steps[0]));
    }
  }

  @Test
  void localPauliGivesEachQubitItsOwnChannel() {
    NoiseModel listed = Noise.parse("local-pauli:x=0.1/0.3,z=0.05");
    assertSameNoise(
        listed,
        Noise.onQubits(Channels.pauli(0.1, 0, 0.05), 0),
        Noise.onQubits(Channels.pauli(0.3, 0, 0.05), 1));
    assertSameNoise(Noise.localPauli(0, 0.2, 0), Noise.onEveryQubit(Channels.pauli(0, 0.2, 0)));
    assertThat(listed).hasToString("local-pauli:x=0.1/0.3,y=0.0,z=0.05");
    assertThatThrownBy(() -> Noise.parse("local-pauli:x=0.5,y=0.1/0.6"))
        .hasMessageContaining("x + y + z must be at most 1");
    assertThatThrownBy(() -> Noise.parse("local-pauli:x=0/0,y=0/0/0"))
        .hasMessageContaining("2, 3 and 1 values");
    assertThatThrownBy(() -> Noise.localPauli(-0.1, 0, 0))
        .hasMessageContaining("x must be in [0, 1]");
    assertThatThrownBy(() -> IDEAL.with(Noise.parse("local-pauli:z=0/0/0.1")))
        .hasMessageContaining("each of the 2 qubits, got 3");
  }
}
