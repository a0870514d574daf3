package org.qtally.engine.internal.select;

import java.util.Optional;
import java.util.function.Supplier;
import org.qtally.engine.Engine;
import org.qtally.engine.internal.model.CountingProblem;
import org.qtally.engine.internal.model.Problem;
import org.qtally.engine.internal.spi.EngineProvider;
import org.qtally.engine.internal.spi.Simulator;
import org.qtally.internal.Require;
import org.qtally.internal.TooLargeException;

/**
 * This class decides when an engine that samples stands in for the exact ones. It gives estimates
 * only on request. It draws shots for {@code AUTO} only where the exact engine cannot, so that a
 * seed keeps its counts wherever that engine can run.
 */
public final class SamplingFallback {
  // A run on the whole register with this many updates takes ten seconds or more.
  private static final double UPDATES_WORTH_A_NOTE = 1e11;

  private SamplingFallback() {}

  /** Returns the engine that draws the problem's shots. It may depend on the size of the heap. */
  public static Engine forShots(Problem problem) {
    if (problem.askedEngine() != Engine.AUTO) {
      return problem.askedEngine();
    }
    EngineProvider chosen = Engines.choose(problem);
    return !chosen.fits(problem) && EngineChoice.obstacle(Engines.SAMPLING, problem).isEmpty()
        ? Engines.SAMPLING.engine()
        : chosen.engine();
  }

  /** Whether the problem's shots come from an engine that has no exact probabilities. */
  public static boolean samples(Problem problem) {
    return forShots(problem) == Engines.SAMPLING.engine();
  }

  /** Returns a note if {@code AUTO} is about to take long over shots that sampling can draw. */
  public static Optional<String> noteOnSlowShots(Simulator simulator) {
    CountingProblem problem = simulator.problem();
    return problem.askedEngine() == Engine.AUTO
            && !samples(problem)
            && simulator.cost().updates() > UPDATES_WORTH_A_NOTE
            && EngineChoice.obstacle(Engines.SAMPLING, problem).isEmpty()
        ? Optional.of(
            "this is a long run on the whole register; unless errors are many, --engine trajectories"
                + " draws exact shots much faster")
        : Optional.empty();
  }

  /**
   * Returns the engine that estimates probabilities, and refuses if another one was named or it
   * cannot.
   */
  public static Engine forEstimates(Problem problem) {
    Engine sampling = Engines.SAMPLING.engine();
    if (problem.askedEngine() != Engine.AUTO && problem.askedEngine() != sampling) {
      throw Require.refusal(
          "the engine, for an estimate from trajectories,",
          "auto or " + Engines.name(sampling),
          Engines.name(problem.askedEngine()));
    }
    Optional<String> obstacle = EngineChoice.obstacle(Engines.SAMPLING, problem);
    if (obstacle.isPresent()) {
      throw Require.refusal(
          "the problem, for an estimate,", "one that trajectories can run", obstacle.get());
    }
    return sampling;
  }

  /**
   * Runs a computation on the problem's own engine. If that holds the whole register and refuses
   * the size, the refusal also says what sampling can do, or why it cannot.
   */
  public static <T> T advising(Problem problem, Supplier<T> computation) {
    try {
      return computation.get();
    } catch (TooLargeException refusal) {
      if (!Engines.choose(problem).holdsWholeRegister()) {
        throw refusal;
      }
      String advice =
          EngineChoice.obstacle(Engines.SAMPLING, problem)
              .map(obstacle -> "the trajectories engine reaches further, but not for " + obstacle)
              .orElse(
                  "the trajectories engine (--engine trajectories) draws exact shots at any N, and "
                      + Simulator.ESTIMATES);
      throw new TooLargeException(refusal.getMessage() + "; " + advice);
    }
  }
}
