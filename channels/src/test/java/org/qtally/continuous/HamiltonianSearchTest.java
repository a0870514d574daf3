package org.qtally.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qtally.amplify.Amplification;
import org.qtally.catalogue.Channels;
import org.qtally.catalogue.Noise;
import org.qtally.channel.Channel;
import org.qtally.engine.Engine;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.linalg.HermitianEigen;
import org.qtally.lindblad.Lindblad;
import org.qtally.operator.internal.Operators;
import org.qtally.problem.SearchSpace;
import org.qtally.random.RandomQuantum;

class HamiltonianSearchTest {
  private static final SearchSpace SMALL = SearchSpace.ofQubits(2).withMarkedItems(1, 2);
  private static final ComplexMatrix LOWER = ComplexMatrix.of(new double[][] {{0, 0.3}, {0, 0}});

  private static SearchSpace space(int n, long m) {
    return SearchSpace.ofQubits(n).withMarkedCount(m);
  }

  private static ComplexMatrix onto(SearchSpace space, boolean onlyMarked) {
    int n = (int) space.size();
    double each = 1.0 / (double) (onlyMarked ? space.markedCount() : n);
    return ComplexMatrix.of(
        n,
        n,
        (x, y) -> new Complex(!onlyMarked || (space.isMarked(x) && space.isMarked(y)) ? each : 0));
  }

  private static double found(SearchSpace space, Channel run) {
    ComplexMatrix state = run.apply(onto(space, false));
    return space.markedItems().mapToDouble(x -> state.get((int) x, (int) x).getReal()).sum();
  }

  @ParameterizedTest
  @CsvSource({"4,0", "4,1", "4,11", "4,16", "62,3"})
  void theConstantSearchHasItsClosedForm(int n, long m) {
    double a = Math.scalb((double) m, -n);
    for (double turns : new double[] {0, 0.3, 1, 41.7}) {
      double time = turns / (2.5 * Math.sqrt(Math.max(a, 1e-30)));
      double angle = 2.5 * Math.sqrt(a) * time;
      assertThat(ContinuousSearch.of(space(n, m), 2.5).success(time))
          .isCloseTo(
              Math.pow(Math.sin(angle), 2) + a * Math.pow(Math.cos(angle), 2), within(1e-13));
    }
  }

  @Test
  void aMisjudgedOverlapMissesThePeak() {
    ContinuousSearch search = ContinuousSearch.of(space(40, 1), 3).assuming(0x1p-38);
    // Four times the overlap is half the time.
    assertThat(search.success(search.runTime())).isCloseTo(0.5, within(1e-11));
  }

  @Test
  void depolarizingLeavesTheIdealRunOrNothing() {
    ContinuousSearch search =
        ContinuousSearch.of(space(60, 1), 1).with(LindbladNoise.of(1e-9, Noise.depolarizing(1)));
    assertThat(search.success(search.runTime()))
        .isCloseTo(Math.exp(-1e-9 * Math.PI * 0x1p29), within(1e-14));
    AdiabaticSearch slow = AdiabaticSearch.local(space(60, 1));
    double time = slow.runTime(0.2);
    assertThat(slow.with(LindbladNoise.of(1e-10, Noise.depolarizing(1))).success(time))
        .isCloseTo(Math.exp(-1e-10 * time) * local(0x1p-60, 0.2), within(1e-9));
  }

  /**
   * The ideal local schedule, as many small turns of the Bloch vector in the ground state's frame.
   */
  private static double local(double a, double epsilon) {
    double tilt = 2 * Math.sqrt(a * (1 - a));
    double reach = FastMath.asinh(Math.sqrt((1 - a) / a));
    double[] r = {0, 0, 1};
    int steps = 400_000;
    for (int i = 0; i < steps; i++) {
      double h = 2 * reach / steps;
      double gap = Math.sqrt(a) * Math.cosh((i + 0.5) * h - reach);
      double du = gap * h / (2 * Math.sqrt(1 - a));
      turn(r, 0, 1, du / (2 * epsilon * gap));
      turn(r, 2, 0, tilt * du / (gap * gap));
      turn(r, 0, 1, du / (2 * epsilon * gap));
    }
    return (1 + r[2]) / 2;
  }

  private static void turn(double[] r, int i, int j, double angle) {
    double first = r[i] * Math.cos(angle) - r[j] * Math.sin(angle);
    r[j] = r[i] * Math.sin(angle) + r[j] * Math.cos(angle);
    r[i] = first;
  }

  @Test
  void theGapAndTheRunTimeAreTheKnownOnes() {
    AdiabaticSearch search = AdiabaticSearch.local(space(6, 1));
    assertThat(0.1 * search.runTime(0.1)).isCloseTo(11.65516241, within(5e-9));
    for (double u : new double[] {0, 0.2, 0.5, 1}) {
      double[] energies = HermitianEigen.of(path(space(3, 2), u)).values();
      assertThat(AdiabaticSearch.linear(space(3, 2)).gap(u))
          .isCloseTo(energies[1] - energies[0], within(1e-14));
    }
  }

  private static ComplexMatrix path(SearchSpace space, double u) {
    return onto(space, false).times(u - 1).minus(onto(space, true).times(u));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 5, 7})
  void theGroverPointIsTheNearestOnThePath(long m) {
    SearchSpace space = space(3, m);
    ComplexMatrix stepped = Amplification.of(space).state(1).matrix();
    DoubleUnaryOperator fidelity =
        u -> {
          ComplexMatrix vectors = HermitianEigen.of(path(space, u)).vectors();
          return vectors.adjoint().times(stepped).times(vectors).get(0, 0).getReal();
        };
    double best =
        IntStream.rangeClosed(0, 200)
            .mapToDouble(i -> fidelity.applyAsDouble(i / 200.0))
            .max()
            .orElseThrow();
    assertThat(fidelity.applyAsDouble(AdiabaticSearch.local(space).groverPoint()))
        .isGreaterThan(best - 1e-13);
  }

  @Test
  void aLongLinearRunIsALandauZenerCrossing() {
    // The corrections are of the order of √a.
    assertThat(AdiabaticSearch.linear(space(44, 1)).success(0x1p45))
        .isCloseTo(1 - Math.exp(-Math.PI / 2), within(1e-6));
  }

  @Test
  void stepsThatSpanWholePeriodsDoNotPassForConverged() {
    // The gap turns the state by very nearly 128 · 4π.
    AdiabaticSearch search = AdiabaticSearch.local(space(2, 1));
    assertThat(search.success(search.runTime(1e-3))).isCloseTo(local(0.25, 1e-3), within(1e-10));
  }

  @Test
  @Tag("slow")
  void strongDephasingLeavesARateEquation() {
    // Z decays at the rate 2(1 − u)² sin²2θ/γ, with corrections of the order of 1/γ.
    double a = 1.0 / 64;
    double gamma = 1e10;
    AdiabaticSearch search =
        AdiabaticSearch.linear(space(6, 1))
            .with(LindbladNoise.onLevels(r -> r.marked().times(Math.sqrt(gamma))));
    assertThat(search.success(20 * gamma))
        .isCloseTo(0.5 + (a - 0.5) * Math.exp(-20 * 8 * a * (1 - a) / 3), within(1e-9));
  }

  @Test
  void jumpsOnQubitsFollowTheMasterEquation() {
    ComplexMatrix one = ComplexMatrix.identity(2);
    ComplexMatrix own =
        RandomQuantum.seeded(1).unitary(4).times(Operators.diagonal(0.2, 0, 0.1, 0.3));
    ComplexMatrix flip = Operators.diagonal(1, -1).times(Math.sqrt(0.05));
    List<ComplexMatrix> jumps =
        List.of(LOWER.kron(one), one.kron(LOWER), own, flip.kron(one), one.kron(flip));
    LindbladNoise[] noise = {
      LindbladNoise.onEveryQubit(LOWER),
      LindbladNoise.onRegister(own),
      LindbladNoise.of(0.1, Noise.localDephasing(0.5))
    };
    assertThat(ContinuousSearch.of(SMALL, 2).with(noise).success(3))
        .isCloseTo(
            found(SMALL, Lindblad.channel(path(SMALL, 0.5).times(-4), jumps, 3)), within(1e-12));
    assertThat(AdiabaticSearch.linear(SMALL).with(noise).success(6))
        .isCloseTo(
            found(SMALL, Lindblad.channel(time -> path(SMALL, time / 6), time -> jumps, 6, 1)),
            within(1e-9));
  }

  @Test
  void theReducedRegisterFollowsItToo() {
    SearchSpace space = space(2, 1);
    LindbladNoise dephasing = LindbladNoise.onLevels(r -> r.marked().times(0.4));
    List<ComplexMatrix> jumps = List.of(Operators.diagonal(0.4, 0, 0, 0));
    assertThat(ContinuousSearch.of(space, 1).with(dephasing).success(3))
        .isCloseTo(
            found(space, Lindblad.channel(path(space, 0.5).times(-2), jumps, 3)), within(1e-12));
    // The local schedule for a = 1/10, where √((1 − a)/a) = 3.
    DoubleUnaryOperator u = time -> 0.5 + Math.tan((time / 4 - 1) * Math.atan(3)) / 6;
    assertThat(AdiabaticSearch.local(space).assuming(0.1).with(dephasing).success(8))
        .isCloseTo(
            found(
                space,
                Lindblad.channel(time -> path(space, u.applyAsDouble(time)), time -> jumps, 8, 1)),
            within(1e-9));
  }

  @Test
  void theEnginesAgree() {
    LindbladNoise[] noise = {
      LindbladNoise.of(0.05, Noise.leakage(1, 0.5)),
      LindbladNoise.of(0.02, Noise.depolarizing(1)),
      LindbladNoise.of(
          0.1, Noise.custom("fall", r -> r.replacing(r.marked(), r.bad().times(r.bad().adjoint()))))
    };
    ContinuousSearch constant = ContinuousSearch.of(space(3, 2), 1).with(noise);
    assertThat(constant.withEngine(Engine.RECYCLED).success(5))
        .isCloseTo(constant.success(5), within(1e-13));
    AdiabaticSearch slow = AdiabaticSearch.local(space(3, 2)).with(noise);
    assertThat(slow.withEngine(Engine.RECYCLED).success(9))
        .isCloseTo(slow.success(9), within(1e-10));
    assertThat((Double) slow.curve(0, 9).rows().toList().get(0).get(1))
        .isCloseTo(0.25, within(1e-10));
  }

  @Test
  void badInputIsRefusedByName() {
    ContinuousSearch search = ContinuousSearch.of(space(30, 1), 1);
    Map<String, Runnable> cases =
        Map.of(
            "time must be", () -> search.success(-1),
            "gap that stays open", () -> AdiabaticSearch.local(space(3, 0)),
            "failing-oracle", () -> LindbladNoise.of(1, Noise.failingOracle(0.1)),
            "fit in memory", () -> search.with(LindbladNoise.onEveryQubit(LOWER)).success(1),
            "free of coherence",
                () ->
                    search.with(
                        LindbladNoise.onLevels(
                            r ->
                                r.good()
                                    .plus(
                                        r.leaked()
                                            .times(ComplexMatrix.of(5, 1, (i, j) -> Complex.ONE)))
                                    .times(r.bad().adjoint()))),
            "levels that exist",
                () -> search.with(LindbladNoise.onLevels(r -> Operators.unit(5, 5, 2, 0))));
    cases.forEach(
        (text, call) ->
            assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(text));
  }

  /**
   * A channel that strikes at the rate r has the jump operators √r K. Qubit 1 is the left factor.
   */
  @Test
  void aChannelOnOneQubitFollowsTheMasterEquation() {
    SearchSpace space = SearchSpace.ofQubits(2).withMarkedItems(1);
    Channel damping = Channels.amplitudeDamping(0.6);
    List<ComplexMatrix> jumps =
        damping.kraus().stream()
            .map(k -> k.kron(ComplexMatrix.identity(2)).times(Math.sqrt(0.4)))
            .toList();
    ContinuousSearch search =
        ContinuousSearch.of(space, 1).with(LindbladNoise.of(0.4, Noise.onQubits(damping, 1)));

    assertThat(search.success(3))
        .isCloseTo(
            found(space, Lindblad.channel(path(space, 0.5).times(-2), jumps, 3)), within(1e-12));
  }
}
