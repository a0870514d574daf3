package org.qtally.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.qtally.channel.Channel;
import org.qtally.channel.Check;
import org.qtally.channel.LinearMap;
import org.qtally.invariant.Invariants;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.lindblad.Lindblad;
import org.qtally.random.RandomQuantum;
import org.qtally.state.DensityMatrix;
import org.qtally.state.internal.Operators;

/** One contract for every standard channel, in every representation, and maps that must fail it. */
class ChannelContractTest {
  private static final List<UnaryOperator<Channel>> REPRESENTATIONS =
      List.of(
          c -> c,
          c -> Channel.ofKraus(c.canonicalKraus()),
          c -> Channel.ofSuperoperator(c.superoperator()),
          c -> Channel.ofChoi(c.choi(), c.inputDimension()),
          c -> Channel.ofPauliTransferMatrix(c.pauliTransferMatrix()),
          c -> c.inputDimension() == c.outputDimension() ? Channel.ofChi(c.chi()) : c,
          c -> Channel.ofStinespring(c.stinespring(), c.outputDimension()));

  private static List<Channel> channels(long seed, double p, double q, int d) {
    RandomQuantum random = RandomQuantum.seeded(seed);
    Channel damping = Channels.amplitudeDamping(p);
    return List.of(
        Channels.pauli(p / 3, q / 3, 0.1),
        Channels.bitFlip(p),
        Channels.phaseFlip(p),
        Channels.depolarizing(d, p),
        Channels.pauliErrorDepolarizing(1 + d % 2, p),
        damping,
        Channels.generalizedAmplitudeDamping(p, q),
        Channels.phaseDamping(p),
        Channels.thermalRelaxation(1, 0.1 + 1.9 * q, 3 * p, q),
        Channels.reset(d),
        Channels.erasure(d, p),
        Channels.qutritLeakage(p, q),
        Channel.identity(d),
        Channel.unitary(random.unitary(d)),
        random.channel(d, 2, 2),
        random.channel(2, d, 2),
        damping.tensor(Channels.erasure(1, q)),
        damping.controlled(),
        damping.on(new int[] {2, 2}, 1),
        random.channel(d, d, d).power(5),
        Channel.mix(new double[] {p, 1 - p}, damping, Channels.bitFlip(q)),
        Lindblad.channel(random.state(d, d).matrix(), List.of(random.unitary(d).times(p)), 2 * q));
  }

  @Property(tries = 12, seed = "40")
  void everyChannelPassesInEveryRepresentation(
      @ForAll long seed,
      @ForAll @IntRange(max = 8) int p,
      @ForAll @IntRange(max = 8) int q,
      @ForAll @IntRange(min = 1, max = 3) int d) {
    Random pick = new Random(seed);
    for (Channel channel : channels(seed, p / 8.0, q / 8.0, d)) {
      DensityMatrix state = RandomQuantum.seeded(seed).state(channel.inputDimension(), 1);
      ComplexMatrix expected =
          Operators.sum(
              channel.kraus().stream().map(k -> k.times(state.matrix()).times(k.adjoint())));
      for (UnaryOperator<Channel> form : REPRESENTATIONS) {
        Channel twice =
            REPRESENTATIONS.get(pick.nextInt(REPRESENTATIONS.size())).apply(form.apply(channel));
        assertThat(twice.apply(state).matrix().minus(expected).frobeniusNorm()).isLessThan(1e-12);
        assertThat(Invariants.check(form.apply(channel), seed))
            .hasSizeGreaterThanOrEqualTo(9)
            .allMatch(Check::holds);
      }
    }
  }

  @Test
  void mapsThatAreNoChannelsFailItWithTheirResiduals() {
    LinearMap transpose = LinearMap.ofPauliTransferMatrix(Operators.diagonal(1, 1, -1, 1));
    assertThat(failures(transpose)).containsExactly("completely positive", "distances do not grow");
    assertThat(transpose.completePositivity().residual()).isCloseTo(1, within(1e-14));

    LinearMap heisenberg = Channels.amplitudeDamping(0.3).adjoint();
    assertThat(failures(heisenberg))
        .contains("trace preserving")
        .doesNotContain("completely positive");
    assertThat(heisenberg.tracePreservation().residual())
        .isCloseTo(0.3 * Math.sqrt(2), within(1e-14));
    assertThat(heisenberg.unitality().holds()).isTrue();
    assertThat(Channels.amplitudeDamping(0.3).unitality().holds()).isFalse();

    assertThat(failures(LinearMap.ofSuperoperator(Operators.diagonal(1, 0.5, 0, 1))))
        .contains("Hermiticity preserving", "completely positive");
  }

  private static List<String> failures(LinearMap map) {
    return Invariants.check(map, 1).stream()
        .filter(check -> !check.holds())
        .map(Check::property)
        .toList();
  }
}
