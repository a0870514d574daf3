package org.qtally.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.qtally.linalg.Matrices.assertClose;
import static org.qtally.linalg.Matrices.random;
import static org.qtally.state.internal.Operators.diagonal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.linalg.HermitianEigen;
import org.qtally.state.DensityMatrix;

class ChannelTest {
  private static Channel damping(double gamma) {
    return Channel.ofKraus(
        diagonal(new double[] {1, Math.sqrt(1 - gamma)}),
        ComplexMatrix.of(new double[][] {{0, Math.sqrt(gamma)}, {0, 0}}));
  }

  /** Any operators A give Kraus operators A (Σ A†A)^(−1/2). */
  private static Channel randomChannel(int in, int out, long seed) {
    List<ComplexMatrix> raw =
        IntStream.range(0, in + 1).mapToObj(k -> random(out, in, seed + 31L * k)).toList();
    HermitianEigen sum =
        HermitianEigen.of(
            raw.stream().map(a -> a.adjoint().times(a)).reduce(ComplexMatrix::plus).orElseThrow());
    ComplexMatrix scale =
        sum.vectors()
            .times(diagonal(Arrays.stream(sum.values()).map(v -> 1 / Math.sqrt(v)).toArray()))
            .times(sum.vectors().adjoint());
    return Channel.ofKraus(raw.stream().map(a -> a.times(scale)).toList());
  }

  @Property(tries = 60, seed = "4")
  void everyFormActsAlikeAndKeepsTraceAndPositivity(
      @ForAll @IntRange(min = 1, max = 4) int in,
      @ForAll @IntRange(min = 1, max = 4) int out,
      @ForAll int seed) {
    Channel channel = randomChannel(in, out, seed);
    ComplexMatrix ket = random(in, 1, seed - 1L);
    DensityMatrix state = DensityMatrix.pure(ket.times(1 / ket.frobeniusNorm()));
    ComplexMatrix expected =
        channel.kraus().stream()
            .map(k -> k.times(state.matrix()).times(k.adjoint()))
            .reduce(ComplexMatrix::plus)
            .orElseThrow();
    assertThat(expected.trace().getReal()).isCloseTo(1, within(1e-12));
    assertThat(HermitianEigen.of(channel.choi()).values()[0]).isGreaterThan(-1e-13);

    Channel superoperator = Channel.ofSuperoperator(channel.superoperator());
    for (Channel form : List.of(channel, superoperator, Channel.ofKraus(superoperator.kraus()))) {
      assertClose(form.apply(state).matrix(), expected, 1e-12);
    }
    Channel next = randomChannel(out, 3, seed + 7L);
    assertClose(
        channel.andThen(next).apply(state).matrix(),
        next.apply(channel.apply(state)).matrix(),
        1e-12);
  }

  @Test
  void vecStacksColumnsAndChoiHasTheInputFirst() {
    ComplexMatrix phase =
        ComplexMatrix.of(new double[][] {{1, 0}, {0, 0}}, new double[][] {{0, 0}, {0, 1}});
    // Entry 1 of vec ρ is ρ10, which diag(1, i) multiplies by i.
    assertThat(Channel.ofKraus(phase).superoperator().get(1, 1)).isEqualTo(Complex.I);
    assertClose(
        damping(0.36).choi(),
        ComplexMatrix.of(
            new double[][] {{1, 0, 0, 0.8}, {0, 0, 0, 0}, {0, 0, 0.36, 0}, {0.8, 0, 0, 0.64}}),
        1e-15);
  }

  @Test
  void longChainsStaySmall() {
    Channel chain = Channel.identity(2);
    for (int i = 0; i < 40; i++) {
      chain = chain.andThen(damping(0.1));
    }
    assertThat(chain.kraus()).hasSizeLessThanOrEqualTo(4);
    assertClose(chain.superoperator(), damping(1 - Math.pow(0.9, 40)).superoperator(), 1e-13);
  }

  @Test
  void refusesMapsThatAreNoChannels() {
    ComplexMatrix transpose =
        ComplexMatrix.of(new double[][] {{1, 0, 0, 0}, {0, 0, 1, 0}, {0, 1, 0, 0}, {0, 0, 0, 1}});
    assertThatThrownBy(() -> Channel.ofSuperoperator(transpose))
        .hasMessageContaining("completely positive");
    assertThatThrownBy(() -> Channel.ofSuperoperator(diagonal(new double[] {1, 0.5, 0, 1})))
        .hasMessageContaining("Hermiticity");
    assertThatThrownBy(() -> Channel.ofSuperoperator(ComplexMatrix.identity(4).times(0.9)))
        .hasMessageContaining("trace preserving");
    assertThatThrownBy(() -> Channel.ofKraus(diagonal(new double[] {1, 0.9})))
        .hasMessageContaining("trace preserving");
    assertThatThrownBy(() -> Channel.ofKraus(ComplexMatrix.identity(2), ComplexMatrix.zero(3, 3)))
        .hasMessageContaining("one shape");
    assertThatThrownBy(() -> Channel.identity(2).apply(DensityMatrix.maximallyMixed(3)))
        .hasMessageContaining("dimension 2");
    assertThatThrownBy(() -> Channel.identity(512).superoperator())
        .hasMessageContaining("must fit in memory");
  }
}
