package org.qtally.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qtally.bayes.MarkedSets;
import org.qtally.bayes.Posterior;
import org.qtally.bayes.Prior;
import org.qtally.catalogue.Channels;
import org.qtally.catalogue.Noise;
import org.qtally.channel.Channel;
import org.qtally.counting.Counts;
import org.qtally.counting.QuantumCounting;
import org.qtally.diagnosis.StepSpectrum;
import org.qtally.distance.Distances;
import org.qtally.engine.Engine;
import org.qtally.fisher.Fisher;
import org.qtally.generators.GeneratedChannel;
import org.qtally.generators.Strengths;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.operator.internal.Operators;
import org.qtally.phase.PhaseEstimation;
import org.qtally.problem.Encoding;
import org.qtally.problem.Order;
import org.qtally.problem.SearchSpace;
import org.qtally.random.RandomQuantum;
import org.qtally.state.DensityMatrix;

/** Counting under noise that needs the whole register, against brute force and closed forms. */
class WholeRegisterTest {
  private static final List<Engine> ENGINES = List.of(Engine.RECYCLED, Engine.DENSE);

  /** Item x is marked if bit x of {@code markedBits} is set. */
  record Case(int n, int markedBits, int t, Order order, QubitNoises.Recipe recipe) {
    SearchSpace space() {
      return SearchSpace.ofQubits(n).withMarkedWhere(x -> (markedBits >> x & 1) == 1);
    }

    QuantumCounting experiment() {
      return QuantumCounting.of(space(), t).with(recipe.on(n).toArray()).withOrder(order);
    }

    BruteForce book() {
      return recipe
          .on(n)
          .on(
              BruteForce.grover(space(), 1 << n, x -> x),
              BruteForce.even(space(), 1 << n, x -> x),
              t);
    }
  }

  /** Brute force limits n + t to 5. */
  private static Arbitrary<Case> casesUpTo(int mostQubits) {
    return Combinators.combine(
            Arbitraries.integers().between(1, mostQubits),
            Arbitraries.integers().between(0, 255).withDistribution(RandomDistribution.uniform()),
            Arbitraries.integers().between(1, 4),
            Arbitraries.of(Order.class),
            recipes())
        .as(
            (n, bits, t, order, recipe) ->
                new Case(n, bits % (1 << (1 << n)), Math.min(t, 5 - n), order, recipe));
  }

  @Provide
  Arbitrary<Case> cases() {
    return casesUpTo(3);
  }

  @Provide
  Arbitrary<Case> smallCases() {
    return casesUpTo(2);
  }

  @Provide
  static Arbitrary<QubitNoises.Recipe> recipes() {
    return QubitNoises.recipes(Strengths.withEdges());
  }

  @Provide
  Arbitrary<QubitNoises.Recipe> moderateRecipes() {
    return QubitNoises.recipes(Strengths.moderate());
  }

  @Provide
  Arbitrary<GeneratedChannel> onOneQubit() {
    return GeneratedChannel.on(2);
  }

  @Provide
  Arbitrary<GeneratedChannel> onTwoQubits() {
    return GeneratedChannel.on(4);
  }

  static void assertSame(ComplexMatrix actual, ComplexMatrix expected) {
    assertThat(actual.minus(expected).frobeniusNorm()).isLessThan(1e-12);
  }

  @Property(tries = 120, seed = "20")
  void distributionsAndStatesAreThoseOfBruteForce(@ForAll("cases") Case c) {
    double[] expected = c.book().distribution(c.experiment().order());
    for (Engine engine : ENGINES) {
      assertThat(c.experiment().withEngine(engine).distribution().toArray())
          .containsExactly(expected, within(1e-12));
    }
    long steps = Experiments.random(c.recipe.seed()).nextLong(c.experiment().oracleCalls() + 1);
    assertSame(
        c.experiment().jointState(steps).matrix(),
        c.book().jointState(c.experiment().order(), steps));
  }

  @Property(tries = 40, seed = "21")
  void theInverseQftRunsGateByGate(
      @ForAll("cases") Case c,
      @ForAll @IntRange(max = 3) int truncation,
      @ForAll("onOneQubit") GeneratedChannel each,
      @ForAll("onTwoQubits") GeneratedChannel pairs) {
    int dropped = truncation % c.t;
    Channel onEach = each.channel();
    Channel onPairs = pairs.channel();
    QuantumCounting experiment =
        c.experiment()
            .with(
                Noise.qftChannel(onEach), Noise.qftChannel(onPairs), Noise.qftTruncation(dropped));
    ComplexMatrix expected = c.book().finalState(experiment.order(), dropped, onEach, onPairs);
    assertSame(experiment.finalState().matrix(), expected);
    assertThat(experiment.distribution().toArray())
        .containsExactly(c.book().outcomes(expected), within(1e-12));
  }

  @Property(tries = 40, seed = "22")
  void iterativeRunsFeedMisreadBitsForward(
      @ForAll("cases") Case c, @ForAll boolean voting, @ForAll boolean symmetric) {
    int repetitions = c.t <= 2 && voting ? 3 : 1;
    double p1to0 = symmetric ? 0.1 : 0.25;

    assertThat(
            c.experiment()
                .with(Noise.readout(0.1, p1to0))
                .iterative(repetitions)
                .distribution()
                .toArray())
        .containsExactly(c.book().iterative(repetitions, 0.1, p1to0), within(1e-12));
  }

  @Property(tries = 30, seed = "23")
  void theStepChannelHoldsTheSameNoise(@ForAll("smallCases") Case c) {
    ComplexMatrix start = BruteForce.PLUS.kron(c.book().start().matrix());
    BruteForce book = c.recipe.on(c.n).on(c.book().unitary(), c.book().start(), 1);
    QuantumCounting experiment = c.experiment().with(Noise.leakage(0));
    int levels = c.book().unitary().rows();
    ComplexMatrix pad =
        ComplexMatrix.identity(2)
            .kron(Operators.block(ComplexMatrix.identity(levels + 1), 0, 0, levels + 1, levels));
    assertSame(
        experiment.step().apply(Operators.sandwich(pad, start)),
        Operators.sandwich(pad, book.jointState(Order.ASCENDING, 1)));
  }

  /** The derivative by central differences of a brute force whose |s⟩ is tilted. */
  @Property(tries = 15, seed = "24")
  void classicalInformationIsThatOfATiltedStart(
      @ForAll("moderateRecipes") QubitNoises.Recipe recipe,
      @ForAll @IntRange(min = 2, max = 5) int item,
      @ForAll Order order) {
    SearchSpace space = SearchSpace.ofQubits(3).withMarkedItems(1, 6, item);
    QubitNoises noise = recipe.on(3);
    List<double[]> p =
        DoubleStream.of(0, 1e-5, -1e-5)
            .mapToObj(tilt -> tilted(space, noise, tilt).distribution(order))
            .toList();
    double expected =
        IntStream.range(0, 4)
            .mapToDouble(y -> Math.pow((p.get(1)[y] - p.get(2)[y]) / 2e-5, 2) / p.get(0)[y])
            .sum();
    for (Engine engine : ENGINES) {
      QuantumCounting experiment =
          QuantumCounting.of(space, 2).with(noise.toArray()).withOrder(order).withEngine(engine);
      assertThat(Fisher.of(experiment).classical().aboutTheta().orElseThrow())
          .isCloseTo(expected, withinPercentage(1e-4));
    }
  }

  private static BruteForce tilted(SearchSpace space, QubitNoises noise, double tilt) {
    double theta = space.theta() + tilt;
    DensityMatrix start =
        DensityMatrix.pure(
            IntStream.range(0, 8)
                .mapToDouble(
                    x ->
                        space.isMarked(x)
                            ? Math.sin(theta) / Math.sqrt(3)
                            : Math.cos(theta) / Math.sqrt(5))
                .toArray());
    ComplexMatrix oracle =
        Operators.diagonal(
            IntStream.range(0, 8).mapToDouble(x -> space.isMarked(x) ? -1 : 1).toArray());
    return noise.on(
        start.matrix().times(2).minus(ComplexMatrix.identity(8)).times(oracle), start, 2);
  }

  /** A pure state turned by (2j + 1)θ, for j even on 0 to k, has the QFI 4⟨(2j + 1)²⟩. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3, 7})
  void jointInformationGrowsWithTheSteps(int steps) {
    QuantumCounting experiment = QuantumCounting.of(SearchSpace.ofQubits(3).withMarkedCount(3), 3);
    double expected =
        4
            * IntStream.rangeClosed(0, steps)
                .map(j -> (2 * j + 1) * (2 * j + 1))
                .average()
                .orElseThrow();
    assertThat(Fisher.of(experiment).jointState(steps).aboutTheta().orElseThrow())
        .isCloseTo(expected, withinPercentage(1e-8));
  }

  /** After one step the control's reduced state has the eigenvalues cos²θ and sin²θ. */
  @Test
  void theFirstStepEntanglesTheControl() {
    SearchSpace space = SearchSpace.ofQubits(4).withMarkedCount(5);
    DensityMatrix state = QuantumCounting.of(space, 3).jointState(1);
    int[] dimensions = {16, 8};
    double a = 5.0 / 16;
    assertThat(state.negativity(dimensions, 1)).isCloseTo(Math.sqrt(a * (1 - a)), within(1e-13));
    assertThat(
            Distances.fidelity(
                state.partialTrace(dimensions, 1), BruteForce.even(space, 16, x -> x)))
        .isCloseTo((1 + Math.pow(1 - 2 * a, 2)) / 2, within(1e-12));
  }

  @Property(tries = 8, seed = "25")
  void anEncodedRegisterIsThatOfBruteForce(
      @ForAll("recipes") QubitNoises.Recipe recipe, @ForAll @IntRange(max = 3) int item) {
    SearchSpace space = SearchSpace.ofQubits(2).withMarkedItems(item);
    int[] rails = {0b0101, 0b0110, 0b1001, 0b1010};
    QubitNoises noise = recipe.on(4);

    BruteForce book =
        noise.on(
            BruteForce.grover(space, 16, x -> rails[x]),
            BruteForce.even(space, 16, x -> rails[x]),
            2);
    QuantumCounting experiment =
        QuantumCounting.of(space, 2).withEncoding(Encoding.DUAL_RAIL).with(noise.toArray());
    assertThat(experiment.distribution().toArray())
        .containsExactly(book.distribution(Order.ASCENDING), within(1e-12));
  }

  /** Derivatives and threads reuse buffers in another order than a small plain run does. */
  @Test
  void noiseThatLeavesTheCodeIsRightWithDerivativesAndThreads() {
    QuantumCounting small =
        QuantumCounting.of(SearchSpace.ofQubits(2).withMarkedCount(1), 3)
            .withEncoding(Encoding.DUAL_RAIL)
            .with(Noise.localDamping(0.05));
    // From a separate NumPy simulation of the whole joint state.
    Fisher fisher = Fisher.of(small);
    assertThat(
            Stream.of(fisher.classical(), fisher.countingRegister(), fisher.jointState())
                .mapToDouble(kind -> kind.aboutTheta().orElseThrow())
                .toArray())
        .containsExactly(new double[] {29.0644450256, 38.2425840425, 181.46597649}, within(1e-6));
    int[] rails = {0b0101, 0b0110, 0b1001, 0b1010};
    PhaseEstimation byMatrix =
        PhaseEstimation.of(
            BruteForce.grover(small.space(), 16, x -> rails[x]),
            BruteForce.even(small.space(), 16, x -> rails[x]),
            10);
    assertThat(
            QuantumCounting.of(small.space(), 10)
                .withEncoding(Encoding.DUAL_RAIL)
                .with(Noise.localDamping(0.001))
                .distribution()
                .toArray())
        .containsExactly(
            byMatrix.with(Noise.localDamping(0.001)).distribution().toArray(), within(1e-12));
  }

  @Test
  void dualRailIgnoresCollectiveDephasingButNotItsUnevenPart() {
    QuantumCounting ideal = QuantumCounting.of(SearchSpace.ofQubits(3).withMarkedItems(2, 7), 5);
    QuantumCounting encoded = ideal.withEncoding(Encoding.DUAL_RAIL);
    assertThat(encoded.with(Noise.collectiveDephasing(2)).distribution().toArray())
        .containsExactly(ideal.distribution().toArray(), within(1e-13));
    assertThat(ideal.with(Noise.collectiveDephasing(2)).probability(5))
        .isLessThan(ideal.probability(5) / 5);
    // A logical qubit feels the difference between its two rails.
    assertThat(
            encoded
                .with(Noise.collectiveDephasing(2, 1, 1.1, 1, 0.8, 1, 1.05))
                .distribution()
                .toArray())
        .containsExactly(
            ideal.with(Noise.collectiveDephasing(2, 0.1, -0.2, 0.05)).distribution().toArray(),
            within(1e-13));
  }

  /** Large enough for vector loops, slabs on several cores, and a layer in two passes. */
  @ParameterizedTest
  @EnumSource(Order.class)
  void aLargeRegisterAgreesWithTheReducedEngine(Order order) {
    QuantumCounting experiment =
        QuantumCounting.of(SearchSpace.ofQubits(9).withMarkedWhere(x -> x % 7 == 3), 4)
            .withOrder(order)
            .with(Noise.failingOracle(0.02), Noise.oraclePhase(0.1), Noise.leakage(0.02, 0.1));
    assertThat(
            experiment
                .with(Noise.localDamping(0))
                .withEngine(Engine.RECYCLED)
                .distribution()
                .toArray())
        .containsExactly(
            experiment.withEngine(Engine.REDUCED).distribution().toArray(), within(1e-13));
  }

  @Test
  void aLayerKeepsAProductStateAProduct() {
    int n = 9;
    RandomQuantum source = RandomQuantum.seeded(1);
    QuantumCounting experiment = QuantumCounting.of(SearchSpace.ofQubits(n), 1);
    DensityMatrix expected = DensityMatrix.pure(1);
    for (int q = 0; q < n; q++) {
      Channel real =
          Channels.amplitudeDamping(0.1 * q)
              .andThen(Channel.unitary(ComplexMatrix.of(new double[][] {{0.6, -0.8}, {0.8, 0.6}})));
      Channel channel = q % 4 == 3 ? source.channel(2, 2, 2) : real;
      experiment = experiment.with(Noise.onQubits(channel, q));
      expected = channel.apply(DensityMatrix.of(BruteForce.PLUS)).tensor(expected);
    }
    // With nothing marked, G leaves |s⟩ as it is.
    assertSame(experiment.jointState(1).matrix(), BruteForce.PLUS.kron(expected.matrix()));
  }

  @Test
  void autoTakesTheCheapestValidEngineAndRefusalsNameTheModel() {
    QuantumCounting ideal = QuantumCounting.of(SearchSpace.ofQubits(3).withMarkedCount(1), 4);
    QuantumCounting local = ideal.with(Noise.depolarizing(0.1), Noise.localDamping(0.1));
    QuantumCounting gates = local.with(Noise.qftDephasing(0.1));
    assertThat(
            Stream.of(
                    ideal.with(Noise.qftDephasing(0.1)),
                    ideal.iterative(3),
                    local,
                    local.iterative(3),
                    gates)
                .map(e -> e.distribution().experiment().engine()))
        .containsExactly(
            Engine.REDUCED, Engine.REDUCED, Engine.RECYCLED, Engine.RECYCLED, Engine.DENSE);
    assertThatThrownBy(() -> local.withEngine(Engine.REDUCED))
        .hasMessageContaining("recycled or dense for local-damping:gamma=0.1");
    assertThatThrownBy(() -> gates.withEngine(Engine.RECYCLED))
        .hasMessageContaining("must be dense for qft-dephasing:p=0.1");
    assertThatThrownBy(() -> gates.iterative(1)).hasMessageContaining("qft-dephasing");
    assertThatThrownBy(() -> ideal.iterative(1).jointState(0)).hasMessageContaining("iterative");
    assertThatThrownBy(() -> ideal.jointState(16)).hasMessage("steps must be in [0, 15], got 16");
    assertThatThrownBy(() -> ideal.with(Noise.onQubits(Channels.bitFlip(0.1), 3)))
        .hasMessage("on-qubits: a qubit must be in [0, 2], got 3");
    assertThatThrownBy(() -> ideal.with(Noise.onRegister(Channel.identity(4))))
        .hasMessageContaining("8 levels, got 4");
    assertThatThrownBy(
            () ->
                ideal
                    .withEncoding(Encoding.DUAL_RAIL)
                    .with(Noise.custom("mine", r -> Channel.identity(5))))
        .hasMessageEndingWith("got mine");
    assertThatThrownBy(() -> StepSpectrum.of(local))
        .hasMessageEndingWith("got local-damping:gamma=0.1");
    assertThatThrownBy(() -> QuantumCounting.of(SearchSpace.ofQubits(10), 10).jointState(1))
        .hasMessageContaining("TiB")
        .hasMessageContaining("choose");
  }

  @Test
  void thePosteriorSaysWhichItemsItTakesAsMarked() {
    SearchSpace space = SearchSpace.ofQubits(2);
    QuantumCounting experiment =
        QuantumCounting.of(space.withMarkedItems(3), 3).with(Noise.localDamping(0.1));
    Posterior posterior =
        Posterior.of(
            experiment,
            Counts.of(3, Map.of(1, 1)),
            Prior.uniform().withMarkedSets(MarkedSets.FIRST));
    List<Channel> damping =
        List.of(Channels.amplitudeDamping(0.1).tensor(Channels.amplitudeDamping(0.1)));
    double[] likelihoods =
        IntStream.rangeClosed(0, 4)
            .mapToObj(
                m ->
                    new BruteForce(
                        BruteForce.grover(space.withMarkedCount(m), 4, x -> x),
                        BruteForce.even(space, 4, x -> x),
                        3,
                        damping,
                        Channel.identity(2),
                        false))
            .mapToDouble(book -> book.distribution(Order.ASCENDING)[1])
            .toArray();
    for (int m = 0; m <= 4; m++) {
      assertThat(posterior.probability(m))
          .isCloseTo(likelihoods[m] / Arrays.stream(likelihoods).sum(), within(1e-12));
    }
    assertThat(posterior.toString()).contains("if items 0 to M-1 are marked");
  }

  /** A global phase of 2π/T moves every outcome up by one, whatever acts on the search register. */
  @ParameterizedTest
  @EnumSource(Order.class)
  void aGlobalPhaseShiftsTheOutcomesUnderNoiseOnQubits(Order order) {
    QuantumCounting plain =
        QuantumCounting.of(SearchSpace.ofQubits(2).withMarkedItems(1), 3)
            .withOrder(order)
            .with(Noise.localDamping(0.1));
    QuantumCounting shifted = plain.with(Noise.globalPhase(2 * Math.PI / 8));

    for (int y = 0; y < 8; y++) {
      assertThat(shifted.probability((y + 1) % 8)).isCloseTo(plain.probability(y), within(1e-14));
    }
  }
}
