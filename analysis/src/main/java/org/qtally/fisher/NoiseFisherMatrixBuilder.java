package org.qtally.fisher;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.apache.commons.numbers.core.Norm;
import org.qtally.catalogue.Noise;
import org.qtally.channel.Channel;
import org.qtally.counting.QuantumCounting;
import org.qtally.engine.internal.model.CountingProblem;
import org.qtally.engine.internal.select.Engines;
import org.qtally.engine.internal.spi.Derivatives;
import org.qtally.engine.internal.spi.MatrixProductDensity;
import org.qtally.engine.internal.spi.MatrixProductStates;
import org.qtally.engine.internal.spi.Simulator;
import org.qtally.engine.internal.spi.StateBlock;
import org.qtally.engine.internal.spi.StateBlock.Layer;
import org.qtally.engine.internal.spi.States;
import org.qtally.engine.internal.spi.Variation;
import org.qtally.fisher.internal.OutOfReachException;
import org.qtally.fisher.internal.Tolerance;
import org.qtally.fisher.internal.classical.ClassicalFisherInformation;
import org.qtally.fisher.internal.matrix.ClassicalFisherMetric;
import org.qtally.fisher.internal.matrix.FisherMatrixInverse;
import org.qtally.fisher.internal.matrix.FisherMetric;
import org.qtally.fisher.internal.matrix.ParameterDerivatives;
import org.qtally.fisher.internal.matrix.QuantumFisherMetric;
import org.qtally.fisher.internal.matrix.VariationalFisherMetric;
import org.qtally.noise.NoiseFamily;
import org.qtally.noise.NoiseModel;
import org.qtally.noise.internal.StepNoise;
import org.qtally.problem.Encoding;
import org.qtally.problem.SearchSpace;
import org.qtally.provenance.internal.JavaSource;
import org.qtally.provenance.internal.Origin;
import org.qtally.provenance.internal.experiment.ExperimentOrigins;

/**
 * This builder computes the {@link FisherMatrix} of an experiment over θ and the strengths of a
 * noise family. The engine gives the derivative by θ, and finite differences give the others.
 */
final class NoiseFisherMatrixBuilder {
  // This model does nothing, but makes the reduced engine keep every sector. A state then has
  // the same blocks or bonds at all strengths, so that two of them can be subtracted.
  private static final NoiseModel ALL_SECTORS =
      Noise.custom("all sectors", register -> Channel.identity(register.dimension()));

  private final QuantumCounting experiment;
  private final NoiseFamily family;
  private final double[] strengths;
  private final MeasurementKind measurement;
  private final Simulator simulator;
  private final List<String> names;
  private final Tolerance tolerance;

  NoiseFisherMatrixBuilder(
      MeasurementKind measurement,
      QuantumCounting experiment,
      Tolerance tolerance,
      NoiseFamily family,
      double[] strengths) {
    this.measurement = measurement;
    this.experiment = experiment;
    this.tolerance = tolerance;
    this.family = family;
    this.strengths = strengths.clone();
    StepNoise.requirePlane(experiment.space());
    names = FisherMatrix.namesWith("theta", family);
    simulator = open(strengths);
  }

  private Simulator open(double[] at) {
    return open(at, measurement == MeasurementKind.JOINT_STATE);
  }

  private Simulator open(double[] at, boolean allSectors) {
    QuantumCounting noisy = experiment.with(family.at(at));
    boolean bySectors =
        allSectors
            && !Engines.choose(Simulator.of(noisy).problem()).holdsWholeRegister()
            && noisy.encoding() == Encoding.BARE;
    return Engines.open(bySectors ? noisy.with(ALL_SECTORS) : noisy);
  }

  FisherMatrix build() {
    return measurement.byBestMethod(simulator, tolerance, this::exact, this::variational);
  }

  private FisherMatrix exact() {
    measurement.requireReach(simulator);
    CountingProblem problem = simulator.problem();
    if (measurement == MeasurementKind.CLASSICAL) {
      OutOfReachException.unlessItFits(
          "the distribution's derivatives",
          (16.0 + names.size()) * (double) problem.outcomes() * Double.BYTES);
      return matrix(
          classical(simulator.derivatives(), problem.t()),
          () ->
              unlessRoundOff(
                  simulator.derivatives().outcomeSeries(Variation.ANGLE_AND_WEIGHTS, 2)[1]));
    }
    States states = simulator.states();
    List<StateBlock> state = state(states);
    QuantumFisherMetric metric = new QuantumFisherMetric(state, states.roundOff());
    ParameterDerivatives derivatives = new ParameterDerivatives(names, metric);
    derivatives.slopes.add(unlessRoundOff(metric.vector(state, Layer.SLOPE)));
    return matrix(
        byStrengths(derivatives, metric, at -> state(open(at).states())),
        () ->
            unlessRoundOff(
                metric.vector(
                    List.of(states.countingState(Variation.ANGLE_AND_WEIGHTS)), Layer.SLOPE)));
  }

  private FisherMatrix variational() {
    MatrixProductDensity state = chain(strengths, Variation.ANGLE);
    VariationalFisherMetric metric = new VariationalFisherMetric(state, tolerance.relative());
    ParameterDerivatives derivatives = new ParameterDerivatives(names, metric);
    derivatives.slopes.add(state.slope());
    byStrengths(derivatives, metric, at -> chain(at, Variation.ANGLE));
    Supplier<MatrixProductDensity> withWeights =
        () -> chain(strengths, Variation.ANGLE_AND_WEIGHTS);
    FisherMatrix matrix = matrix(derivatives, () -> withWeights.get().slope());
    VariationalMatrixErrors errors =
        new VariationalMatrixErrors(
            at -> chain(at, Variation.ANGLE), strengths, firstStep(), tolerance.relative());
    return matrix.withRelativeError(errors.describe(derivatives, metric.solutions(), withWeights));
  }

  private MatrixProductDensity chain(double[] at, Variation variation) {
    return measurement.chain(open(at, true).require(MatrixProductStates.class), variation);
  }

  private <T> ParameterDerivatives byStrengths(
      ParameterDerivatives derivatives, FisherMetric<T> metric, Function<double[], T> value) {
    return derivatives.differentiate(
        metric, value, strengths, firstStep(), Math.min(1e-16, roundOff()));
  }

  /**
   * Returns the matrix of these derivatives.
   *
   * @param withWeights gives the derivative by θ when the noise's weights follow M
   */
  private FisherMatrix matrix(ParameterDerivatives derivatives, Supplier<double[]> withWeights) {
    SearchSpace space = experiment.space();
    boolean followWeights = measurement.variations(simulator).size() > 1;
    if (measurement.anglesShareNote(simulator).isPresent()) {
      derivatives.notes.add(
          "the bound on M is the angle's share: it leaves out how the noise itself depends on M");
    }
    double[][] matrix = derivatives.matrix();
    double variance =
        FisherMatrixInverse.diagonal(
            followWeights ? derivatives.matrixWithFirstSlope(withWeights.get()) : matrix,
            derivatives.error())[0];
    return new FisherMatrix(
        derivatives,
        matrix,
        OptionalDouble.of(variance * MeasurementKind.slopeOfCountSquared(space)),
        origin());
  }

  private Origin origin() {
    String factory =
        switch (measurement) {
          case CLASSICAL -> "classical";
          case COUNTING_REGISTER -> "countingRegister";
          case JOINT_STATE -> "jointState";
        };
    List<String> arguments =
        new ArrayList<>(List.of(Origin.source(family), JavaSource.list(strengths)));
    if (tolerance.forced()) {
      arguments.add(0, JavaSource.of(tolerance.relative()));
    }
    return ExperimentOrigins.of(experiment)
        .into("FisherMatrix." + factory, arguments.toArray(String[]::new))
        .taking(ExperimentOrigins.of(experiment.with(family.at(strengths))), "noise", "engine");
  }

  private ParameterDerivatives classical(Derivatives exact, int t) {
    double[][] series = exact.outcomeSeries(Variation.ANGLE, 3);
    ClassicalFisherInformation information = new ClassicalFisherInformation(exact, t);
    double smallest = 10 * exact.roundOff();
    IntPredicate resolved =
        y -> series[0][y] > smallest && information.resolves(series[0][y], 2 * series[2][y]);
    ClassicalFisherMetric metric = new ClassicalFisherMetric(series[0], resolved);
    ParameterDerivatives derivatives = new ParameterDerivatives(names, metric);
    derivatives.slopes.add(unlessRoundOff(series[1]));
    if (ClassicalFisherInformation.of(exact, t, Variation.ANGLE).limitMatters()) {
      derivatives.notes.add(FisherMatrix.LIMITS_LEFT_OUT);
    }
    return byStrengths(derivatives, metric, at -> open(at).derivatives().preciseDistribution());
  }

  private List<StateBlock> state(States states) {
    return measurement == MeasurementKind.JOINT_STATE
        ? states.jointState().toList()
        : List.of(states.countingState(Variation.ANGLE));
  }

  /**
   * Returns a step that is surely small enough: a probability or an angle that acts in each of T
   * steps must change by about 1/T to change the run.
   */
  private double firstStep() {
    return 0x1p-14 / (double) simulator.problem().protocol().steps();
  }

  private double roundOff() {
    return measurement.roundOff(simulator);
  }

  /** Returns the derivative, or zeros if it is no larger than its round-off. */
  private double[] unlessRoundOff(double[] slope) {
    return Norm.L2.of(slope) <= 100 * roundOff() * (double) simulator.problem().outcomes()
        ? new double[slope.length]
        : slope;
  }
}
