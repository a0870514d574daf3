package org.qtally.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.qtally.counting.Counts;
import org.qtally.counting.QuantumCounting;
import org.qtally.engine.internal.spi.Derivatives;
import org.qtally.engine.internal.spi.MarginalBranch;
import org.qtally.engine.internal.spi.MarginalDerivatives;
import org.qtally.engine.internal.spi.Simulator;
import org.qtally.engine.internal.spi.Variation;
import org.qtally.noise.NoiseModel;
import org.qtally.problem.Order;
import org.qtally.problem.SearchSpace;

/** These tests compare readout errors with plain sums over the true outcomes. */
class ReadoutTest {
  private static final double[][] PAIR = {
    {0.9, 0.1, 0.2, 0.05}, {0.04, 0.8, 0, 0.15}, {0.05, 0.02, 0.7, 0.2}, {0.01, 0.08, 0.1, 0.6}
  };

  private static QuantumCounting counting(int qubits, long marked, int t) {
    return QuantumCounting.of(SearchSpace.ofQubits(qubits).withMarkedCount(marked), t);
  }

  @Test
  void eachBitHasItsOwnRatesFromBitZeroOn() {
    QuantumCounting zero = counting(2, 0, 2).with(Noise.parse("readout:p0to1=0.1/0.3,p1to0=0"));
    assertThat(zero.distribution().toArray())
        .containsExactly(new double[] {0.63, 0.07, 0.27, 0.03}, within(1e-15));
    assertThat((double) zero.sample(10_000, 1).count(2)).isCloseTo(2700, within(180.0));
    // A misread bit 0 turns the next qubit by a quarter, so bit 1 is then a fair coin.
    assertThat(zero.iterative(1).distribution().toArray())
        .containsExactly(new double[] {0.63, 0.035, 0.27, 0.065}, within(1e-15));
  }

  @ParameterizedTest
  @EnumSource(Order.class)
  void oneOutcomeAndItsDerivativesAreTheSumOverTrueOutcomes(Order order) {
    int t = 13;
    double[] up = IntStream.range(0, t).mapToDouble(bit -> 0.003 * (bit % 5)).toArray();
    double[] down = IntStream.range(0, t).mapToDouble(bit -> 0.02 / (1 + bit)).toArray();
    QuantumCounting exact =
        counting(20, 777, t)
            .withOrder(order)
            .with(Noise.telegraph(0.01, 0.2), Noise.depolarizing(1e-4));
    double[][] actual =
        Simulator.of(exact).require(Derivatives.class).outcomeSeries(Variation.ANGLE, 3);
    QuantumCounting misread = exact.with(Noise.readout(up, down));
    MarginalBranch root =
        Simulator.of(misread).require(MarginalDerivatives.class).marginalSeries(Variation.ANGLE);
    for (int read : new int[] {0, 71, 71 + 512, 4096, 5000, 8191}) {
      double[] sums = new double[3];
      for (int y = 0; y < 1 << t; y++) {
        double chance = 1;
        for (int bit = 0; bit < t; bit++) {
          double flip = ((y >> bit) & 1) == 0 ? up[bit] : down[bit];
          chance *= (((y ^ read) >> bit) & 1) == 0 ? 1 - flip : flip;
        }
        for (int k = 0; k < 3; k++) {
          sums[k] += chance * actual[k][y];
        }
      }
      assertThat(misread.probability(read)).isCloseTo(sums[0], withinPercentage(1e-10));
      MarginalBranch branch = root;
      for (int bit = 0; bit < t; bit++) {
        branch = branch.split().get((read >> bit) & 1);
      }
      for (int k = 0; k < 3; k++) {
        assertThat(branch.series()[k]).isCloseTo(sums[k], withinPercentage(1e-8));
      }
    }
  }

  /** At θ = π/6, sin²(Tθ) is 3/4, and the side lobes have a closed form. */
  @Test
  void farTailsKeepTheirDigitsUnderVeryWeakErrors() {
    long outcomes = 1L << 40;
    long peak = Math.round((double) outcomes / 6);
    double rate = 1e-24;
    QuantumCounting misread = counting(2, 1, 40).with(Noise.readout(rate, rate));
    for (long y : new long[] {12345, peak ^ (1L << 38)}) {
      double angle = Math.PI * (double) y / (double) outcomes;
      double lobes =
          0.375
              * (Math.pow(Math.sin(angle - Math.PI / 6), -2)
                  + Math.pow(Math.sin(angle + Math.PI / 6), -2))
              / Math.pow((double) outcomes, 2);
      double flippedPeak = y == 12345 ? 0 : rate * 27 / (8 * Math.PI * Math.PI);
      assertThat(misread.probability(y)).isCloseTo(lobes + flippedPeak, withinPercentage(1e-3));
    }
    QuantumCounting onlyDown = counting(2, 0, 40).with(Noise.readout(0, 0.1));
    assertThat(onlyDown.probability(1L << 20)).isZero();
  }

  @Test
  void anAssignmentMatrixMisreadsItsBitsTogetherAndInTurnWithOtherErrors() {
    QuantumCounting exact = counting(4, 3, 3).with(Noise.globalPhase(0.2));
    double[] actual = exact.distribution().toArray();
    double[] expected = new double[8];
    for (int y = 0; y < 8; y++) {
      for (int i = 0; i < 4; i++) {
        // Bit 2 of y is bit 0 of the matrix's index, and bit 0 of y is its bit 1.
        int read = (y & 2) | ((i & 1) << 2) | (i >> 1);
        double chance = actual[y] * PAIR[i][(y >> 2) | ((y & 1) << 1)];
        expected[read | 1] += chance * ((read & 1) == 0 ? 0.25 : 1);
        expected[read & 6] += chance * ((read & 1) == 0 ? 0.75 : 0);
      }
    }
    NoiseModel pair = Noise.parse(Noise.assignment(PAIR, 2, 0).toString());
    QuantumCounting misread = exact.with(pair, Noise.parse("readout:p0to1=0.25/0/0,p1to0=0"));
    assertThat(misread.distribution().toArray()).containsExactly(expected, within(1e-15));
    Counts counts = misread.sample(100_000, 1);
    for (int y = 0; y < 8; y++) {
      assertThat((double) counts.count(y))
          .isCloseTo(1e5 * expected[y], within(4 * Math.sqrt(1e5 * expected[y])));
    }
  }

  @Test
  void anAssignmentMatrixLimitsProbabilitiesButNotShots() {
    QuantumCounting wide = counting(2, 0, 40).with(Noise.assignment(PAIR, 38, 39));
    assertThat((double) wide.sample(10_000, 1).count(1L << 39)).isCloseTo(500, within(90.0));
    assertThatThrownBy(() -> wide.probability(0)).hasMessageContaining("at most 26");
    assertThatThrownBy(() -> wide.iterative(1)).hasMessageContaining("one bit at a time");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "readout:p0to1=0.1/0.2,p1to0=0 | one for each of the 3 bits of y, got 2 rates",
        "readout:p0to1=0/0/0.1/0,p1to0=0 | got 4 rates",
        "readout:p0to1=0.1/0.2/0,p1to0=0/0 | one rate, or 3 as p0to1 is",
        "readout:p0to1=0.1/1.2/0,p1to0=0 | p0to1 must be in [0, 1], got 1.2",
        "assignment:matrix=1/0/0 | 4^k numbers",
        "assignment:matrix=1/0/0/0/1/0/0/0/1 | must be 2^k",
        "assignment:matrix=0.9/0.1/0.2/0.8,bits=0 | transpose",
        "assignment:matrix=1.1/0/-0.1/1,bits=0 | each entry must be in [0, 1]",
        "assignment:matrix=1/0/0/1 | for all 3 bits",
        "assignment:matrix=1/0/0/1,bits=3 | each of bits must be in [0, 2], got 3",
        "assignment:matrix=1/0/0/1,bits=0/1 | 1 different ones"
      })
  void modelsThatDoNotFitAreRefused(String text, String message) {
    assertThatThrownBy(() -> counting(2, 1, 3).with(Noise.parse(text)))
        .hasMessageContaining(message);
  }
}
