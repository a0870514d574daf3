package org.qtally.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.qtally.bayes.internal.PriorText;
import org.qtally.catalogue.Noise;
import org.qtally.contract.GeneratedExperiment;
import org.qtally.counting.Counts;
import org.qtally.counting.QuantumCounting;
import org.qtally.engine.Engine;
import org.qtally.noise.NoiseModel;
import org.qtally.problem.Order;
import org.qtally.problem.SearchSpace;
import org.qtally.provenance.internal.Origin;

class PosteriorTest {
  /** Bayes' rule over every M, with no pruning. */
  private static double[] exhaustive(QuantumCounting shape, Counts counts) {
    double[] logs = new double[(int) shape.space().size() + 1];
    Arrays.setAll(
        logs,
        m -> {
          QuantumCounting candidate =
              QuantumCounting.of(shape.space().withMarkedCount(m), shape.countingQubits())
                  .withOrder(shape.order())
                  .with(shape.noise().toArray(NoiseModel[]::new));
          return Arrays.stream(counts.outcomes())
              .mapToDouble(y -> (double) counts.count(y) * Math.log(candidate.probability(y)))
              .sum();
        });
    double top = Arrays.stream(logs).max().orElseThrow();
    double total = Arrays.stream(logs).map(log -> Math.exp(log - top)).sum();
    return Arrays.stream(logs).map(log -> Math.exp(log - top) / total).toArray();
  }

  /**
   * Every M is simulated, and a memory makes each dearer, so a large memory comes with few items.
   */
  @Provide
  Arbitrary<GeneratedExperiment> experiments() {
    return GeneratedExperiment.any(600, 4)
        .filter(generated -> generated.size() * generated.memoryStates() <= 1200);
  }

  @Property(tries = 40, seed = "30")
  @Tag("slow")
  void pruningLosesNothing(
      @ForAll("experiments") GeneratedExperiment generated,
      @ForAll @IntRange(min = 0, max = 4) int digits) {
    QuantumCounting experiment = generated.experiment();
    Counts counts = experiment.sample((long) Math.pow(10, digits), generated.seed());
    double[] expected = exhaustive(experiment, counts);

    Posterior posterior = Posterior.of(experiment, counts, Prior.uniform());

    double[] listed = new double[expected.length];
    posterior.rows().forEach(row -> listed[((Long) row.get(0)).intValue()] = (Double) row.get(1));
    assertThat(listed).containsExactly(expected, within(1e-9));
    assertThat(
            IntStream.range(0, listed.length)
                .filter(m -> listed[m] == 0)
                .mapToDouble(m -> expected[m])
                .sum())
        .isLessThan(1e-16);
  }

  /** At t = 1, P(y = 1) = M/N, so k ones give a posterior proportional to M^k. */
  @Test
  void summariesMatchAClosedForm() {
    Posterior posterior =
        Posterior.of(
            QuantumCounting.of(SearchSpace.ofSize(4), 1),
            Counts.of(1, Map.of(1, 2)),
            Prior.uniform());
    assertThat(posterior.probability(0)).isZero();
    assertThat(posterior.probability(3)).isCloseTo(9.0 / 30, within(1e-15));
    assertThat(posterior.mode()).isEqualTo(4);
    assertThat(posterior.mean()).isCloseTo(100.0 / 30, within(1e-14));
    assertThat(posterior.standardDeviation())
        .isCloseTo(Math.sqrt(354.0 / 30 - 100.0 / 9), within(1e-14));
    CredibleInterval interval = posterior.credibleInterval(0.9);
    assertThat(List.of(interval.low(), interval.high())).containsExactly(2L, 4L);
    assertThat(interval.probability()).isCloseTo(29.0 / 30, within(1e-15));
    assertThat(interval.contains(1)).isFalse();
    assertThat(posterior.credibleInterval(0.95).contains(1)).isTrue();
    assertThatThrownBy(() -> posterior.credibleInterval(95))
        .hasMessage("level must be in (0, 1), got 95.0");
  }

  @Test
  void tinyLikelihoodsKeepTheirRatios() {
    Posterior posterior =
        Posterior.of(
            QuantumCounting.of(SearchSpace.ofQubits(62), 1),
            Counts.of(1, Map.of(1, 2000)),
            Prior.range(0, 10));
    assertThat(posterior.logProbability(1)).isCloseTo(2000 * Math.log(0.1), within(1e-7));
    assertThat(posterior.logProbability(11)).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(posterior.mode()).isEqualTo(10);
  }

  /** The model acts after the only step, so P(y = 1) is still M/N; at M = 0 it would be refused. */
  @Test
  void aModelNeedOnlyHoldWithinThePrior() {
    NoiseModel toGood =
        Noise.custom("to good", r -> r.replacing(r.unmarked(), r.good().times(r.good().adjoint())));
    Posterior posterior =
        Posterior.of(
            QuantumCounting.of(SearchSpace.ofSize(4), 1).with(toGood),
            Counts.of(1, Map.of(1, 1)),
            Prior.range(1, 3));
    assertThat(posterior.probability(3)).isCloseTo(0.5, within(1e-14));
  }

  private static Counts asIfReadFrom(String file, Counts counts) {
    return Origin.attach(counts, () -> Origin.of(file).with("input", Map.of("file", file)));
  }

  @Test
  void updatesOfOneExperimentKeepEveryInputFileInTheProvenance() {
    QuantumCounting experiment = QuantumCounting.of(SearchSpace.ofQubits(4).withMarkedCount(5), 4);
    Counts first = experiment.sample(5, 1);
    Counts second = experiment.sample(5, 2);

    Posterior fromFiles =
        Posterior.of(experiment, asIfReadFrom("a.csv", first), Prior.uniform())
            .update(3)
            .update(experiment, asIfReadFrom("b.csv", second))
            .update(13);
    Posterior fromMemory =
        Posterior.of(experiment, first, Prior.uniform())
            .update(3)
            .update(experiment, second)
            .update(13);

    assertThat((List<?>) fromFiles.provenance().get("parts"))
        .<Object>map(part -> ((Map<?, ?>) part).get("input"))
        .containsExactly(Map.of("file", "a.csv"), Map.of("file", "b.csv"), null);
    assertThat(fromFiles.rows().toList()).isEqualTo(fromMemory.rows().toList());
    assertThat(fromMemory.provenance()).containsEntry("shots", 12L).doesNotContainKey("parts");
  }

  @Test
  void neverLooksAtTheTrueCount() {
    SearchSpace space = SearchSpace.ofQubits(3);
    Counts counts = Counts.of(3, Map.of(1, 4, 2, 1, 7, 3));
    Posterior reduced =
        Posterior.of(QuantumCounting.of(space.withMarkedItems(6), 3), counts, Prior.uniform());
    Posterior dense =
        Posterior.of(
            QuantumCounting.of(space.withMarkedCount(7), 3).withEngine(Engine.DENSE),
            counts,
            Prior.uniform());
    for (int m = 0; m <= 8; m++) {
      assertThat(reduced.probability(m)).isCloseTo(dense.probability(m), within(1e-12));
    }
  }

  @ParameterizedTest
  @EnumSource(value = Engine.class, names = "TRAJECTORIES", mode = EnumSource.Mode.EXCLUDE)
  void impossibleCountsGetAMessage(Engine engine) {
    QuantumCounting two = QuantumCounting.of(SearchSpace.ofQubits(1), 3).withEngine(engine);
    QuantumCounting noOracle =
        QuantumCounting.of(SearchSpace.ofQubits(3), 3)
            .withEngine(engine)
            .with(Noise.failingOracle(1));
    assertImpossible(two, Map.of(1, 1));
    // Each outcome is possible for some M, but not both for the same one.
    assertImpossible(two, Map.of(0, 5, 2, 1));
    assertImpossible(noOracle, Map.of(0, 100, 4, 1));
    assertImpossible(noOracle.withOrder(Order.DESCENDING), Map.of(3, 1));
  }

  /** P(y = 0) is near M/N here, which for M below 10 is under the round-off of 2^40 steps. */
  @Test
  void anOutcomeAtTheEdgeOfRoundOffIsRefusedRatherThanMisweighed() {
    QuantumCounting experiment =
        QuantumCounting.of(SearchSpace.ofQubits(62), 40)
            .withOrder(Order.DESCENDING)
            .with(Noise.depolarizing(1e-6));
    assertThatThrownBy(
            () -> Posterior.of(experiment, Counts.of(40, Map.of(0, 1)), Prior.range(1, 30)))
        .hasMessageContaining("y = 0 is close to round-off");
  }

  private static void assertImpossible(QuantumCounting experiment, Map<Integer, Integer> counts) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Posterior.of(experiment, Counts.of(3, counts), Prior.uniform()))
        .withMessageContaining("impossible, to within round-off, under this model for every M");
  }

  @Test
  void badInputIsRefused() {
    QuantumCounting huge = QuantumCounting.of(SearchSpace.ofQubits(62).withMarkedCount(10), 36);
    Counts counts = huge.sample(100, 1);
    assertThat(Posterior.of(huge, counts, Prior.uniform()).mode()).isEqualTo(10);
    assertThat(Posterior.of(huge.iterative(1), counts, Prior.uniform()).mode()).isEqualTo(10);
    assertThatThrownBy(
            () -> Posterior.of(huge.with(Noise.qftDephasing(0.1)), counts, Prior.uniform()))
        .hasMessageContaining("narrow the prior");
    assertThat(Posterior.of(huge, counts, Prior.range(0, 1000)).mode()).isEqualTo(10);
    NoiseModel opaque = Noise.custom("opaque", r -> r.replacing(r.leaked(), r.maximallyMixed()));
    assertThatThrownBy(
            () ->
                Posterior.of(
                    QuantumCounting.of(huge.space(), 1).with(opaque),
                    Counts.of(1, Map.of(0, 1)),
                    Prior.uniform()))
        .hasMessageContaining("narrow the prior");
    QuantumCounting small = QuantumCounting.of(SearchSpace.ofQubits(3), 36);
    assertThatThrownBy(() -> Posterior.of(small, counts, Prior.range(0, 9)))
        .hasMessageContaining("in [0, 8], got 9");
    assertThatThrownBy(() -> Posterior.of(small, Counts.of(3, Map.of(1, 1)), Prior.uniform()))
        .hasMessageContaining("got t = 3");
    assertThatThrownBy(() -> Prior.range(5, 4)).hasMessageContaining("low = 5 and high = 4");
  }

  /** At t = 1, one outcome y = 1 multiplies the prior by M. The last column is that product. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "uniform                           | 0 1 2 3 4",
        "range:low=2,high=3                | 0 0 2 3 0",
        "log-uniform                       | 0 1 1 1 1",
        "log-uniform:low=2,high=4          | 0 0 1 1 1",
        "beta-binomial:alpha=2,beta=1      | 0 2 6 12 20",
        "histogram:edges=1/2/5,weights=2/3 | 0 2 2 3 4"
      })
  void eachPriorWeighsTheCountsAsItsTextSays(String prior, String product) {
    double[] weights =
        Arrays.stream(product.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    double total = Arrays.stream(weights).sum();
    Posterior posterior =
        Posterior.of(
            QuantumCounting.of(SearchSpace.ofSize(4), 1),
            Counts.of(1, Map.of(1, 1)),
            PriorText.parse("prior", prior));

    for (int m = 0; m <= 4; m++) {
      assertThat(posterior.probability(m)).isCloseTo(weights[m] / total, within(1e-14));
    }
  }

  /**
   * At t = 1 the inverse QFT is one Hadamard, so damping after it leaves P(y = 1) = (1 − γ) M/N.
   */
  @Test
  void noiseInTheInverseQftEntersTheLikelihood() {
    QuantumCounting experiment =
        QuantumCounting.of(SearchSpace.ofSize(4), 1).with(Noise.qftDamping(0.2));
    Posterior posterior = Posterior.of(experiment, Counts.of(1, Map.of(0, 1)), Prior.uniform());

    for (int m = 0; m <= 4; m++) {
      assertThat(posterior.probability(m)).isCloseTo((1 - 0.8 * m / 4) / 3, within(1e-14));
    }
  }
}
