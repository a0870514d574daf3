package org.qtally.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.qtally.amplify.Amplification;
import org.qtally.bayes.StrengthPrior;
import org.qtally.catalogue.Noise;
import org.qtally.noise.NoiseFamily;
import org.qtally.problem.SearchSpace;

class AmplitudePosteriorTest {
  private static final Amplification FLAG = Amplification.ofGoodWeight(0.5);
  private static final NoiseFamily DEPOLARIZING = NoiseFamily.of("p", Noise::depolarizing);
  private static final StrengthPrior WIDE = StrengthPrior.logUniform(1e-4, 0.5);
  private static final long[] DEPTHS = {0, 1, 2, 4, 8, 16, 32};
  private static final long[] FADING = {100, 482, 272, 352, 454, 155, 326};

  private static Hits hits(long[] depths, long shots, long[] hits) {
    return Hits.of(depths, Arrays.stream(depths).map(depth -> shots).toArray(), hits);
  }

  /** This is the closed form under depolarizing, which drives the rate to {@code mixed}. */
  private static double rate(double a, double p, double mixed, long depth) {
    double kept = Math.pow(1 - p, (double) depth);
    return kept * Math.pow(Math.sin((2.0 * (double) depth + 1) * Math.asin(Math.sqrt(a))), 2)
        + (1 - kept) * mixed;
  }

  private static Hits simulate(
      long[] depths, long shots, LongToDoubleFunction rate, SplittableRandom random) {
    return hits(
        depths,
        shots,
        Arrays.stream(depths)
            .map(k -> random.doubles(shots).filter(u -> u < rate.applyAsDouble(k)).count())
            .toArray());
  }

  private static double logLikelihood(LongToDoubleFunction rate) {
    return IntStream.range(0, DEPTHS.length)
        .mapToDouble(
            i ->
                (double) FADING[i] * Math.log(rate.applyAsDouble(DEPTHS[i]))
                    + (500.0 - (double) FADING[i]) * Math.log1p(-rate.applyAsDouble(DEPTHS[i])))
        .sum();
  }

  /** The deviance at the maximum is 3.55, with five degrees of freedom. */
  @Test
  void anUnknownStrengthIsFoundWithTheWeight() {
    AmplitudePosterior found =
        AmplitudePosterior.of(FLAG, hits(DEPTHS, 500, FADING), DEPOLARIZING, WIDE);
    assertThat(found.estimate()).isCloseTo(0.1994835, within(1e-7));
    assertThat(found.strength("p")).isCloseTo(0.029498, within(1e-6));
    assertThat(found.fitPValue().orElseThrow()).isCloseTo(0.616, within(0.003));
    assertThat(found.notes()).isEmpty();
    assertThat(found.columns())
        .containsExactly("estimate", "low", "high", "sd", "fit_p", "p", "cramer_rao_error");

    double[] moments = new double[3];
    double top = logLikelihood(k -> rate(0.1994835, 0.029498, 0.5, k));
    for (int cell = 0; cell < 10_000; cell++) {
      int row = cell / 100;
      double a = 0.195 + 9e-5 * row;
      double p = 0.015 * Math.pow(4, cell % 100 / 100.0);
      double weight = Math.exp(logLikelihood(k -> rate(a, p, 0.5, k)) - top);
      Arrays.setAll(moments, power -> moments[power] + weight * Math.pow(a, power));
    }
    double deviation = Math.sqrt(moments[2] / moments[0] - Math.pow(moments[1] / moments[0], 2));
    assertThat(found.standardDeviation().orElseThrow())
        .isCloseTo(deviation, within(0.02 * deviation));
  }

  @Test
  void aModelThatDoesNotFitGivesNoInterval() {
    AmplitudePosterior ideal = AmplitudePosterior.of(hits(DEPTHS, 500, FADING));
    Hits device = hits(new long[] {0, 1, 2}, 4096, new long[] {2559, 1663, 3498});
    assertThat(ideal.estimate()).isCloseTo(0.1898707, within(1e-7));
    assertThat(AmplitudePosterior.of(device).estimate()).isCloseTo(0.5669386, within(1e-7));
    for (AmplitudePosterior found :
        List.of(ideal, AmplitudePosterior.of(FLAG, device, DEPOLARIZING, WIDE))) {
      assertThat(found.rows().findFirst().orElseThrow().subList(1, 4)).containsOnly("");
      assertThat(found.notes().get(0)).contains("explains these hits", "not to be trusted");
      assertThatThrownBy(() -> found.nextDepth(1000)).hasMessageContaining("one that fits");
    }
  }

  @Test
  void aSearchGivesBayesRuleOverWholeNumbers() {
    AmplitudePosterior found =
        AmplitudePosterior.of(
            Amplification.of(SearchSpace.ofQubits(10)).with(Noise.depolarizing(0.016)),
            hits(DEPTHS, 500, FADING));
    double[] logs =
        IntStream.range(195, 206)
            .mapToDouble(m -> logLikelihood(k -> rate(m / 1024.0, 0.016, m / 1024.0, k)))
            .toArray();
    double total = Arrays.stream(logs).map(log -> Math.exp(log - logs[5])).sum();
    assertThat(found.rows().findFirst().orElseThrow().subList(0, 3))
        .containsExactly(200L, 199L, 201L);
    assertThat(found.distribution().rows().filter(row -> (Double) row.get(2) > 1e-4))
        .hasSizeGreaterThan(3)
        .allSatisfy(
            row ->
                assertThat((Double) row.get(2))
                    .isCloseTo(
                        Math.exp(logs[(int) ((Long) row.get(0) - 195)] - logs[5]) / total,
                        within(1e-7)));
  }

  /**
   * Three steps give sin²7θ = ½ at seven angles, and a uniform prior on a weights each by sin 2θ.
   */
  @Test
  void anAliasedDepthShowsEveryMode() {
    AmplitudePosterior found =
        AmplitudePosterior.of(hits(new long[] {3}, 10_000, new long[] {5000}));
    double[] angles = IntStream.range(0, 7).mapToDouble(j -> (2 * j + 1) * Math.PI / 28).toArray();
    double total = Arrays.stream(angles).map(theta -> Math.sin(2 * theta)).sum();
    List<List<Object>> modes =
        found.modes().rows().sorted(Comparator.comparing(row -> (Double) row.get(0))).toList();
    assertThat(modes).hasSize(7);
    for (int j = 0; j < 7; j++) {
      assertThat((Double) modes.get(j).get(0))
          .isCloseTo(Math.pow(Math.sin(angles[j]), 2), within(3e-4));
      assertThat((Double) modes.get(j).get(3))
          .isCloseTo(Math.sin(2 * angles[j]) / total, within(1e-3));
    }
    assertThat(found.notes()).anyMatch(note -> note.contains("7 modes"));
    assertThat(found.nextDepth(100).rows().findFirst().orElseThrow().get(0)).isEqualTo(0L);
  }

  /** Without noise, Var(a) ≥ a(1 − a)/Σ shots·(2k + 1)². */
  @Test
  void theBoundAndTheAdviceFollowTheInformation() {
    Hits drawn =
        simulate(new long[] {0, 1, 2, 4}, 1000, k -> rate(0.3, 0, 0, k), new SplittableRandom(1));
    AmplitudePosterior found = AmplitudePosterior.of(drawn);
    double spread = found.estimate() * (1 - found.estimate());
    assertThat(found.cramerRaoError().orElseThrow())
        .isCloseTo(Math.sqrt(spread / 116_000), within(1e-12));
    List<Object> advice = found.nextDepth(10_000).rows().findFirst().orElseThrow();
    long depth = (Long) advice.get(0);
    double information = 116_000 + (Long) advice.get(1) * Math.pow(2.0 * (double) depth + 1, 2);
    assertThat(depth).isBetween(20L, 36L);
    assertThat((Double) advice.get(2) / Math.sqrt(spread / information)).isBetween(0.97, 1.2);
  }

  /** Over-rotation shifts the angle of every step, so only depth 0 tells it from a. */
  @Tag("slow")
  @Test
  void aRidgeBetweenTheWeightAndAStrengthIsOneMode() {
    AmplitudePosterior found =
        AmplitudePosterior.of(
            FLAG.with(Noise.depolarizing(0.03)),
            hits(DEPTHS, 500, FADING),
            NoiseFamily.of("epsilon", Noise::overRotation),
            StrengthPrior.uniform(-0.3, 0.3));
    assertThat(found.modes().rows()).hasSize(1);
    assertThat(found.standardDeviation().orElseThrow() / found.cramerRaoError().orElseThrow())
        .isBetween(0.9, 1.1);
  }

  /** In both cases a plain grid finds a narrow peak, while a wider and lower one lies elsewhere. */
  @Test
  void aNarrowPeakInAStrengthIsFound() {
    long[] doubling = LongStream.range(0, 10).map(j -> (1L << j) / 2).toArray();
    AmplitudePosterior turned =
        AmplitudePosterior.of(
            Amplification.of(SearchSpace.ofQubits(4)),
            hits(doubling, 100, new long[] {24, 92, 0, 42, 75, 100, 18, 100, 31, 93}),
            NoiseFamily.of("epsilon", Noise::overRotation),
            StrengthPrior.uniform(-0.1, 0.1));
    assertThat(turned.estimate()).isEqualTo(5);
    AmplitudePosterior aliased =
        AmplitudePosterior.of(
            FLAG,
            hits(new long[] {2, 4, 8}, 10_000, new long[] {5584, 6246, 7419}),
            DEPOLARIZING,
            WIDE);
    assertThat(aliased.estimate()).isCloseTo(0.19455, within(2e-5));
    assertThat((Double) aliased.modes().rows().findFirst().orElseThrow().get(3))
        .isCloseTo(0.87, within(0.02));
  }

  @Test
  void splittingRowsDoesNotHideAPoorFit() {
    long[] depths = LongStream.range(0, 3000).map(row -> row / 1000).toArray();
    long[] found = {625, 406, 854};
    long[] single =
        IntStream.range(0, 3000).mapToLong(row -> row % 1000 < found[row / 1000] ? 1 : 0).toArray();
    assertThat(AmplitudePosterior.of(hits(depths, 1, single)).fitPValue().orElseThrow())
        .isLessThan(1e-10);
  }

  /** Depth 0 does not see the noise, and twice the shots leave the variance a(1 − a)/20,000. */
  @Test
  void adviceAllowsForAStrengthThatIsNotYetKnown() {
    AmplitudePosterior first =
        AmplitudePosterior.of(
            FLAG,
            hits(new long[] {0}, 10_000, new long[] {3000}),
            DEPOLARIZING,
            StrengthPrior.uniform(0, 1));
    List<Object> advice = first.nextDepth(10_000).rows().findFirst().orElseThrow();
    assertThat(advice.get(0)).isEqualTo(0L);
    assertThat((Double) advice.get(2)).isCloseTo(Math.sqrt(0.21 / 20_000), within(1e-4));
  }

  @Tag("slow")
  @Test
  void noiseOnQubitsIsAveragedOverMarkedSetsAndTested() {
    Amplification device =
        Amplification.of(SearchSpace.ofQubits(3).withMarkedItems(1, 2, 7))
            .with(Noise.localDamping(0.1));
    Hits drawn = simulate(new long[] {0, 1, 2, 3}, 5000, device::success, new SplittableRandom(1));
    assertThat(AmplitudePosterior.of(device, drawn).low()).hasValue(3);
    assertThat(
            AmplitudePosterior.of(device.withoutNoise().with(Noise.localDamping(0.01)), drawn)
                .low())
        .isEmpty();
  }

  /** Half of the strengths leave the deepest runs far past the coherence time. */
  @Tag("slow")
  @Test
  void intervalsCoverWithTheNoiseUnknown() {
    long[] depths = LongStream.range(0, 11).map(j -> (1L << j) / 2).toArray();
    List<AmplitudePosterior> missed = new ArrayList<>();
    long rejected = 0;
    SplittableRandom random = new SplittableRandom(7);
    for (int trial = 0; trial < 300; trial++) {
      double a = random.nextDouble();
      double p = 1e-4 * Math.pow(5000, random.nextDouble());
      AmplitudePosterior found =
          AmplitudePosterior.of(
              FLAG, simulate(depths, 50, k -> rate(a, p, 0.5, k), random), DEPOLARIZING, WIDE);
      rejected += found.fitPValue().orElseThrow() < 0.05 ? 1 : 0;
      if (!(found.low().orElse(1) <= a && a <= found.high().orElse(0))) {
        missed.add(found);
      }
    }
    // Each is 15 on average, with a standard deviation of 3.8.
    assertThat(missed).hasSizeBetween(5, 26);
    assertThat(rejected).isBetween(5L, 26L);
  }

  @Test
  void badInputIsRefused() {
    assertThatThrownBy(() -> hits(new long[] {2}, 10, new long[] {11}))
        .hasMessage("the hits at depth 2 must be in [0, 10], got 11");
    assertThatThrownBy(() -> hits(new long[] {2, 3}, 10, new long[] {1}))
        .hasMessageContaining("2, 2 and 1");
    Hits some = hits(DEPTHS, 500, FADING);
    assertThatThrownBy(() -> AmplitudePosterior.of(FLAG, some, DEPOLARIZING))
        .hasMessageContaining("one for each of [p]");
    assertThatThrownBy(
            () -> AmplitudePosterior.of(FLAG, some, DEPOLARIZING, StrengthPrior.uniform(0, 2)))
        .hasMessageContaining("p must be in [0, 1]");
    assertThatThrownBy(() -> AmplitudePosterior.of(FLAG.withPhases(1, 1), some))
        .hasMessageContaining("plain");
  }
}
