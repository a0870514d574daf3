package org.qtally.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.qtally.catalogue.Channels;
import org.qtally.catalogue.Noise;
import org.qtally.channel.Channel;
import org.qtally.counting.Counts;
import org.qtally.counting.QuantumCounting;
import org.qtally.noise.NoiseFamily;
import org.qtally.noise.NoiseModel;
import org.qtally.problem.Encoding;
import org.qtally.problem.SearchSpace;
import org.qtally.random.RandomQuantum;

/** Under noise that tells the items apart, the likelihood of M is the mean over its marked sets. */
class MarkedSetsTest {
  private static final Prior FIRST = Prior.uniform().withMarkedSets(MarkedSets.FIRST);
  private static final Counts COUNTS = Counts.of(2, Map.of(0, 7, 1, 11, 2, 4, 3, 9));

  /** Each has other symmetries, so a relabelling that is wrongly taken for one changes the sum. */
  static Stream<Arguments> noise() {
    Channel damping = Channels.amplitudeDamping(0.2);
    RandomQuantum random = RandomQuantum.seeded(1);
    return Stream.of(
        bare(8, Noise.localDamping(0.2)),
        bare(8, Noise.localDephasing(0.1), Noise.leakage(0.1, 0.2), Noise.readout(0.1, 0.02)),
        bare(8, Noise.localThermal(new double[] {4, 4, 9}, new double[] {3}, 1)),
        bare(8, Noise.onQubits(damping, 0, 2), Noise.onQubits(Channels.bitFlip(0.2), 1, 2)),
        bare(8, Noise.onQubits(random.channel(4, 4, 2), 2, 0), Noise.overRotation(0.2)),
        bare(8, Noise.collectiveDephasing(0.5, 1, 2, 1), Noise.failingOracle(0.1)),
        bare(6, Noise.onRegister(random.channel(6, 6, 2))),
        dualRail(Noise.localDepolarizing(0.2)),
        dualRail(Noise.onQubits(damping, 0, 2)),
        dualRail(Noise.collectiveDephasing(0.5, 1, 0.2, 0.6, 0.6)),
        dualRail(Noise.depolarizing(0.2), Noise.leakage(0.1, 0.2)));
  }

  private static Arguments bare(int items, NoiseModel... models) {
    return Arguments.of(items, Encoding.BARE, List.of(models));
  }

  private static Arguments dualRail(NoiseModel... models) {
    return Arguments.of(4, Encoding.DUAL_RAIL, List.of(models));
  }

  @ParameterizedTest
  @MethodSource("noise")
  void itIsTheSumOverEverySet(int items, Encoding encoding, List<NoiseModel> models) {
    Function<SearchSpace, QuantumCounting> experiment =
        set ->
            QuantumCounting.of(set, 2)
                .withEncoding(encoding)
                .with(models.toArray(NoiseModel[]::new));

    Posterior posterior =
        Posterior.of(experiment.apply(SearchSpace.ofSize(items)), COUNTS, Prior.uniform());

    assertMatches(posterior, means(items, set -> likelihood(experiment.apply(set), COUNTS)));
  }

  @Test
  void severalRunsShareOneSet() {
    Function<SearchSpace, QuantumCounting> dephased =
        set -> QuantumCounting.of(set, 2).with(Noise.localDephasing(0.1));
    Function<SearchSpace, QuantumCounting> damped =
        set -> QuantumCounting.of(set, 1).with(Noise.localDamping(0.3));
    Function<SearchSpace, QuantumCounting> symmetric =
        set -> QuantumCounting.of(set, 2).with(Noise.depolarizing(0.2));
    Counts bits = Counts.of(1, Map.of(0, 30, 1, 20));
    SearchSpace space = SearchSpace.ofQubits(3);

    Posterior posterior =
        Posterior.of(dephased.apply(space), COUNTS, Prior.uniform())
            .update(symmetric.apply(space), COUNTS)
            .update(damped.apply(space), bits)
            .update(dephased.apply(space), COUNTS);

    assertMatches(
        posterior,
        means(
            8,
            set ->
                Math.pow(likelihood(dephased.apply(set), COUNTS), 2)
                    * likelihood(symmetric.apply(set), COUNTS)
                    * likelihood(damped.apply(set), bits)));
  }

  @Test
  void anUnknownStrengthIsIntegratedOverTheSameMean() {
    QuantumCounting ideal = QuantumCounting.of(SearchSpace.ofQubits(2), 2);
    NoiseFamily family = NoiseFamily.of("gamma", Noise::localDamping);
    StrengthPrior range = StrengthPrior.uniform(0.1, 0.4);
    // This is Simpson's rule with 16 intervals.
    double[] expected =
        means(
            4,
            set ->
                IntStream.rangeClosed(0, 16)
                    .mapToDouble(
                        i ->
                            (i % 16 == 0 ? 1 : 2 + 2 * (i % 2))
                                / 48.0
                                * likelihood(
                                    QuantumCounting.of(set, 2)
                                        .with(Noise.localDamping(0.1 + 0.3 * i / 16)),
                                    COUNTS))
                    .sum());
    double total = Arrays.stream(expected).sum();

    Posterior marginal =
        JointPosterior.of(ideal, COUNTS, Prior.uniform(), family, range).marginal();

    for (int m = 0; m <= 4; m++) {
      assertThat(marginal.probability(m)).isCloseTo(expected[m] / total, within(1e-4));
    }
    assertThat(marginal.logEvidence()).isCloseTo(Math.log(total / 5), within(1e-4));
    assertThat(JointPosterior.of(ideal, COUNTS, FIRST, family, range).marginal().notes())
        .anyMatch(note -> note.contains("items 0 to M - 1"));
  }

  @Test
  void theFirstItemsCanBeAskedFor() {
    Function<SearchSpace, QuantumCounting> damped =
        set -> QuantumCounting.of(set, 2).with(Noise.localDamping(0.2));
    SearchSpace space = SearchSpace.ofQubits(3);

    Posterior posterior = Posterior.of(damped.apply(space), COUNTS, FIRST);

    assertMatches(
        posterior,
        IntStream.rangeClosed(0, 8)
            .mapToDouble(m -> likelihood(damped.apply(space.withMarkedCount(m)), COUNTS))
            .toArray());
    assertThat(posterior.update(1).notes()).anyMatch(note -> note.contains("items 0 to M - 1"));
    assertThat(posterior.provenance().get("call"))
        .asString()
        .endsWith("Prior.uniform().withMarkedSets(MarkedSets.FIRST))");
    assertThat(Posterior.of(damped.apply(space), COUNTS, Prior.uniform()).notes()).isEmpty();
  }

  @Test
  @Tag("slow")
  void aSampleOfSetsIsNotedAndGivesTheSameResultAgain() {
    QuantumCounting experiment =
        QuantumCounting.of(SearchSpace.ofQubits(5).withMarkedItems(3, 6, 9, 12, 21, 30), 3)
            .with(Noise.localDamping(0.05));
    Counts counts = experiment.sample(30_000, 1);

    Posterior posterior = Posterior.of(experiment, counts, Prior.uniform());

    assertThat(posterior.notes().get(0)).contains("Gaussian model", "sampled sets");
    assertThat(posterior.logProbability(6))
        .isCloseTo(Math.log(posterior.probability(6)), within(1e-9));
    // This value was screened out, and is found when it is asked for.
    assertThat(posterior.logProbability(25))
        .isFinite()
        .isLessThan(Math.log(posterior.omittedMass()));
    // The distributions now come from the cache.
    assertThat(Posterior.of(experiment, counts, Prior.uniform()).rows().toList())
        .isEqualTo(posterior.rows().toList());
  }

  @Test
  void noiseOfZeroStrengthNeedsNoSample() {
    QuantumCounting ideal = QuantumCounting.of(SearchSpace.ofQubits(5).withMarkedCount(7), 3);
    Counts counts = ideal.sample(20, 1);

    Posterior posterior = Posterior.of(ideal.with(Noise.localDamping(0)), counts, Prior.uniform());

    assertThat(posterior.logEvidence())
        .isCloseTo(Posterior.of(ideal, counts, Prior.uniform()).logEvidence(), within(1e-10));
    assertThat(posterior.notes()).isEmpty();
  }

  @Test
  void countsThatNoSetAllowsAreRefused() {
    // With nothing marked and no noise but this, G does nothing to |s⟩ in the one step of t = 1.
    QuantumCounting experiment =
        QuantumCounting.of(SearchSpace.ofQubits(5), 1).with(Noise.localDephasing(0.1));

    assertThatIllegalArgumentException()
        .isThrownBy(() -> Posterior.of(experiment, Counts.of(1, Map.of(1, 5)), Prior.range(0, 0)))
        .withMessageContaining("impossible");
  }

  @Test
  void aMeanThatWouldTakeWeeksIsRefusedWithTheRemedy() {
    for (int[] size : new int[][] {{4, 25}, {14, 8}, {62, 2}}) {
      QuantumCounting experiment =
          QuantumCounting.of(SearchSpace.ofQubits(size[0]), size[1]).with(Noise.localDamping(0.1));

      assertThatIllegalArgumentException()
          .isThrownBy(
              () -> Posterior.of(experiment, Counts.of(size[1], Map.of(1, 5)), Prior.uniform()))
          .withMessageContainingAll("marked sets", "weeks", "--marked-sets first");
    }
  }

  private static double likelihood(QuantumCounting experiment, Counts counts) {
    return Arrays.stream(counts.outcomes())
        .mapToDouble(y -> Math.pow(experiment.probability(y), (double) counts.count(y)))
        .reduce(1, (a, b) -> a * b);
  }

  /** Returns, for each M, the mean of a function over all sets of M items. */
  private static double[] means(int items, ToDoubleFunction<SearchSpace> function) {
    double[] sums = new double[items + 1];
    int[] sets = new int[items + 1];
    for (int mask = 0; mask < 1 << items; mask++) {
      int bits = mask;
      sums[Integer.bitCount(mask)] +=
          function.applyAsDouble(
              SearchSpace.ofSize(items).withMarkedWhere(item -> (bits >> item & 1) == 1));
      sets[Integer.bitCount(mask)]++;
    }
    return IntStream.rangeClosed(0, items).mapToDouble(m -> sums[m] / sets[m]).toArray();
  }

  private static void assertMatches(Posterior posterior, double[] likelihoods) {
    double total = Arrays.stream(likelihoods).sum();
    for (int m = 0; m < likelihoods.length; m++) {
      assertThat(posterior.probability(m))
          .as("P(M = %d)", m)
          .isCloseTo(likelihoods[m] / total, within(1e-9 * likelihoods[m] / total));
    }
    assertThat(posterior.logEvidence())
        .isCloseTo(Math.log(total / likelihoods.length), within(1e-10));
  }
}
