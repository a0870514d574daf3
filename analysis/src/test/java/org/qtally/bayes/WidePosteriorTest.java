package org.qtally.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.BetaDistribution;
import org.hipparchus.special.Beta;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.qtally.catalogue.Noise;
import org.qtally.counting.Counts;
import org.qtally.counting.QuantumCounting;
import org.qtally.fisher.Fisher;
import org.qtally.problem.SearchSpace;

/**
 * At t = 1 a shot is a coin with the chance M/N, so for large N the posterior is a beta
 * distribution.
 */
class WidePosteriorTest {
  private static final long N = 1L << 40;
  private static final QuantumCounting COIN = QuantumCounting.of(SearchSpace.ofSize(N), 1);
  private static final Counts TOSSES = Counts.of(1, Map.of(0, 70, 1, 30));

  static Stream<Arguments> priors() {
    return Stream.of(
        Arguments.of(Prior.uniform(), 1, 1, 0),
        Arguments.of(Prior.jeffreys(), 0.5, 0.5, Math.log(Math.PI)),
        Arguments.of(Prior.betaBinomial(2, 3), 2, 3, -Math.log(12)),
        Arguments.of(Prior.logUniform(), 0, 1, Math.log(Math.log((double) N) + Gamma.GAMMA)));
  }

  @ParameterizedTest
  @MethodSource("priors")
  void binsAndSummariesAreThoseOfTheBetaDistribution(
      Prior prior, double alpha, double beta, double logNorm) {
    Posterior posterior = Posterior.of(COIN, TOSSES, prior);
    BetaDistribution expected = new BetaDistribution(alpha + 30, beta + 70);
    assertThat(posterior.mean() / N).isCloseTo(expected.getNumericalMean(), within(1e-9));
    assertThat(posterior.standardDeviation() / N)
        .isCloseTo(Math.sqrt(expected.getNumericalVariance()), within(1e-9));
    assertThat((double) posterior.mode() / N)
        .isCloseTo((alpha + 29) / (alpha + beta + 98), within(1e-7));
    assertThat(expected.cumulativeProbability((double) posterior.quantile(0.123) / N))
        .isCloseTo(0.123, within(1e-9));
    assertThat(posterior.logEvidence())
        .isCloseTo(Beta.logBeta(alpha + 30, beta + 70) - logNorm, within(1e-8));
    assertThat(posterior.omittedMass()).isLessThan(1e-16);
    assertThat(posterior.notes()).singleElement().asString().contains("width");
    double error =
        posterior
            .rows()
            .mapToDouble(
                row ->
                    Math.abs(
                        (Double) row.get(1)
                            - expected.probability(
                                (double) (Long) row.get(0) / N,
                                (double) ((Long) row.get(0) + (Long) row.get(2)) / N)))
            .sum();
    assertThat(error).isLessThan(1e-8);
    CredibleInterval densest = posterior.highestDensitySet(0.9).intervals().get(0);
    assertThat(densest.probability()).isBetween(0.9, 0.901);
    assertThat(expected.density((double) densest.low() / N))
        .isCloseTo(expected.density((double) densest.high() / N), withinPercentage(1));
  }

  @Test
  void aTrillionItemsAreSearchedWithoutARange() {
    long marked = 304_567_123_456L;
    QuantumCounting experiment =
        QuantumCounting.of(SearchSpace.ofSize(N).withMarkedCount(marked), 24)
            .with(Noise.depolarizing(2e-8), Noise.overRotation(1e-3));
    Posterior posterior = Posterior.of(experiment, experiment.sample(1000, 1), Prior.uniform());
    double deviation = Math.sqrt(Fisher.of(experiment).sampledAboutM(500, 1).value() * 1000);
    assertThat(posterior.standardDeviation() * deviation).isCloseTo(1, within(0.2));
    assertThat(posterior.mean()).isCloseTo((double) marked, within(4 / deviation));
    assertThat(posterior.notes()).isEmpty();
  }

  /** Both peaks of a shot are alike for θ + ε/2 and its negative. */
  @Test
  void mirrorModesGiveADisjointSet() {
    LongFunction<QuantumCounting> at =
        m ->
            QuantumCounting.of(SearchSpace.ofSize(N).withMarkedCount(m), 16)
                .with(Noise.overRotation(-1));
    LongUnaryOperator count =
        thousandths -> Math.round(N * Math.pow(Math.sin((double) thousandths / 1000), 2));
    Posterior posterior =
        Posterior.of(
            at.apply(0), at.apply(count.applyAsLong(700)).sample(200, 1), Prior.jeffreys());
    CredibleSet set = posterior.highestDensitySet(0.999);
    assertThat(LongStream.of(300, 500, 700).map(count).mapToObj(set::contains))
        .containsExactly(true, false, true);
    // Jeffreys' prior is even in θ, so each side holds half.
    long between = count.applyAsLong(500);
    assertThat(
            set.intervals().stream()
                .filter(part -> part.high() < between)
                .mapToDouble(CredibleInterval::probability)
                .sum())
        .isCloseTo(0.5, within(1e-3));
  }

  @Test
  void runsCombineAndShotsUpdate() {
    SearchSpace space = SearchSpace.ofSize(30);
    QuantumCounting coarse = QuantumCounting.of(space, 2).with(Noise.depolarizing(0.1));
    QuantumCounting fine = QuantumCounting.of(space, 4).with(Noise.failingOracle(0.02));
    Posterior posterior =
        Posterior.of(coarse, Counts.of(2, Map.of(1, 2)), Prior.of(0, 30, m -> m % 3))
            .update(fine, Counts.of(4, Map.of(3, 1)))
            .update(13)
            .update(3);
    double[] joint =
        IntStream.rangeClosed(0, 30)
            .mapToDouble(
                m -> {
                  QuantumCounting second =
                      QuantumCounting.of(space.withMarkedCount(m), 4)
                          .with(Noise.failingOracle(0.02));
                  return (m % 3)
                      / 30.0
                      * Math.pow(
                          QuantumCounting.of(space.withMarkedCount(m), 2)
                                  .with(Noise.depolarizing(0.1))
                                  .probability(1)
                              * second.probability(3),
                          2)
                      * second.probability(13);
                })
            .toArray();
    double evidence = Arrays.stream(joint).sum();
    assertThat(posterior.logEvidence()).isCloseTo(Math.log(evidence), within(1e-12));
    IntStream.rangeClosed(0, 30)
        .forEach(
            m ->
                assertThat(posterior.probability(m)).isCloseTo(joint[m] / evidence, within(1e-13)));
    assertThatThrownBy(() -> posterior.update(COIN, TOSSES)).hasMessageStartingWith("N must be 30");
  }

  @Test
  void badPriorsAreRefused() {
    assertThatThrownBy(() -> Prior.logUniform(0, 5)).hasMessageContaining("1 <= low");
    assertThatThrownBy(() -> Prior.betaBinomial(0, 1))
        .hasMessageStartingWith("alpha must be above 0");
    assertThatThrownBy(() -> Prior.of(0, 3, m -> 1.0 - (double) m))
        .hasMessageEndingWith("got -1.0");
    assertThatThrownBy(() -> Prior.of(0, 3, m -> 0)).hasMessageContaining("above 0");
    assertThatThrownBy(() -> Prior.of(0, N, m -> 1)).hasMessageContaining("Prior.histogram");
    assertThatThrownBy(() -> Prior.histogram(new long[] {0, 5, 5}, new double[2]))
        .hasMessageEndingWith("5 and then 5");
  }
}
