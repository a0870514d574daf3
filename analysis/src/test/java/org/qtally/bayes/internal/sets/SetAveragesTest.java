package org.qtally.bayes.internal.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.HypergeometricDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qtally.catalogue.Noise;
import org.qtally.counting.QuantumCounting;
import org.qtally.engine.internal.model.CountingProblem;
import org.qtally.engine.internal.model.ItemSymmetry;
import org.qtally.engine.internal.model.RelaxedItem;
import org.qtally.engine.internal.spi.Simulator;
import org.qtally.noise.NoiseModel;
import org.qtally.problem.SearchSpace;

class SetAveragesTest {
  private static final int ITEMS = 256;

  /**
   * The Boolean functions of four variables have 3,984 classes under permutations of the variables,
   * and 402 with negations as well.
   */
  @ParameterizedTest
  @CsvSource({"local-damping:gamma=0.1, 3984", "local-depolarizing:p=0.1, 402"})
  void symmetriesShortenTheSum(String noise, int orbits) {
    MarkedSetModel model =
        new MarkedSetModel(
            16,
            ItemSymmetry.of(problem(Noise.parse(noise))),
            OptionalInt.empty(),
            set -> new double[] {1},
            false);

    assertThat(SetAverages.orbits(model, 0, 16)).isEqualTo(orbits);
  }

  @Test
  void theRelaxedItemIsWhereEachQubitDrifts() {
    double[] times = {5};

    assertThat(RelaxedItem.of(problem(Noise.localDamping(0.1)))).hasValue(0);
    assertThat(RelaxedItem.of(problem(Noise.localThermal(times, times, 1, 0.9, 0.1, 0.8, 0))))
        .hasValue(0b0101);
    assertThat(RelaxedItem.of(problem(Noise.localDepolarizing(0.1)))).isEmpty();
  }

  private static CountingProblem problem(NoiseModel noise) {
    return Simulator.of(QuantumCounting.of(SearchSpace.ofQubits(4), 1).with(noise)).problem();
  }

  /**
   * In this made-up model the probabilities depend on M, on the number of marked odd items, and on
   * whether item 0 is marked. The mean over all sets is then a short hypergeometric sum.
   */
  private static double[] probabilities(long marked, long odd, boolean zero) {
    double first = 0.1 + 0.4 * (double) marked / ITEMS;
    double second = 0.2 + 0.003 * ((double) odd - 0.3 * (double) marked) + (zero ? 0.1 : 0);
    return new double[] {first, second, 1 - first - second};
  }

  private static double[] probabilities(SearchSpace set) {
    return probabilities(
        set.markedCount(), set.markedItems().filter(x -> x % 2 == 1).count(), set.isMarked(0));
  }

  private static double exactLikelihood(int marked, double[] counts) {
    double shots = Arrays.stream(counts).sum();
    double sum = 0;
    for (int zero = 0; zero <= Math.min(1, marked); zero++) {
      HypergeometricDistribution odds =
          new HypergeometricDistribution(
              null, ITEMS - 1, ITEMS / 2, Math.min(ITEMS - 1, marked - zero));
      for (int odd = odds.getSupportLowerBound(); odd <= odds.getSupportUpperBound(); odd++) {
        double[] p = probabilities(marked, odd, zero == 1);
        double log =
            IntStream.range(0, 3)
                .mapToDouble(
                    y -> counts[y] == 0 ? 0 : counts[y] * Math.log(p[y] * shots / counts[y]))
                .sum();
        sum +=
            (zero == 1 ? marked : ITEMS - marked) * odds.probability(odd) * Math.exp(log) / ITEMS;
      }
    }
    return sum;
  }

  @ParameterizedTest
  @CsvSource({"1, 0, 0", "3, 2, 5", "200, 260, 540", "160, 330, 510", "6000, 8000, 16000"})
  void aSampleWithinItsBudgetGivesTheKnownMeanToItsStatedError(double a, double b, double c) {
    double[] counts = {a, b, c};
    AtomicInteger evaluated = new AtomicInteger();
    Function<SearchSpace, double[]> counted =
        set -> {
          evaluated.incrementAndGet();
          return probabilities(set);
        };
    MarkedSetModel model = new MarkedSetModel(ITEMS, List.of(), OptionalInt.of(0), counted, false);
    // One set costs as much as at n = 8 and t = 7.
    SetAverages.SamplingBudget budget = SetAverages.SamplingBudget.of(ITEMS + 1, 8.8e7, 0.015);

    SetAverages found =
        SetAverages.search(
            model,
            new ObservedCells(List.of(counts)),
            0,
            ITEMS,
            m -> 0,
            Double.NEGATIVE_INFINITY,
            budget);

    double[] exact =
        IntStream.rangeClosed(0, ITEMS).mapToDouble(m -> exactLikelihood(m, counts)).toArray();
    double[] estimated = new double[ITEMS + 1];
    found.byCount().forEach((m, average) -> estimated[m] = Math.exp(average.logLikelihood()));
    double exactTotal = Arrays.stream(exact).sum();
    double total = Arrays.stream(estimated).sum();
    double totalVariation =
        IntStream.rangeClosed(0, ITEMS)
                .mapToDouble(m -> Math.abs(estimated[m] / total - exact[m] / exactTotal))
                .sum()
            / 2;
    double statedError =
        found.byCount().entrySet().stream()
            .mapToDouble(at -> estimated[at.getKey()] / total * at.getValue().standardError())
            .sum();
    assertThat(statedError).isLessThan(0.5);
    assertThat(Math.log(total)).isCloseTo(Math.log(exactTotal), within(3 * statedError));
    // The errors of neighbouring M nearly cancel, so the shape is far better than the evidence.
    assertThat(totalVariation).isLessThan(statedError / 3);
    assertThat(evaluated.get()).isLessThan(1000);
  }

  /** With one cell and no hit, ℓ = −nu², and its mean over a Gaussian u has a closed form. */
  @Test
  void laplacesMethodIsExactForAQuadratic() {
    double shots = 400;
    double[] values = {0.05, 0.11, 0.08, 0.12};
    // The second cell holds all shots, and is the same for every set.
    List<double[]> amplitudes = Arrays.stream(values).mapToObj(u -> new double[] {u, 1}).toList();
    SampleMoments moments = new SampleMoments(amplitudes, 1);
    // The sample has the mean 0.09 and the variance 0.001. A adds a quarter to that, and so does d.
    double widened = 1 + 2 * shots * 3 * 0.001 * 1.5;

    GaussianScatter.Peak peak =
        new GaussianScatter(new ObservedCells(List.of(new double[] {0, shots})), moments)
            .peak(moments.mean(0), 3);

    assertThat(peak.logIntegral())
        .isCloseTo(-shots * 0.09 * 0.09 / widened - Math.log(widened) / 2, within(1e-10));
  }
}
