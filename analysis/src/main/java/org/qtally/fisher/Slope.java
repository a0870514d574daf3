package org.qtally.fisher;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.qtally.internal.Job;
import org.qtally.internal.Require;

/**
 * The derivative of a vector by differences of fourth order, one-sided at the edge of its domain.
 * The step is halved or doubled for as long as that brings two neighbouring steps closer.
 */
final class Slope {
  private static final double GOOD_ENOUGH = 1e-9;
  private static final double HOPELESS = 0.3;
  private static final int MOST_MOVES = 60;
  private static final int[][] POINTS = {{-2, -1, 1, 2}, {1, 2, 3, 4}, {-1, -2, -3, -4}};
  private static final double[][] WEIGHTS = {{1, -8, 8, -1}, {48, -36, 16, -3}, {-48, 36, -16, 3}};

  /** All zeros if it cannot be told from 0. */
  final double[] values;

  /** Relative to its length; infinite for one that cannot be told from 0. */
  final double error;

  private Slope(double[] values, double error) {
    this.values = values;
    this.error = error;
  }

  /**
   * @param change the vector at a point less the vector at x; it refuses a point outside its domain
   * @param scale a guess of the distance over which the vector changes
   */
  static Slope of(String name, DoubleFunction<double[]> change, double x, double scale) {
    Differences differences = new Differences(change, x);
    // A power of two, and far above the last digit of x, so that the points are what they seem.
    double step = Math.scalb(1.0, Math.getExponent(Math.max(scale / 64, Math.abs(x) * 1e-12)));
    Optional<Slope> first = differences.compare(step);
    for (int move = 0; first.isEmpty() && move < MOST_MOVES; move++) {
      step /= 2;
      first = differences.compare(step);
    }
    Slope best = first.orElseThrow(() -> Require.refusal(name, "free to vary around its value", x));
    for (double factor : new double[] {0.5, 2}) {
      double tried = step;
      // Far from the right step two estimates have nothing in common, and the error does not fall.
      for (int move = 0, misses = 0;
          move < MOST_MOVES
              && best.error > GOOD_ENOUGH
              && misses < (best.error < HOPELESS ? 2 : 16);
          move++) {
        tried *= factor;
        Optional<Slope> next = differences.compare(tried);
        boolean better = next.isPresent() && next.get().error < best.error;
        best = better ? next.orElseThrow() : best;
        misses = better ? 0 : misses + 1;
      }
    }
    return best.error < HOPELESS / 30
        ? best
        : new Slope(new double[best.values.length], Double.POSITIVE_INFINITY);
  }

  private static final class Differences {
    private static final int REMEMBERED = 8;

    private final DoubleFunction<double[]> change;
    private final double x;
    private final Map<Double, Optional<double[]>> recent = new LinkedHashMap<>(16, 1, true);

    Differences(DoubleFunction<double[]> change, double x) {
      this.change = change;
      this.x = x;
    }

    Optional<Slope> compare(double step) {
      Optional<double[]> coarse = estimate(2 * step);
      return coarse
          .flatMap(unused -> estimate(step))
          .map(fine -> new Slope(fine, distance(fine, coarse.orElseThrow())));
    }

    private static double distance(double[] fine, double[] coarse) {
      double gap =
          IntStream.range(0, fine.length)
              .mapToDouble(i -> (fine[i] - coarse[i]) * (fine[i] - coarse[i]))
              .sum();
      double length = Arrays.stream(fine).map(value -> value * value).sum();
      return length == 0 ? Double.POSITIVE_INFINITY : Math.sqrt(gap / length);
    }

    private Optional<double[]> estimate(double step) {
      for (int stencil = 0; stencil < POINTS.length; stencil++) {
        List<double[]> changes =
            Arrays.stream(POINTS[stencil])
                .mapToObj(k -> at(x + k * step))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .toList();
        if (changes.size() == POINTS[stencil].length) {
          double[] weights = WEIGHTS[stencil];
          double[] slope = new double[changes.get(0).length];
          for (int k = 0; k < weights.length; k++) {
            for (int i = 0; i < slope.length; i++) {
              slope[i] += weights[k] / (12 * step) * changes.get(k)[i];
            }
          }
          return Optional.of(slope);
        }
      }
      return Optional.empty();
    }

    private Optional<double[]> at(double point) {
      Optional<double[]> value = recent.computeIfAbsent(point, this::evaluate);
      if (recent.size() > REMEMBERED) {
        recent.remove(recent.keySet().iterator().next());
      }
      return value;
    }

    private Optional<double[]> evaluate(double point) {
      Job.advance(0);
      try {
        return Optional.of(change.apply(point));
      } catch (IllegalArgumentException outsideTheDomain) {
        return Optional.empty();
      }
    }
  }
}
