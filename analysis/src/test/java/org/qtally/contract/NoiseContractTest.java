package org.qtally.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.qtally.catalogue.Noise;
import org.qtally.channel.Channel;
import org.qtally.counting.Counts;
import org.qtally.counting.Distribution;
import org.qtally.counting.QuantumCounting;
import org.qtally.counting.internal.Simulators;
import org.qtally.engine.Engine;
import org.qtally.engine.internal.Simulator;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.linalg.HermitianEigen;
import org.qtally.noise.NoiseModel;
import org.qtally.problem.Order;
import org.qtally.problem.SearchSpace;
import org.qtally.state.DensityMatrix;

/** What every mix of noise models must satisfy on every engine. */
class NoiseContractTest {
  @Property(tries = 150, seed = "10")
  void theEnginesAgree(@ForAll long seed) {
    QuantumCounting reduced = Experiments.any(seed, 7, 4).withEngine(Engine.REDUCED);
    for (Engine engine : List.of(Engine.RECYCLED, Engine.DENSE)) {
      assertAgree(reduced, reduced.withEngine(engine), seed);
    }
  }

  @Property(tries = 60, seed = "17")
  void theEnginesAgreeOnOtherWaysToReadTheOutcome(@ForAll long seed) {
    QuantumCounting plain = Experiments.any(seed, 7, 4);
    QuantumCounting iterative = plain.iterative(seed % 2 == 0 ? 1 : 3);
    assertAgree(iterative.withEngine(Engine.REDUCED), iterative.withEngine(Engine.RECYCLED), seed);
    QuantumCounting gates =
        plain.with(Noise.qftDamping(0.1), Noise.qftTruncation(plain.countingQubits() / 2));
    assertAgree(gates.withEngine(Engine.REDUCED), gates.withEngine(Engine.DENSE), seed);
  }

  private static void assertAgree(QuantumCounting reduced, QuantumCounting other, long seed) {
    double[] expected = other.distribution().toArray();
    assertThat(reduced.distribution().toArray()).containsExactly(expected, within(1e-13));
    for (int y = 0; y < expected.length; y++) {
      assertThat(reduced.probability(y)).isCloseTo(expected[y], within(1e-13));
    }
    assertThat(reduced.sample(200, seed)).isEqualTo(other.sample(200, seed));
  }

  @Property(tries = 80, seed = "11")
  void distributionsSumToOneAndMatchSingleOutcomes(@ForAll long seed) {
    QuantumCounting experiment = Experiments.any(seed, 2000, 18);
    double[] probabilities = experiment.distribution().toArray();
    assertThat(Arrays.stream(probabilities).sum()).isCloseTo(1, within(1e-13));
    new Random(seed)
        .ints(10, 0, probabilities.length)
        .forEach(
            y -> assertThat(probabilities[y]).isCloseTo(experiment.probability(y), within(1e-14)));
  }

  @Property(tries = 60, seed = "12")
  void zeroNoiseGivesTheClosedForm(@ForAll long seed) {
    QuantumCounting shape = Experiments.regular(seed, 500, 6);
    QuantumCounting experiment =
        QuantumCounting.of(shape.space(), shape.countingQubits())
            .withOrder(shape.order())
            .with(Experiments.noise(Experiments.random(seed), () -> 0.0))
            .with(Experiments.catalogueNoise(Experiments.random(seed), () -> 0.0));
    Distribution distribution = experiment.distribution();
    double theta =
        Math.asin(Math.sqrt((double) shape.space().markedCount() / (double) shape.space().size()));
    int size = distribution.size();
    for (int y = 0; y < size; y++) {
      double expected = 0;
      for (double delta : new double[] {theta - Math.PI * y / size, theta + Math.PI * y / size}) {
        expected += Math.pow(Math.sin(size * delta) / (size * Math.sin(delta)), 2) / 2;
      }
      assertThat(distribution.probability(y)).isCloseTo(expected, within(1e-12));
    }
  }

  @Property(tries = 50, seed = "13")
  void stepsPreserveTraceAndPositivity(@ForAll long seed) {
    Channel step = Experiments.any(seed, 3, 1).step();
    Random random = Experiments.random(seed);
    ComplexMatrix ket =
        ComplexMatrix.of(
            step.inputDimension(),
            1,
            (i, j) -> new Complex(random.nextGaussian(), random.nextGaussian()));
    ComplexMatrix after =
        step.kraus().stream()
            .map(k -> k.times(ket).times(1 / ket.frobeniusNorm()))
            .map(v -> v.times(v.adjoint()))
            .reduce(ComplexMatrix::plus)
            .orElseThrow();
    assertThat(after.trace().getReal()).isCloseTo(1, within(1e-13));
    assertThat(HermitianEigen.of(after).values()[0]).isGreaterThan(-1e-14);
  }

  /**
   * Ties the Kraus operators to the engines: two steps on one control are qubit 1 of t = 2. Models
   * that need more than steps from an even memory are left out.
   */
  @Property(tries = 40, seed = "14")
  void theStepChannelIsWhatTheEnginesRun(@ForAll long seed) {
    QuantumCounting shape = Experiments.any(seed, 3, 1);
    NoiseModel[] models =
        shape.noise().stream()
            .filter(
                m ->
                    !Pattern.compile("reuse=true|idle=true|markov|readout|preparation")
                        .matcher(m.toString())
                        .find())
            .toArray(NoiseModel[]::new);
    QuantumCounting experiment =
        QuantumCounting.of(shape.space(), 2).withOrder(Order.DESCENDING).with(models);
    int items = (int) shape.space().size();
    int levels = items + (experiment.toString().matches(".*(leakage|mine).*") ? 1 : 0);
    Channel step = experiment.step();
    ComplexMatrix memory = ComplexMatrix.identity(step.inputDimension() / (2 * levels));
    ComplexMatrix plus = ComplexMatrix.of(2, 2, (i, j) -> new Complex(0.5));
    ComplexMatrix start =
        ComplexMatrix.of(
            levels, levels, (i, j) -> new Complex(Math.max(i, j) < items ? 1.0 / items : 0));

    DensityMatrix state =
        DensityMatrix.of(memory.times(1.0 / memory.rows()).kron(plus).kron(start));
    ComplexMatrix after = step.apply(step.apply(state)).matrix();

    double even =
        memory.kron(plus).kron(ComplexMatrix.identity(levels)).times(after).trace().getReal();
    assertThat(experiment.probability(0) + experiment.probability(2))
        .isCloseTo(even, within(1e-13));
  }

  @Property(tries = 30, seed = "15")
  void samplesFollowTheDistribution(@ForAll long seed) {
    QuantumCounting experiment = Experiments.any(seed, 100, 6);
    Counts counts = experiment.sample(100_000, seed);
    assertThat(counts.shots()).isEqualTo(100_000);
    for (int y = 0; y < 1 << experiment.countingQubits(); y++) {
      assertBinomial(counts, y, experiment.probability(y));
    }
  }

  @ParameterizedTest
  @EnumSource(Order.class)
  void samplesAreExactAtFortyQubits(Order order) {
    QuantumCounting experiment =
        QuantumCounting.of(SearchSpace.ofSize((1L << 62) - 57).withMarkedCount(1L << 40), 40)
            .withOrder(order)
            .with(
                Noise.telegraph(1e-7, 0.1), Noise.depolarizing(3e-13), Noise.leakage(2e-13, 1e-12));
    Counts counts = experiment.sample(20_000, 1);
    long peak = Math.round(Math.scalb(experiment.space().theta() / Math.PI, 40));
    assertThat(counts.count(peak)).isGreaterThan(1000);
    for (long y = peak - 5; y <= peak + 5; y++) {
      assertBinomial(counts, y, experiment.probability(y));
      assertBinomial(counts, (1L << 40) - y, experiment.probability((1L << 40) - y));
    }
    assertThat(experiment.sample(100, 1))
        .isEqualTo(experiment.sample(100, 1))
        .isNotEqualTo(experiment.sample(100, 2));
  }

  /** The posterior's pruning rests on this bound. */
  @Property(tries = 200, seed = "16")
  void amplitudesMoveNoFurtherThanTheEngineSays(@ForAll long seed) {
    Random random = Experiments.random(seed);
    QuantumCounting e = Experiments.any(seed, 5, 5);
    long size = 4 + random.nextLong(1L << (2 + random.nextInt(20)));
    long m = random.nextBoolean() ? 1 : 1 + random.nextLong(size - 3);
    QuantumCounting plain =
        QuantumCounting.of(SearchSpace.ofSize(size), e.countingQubits())
            .withOrder(e.order())
            .with(e.noise().toArray(NoiseModel[]::new));
    Simulator simulator = Simulators.open(random.nextInt(4) == 0 ? plain.iterative(3) : plain);
    for (int y = 0; y < 1 << e.countingQubits(); y++) {
      double moved =
          Math.sqrt(simulator.withMarkedCount(m).probability(y))
              - Math.sqrt(simulator.withMarkedCount(m + 2).probability(y));
      assertThat(Math.abs(moved)).isLessThanOrEqualTo(simulator.amplitudeDistance(m, m + 2));
    }
  }

  /** Five standard deviations, and a few counts for the rarest outcomes. */
  private static void assertBinomial(Counts counts, long y, double p) {
    double mean = (double) counts.shots() * p;
    assertThat((double) counts.count(y))
        .isCloseTo(mean, within(p == 0 ? 0 : 5 * Math.sqrt(mean) + 3));
  }
}
