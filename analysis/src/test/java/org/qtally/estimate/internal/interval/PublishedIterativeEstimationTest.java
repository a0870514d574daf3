package org.qtally.estimate.internal.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qtally.amplify.Amplification;
import org.qtally.estimate.Estimates;
import org.qtally.estimate.Estimator;

class PublishedIterativeEstimationTest {
  /** Intervals near simple fractions are those over which the search skips. */
  @Test
  void theDeepestDepthIsThatOfAPlainScan() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 1000; trial++) {
      double width = Math.pow(10, -1.5 - 3.7 * random.nextDouble());
      double near =
          trial % 8 / 12.0 + (2 * random.nextDouble() - 1) * (trial % 3 == 0 ? 30 : 1) * width;
      double low = Math.min(0.5 - width, trial % 8 == 7 ? random.nextDouble() / 2 : Math.abs(near));
      long least = random.nextInt(1, 20);
      OptionalLong scanned =
          LongStream.rangeClosed(least, (long) (1 / width / 4))
              .filter(
                  k ->
                      Math.ceil((4.0 * (double) k + 2) * (low + width))
                              - Math.floor((4.0 * (double) k + 2) * low)
                          <= 1)
              .max();
      assertThat(HalfPeriods.deepest(least, low, low + width))
          .as("%s, %s", low, width)
          .isEqualTo(scanned);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.25, 0.9})
  void bothReachTheirTargetAndCover(double a) {
    for (Estimator method : List.of(Estimator.grinko(), Estimator.chebyshev())) {
      Estimates found = method.run(Amplification.ofGoodWeight(a), 1e-5, 30, 1);
      assertThat(found.coverage()).isGreaterThanOrEqualTo(0.9);
      assertThat(found.meanOracleCalls() * 1e-5).isLessThan(15);
      assertThat(IntStream.range(0, 30))
          .allMatch(trial -> found.high(trial) - found.low(trial) <= 2.000001e-5);
    }
  }

  /** At a = ¼, two thirds of the depths fail in a row. */
  @Test
  void aRationalAngleNeedsNoLongScan() {
    assertThat(Estimator.grinko().run(Amplification.ofGoodWeight(0.25), 1e-11, 1, 1).estimate(0))
        .isCloseTo(0.25, within(2e-11));
  }

  @Test
  void theCapEndsATrial() {
    Estimates found =
        Estimator.chebyshev().withMostCalls(500).run(Amplification.ofGoodWeight(0.3), 1e-6, 1, 1);
    assertThat(found.oracleCalls(0)).isLessThanOrEqualTo(500);
    assertThat(found.notes().get(0)).contains("stopped short");
  }
}
