package org.qtally.fisher;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.qtally.engine.internal.spi.MarginalDerivatives;
import org.qtally.engine.internal.spi.Simulator;
import org.qtally.engine.internal.spi.Variation;
import org.qtally.fisher.internal.OutOfReachException;
import org.qtally.fisher.internal.Tolerance;
import org.qtally.fisher.internal.classical.SampledFisherInformation;
import org.qtally.fisher.internal.classical.SampledValue;
import org.qtally.noise.internal.StepNoise;
import org.qtally.problem.SearchSpace;

/**
 * This class computes each kind of information in one experiment once, by a method that reaches it.
 */
final class CountingInformation {
  /** The shots from which to estimate a classical value. */
  record Sampling(int samples, long seed) {}

  /** What is estimated. */
  enum Parameter {
    THETA,
    M
  }

  private final Simulator simulator;
  private final SearchSpace space;
  private final Tolerance tolerance;
  private final Optional<Sampling> sampling;
  private final Map<MeasurementKind, Information> known = new EnumMap<>(MeasurementKind.class);
  private final Map<Parameter, Double> standardErrors = new EnumMap<>(Parameter.class);
  // A quantum kind reads this on its job's thread, while the caller holds the lock.
  private volatile @Nullable ExactInformation classicalSums;

  /** The sampling, if any, stands in for a classical value that is out of reach. */
  CountingInformation(Simulator simulator, Tolerance tolerance, Optional<Sampling> sampling) {
    this.simulator = simulator;
    this.tolerance = tolerance;
    this.sampling = sampling;
    space = simulator.problem().space();
  }

  synchronized Information get(MeasurementKind kind) {
    return known.computeIfAbsent(
        kind, key -> kind == MeasurementKind.CLASSICAL ? classical() : quantum(kind));
  }

  /** Returns the standard error of the classical information, which is 0 unless it was sampled. */
  synchronized OptionalDouble standardError(Parameter parameter) {
    return get(MeasurementKind.CLASSICAL).aboutTheta().stream()
        .map(value -> standardErrors.getOrDefault(parameter, 0.0))
        .findFirst();
  }

  private Information quantum(MeasurementKind kind) {
    return kind.orEmpty(
        space,
        () ->
            kind.byBestMethod(
                simulator,
                tolerance,
                () -> ExactInformation.of(kind, simulator).information(),
                () ->
                    VariationalInformation.of(
                        kind, simulator, tolerance.relative(), leastQuantumValues())));
  }

  private double[] leastQuantumValues() {
    try {
      return classicalSums().leastQuantumValues();
    } catch (OutOfReachException e) {
      return new double[0];
    }
  }

  private ExactInformation classicalSums() {
    ExactInformation sums = classicalSums;
    if (sums == null) {
      sums = ExactInformation.of(MeasurementKind.CLASSICAL, simulator);
      classicalSums = sums;
    }
    return sums;
  }

  private Information classical() {
    Information exact =
        MeasurementKind.CLASSICAL.orEmpty(space, () -> classicalSums().information());
    if (exact.aboutTheta().isPresent() || sampling.isEmpty() || !StepNoise.hasPlane(space)) {
      return exact;
    }
    return canSample()
        ? sampledInformation(sampling.get())
        : Information.empty(
            "the classical Fisher information is out of reach, and cannot be sampled under an assignment matrix, with noise in the inverse QFT, or on the whole register");
  }

  private Information sampledInformation(Sampling shots) {
    Estimate aboutTheta = sampled(Parameter.THETA, shots);
    Estimate aboutM = sampled(Parameter.M, shots);
    standardErrors.put(Parameter.THETA, aboutTheta.standardError());
    standardErrors.put(Parameter.M, aboutM.standardError());
    List<String> notes = new ArrayList<>();
    notes.add(
        "the classical Fisher information is a mean over "
            + shots.samples
            + " sampled shots, with a standard error");
    MeasurementKind.CLASSICAL.anglesShareNote(simulator).ifPresent(notes::add);
    return Information.ofSearch(
        space,
        aboutTheta.value(),
        aboutM.value() * MeasurementKind.slopeOfCountSquared(space),
        Math.max(relativeError(aboutTheta), relativeError(aboutM)),
        notes);
  }

  private static double relativeError(Estimate estimate) {
    return estimate.standardError() == 0 ? 0 : estimate.standardError() / estimate.value();
  }

  boolean canSample() {
    return simulator.find(MarginalDerivatives.class).isPresent();
  }

  /** Returns the classical information as a mean over shots. It needs {@link #canSample}. */
  Estimate sampled(Parameter parameter, Sampling shots) {
    boolean aboutM = parameter == Parameter.M;
    Variation variation = aboutM ? simulator.derivatives().variationWithCount() : Variation.ANGLE;
    SampledValue sampled =
        SampledFisherInformation.of(
            simulator.probabilities(),
            simulator.problem().t(),
            simulator.require(MarginalDerivatives.class).marginalSeries(variation),
            shots.samples,
            shots.seed);
    double unit = aboutM ? MeasurementKind.slopeOfCountSquared(space) : 1;
    return new Estimate(sampled.value() / unit, sampled.standardError() / unit);
  }
}
