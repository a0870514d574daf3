package org.qtally.engine.internal.select;

import java.util.List;
import org.qtally.engine.Engine;
import org.qtally.engine.internal.full.FullEngine;
import org.qtally.engine.internal.model.AmplificationProblem;
import org.qtally.engine.internal.model.CountingProblem;
import org.qtally.engine.internal.model.MasterEquation;
import org.qtally.engine.internal.model.Problem;
import org.qtally.engine.internal.model.UnitaryProblem;
import org.qtally.engine.internal.readout.ReadoutErrorSimulator;
import org.qtally.engine.internal.reduced.ReducedEngine;
import org.qtally.engine.internal.spi.AmplificationSimulator;
import org.qtally.engine.internal.spi.EngineProvider;
import org.qtally.engine.internal.spi.MasterEquationSolver;
import org.qtally.engine.internal.spi.QuantumCountingBase;
import org.qtally.engine.internal.spi.SampledAmplification;
import org.qtally.engine.internal.spi.Simulator;
import org.qtally.engine.internal.spi.UnitarySimulator;
import org.qtally.engine.internal.trajectories.TrajectoryEngine;

/** Lists the engines, chooses one for a problem, and opens it. */
public final class Engines {
  /** This engine has no exact probabilities; see {@link SamplingFallback}. */
  static final EngineProvider.ForSampledAmplification SAMPLING = new TrajectoryEngine();

  /**
   * Every engine, cheapest first. {@code AUTO} takes the first that can represent the problem, and
   * records rely on that choice, so a new engine goes last.
   */
  private static final List<EngineProvider> CHEAPEST_FIRST =
      List.of(new ReducedEngine(), FullEngine.RECYCLED, FullEngine.DENSE, SAMPLING);

  private Engines() {}

  /** The engine that the problem asks for, or for {@code AUTO} the cheapest valid one. */
  public static EngineProvider choose(Problem problem) {
    return EngineChoice.among(CHEAPEST_FIRST, problem, problem.askedEngine());
  }

  /** The engine that {@code AUTO} would choose, whichever the problem asks for. */
  public static Engine automatic(Problem problem) {
    return EngineChoice.among(CHEAPEST_FIRST, problem, Engine.AUTO).engine();
  }

  /** An engine's name on the command line and in records. */
  public static String name(Engine engine) {
    return EngineChoice.name(engine);
  }

  /** Refuses noise that does not fit the register or the engine. It computes nothing yet. */
  public static Simulator open(CountingProblem problem) {
    problem.requireFit();
    return ReadoutErrorSimulator.ifNeeded(
        ((EngineProvider.ForCounting) choose(problem)).open(problem));
  }

  /**
   * Opens a new simulator for an experiment, so that what it caches does not outlive the caller.
   */
  public static Simulator open(QuantumCountingBase experiment) {
    return open(Simulator.of(experiment).problem());
  }

  /** The number of Taylor terms in θ is 1 for probabilities alone, or 3 with two derivatives. */
  public static AmplificationSimulator open(AmplificationProblem problem, int terms) {
    EngineProvider chosen = choose(problem);
    if (chosen instanceof EngineProvider.ForAmplification exact) {
      return exact.open(problem, terms);
    }
    throw Simulator.lacksExactResults(chosen.engine());
  }

  /** Opens the engine that samples, or refuses if it cannot represent the problem. */
  public static SampledAmplification openSampled(AmplificationProblem problem) {
    EngineChoice.among(CHEAPEST_FIRST, problem, SAMPLING.engine());
    return SAMPLING.open(problem);
  }

  public static UnitarySimulator open(UnitaryProblem problem) {
    return ((EngineProvider.ForUnitaries) choose(problem)).open(problem);
  }

  public static MasterEquationSolver open(MasterEquation problem) {
    return ((EngineProvider.ForMasterEquations) choose(problem)).open(problem);
  }

  /**
   * Opens the dense engine, whichever the problem asks for, since only it holds both registers
   * whole. Its joint {@link org.qtally.engine.internal.spi.States} are taken after this many steps.
   */
  public static Simulator openDense(CountingProblem problem, long steps) {
    return FullEngine.openDense(problem, steps);
  }
}
