package org.qtally.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.qtally.linalg.Matrices.assertClose;

import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qtally.distance.Distances;
import org.qtally.generators.GeneratedChannel;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.linalg.Matrices;
import org.qtally.operator.internal.Operators;
import org.qtally.random.RandomQuantum;
import org.qtally.state.DensityMatrix;

class AlgebraTest {
  private static final ComplexMatrix X = ComplexMatrix.of(new double[][] {{0, 1}, {1, 0}});
  private static final ComplexMatrix I = ComplexMatrix.identity(2);

  private final RandomQuantum random = RandomQuantum.seeded(1);

  @Test
  void pauliFormsHaveQubitZeroAsTheLowestDigit() {
    ComplexMatrix chi = Channel.unitary(I.kron(X)).chi();
    assertClose(chi, Operators.unit(16, 16, 1, 1), 1e-15);
    // S = ((1 + i) I + (1 − i) Z)/2 takes X to Y.
    Channel s =
        Channel.unitary(
            ComplexMatrix.of(new double[][] {{1, 0}, {0, 0}}, new double[][] {{0, 0}, {0, 1}}));
    assertClose(
        s.pauliTransferMatrix(),
        ComplexMatrix.of(new double[][] {{1, 0, 0, 0}, {0, 0, -1, 0}, {0, 1, 0, 0}, {0, 0, 0, 1}}),
        1e-15);
    assertThat(s.chi().get(0, 3).subtract(new Complex(0, 0.5)).norm()).isLessThan(1e-15);
    ComplexMatrix qutrit = random.channel(3, 3, 2).pauliTransferMatrix();
    assertClose(qutrit, qutrit.conjugate(), 1e-15);
    assertClose(Operators.block(qutrit, 0, 0, 1, 9), Operators.unit(1, 9, 0, 0), 1e-14);
  }

  @Provide
  Arbitrary<GeneratedChannel> channels() {
    return GeneratedChannel.upTo(3);
  }

  private static DensityMatrix mixedState(int dimension, long seed) {
    return RandomQuantum.seeded(seed).state(dimension, dimension);
  }

  @Property(tries = 30, seed = "1")
  void stinespringHasTheEnvironmentLast(@ForAll("channels") GeneratedChannel generated) {
    Channel channel = generated.channel();
    DensityMatrix state = mixedState(generated.input(), 1);
    DensityMatrix dilated = Channel.ofKraus(channel.stinespring()).apply(state);
    int[] dimensions = {channel.kraus().size(), generated.output()};

    assertClose(dilated.partialTrace(dimensions, 0).matrix(), channel.apply(state).matrix(), 1e-14);
  }

  @Property(tries = 30, seed = "2")
  void aTensorProductActsOnEachFactor(
      @ForAll("channels") GeneratedChannel high, @ForAll("channels") GeneratedChannel low) {
    Channel a = high.channel();
    Channel b = low.channel();
    DensityMatrix first = mixedState(high.input(), 1);
    DensityMatrix second = mixedState(low.input(), 2);
    ComplexMatrix expected = a.apply(first).tensor(b.apply(second)).matrix();

    assertClose(a.tensor(b).apply(first.tensor(second)).matrix(), expected, 1e-14);
    assertClose(
        LinearMap.ofSuperoperator(a.superoperator()).tensor(b).apply(first.tensor(second).matrix()),
        expected,
        1e-14);
  }

  @Test
  void aChannelOnSubsystemsLeavesTheOthersAlone() {
    DensityMatrix two = random.state(2, 2);
    DensityMatrix three = random.state(3, 2);
    Channel qubit = random.channel(2, 2, 3);
    Channel qutrit = random.channel(3, 3, 2);
    DensityMatrix middle = random.state(2, 1);
    assertClose(
        qutrit
            .tensor(qubit)
            .on(new int[] {3, 2, 2}, 2, 0)
            .apply(two.tensor(middle).tensor(three))
            .matrix(),
        qubit.apply(two).tensor(middle).tensor(qutrit.apply(three)).matrix(),
        1e-14);
    assertThatThrownBy(() -> qubit.on(new int[] {3, 2}, 0))
        .hasMessageContaining("of dimension 2 together, got 3");
    assertThatThrownBy(() -> qubit.on(new int[] {2, 2}, 1, 1)).hasMessageContaining("distinct");
  }

  @Test
  void controlKeepsRandomUnitariesAndTheirPhases() {
    ComplexMatrix cnot =
        ComplexMatrix.of(new double[][] {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 0, 1}, {0, 0, 1, 0}});
    double[] weights = {0.3, 0.7};
    assertClose(
        Channel.mix(weights, Channel.unitary(X), Channel.unitary(I.times(-1))).controlled().choi(),
        Channel.mix(
                weights, Channel.unitary(cnot), Channel.unitary(Operators.diagonal(1, 1, -1, -1)))
            .choi(),
        1e-15);
    Channel flip = Channel.mix(weights, Channel.unitary(X), Channel.identity(2));
    assertClose(flip.power(3).controlled().choi(), flip.controlled().power(3).choi(), 1e-14);
    assertThatThrownBy(() -> Channel.ofChoi(Channel.unitary(X).choi(), 2).controlled())
        .hasMessageContaining("phases matter");
  }

  @Property(tries = 30, seed = "3")
  void theAdjointMovesObservables(@ForAll("channels") GeneratedChannel generated) {
    Channel channel = generated.channel();
    ComplexMatrix a = Matrices.random(generated.output(), generated.output(), 1);
    ComplexMatrix x = Matrices.random(generated.input(), generated.input(), 2);
    for (LinearMap map : List.of(channel, LinearMap.ofChoi(channel.choi(), generated.input()))) {
      assertThat(
              Operators.inner(a, channel.apply(x))
                  .subtract(Operators.inner(map.adjoint().apply(a), x))
                  .norm())
          .isLessThan(1e-14);
    }
  }

  @Provide
  Arbitrary<GeneratedChannel> squareChannels() {
    return Arbitraries.integers().between(1, 3).flatMap(GeneratedChannel::on);
  }

  @Property(tries = 20, seed = "4")
  void aPowerIsARepeatedProduct(
      @ForAll("squareChannels") GeneratedChannel generated,
      @ForAll @IntRange(max = 13) int exponent) {
    Channel channel = generated.channel();
    ComplexMatrix expected = ComplexMatrix.identity(generated.input() * generated.input());
    for (int k = 0; k < exponent; k++) {
      expected = expected.times(channel.superoperator());
    }
    assertClose(channel.power(exponent).superoperator(), expected, 1e-13);
  }

  /**
   * A channel that mixes forgets its input: its high powers are X → Tr(X) ρ, for its fixed point ρ.
   */
  @Test
  void longChainsEndAtTheFixedPoint() {
    Channel channel = random.channel(3, 3, 2);
    ComplexMatrix fixed = DensityMatrix.maximallyMixed(3).matrix();
    for (int i = 0; i < 300; i++) {
      fixed = channel.apply(fixed);
    }
    Channel squared = channel;
    for (int i = 0; i < 60; i++) {
      squared = squared.andThen(squared);
    }

    for (Channel result : List.of(channel.power(Long.MAX_VALUE), squared)) {
      assertClose(result.choi(), ComplexMatrix.identity(3).kron(fixed), 1e-12);
      assertClose(Channel.ofKraus(result.kraus()).choi(), result.choi(), 1e-12);
    }
  }

  @Test
  void roundOffDoesNotPileUpInUnitaries() {
    // The phases of U^k are lost to round-off at this k, but it is still unitary.
    ComplexMatrix gate = random.unitary(3);
    List<ComplexMatrix> power =
        Channel.ofSuperoperator(Channel.unitary(gate).superoperator()).power(1L << 50).kraus();
    assertThat(power).hasSize(1);
    assertClose(power.get(0).adjoint().times(power.get(0)), ComplexMatrix.identity(3), 1e-13);

    Channel barely = Channel.ofKraus(I.times(1 + 3e-11));
    assertClose(
        barely.andThen(barely).tensor(barely).superoperator(), ComplexMatrix.identity(16), 1e-13);
  }

  /** At 512 levels a Choi matrix would take a terabyte, so any detour through it is refused. */
  @ParameterizedTest
  @ValueSource(ints = {64, 512})
  void aFewLargeOperatorsNeverGoThroughChoi(int d) {
    ComplexMatrix shift =
        ComplexMatrix.of(d, d, (i, j) -> i == (j + 1) % d ? Complex.ONE : Complex.ZERO);
    Channel channel =
        Channel.mix(new double[] {0.5, 0.5}, Channel.identity(d), Channel.unitary(shift));
    Channel twice = channel.andThen(channel);
    assertThat(twice.kraus()).hasSize(4);
    // The shifts by 0, 1 and 2 are orthogonal, and have the weights ¼, ½ and ¼.
    assertThat(
            twice.canonicalKraus().stream()
                .mapToDouble(k -> Math.pow(k.frobeniusNorm(), 2) / d)
                .toArray())
        .containsExactly(new double[] {0.5, 0.25, 0.25}, within(1e-13));
    // These hold by construction. What can fail is that they answer without a Choi matrix.
    assertThat(List.of(twice.completePositivity(), twice.tracePreservation(), twice.unitality()))
        .allMatch(Check::holds);
    assertThat(Distances.processFidelity(twice, Channel.unitary(shift)))
        .isCloseTo(0.5, within(1e-13));
  }

  @Test
  @Tag("slow")
  void aChainOfLargeOperatorsStaysAtItsRank() {
    Channel qubit = random.channel(2, 2, 4);
    Channel large = qubit.on(new int[] {2, 64}, 0);
    Channel chain = large;
    for (int i = 1; i < 7; i++) {
      chain = chain.andThen(large);
    }
    assertThat(chain.canonicalKraus()).hasSize(4);
    DensityMatrix rest = DensityMatrix.maximallyMixed(64);
    DensityMatrix state = random.state(2, 1);
    assertClose(
        chain.apply(rest.tensor(state)).matrix(),
        rest.tensor(qubit.power(7).apply(state)).matrix(),
        1e-14);
  }

  /** J is the projection of C if ⟨C − J, K − J⟩ ≤ 0 for every channel K. */
  @Property(tries = 20, seed = "6")
  void theNearestChannelIsAProjection(
      @ForAll("channels") GeneratedChannel generated, @ForAll @IntRange(max = 8) int digits) {
    int in = generated.input();
    int out = generated.output();
    RandomQuantum source = RandomQuantum.seeded(generated.seed());
    Channel truth = generated.channel();
    ComplexMatrix measured =
        truth
            .choi()
            .plus(
                Matrices.random(out * in, out * in, generated.seed()).times(Math.pow(10, -digits)));
    ComplexMatrix nearest =
        Channel.ofChoi(LinearMap.ofChoi(measured, in).nearestChannel().choi(), in).choi();
    Stream.concat(Stream.of(truth), Stream.generate(() -> source.channel(in, out, in)).limit(30))
        .forEach(
            other ->
                assertThat(
                        Operators.inner(measured.minus(nearest), other.choi().minus(nearest))
                            .getReal())
                    .isLessThan(1e-11));
  }

  /** The transpose has Pauli weights (½, ½, −½, ½), and the nearest on the simplex are thirds. */
  @Test
  void theNearestChannelToTheTransposeIsKnown() {
    Channel nearest =
        LinearMap.ofPauliTransferMatrix(Operators.diagonal(1, 1, -1, 1)).nearestChannel();
    assertClose(nearest.chi(), Operators.diagonal(1, 1, 0, 1).times(1.0 / 3), 1e-11);
  }

  @Test
  void unphysicalInputIsNeverAccepted() {
    ComplexMatrix skewed = Channel.identity(2).choi().plus(Operators.unit(4, 4, 0, 3).times(1e-6));
    assertThatThrownBy(() -> Channel.ofChoi(skewed, 2))
        .hasMessageStartingWith("choi must be Hermiticity preserving, got a residual of 1.4");
    assertThatThrownBy(() -> Channel.ofChoi(Channel.identity(2).choi().times(0.5), 2))
        .hasMessageContaining("trace preserving");
    assertThatThrownBy(() -> Channel.ofChoi(Channel.identity(2).choi(), 3))
        .hasMessageContaining("multiple of inputDimension");
    assertThatThrownBy(() -> Channel.unitary(Operators.diagonal(1, 0.999)))
        .hasMessageStartingWith("gate must be unitary");
    assertThatThrownBy(
            () -> Channel.mix(new double[] {0.5, 0.6}, Channel.identity(2), Channel.identity(2)))
        .hasMessageContaining("of sum 1");
    assertThatThrownBy(() -> random.channel(2, 3, 1).chi())
        .hasMessageContaining("equal dimensions");
  }
}
