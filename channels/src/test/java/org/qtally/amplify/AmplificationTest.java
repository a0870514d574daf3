package org.qtally.amplify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qtally.catalogue.Noise;
import org.qtally.counting.QuantumCounting;
import org.qtally.distance.Distances;
import org.qtally.engine.Engine;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.noise.NoiseModel;
import org.qtally.problem.Encoding;
import org.qtally.problem.SearchSpace;
import org.qtally.random.RandomQuantum;

class AmplificationTest {
  private static Amplification search(int n, long m) {
    return Amplification.of(SearchSpace.ofQubits(n).withMarkedCount(m));
  }

  private static Amplification ofWeight(double a) {
    return Amplification.of(
        ComplexMatrix.of(new double[][] {{Math.sqrt(a)}, {Math.sqrt(1 - a)}}),
        GoodSubspace.where(x -> x == 0));
  }

  private static void assertClose(ComplexMatrix actual, ComplexMatrix expected) {
    assertThat(actual.minus(expected).frobeniusNorm()).isLessThan(1e-12);
  }

  @Test
  void idealStepsTurnThePlane() {
    Amplification ideal = search(4, 1);
    double theta = Math.asin(0.25);
    assertThat(ideal.success(3)).isCloseTo(0.96131897, within(5e-9));
    double[] curve = ideal.curve(30).toArray();
    for (int k = 0; k <= 30; k++) {
      assertThat(curve[k]).isCloseTo(Math.pow(Math.sin((2 * k + 1) * theta), 2), within(1e-13));
    }
    assertThat(Distances.fidelity(ideal.state(5), ideal.state(6)))
        .isCloseTo(Math.pow(Math.cos(2 * theta), 2), within(1e-12));
    assertThat(ideal.curveAt(3, 0).rows().map(row -> row.get(2))).containsExactly(4L, 1L);
  }

  @Test
  void theDeepestRunKeepsItsDigits() {
    // θ = π/6, so the curve has period 3, and 2^40 leaves 1.
    assertThat(search(62, 1L << 60).success(1L << 40)).isCloseTo(1, within(1e-15));
    double kept = Math.exp(Math.log1p(-1e-12) * 0x1p40);
    Amplification noisy = search(62, 1L << 60).with(Noise.depolarizing(1e-12));
    assertThat(noisy.success(1L << 40)).isCloseTo(kept + (1 - kept) / 4, within(1e-15));
    assertThat(noisy.reducedState(1L << 40).matrix().get(3, 3).getReal())
        .isCloseTo(0.75 * (1 - kept), within(1e-15));
  }

  @Test
  void theBestStepsAreTheFirstPeak() {
    assertThat(ofWeight(0.6).bestSteps()).isZero();
    assertThat(
            List.of(search(3, 0).bestSteps(), search(3, 4).bestSteps(), search(3, 8).bestSteps()))
        .containsOnly(0L);
    assertThat(search(62, 1).bestSteps()).isEqualTo(Math.round(Math.PI / 4 * 0x1p31 - 0.5));
    for (int m = 1; m < 64; m++) {
      double a = m / 64.0;
      double theta = Math.asin(Math.sqrt(a));
      assertThat(search(6, m).success((long) (Math.PI / (4 * theta))))
          .isGreaterThanOrEqualTo(Math.max(a, 1 - a) - 1e-15);
      assertThat((double) search(6, m).bestSteps())
          .isCloseTo(Math.PI / (4 * theta) - 0.5, within(0.5 + 1e-12));
    }
  }

  @Test
  void depolarizingBringsThePeakForward() {
    // The slope of exp(−pk) sin²(2kθ) vanishes at tan 2kθ = 4θ/p.
    double theta = 0x1p-31;
    double p = 1e-9;
    assertThat((double) search(62, 1).with(Noise.depolarizing(p)).bestSteps())
        .isCloseTo(Math.atan(4 * theta / p) / (2 * theta), within(2.0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "failing-oracle:p=0.02",
        "oracle-phase:delta=0.3",
        "rtn:amplitude=0.2,switch=0.01",
        "over-rotation:epsilon=-0.05",
        "leakage:rate=0.01,seepage=0.1",
        "readout:p0to1=0.7,p1to0=0.6"
      })
  void theSearchForThePeakMatchesAScan(String noise) {
    Amplification noisy = search(10, 1).with(Noise.parse(noise), Noise.depolarizing(1e-4));
    double[] curve = noisy.curve(3000).toArray();
    assertThat(curve[(int) noisy.bestSteps(3000)])
        .isCloseTo(Arrays.stream(curve).max().orElseThrow(), within(1e-15));
  }

  @Test
  void oneMarkedItemHasItsTraceAndCommutator() {
    int n = 8;
    QuantumCounting one = QuantumCounting.of(SearchSpace.ofSize(n).withMarkedCount(1), 1);
    // The controlled step takes |1⟩⟨0| ⊗ I to |1⟩⟨0| ⊗ G.
    ComplexMatrix raise = ComplexMatrix.of(new double[][] {{0, 0}, {1, 0}});
    ComplexMatrix image = one.step().apply(raise.kron(ComplexMatrix.identity(n)));
    assertThat(raise.adjoint().kron(ComplexMatrix.identity(n)).times(image).trace().getReal())
        .isCloseTo(4 - n - 4.0 / n, within(1e-12));
    ComplexMatrix start = search(3, 1).state(0).matrix();
    ComplexMatrix item = search(3, 1).exactByLastStep().state(9).matrix();
    assertThat(start.times(item).minus(item.times(start)).frobeniusNorm())
        .isCloseTo(Math.sqrt(2.0 * (n - 1)) / n, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3, 7, 8})
  void anyPreparationAndSubspaceFollowTheDefinition(int rank) {
    RandomQuantum random = RandomQuantum.seeded(rank);
    ComplexMatrix a = random.unitary(8);
    ComplexMatrix basis = random.unitary(8);
    LongPredicate test = x -> x * 3 % 8 < rank;
    ComplexMatrix onItems = ByMatrices.projector(8, test);
    ComplexMatrix turned = ByMatrices.sandwich(basis, onItems);
    // Eight skew columns that span only the subspace.
    ComplexMatrix spanning = turned.times(random.state(8, 8).matrix());
    SearchSpace items = SearchSpace.ofQubits(3).withMarkedWhere(test);
    assertDefinition(Amplification.of(items), ByMatrices.hadamards(8), onItems);
    assertDefinition(Amplification.of(a, GoodSubspace.where(test)), a, onItems);
    assertDefinition(Amplification.of(a, GoodSubspace.ofProjector(turned)), a, turned);
    assertDefinition(Amplification.of(a, GoodSubspace.spannedBy(spanning)), a, turned);
  }

  private static void assertDefinition(Amplification ideal, ComplexMatrix a, ComplexMatrix good) {
    for (double[] phases : new double[][] {{Math.PI, Math.PI}, {0.7, -1.9}}) {
      ByMatrices expected = new ByMatrices(a, good, phases[0], phases[1]);
      Amplification noisy =
          ideal
              .withPhases(phases[0], phases[1])
              .with(Noise.failingOracle(0.1), Noise.oraclePhase(0.2), Noise.depolarizing(0.05));
      ComplexMatrix state = expected.state(5, 0.1, 0.2, 0.05, 0);
      for (Engine engine : EnumSet.complementOf(EnumSet.of(Engine.TRAJECTORIES))) {
        assertClose(noisy.withEngine(engine).state(5).matrix(), state);
        double weight = good.times(state).trace().getReal();
        assertThat(noisy.withEngine(engine).with(Noise.readout(0.1, 0.3)).success(5))
            .isCloseTo(0.7 * weight + 0.1 * (1 - weight), within(1e-13));
      }
      assertClose(
          noisy.with(Noise.localDamping(0.15)).state(5).matrix(),
          expected.state(5, 0.1, 0.2, 0.05, 0.15));
    }
  }

  @Test
  void theEnginesAgreeOnNoiseInThePlaneAndWithMemory() {
    NoiseModel[] noise = {
      Noise.telegraph(0.4, 0.2),
      Noise.imperfectAncilla(0.1, true),
      Noise.overRotation(0.1),
      Noise.globalPhase(0.3),
      Noise.parse("preparation:x=0.3,y=0.2,z=0.8"),
      Noise.leakage(0.05, 0.2),
      Noise.custom("restart", r -> r.replacing(r.leaked(), r.start().times(r.start().adjoint())))
    };
    Amplification own =
        Amplification.of(RandomQuantum.seeded(1).unitary(6), GoodSubspace.where(x -> x % 3 == 1));
    for (Amplification ideal :
        List.of(search(3, 2), own, own.withPhases(1, 2), own.exactByLastStep())) {
      Amplification noisy = ideal.with(noise).withEngine(Engine.REDUCED);
      assertClose(noisy.withEngine(Engine.RECYCLED).state(6).matrix(), noisy.state(6).matrix());
      assertThat(noisy.withEngine(Engine.DENSE).curve(6).toArray())
          .containsExactly(noisy.curve(6).toArray(), within(1e-13));
      assertThat(noisy.withEngine(Engine.DENSE).bestSteps(20)).isEqualTo(noisy.bestSteps(20));
    }
    // Whatever leaks starts again from A|0⟩, and not from the even state.
    assertClose(
        own.with(Noise.leakage(1), noise[6])
            .state(1)
            .matrix()
            .times(own.with(noise[6]).state(0).matrix()),
        own.with(noise[6]).state(0).matrix());
  }

  @Test
  void dualRailHidesCollectiveDephasing() {
    Amplification encoded =
        search(2, 1).withEncoding(Encoding.DUAL_RAIL).with(Noise.collectiveDephasing(0.5));
    assertThat(encoded.success(1)).isCloseTo(1, within(1e-13));
    assertThat(encoded.success(2)).isCloseTo(0.25, within(1e-13));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.99, 0.6, 0.5, 0.25, 0.2499, 0.1, 1e-3, 1e-9, 1e-20})
  void bothExactVariantsAreCertain(double a) {
    long steps = (long) Math.ceil(Math.PI / (4 * Math.asin(Math.sqrt(a))) - 0.5 - 1e-9);
    for (Amplification exact :
        List.of(ofWeight(a).exactByExtraQubit(), ofWeight(a).exactByLastStep())) {
      assertThat(exact.success(steps)).isCloseTo(1, within(1e-15));
      assertThat(exact.oracleCalls(steps + 5)).isEqualTo(steps + 1);
      assertThat(exact.bestSteps(steps + 5)).isEqualTo(steps);
      assertThat(exact.state(steps).matrix().get(0, 0).getReal()).isCloseTo(1, within(1e-13));
    }
  }

  @Test
  void theExtraQubitTakesTheNoiseToo() {
    // At a = 3/8 one step must do, which needs the weight 1/4.
    double kept = 2.0 / 3;
    ComplexMatrix turn =
        ComplexMatrix.of(
            new double[][] {
              {Math.sqrt(kept), -Math.sqrt(1 - kept)}, {Math.sqrt(1 - kept), Math.sqrt(kept)}
            });
    LongPredicate marked = x -> x == 1 || x == 4 || x == 6;
    ByMatrices expected =
        new ByMatrices(
            turn.kron(ByMatrices.hadamards(8)), ByMatrices.projector(16, marked), Math.PI, Math.PI);
    Amplification exact =
        Amplification.of(SearchSpace.ofQubits(3).withMarkedWhere(marked))
            .exactByExtraQubit()
            .with(Noise.depolarizing(0.1));
    assertThat(exact.success(1)).isCloseTo(0.9 + 0.1 * 3 / 16, within(1e-15));
    assertClose(
        exact.with(Noise.localDamping(0.2)).state(1).matrix(), expected.state(1, 0, 0, 0.1, 0.2));
  }

  @Test
  void badInputIsRefusedByName() {
    ComplexMatrix ket = ComplexMatrix.of(new double[][] {{0.6}, {0.8}});
    Map<String, Runnable> cases =
        Map.of(
            "counting register", () -> search(3, 1).with(Noise.countingDephasing(0.1)),
            "steps must be in", () -> search(3, 1).success((1L << 40) + 1),
            "above 0", () -> search(3, 0).exactByLastStep(),
            "of norm 1", () -> Amplification.of(ket.times(2), GoodSubspace.where(x -> true)),
            "its own square", () -> GoodSubspace.ofProjector(ComplexMatrix.identity(2).times(2)),
            "in dimension 2",
                () -> Amplification.of(ket, GoodSubspace.ofProjector(ComplexMatrix.identity(3))),
            "an angle of",
                () -> GoodSubspace.spannedBy(ComplexMatrix.of(new double[][] {{1, 1}, {0, 1e-10}})),
            "reducedState", () -> search(40, 1).state(1),
            "weeks", () -> search(12, 1).with(Noise.localDamping(0.1)).success(1L << 40),
            "recycled or dense",
                () -> search(3, 1).with(Noise.localDamping(0.1)).withEngine(Engine.REDUCED));
    cases.forEach(
        (text, call) ->
            assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(text));
  }

  @Test
  void aCurveWithoutItsNoiseIsTheIdealOneAtTheSameSteps() {
    Amplification noisy =
        Amplification.of(SearchSpace.ofQubits(4).withMarkedCount(1)).with(Noise.depolarizing(0.2));
    double theta = Math.asin(0.25);
    assertThat(noisy.curveAt(1, 3).withoutNoise().toArray())
        .containsExactly(
            new double[] {Math.pow(Math.sin(3 * theta), 2), Math.pow(Math.sin(7 * theta), 2)},
            within(1e-14));
  }
}
