package org.qtally.estimate.internal.measured;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * This record is a local maximum of the likelihood, over the value and the strengths.
 *
 * @param quantiles the strengths, as quantiles of their priors
 */
record LikelihoodPeak(double value, List<Double> quantiles, double logLikelihood) {
  private static final int MOST_ITERATIONS = 600;

  /** Climbs from the higher end of a node's piece, by the method of Nelder and Mead. */
  static LikelihoodPeak near(
      StrengthGrid.Node node,
      LikelihoodCurve.Piece piece,
      Function<List<Double>, HitRateModel> modelAt) {
    HitRateModel model = modelAt.apply(node.quantiles());
    LikelihoodPeak start = new LikelihoodPeak(piece.valueOfTop(), node.quantiles(), piece.top());
    if (model.success.averagesOverSets()) {
      return start;
    }
    double step = piece.high() - piece.low();
    LikelihoodPeak free = start.climb(step, node.spacings(), modelAt, model.setup.scale());
    if (!model.setup.isSearch()) {
      return free;
    }
    return DoubleStream.of(start.value, Math.floor(free.value), Math.ceil(free.value))
        .distinct()
        .mapToObj(
            count ->
                new LikelihoodPeak(
                        count, count == start.value ? start.quantiles : free.quantiles, 0)
                    .climb(0, node.spacings(), modelAt, model.setup.scale()))
        .max(Comparator.comparingDouble(LikelihoodPeak::logLikelihood))
        .orElseThrow();
  }

  /** The coordinates count steps from here. A step of 0 holds the value fixed. */
  private LikelihoodPeak climb(
      double step,
      List<Double> spacings,
      Function<List<Double>, HitRateModel> modelAt,
      double most) {
    int size = quantiles.size() + (step > 0 ? 1 : 0);
    Function<double[], LikelihoodPeak> at =
        x -> {
          List<Double> moved =
              IntStream.range(0, quantiles.size())
                  .mapToObj(i -> reflected(quantiles.get(i) + x[i] * spacings.get(i), 1))
                  .toList();
          double there = step > 0 ? reflected(value + x[size - 1] * step, most) : value;
          return new LikelihoodPeak(there, moved, modelAt.apply(moved).logLikelihood(there));
        };
    if (size == 0) {
      return at.apply(new double[0]);
    }
    // The test must hold twice, since two points on either side of the peak can have one height.
    double[] point = new double[size];
    for (double side : new double[] {1, 0.013}) {
      PointValuePair found =
          new SimplexOptimizer(new SimpleValueChecker(1e-14, 1e-13, MOST_ITERATIONS))
              .optimize(
                  MaxEval.unlimited(),
                  new ObjectiveFunction(x -> at.apply(x).logLikelihood),
                  GoalType.MAXIMIZE,
                  new InitialGuess(point),
                  new NelderMeadSimplex(DoubleStream.generate(() -> side).limit(size).toArray()));
      point = found.getPoint();
    }
    return at.apply(point);
  }

  /** Folds a number back into the range from 0 to {@code most}. */
  private static double reflected(double x, double most) {
    return Math.max(0, x > most ? 2 * most - x : Math.min(most, Math.abs(x)));
  }
}
