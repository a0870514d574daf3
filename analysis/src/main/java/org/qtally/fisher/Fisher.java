package org.qtally.fisher;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.qtally.counting.QuantumCounting;
import org.qtally.engine.internal.model.Protocol;
import org.qtally.engine.internal.select.Engines;
import org.qtally.engine.internal.spi.Simulator;
import org.qtally.fisher.CountingInformation.Parameter;
import org.qtally.fisher.CountingInformation.Sampling;
import org.qtally.fisher.internal.Tolerance;
import org.qtally.internal.Require;
import org.qtally.noise.internal.ReadoutErrors;
import org.qtally.noise.internal.StepNoise;
import org.qtally.provenance.internal.JavaSource;
import org.qtally.provenance.internal.Origin;
import org.qtally.provenance.internal.experiment.ExperimentOrigins;
import org.qtally.table.Table;

/**
 * This class gives the Fisher information of an experiment, per shot and from exact derivatives.
 * Each kind is computed when first asked for. The derivative by θ, where sin²θ = M/N, turns |s⟩ in
 * its plane, both in the start state and in the diffusion.
 *
 * <p>The quantum kinds are those of the symmetric logarithmic derivative; see Braunstein and Caves
 * (1994), Phys. Rev. Lett. 72, 3439. They are exact up to t = 10 to 12. Beyond, and after {@link
 * #withTolerance}, they are variational lower bounds with an {@link Information#relativeError}. An
 * {@link Information} is empty, with a note, at M = 0 and M = N and where it is too large to
 * compute.
 */
public final class Fisher {

  private static final int MOST_SAMPLES = 10_000_000;

  /** What the user has chosen, apart from the experiment. */
  private record Options(boolean quantum, Tolerance tolerance, Optional<Sampling> sampling) {}

  private final QuantumCounting experiment;
  private final Options options;
  private final Simulator simulator;
  private final CountingInformation information;

  private Fisher(QuantumCounting experiment, Options options) {
    this.experiment = experiment;
    this.options = options;
    simulator = Engines.open(experiment);
    information = new CountingInformation(simulator, options.tolerance, options.sampling);
  }

  /** Returns the information at the experiment's own M. Nothing is computed yet. */
  public static Fisher of(QuantumCounting experiment) {
    return new Fisher(experiment, new Options(true, Tolerance.DEFAULT, Optional.empty()));
  }

  /**
   * Returns a copy that leaves {@link #countingRegister} and {@link #jointState()} empty, in its
   * tables too.
   */
  public Fisher classicalOnly() {
    return new Fisher(experiment, new Options(false, options.tolerance, options.sampling));
  }

  /**
   * Returns a copy whose quantum values are variational lower bounds at any t. From t = 10 on, that
   * is far faster than the exact method. Only the reduced engine gives them; on the others the
   * values stay exact.
   *
   * @param tolerance the estimated relative shortfall to reach, from 1e-9 to below 1. Without this
   *     call it is 1e-3, and applies only where the exact method does not reach.
   * @throws IllegalArgumentException if the tolerance is outside that range
   */
  public Fisher withTolerance(double tolerance) {
    return new Fisher(
        experiment, new Options(options.quantum, Tolerance.of(tolerance), options.sampling));
  }

  /**
   * Returns a copy whose {@link #classical} information is {@linkplain #sampledAboutTheta sampled}
   * where the exact sum is out of reach. Its tables end in columns for the standard errors.
   *
   * @param samples the number of shots, from 2 to 10^7
   * @throws IllegalArgumentException if {@code samples} is outside that range
   */
  public Fisher withSamples(int samples, long seed) {
    Optional<Sampling> sampling = Optional.of(sampling(samples, seed));
    return new Fisher(experiment, new Options(options.quantum, options.tolerance, sampling));
  }

  /**
   * Returns the information in the outcome y, Σ P′(y)²/P(y), for t up to 26, or beyond {@link
   * #withSamples}. An outcome whose probability touches 0 adds its limit, 2P″(y).
   */
  public Information classical() {
    return get(MeasurementKind.CLASSICAL);
  }

  /**
   * Returns the classical information about θ at any t, as a mean over simulated shots. Under noise
   * in the inverse QFT or on the whole register, and under readout errors up to t = 26, nothing is
   * sampled: the value is that of {@link #classical}, with a standard error of 0.
   *
   * @param samples the number of shots, from 2 to 10^7
   * @throws IllegalArgumentException if {@code samples} is outside that range, M is 0 or N, or
   *     nothing can be sampled and {@link #classical} is empty
   */
  public Estimate sampledAboutTheta(int samples, long seed) {
    return sampled(Parameter.THETA, samples, seed);
  }

  /**
   * Returns the classical information about M, as {@link Information#aboutM} defines it, sampled as
   * in {@link #sampledAboutTheta}.
   *
   * @param samples the number of shots, from 2 to 10^7
   * @throws IllegalArgumentException where {@link #sampledAboutTheta} does
   */
  public Estimate sampledAboutM(int samples, long seed) {
    return sampled(Parameter.M, samples, seed);
  }

  private Estimate sampled(Parameter parameter, int samples, long seed) {
    Sampling sampling = sampling(samples, seed);
    StepNoise.requirePlane(experiment.space());
    if (information.canSample() && !isSummedUnderReadout()) {
      return information.sampled(parameter, sampling);
    }
    OptionalDouble value =
        parameter == Parameter.THETA ? classical().aboutTheta() : classical().aboutM();
    if (value.isEmpty()) {
      throw new IllegalArgumentException(
          "this experiment's information cannot be sampled, and " + classical().notes().get(0));
    }
    return new Estimate(value.getAsDouble(), 0);
  }

  /** A shot through readout errors is dear, so where all outcomes can be summed, they are. */
  private boolean isSummedUnderReadout() {
    Protocol protocol = Simulator.of(experiment).problem().protocol();
    return !protocol.finalReadout().equals(ReadoutErrors.EXACT)
        && classical().aboutTheta().isPresent();
  }

  private static Sampling sampling(int samples, long seed) {
    return new Sampling((int) Require.between("samples", samples, 2, MOST_SAMPLES), seed);
  }

  /**
   * Returns the quantum Fisher information of the counting register before the inverse QFT. It is
   * exact up to t = 12, or 11 if the state is complex, and on the reduced engine a lower bound
   * beyond.
   */
  public Information countingRegister() {
    return get(MeasurementKind.COUNTING_REGISTER);
  }

  /**
   * Returns the quantum Fisher information of the counting and search registers together. It is
   * exact up to t = 11, or 10 if the state is complex, and on the reduced engine a lower bound
   * beyond.
   */
  public Information jointState() {
    return get(MeasurementKind.JOINT_STATE);
  }

  /**
   * Returns the quantum Fisher information of both registers partway through the run. The dense
   * engine computes it, so it is empty unless N·T is at most 4096, or half that if the state is
   * complex.
   *
   * @param steps the controlled Grover steps done so far, from 0 to T − 1
   * @throws IllegalArgumentException if {@code steps} is outside that range
   */
  public Information jointState(long steps) {
    Simulator partway = Engines.openDense(simulator.problem(), steps);
    MeasurementKind kind = MeasurementKind.JOINT_STATE;
    return kind.orEmpty(experiment.space(), () -> ExactInformation.of(kind, partway).information());
  }

  /**
   * Returns the least Var(M) of an unbiased estimate from this many outcomes y: 1/(shots · F_M),
   * which is infinite if F_M is 0. M is an integer, so a bound well below 1 says little.
   *
   * @throws IllegalArgumentException if {@code shots} is below 1
   * @throws IllegalStateException where {@link #classical} is empty, with its note as the message
   */
  public double cramerRaoBound(long shots) {
    Information.requireShots(shots);
    return classical()
        .cramerRaoBound(shots)
        .orElseThrow(() -> new IllegalStateException(classical().notes().get(0)));
  }

  /**
   * Returns one row: the classical, counting-register and joint information about θ, then the three
   * about M, then their bounds on Var(M) for this many shots, then the {@link
   * Information#relativeError} of the two quantum kinds.
   *
   * @throws IllegalArgumentException if {@code shots} is below 1
   */
  public Table table(long shots) {
    List<Information> all = all(shots);
    List<Object> row = new ArrayList<>();
    all.forEach(kind -> row.add(kind.aboutTheta()));
    all.forEach(kind -> row.add(kind.aboutM()));
    all.forEach(kind -> row.add(kind.cramerRaoBound(shots)));
    Map<String, OptionalDouble> errors = errors(Parameter.values());
    row.addAll(errors.values());
    Table table =
        tableWith(
                errors,
                "cfi_theta",
                "qfi_counting_theta",
                "qfi_joint_theta",
                "cfi_m",
                "qfi_counting_m",
                "qfi_joint_m",
                "crb_m",
                "qcrb_counting_m",
                "qcrb_joint_m")
            .add(row.toArray());
    return Origin.attach(table, () -> tableOrigin(shots, errors));
  }

  private Origin tableOrigin(long shots, Map<String, OptionalDouble> errors) {
    Origin origin = origin().then("table", JavaSource.of(shots)).with("shots", shots);
    for (Map.Entry<String, OptionalDouble> error : errors.entrySet()) {
      if (error.getValue().orElse(0) > 0) {
        origin = origin.with(error.getKey(), error.getValue().getAsDouble());
      }
    }
    return origin.noting(notes(shots));
  }

  /** Returns the cells that end a table, by column. */
  private Map<String, OptionalDouble> errors(Parameter... parameters) {
    Map<String, OptionalDouble> errors = new LinkedHashMap<>();
    errors.put("qfi_counting_error", countingRegister().relativeError());
    errors.put("qfi_joint_error", jointState().relativeError());
    if (options.sampling.isPresent()) {
      for (Parameter parameter : parameters) {
        errors.put(
            "cfi_" + parameter.name().toLowerCase(Locale.ROOT) + "_standard_error",
            information.standardError(parameter));
      }
    }
    return errors;
  }

  private static Table tableWith(Map<String, OptionalDouble> errors, String... first) {
    return Table.withColumns(
        Stream.concat(Stream.of(first), errors.keySet().stream()).toArray(String[]::new));
  }

  /**
   * Returns the information about θ for each number of counting qubits up to the experiment's. The
   * columns are {@code t,oracle_calls,cfi_theta,qfi_counting_theta,qfi_joint_theta}, and then the
   * errors as in {@link #table}, unless every value is exact by default. The rows start at t = 1,
   * or just above the number of angles that a truncated QFT drops. Readout errors that name bits
   * allow only the last row.
   */
  public Table growth() {
    // The largest t is the first to be approximate.
    Map<String, OptionalDouble> errors = errors(Parameter.THETA);
    boolean showsErrors =
        options.tolerance.forced()
            || options.sampling.isPresent()
            || errors.values().stream().anyMatch(error -> error.orElse(0) > 0);
    Table table =
        tableWith(
            showsErrors ? errors : Map.of(),
            "t",
            "oracle_calls",
            "cfi_theta",
            "qfi_counting_theta",
            "qfi_joint_theta");
    List<String> notes = new ArrayList<>();
    int last = experiment.countingQubits();
    StepNoise noise = simulator.problem().noise();
    if (noise.readout().namesBits()) {
      notes.add("these readout errors name the bits of y, so no smaller t is shown");
    }
    for (int t = noise.readout().namesBits() ? last : noise.qft().dropped() + 1; t <= last; t++) {
      Fisher at = t == last ? this : new Fisher(experiment.withCountingQubits(t), options);
      List<Object> row = new ArrayList<>(List.of(t, at.experiment.oracleCalls()));
      for (Information kind : at.all(1)) {
        row.add(kind.aboutTheta());
        notes.addAll(kind.notes());
      }
      if (showsErrors) {
        row.addAll(at.errors(Parameter.THETA).values());
      }
      table.add(row.toArray());
    }
    return Origin.attach(table, () -> origin().then("growth").noting(notes));
  }

  private Origin origin() {
    Origin origin = ExperimentOrigins.of(experiment).into("Fisher.of");
    if (!options.quantum) {
      origin = origin.then("classicalOnly");
    }
    if (options.tolerance.forced()) {
      double tolerance = options.tolerance.relative();
      origin = origin.then("withTolerance", JavaSource.of(tolerance)).with("tolerance", tolerance);
    }
    if (options.sampling.isPresent()) {
      Sampling sampling = options.sampling.get();
      origin =
          origin
              .then(
                  "withSamples", JavaSource.of(sampling.samples()), JavaSource.of(sampling.seed()))
              .with("samples", (long) sampling.samples())
              .with("seed", sampling.seed());
    }
    return origin;
  }

  /**
   * Returns what a reader of {@link #table} should know, such as why a value is empty.
   *
   * @throws IllegalArgumentException if {@code shots} is below 1
   */
  public List<String> notes(long shots) {
    List<Information> all = all(shots);
    Set<String> notes = new LinkedHashSet<>();
    all.forEach(kind -> notes.addAll(kind.notes()));
    if (all.stream().anyMatch(kind -> kind.cramerRaoBound(shots).orElse(1) < 1)) {
      notes.add(
          "M is an integer, so a bound on Var(M) well below 1 says little; see the posterior, or ErrorBounds.hammersleyChapmanRobbins");
    }
    return List.copyOf(notes);
  }

  private List<Information> all(long shots) {
    Information.requireShots(shots);
    return List.of(classical(), countingRegister(), jointState());
  }

  private Information get(MeasurementKind kind) {
    return options.quantum || kind == MeasurementKind.CLASSICAL
        ? information.get(kind)
        : Information.empty("the quantum Fisher information was not asked for");
  }

  @Override
  public String toString() {
    return "Fisher["
        + experiment.space()
        + ", t="
        + experiment.countingQubits()
        + ", "
        + experiment.engine()
        + "]";
  }
}
