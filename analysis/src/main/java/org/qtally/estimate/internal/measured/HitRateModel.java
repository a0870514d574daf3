package org.qtally.estimate.internal.measured;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.qtally.engine.internal.spi.AmplificationSimulator;
import org.qtally.engine.internal.spi.SymmetricAmplification;
import org.qtally.estimate.internal.likelihood.SuccessProbabilityModel;
import org.qtally.estimate.internal.likelihood.SuccessProbabilityModel.CountFit;
import org.qtally.estimate.internal.trial.EstimationSetup;
import org.qtally.estimate.internal.trial.HitCount;
import org.qtally.estimate.internal.trial.ProbabilityInterval;

/**
 * This model gives the hit rates under noise of fixed strengths, as a function of the unknown. That
 * is a for a preparation, and the whole number M for a search; here it is called the value.
 */
final class HitRateModel {
  /** This record is one value, with its θ/π and its hit rate at each depth of the data. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Point(
      double value, double angle, double[] rates, double[] degrees, double logLikelihood) {}

  // The coherence is sampled once in an octave, and only at the ends of a range of θ.
  private static final double MARGIN_OF_COHERENCE = 4;

  /** Over a wider range of θ/π, the coherence at the ends says too little. */
  static final double WIDEST_FOR_COHERENCE = 1.0 / 64;

  private static final int MOST_RATES_KEPT = 20_000;

  final EstimationSetup setup;
  final SuccessProbabilityModel success;
  final List<HitCount> data;

  private final Map<Double, Point> points = new ConcurrentHashMap<>();
  private @Nullable Map<Long, CountFit> fits;

  HitRateModel(EstimationSetup setup, List<HitCount> data) {
    this.setup = setup;
    this.data = data;
    success = new SuccessProbabilityModel(setup);
  }

  double valueAt(double angle) {
    double value = setup.scale() * ProbabilityInterval.sinSquared(angle);
    return setup.isSearch() ? Math.rint(value) : value;
  }

  double angleOf(double value) {
    return StrictMath.atan2(Math.sqrt(value), Math.sqrt(setup.scale() - value)) / Math.PI;
  }

  /** Returns the fit of each plausible M, for noise that is defined only at whole numbers. */
  synchronized Map<Long, CountFit> fitsOfCounts() {
    if (fits == null) {
      fits = success.fitCounts(data, LikelihoodCurve.NEGLIGIBLE);
    }
    return fits;
  }

  /**
   * Returns the hit rate as a function of the depth. Where the marked set matters, it is that of
   * the sets which explain the hits.
   */
  LongToDoubleFunction ratesAt(double value) {
    if (success.averagesOverSets()) {
      return Objects.requireNonNull(fitsOfCounts().get((long) value)).chance();
    }
    AmplificationSimulator simulator = simulator(value);
    return depth -> simulator.at(depth).read(setup.readout()).good();
  }

  private AmplificationSimulator simulator(double value) {
    return setup.isSearch() && value == Math.rint(value)
        ? success.simulatorOfCount(Math.min((long) value, setup.space().size()))
        : success.simulatorAtAngle(angleOf(value));
  }

  double logLikelihood(double value) {
    LongToDoubleFunction rates = ratesAt(value);
    return data.stream()
        .mapToDouble(row -> row.logLikelihood(rates.applyAsDouble(row.depth())))
        .sum();
  }

  /** Some noise jumps at M = 0 and N, where there is no plane, so no range reaches across those. */
  double[] firstValues() {
    double most = setup.scale();
    return (setup.isSearch() ? DoubleStream.of(0, 1, most - 1, most) : DoubleStream.of(0, 1))
        .sorted()
        .distinct()
        .toArray();
  }

  /** Returns a value about half way in θ, if any lies between these two. */
  OptionalDouble between(double low, double high) {
    double step = setup.isSearch() ? 1 : 0;
    double middle =
        Math.min(high - step, Math.max(low + step, valueAt((angleOf(low) + angleOf(high)) / 2)));
    return low < middle && middle < high ? OptionalDouble.of(middle) : OptionalDouble.empty();
  }

  /**
   * Returns limits on a row's rate from one point to another.
   *
   * <p>The rate after k steps is a trigonometric polynomial in 2θ of degree n ≤ 2k + 2. By
   * Bernstein's inequality it strays at most (n Δθ)²/4 from the range between its values at the
   * ends. Where noise has ended the coherence at both, the depth at which it did so sets n. That is
   * an estimate and no proof, but without it a depth far past the coherence time could not be used.
   *
   * @param filled whether any value lies between the two
   */
  RateRange ratesBetween(Point low, Point high, int row, boolean filled) {
    double width = high.angle - low.angle;
    double degree =
        width > WIDEST_FOR_COHERENCE
            ? 2.0 * (double) data.get(row).depth() + 2
            : Math.max(low.degrees[row], high.degrees[row]);
    double phase = filled ? Math.PI * width * degree : 0;
    return RateRange.of(low.rates[row], high.rates[row]).widened(phase * phase / 4);
  }

  Point point(double value) {
    Point known = points.get(value);
    if (known == null) {
      known = simulate(value);
      if (points.size() * data.size() < MOST_RATES_KEPT) {
        points.put(value, known);
      }
    }
    return known;
  }

  private Point simulate(double value) {
    AmplificationSimulator simulator = simulator(value);
    double[] rates = new double[data.size()];
    double[] degrees = new double[data.size()];
    double logLikelihood = 0;
    // The data are sorted by depth, so the octaves are passed once.
    long octave = 1;
    double coherentDegree = 4;
    for (int i = 0; i < rates.length; i++) {
      long depth = data.get(i).depth();
      for (; octave < depth; octave *= 2) {
        double coherence =
            simulator instanceof SymmetricAmplification reduced ? reduced.coherence(octave) : 1;
        double faded = Math.sqrt(Math.min(1, MARGIN_OF_COHERENCE * coherence));
        coherentDegree = Math.max(coherentDegree, (4.0 * (double) octave + 2) * faded);
      }
      rates[i] = simulator.at(depth).read(setup.readout()).good();
      degrees[i] = Math.min(2.0 * (double) depth + 2, coherentDegree);
      logLikelihood += data.get(i).logLikelihood(rates[i]);
    }
    return new Point(value, angleOf(value), rates, degrees, logLikelihood);
  }
}
