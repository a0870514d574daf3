package org.qtally.estimate.internal.measured;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.qtally.estimate.internal.measured.HitRateModel.Point;
import org.qtally.estimate.internal.trial.HitCount;
import org.qtally.internal.Job;

/**
 * A box is a range of each unknown strength, as quantiles of the priors. It decides whether it must
 * be halved, by branch and bound over the value.
 *
 * <p>Inside it, a hit rate is taken to lie between its values at the corners, give or take a bend.
 * No formula bounds that for every noise model, so it is measured half way along the edges, at
 * several angles. A rate that oscillates with a strength shows a large bend at some of them.
 */
record StrengthBox(List<Double> low, List<Double> sides) {
  /** A box is left alone if its log-likelihood stays this far below the best. */
  static final double NEGLIGIBLE = 12;

  // A side is fine when the shots put its ends at most this many standard deviations apart.
  private static final double FINE_SIDE = 1.5;
  private static final double SHORTEST_SIDE = 1e-12;
  // These values of θ/π are in no simple ratio, and include those of a very small a.
  private static final double[] PROBES = {
    3.1e-5, 1.3e-3, 0.0137, 0.071, 0.163, 0.243, 0.331, 0.457
  };

  /**
   * This record says along which axis a box is to be halved, and how likely a point it could hold.
   */
  record Split(StrengthBox box, int axis, double bound) {}

  static StrengthBox whole(int strengths) {
    return new StrengthBox(
        Collections.nCopies(strengths, 0.0), Collections.nCopies(strengths, 1.0));
  }

  double volume() {
    return sides.stream().reduce(1.0, (a, b) -> a * b);
  }

  /** Bit i of a corner's place in this list says whether it is at the upper end of axis i. */
  List<List<Double>> corners() {
    return IntStream.range(0, 1 << low.size())
        .mapToObj(
            corner ->
                IntStream.range(0, low.size())
                    .mapToObj(i -> low.get(i) + (corner >> i & 1) * sides.get(i))
                    .toList())
        .toList();
  }

  List<StrengthBox> halves(int axis) {
    List<Double> halved = with(sides, axis, sides.get(axis) / 2);
    return List.of(
        new StrengthBox(low, halved), new StrengthBox(with(low, axis, middle(axis)), halved));
  }

  private double middle(int axis) {
    return low.get(axis) + sides.get(axis) / 2;
  }

  private static List<Double> with(List<Double> values, int axis, double value) {
    return IntStream.range(0, values.size())
        .mapToObj(i -> i == axis ? value : values.get(i))
        .toList();
  }

  /** Returns how to halve this box, unless it is fine wherever it could matter. */
  Optional<Split> split(
      Function<List<Double>, HitRateModel> modelAt,
      Function<List<Double>, LikelihoodCurve> curveAt,
      double best) {
    if (low.isEmpty()) {
      return Optional.empty();
    }
    List<HitRateModel> models = corners().stream().map(modelAt).toList();
    Optional<Split> split =
        models.get(0).success.isContinuous()
            ? new Search(models, modelAt).run(best - NEGLIGIBLE)
            : splitByCorners(corners().stream().map(curveAt).toList(), best);
    return split.filter(found -> sides.get(found.axis) > SHORTEST_SIDE);
  }

  /**
   * Where each M is a costly run of its own, only the corners are looked at. A box is halved if
   * they differ much, or if it is wide and near the top.
   */
  private Optional<Split> splitByCorners(List<LikelihoodCurve> curves, double best) {
    double top = curves.stream().mapToDouble(LikelihoodCurve::best).max().orElseThrow();
    for (int axis = 0; axis < low.size(); axis++) {
      for (int corner = 0; corner < curves.size(); corner++) {
        double one = curves.get(corner).best();
        double other = curves.get(corner ^ 1 << axis).best();
        boolean steep = one - other > 1 + (best - one) / 2;
        if (one > best - NEGLIGIBLE && (steep || (one > best - 1 && sides.get(axis) > 1.0 / 32))) {
          return Optional.of(new Split(this, axis, top));
        }
      }
    }
    return Optional.empty();
  }

  /**
   * A range of the value, with its bound on the log-likelihood in the box.
   *
   * @param ofValue the squared number of standard deviations between its ends
   * @param ofStrength the same for the box's side along {@code axis}, which has the most
   */
  private record Range(
      double low, double high, double bound, double ofValue, double ofStrength, int axis) {}

  private final class Search {
    private final List<HitRateModel> models;
    private final HitRateModel any;
    // This holds the bend of each row's rate along each axis.
    private final double[][] bends;

    Search(List<HitRateModel> models, Function<List<Double>, HitRateModel> modelAt) {
      this.models = models;
      any = models.get(0);
      bends = new double[low.size()][any.data.size()];
      for (int corner = 0; corner < models.size(); corner++) {
        for (int axis = 0; axis < low.size(); axis++) {
          if ((corner >> axis & 1) == 0) {
            HitRateModel between = modelAt.apply(with(corners().get(corner), axis, middle(axis)));
            measure(bends[axis], models.get(corner), between, models.get(corner | 1 << axis));
          }
        }
      }
    }

    private void measure(
        double[] bend, HitRateModel first, HitRateModel between, HitRateModel last) {
      for (double angle : PROBES) {
        double value = any.valueAt(angle);
        for (int row = 0; row < bend.length; row++) {
          double ends = first.point(value).rates()[row] + last.point(value).rates()[row];
          bend[row] = Math.max(bend[row], Math.abs(2 * between.point(value).rates()[row] - ends));
        }
      }
    }

    Optional<Split> run(double floor) {
      PriorityQueue<Range> open =
          new PriorityQueue<>(Comparator.comparingDouble(range -> -range.bound));
      double[] first = any.firstValues();
      for (int i = 1; i < first.length; i++) {
        open.add(range(first[i - 1], first[i]));
      }
      while (!open.isEmpty() && open.element().bound >= floor) {
        Job.advance(0);
        Range range = open.remove();
        OptionalDouble middle = any.between(range.low, range.high);
        if (range.ofValue > Math.max(FINE_SIDE * FINE_SIDE, range.ofStrength)
            && middle.isPresent()) {
          open.add(range(range.low, middle.getAsDouble()));
          open.add(range(middle.getAsDouble(), range.high));
        } else if (range.ofStrength > FINE_SIDE * FINE_SIDE) {
          return Optional.of(new Split(StrengthBox.this, range.axis, range.bound));
        }
      }
      return Optional.empty();
    }

    private Range range(double from, double to) {
      List<Point> starts = models.stream().map(model -> model.point(from)).toList();
      List<Point> ends = models.stream().map(model -> model.point(to)).toList();
      boolean filled = any.between(from, to).isPresent();
      double bound = 0;
      double ofValue = 0;
      double[] ofStrengths = new double[low.size()];
      for (int i = 0; i < any.data.size(); i++) {
        HitCount row = any.data.get(i);
        RateRange all = RateRange.NONE;
        double mostOfValue = 0;
        for (int corner = 0; corner < models.size(); corner++) {
          RateRange along = any.ratesBetween(starts.get(corner), ends.get(corner), i, filled);
          all = all.and(along);
          mostOfValue = Math.max(mostOfValue, along.information(row));
        }
        ofValue += mostOfValue;
        for (int axis = 0; axis < low.size(); axis++) {
          ofStrengths[axis] += Math.max(alongAxis(starts, i, axis), alongAxis(ends, i, axis));
          all = all.widened(bends[axis][i]);
        }
        bound += all.bestLogLikelihood(row);
      }
      int axis = ofStrengths[0] >= ofStrengths[low.size() - 1] ? 0 : low.size() - 1;
      return new Range(from, to, bound, ofValue, ofStrengths[axis], axis);
    }

    private double alongAxis(List<Point> corners, int row, int axis) {
      double most = 0;
      for (int corner = 0; corner < corners.size(); corner++) {
        RateRange rates =
            RateRange.of(
                corners.get(corner).rates()[row], corners.get(corner | 1 << axis).rates()[row]);
        most = Math.max(most, rates.widened(bends[axis][row]).information(any.data.get(row)));
      }
      return most;
    }
  }
}
