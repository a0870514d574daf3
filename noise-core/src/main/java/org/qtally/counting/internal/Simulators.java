package org.qtally.counting.internal;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.qtally.counting.QuantumCounting;
import org.qtally.engine.Engine;
import org.qtally.engine.internal.Circuit;
import org.qtally.engine.internal.Misread;
import org.qtally.engine.internal.Origins;
import org.qtally.engine.internal.Problem;
import org.qtally.engine.internal.Simulator;
import org.qtally.engine.internal.full.FullSimulator;
import org.qtally.engine.internal.full.QftByGates;
import org.qtally.engine.internal.reduced.Iterative;
import org.qtally.engine.internal.reduced.ReducedSimulator;
import org.qtally.noise.internal.Readout;
import org.qtally.tabular.internal.Origin;

/** Sets up the engine that an experiment asks for. */
public final class Simulators {
  private static final AtomicReference<@Nullable Access> ACCESS = new AtomicReference<>();

  /** What {@link QuantumCounting} keeps private. */
  public record Access(
      Function<Problem, QuantumCounting> constructor,
      Function<QuantumCounting, Simulator> simulator) {}

  private Simulators() {}

  /** Called by {@link QuantumCounting} as it loads. */
  public static void register(Access access) {
    ACCESS.compareAndSet(null, access);
  }

  /** In one go, where the public methods would set up an engine at each step. */
  public static QuantumCounting experiment(Problem problem) {
    if (ACCESS.get() == null) {
      // Any use of the class loads it.
      QuantumCounting.of(problem.space(), 1);
    }
    return Objects.requireNonNull(ACCESS.get()).constructor.apply(problem);
  }

  /** The experiment's own, with what it has computed. */
  public static Simulator of(QuantumCounting experiment) {
    return Objects.requireNonNull(ACCESS.get()).simulator.apply(experiment);
  }

  public static Problem problem(QuantumCounting experiment) {
    return new Problem(
        experiment.space(),
        experiment.encoding(),
        Circuit.of(
            experiment.countingQubits(),
            experiment.order(),
            experiment.repetitions(),
            experiment.noise(),
            experiment.engine()));
  }

  public static Origin origin(QuantumCounting experiment) {
    return origin(experiment, true);
  }

  /** See {@link Origins#of(Problem, boolean)}. */
  public static Origin origin(QuantumCounting experiment, boolean marks) {
    return Origins.of(problem(experiment), marks);
  }

  public static Simulator open(QuantumCounting experiment) {
    return open(problem(experiment));
  }

  /** Refuses noise that does not fit the register or the engine. It computes nothing yet. */
  public static Simulator open(Problem problem) {
    Circuit circuit = problem.circuit();
    problem.requireFit();
    Simulator simulator =
        problem.engine() == Engine.REDUCED ? reduced(problem) : new FullSimulator(problem);
    return circuit.finalReadout().equals(Readout.EXACT) ? simulator : new Misread(simulator);
  }

  private static Simulator reduced(Problem problem) {
    if (problem.circuit().isIterative()) {
      return new Iterative(problem);
    }
    Simulator simulator = new ReducedSimulator(problem);
    return problem.noise().altersQft() ? new QftByGates(simulator) : simulator;
  }
}
