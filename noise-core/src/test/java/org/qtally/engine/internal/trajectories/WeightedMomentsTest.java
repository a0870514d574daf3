package org.qtally.engine.internal.trajectories;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WeightedMomentsTest {
  /** The first value is a billion times the others, and has almost no weight. */
  @Test
  void onePassGivesTheSumsOfTwo() {
    SplittableRandom random = new SplittableRandom(1);
    double[] f = random.doubles(50).map(u -> 1e-9 * u * u).toArray();
    double[] w = random.doubles(50).toArray();
    f[0] = 1;
    w[0] = 1e-9;
    WeightedMoments moments = new WeightedMoments(1);
    IntStream.range(0, 50).forEach(i -> moments.add(new double[] {f[i]}, w[i]));

    double total = Arrays.stream(w).sum();
    double mean = IntStream.range(0, 50).mapToDouble(i -> w[i] * f[i]).sum() / total;
    double[] terms = IntStream.range(0, 50).mapToDouble(i -> w[i] * (f[i] - mean)).toArray();
    double squares = Arrays.stream(terms).map(z -> z * z).sum();
    double cubes = Arrays.stream(terms).map(z -> z * z * z).sum();
    assertThat(moments.mean(0)).isCloseTo(mean, within(1e-22));
    assertThat(moments.standardError(0))
        .isCloseTo(Math.sqrt(squares * 50 / 49) / total, within(1e-22));
    assertThat(moments.skewnessOfMean(0)).isCloseTo(cubes / Math.pow(squares, 1.5), within(1e-12));
  }
}
