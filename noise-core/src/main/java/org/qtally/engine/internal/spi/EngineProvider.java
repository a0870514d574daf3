package org.qtally.engine.internal.spi;

import java.util.Optional;
import java.util.Set;
import org.qtally.engine.Engine;
import org.qtally.engine.internal.model.AmplificationProblem;
import org.qtally.engine.internal.model.CountingProblem;
import org.qtally.engine.internal.model.Feature;
import org.qtally.engine.internal.model.MasterEquation;
import org.qtally.engine.internal.model.Problem;
import org.qtally.engine.internal.model.UnitaryProblem;

/**
 * An engine's declaration: its name, what it can represent, and the kinds of problem that it takes.
 * It takes a kind by implementing the nested interface for it. Opening a problem computes nothing.
 */
public interface EngineProvider {
  /** The name by which users choose this engine. */
  Engine engine();

  /** The features that it can represent. A problem with any other is never handed to it. */
  Set<Feature> features();

  /**
   * Names what keeps this engine from a problem whose features it has, if it has finer limits of
   * its own, such as taking only Pauli channels. The words complete "the engine must be … for".
   */
  default Optional<String> obstacle(Problem problem) {
    return Optional.empty();
  }

  /**
   * Whether a problem that it can represent is small enough for it, in the whole heap and in less
   * than weeks. A run may still be refused, for the memory in use or for its number of steps.
   */
  default boolean fits(Problem problem) {
    return true;
  }

  /**
   * Whether it keeps all N levels of the search register. The cost of a run then grows with N and
   * with every step, and one run takes all cores, so callers should not start several at once.
   */
  boolean holdsWholeRegister();

  /** An engine for quantum counting. */
  interface ForCounting extends EngineProvider {
    /**
     * The simulator ignores the problem's readout errors at the end of the run. A decorator applies
     * them to its probabilities, and hands them to its {@link Shots}.
     */
    Simulator open(CountingProblem problem);
  }

  /** An engine for amplitude amplification. */
  interface ForAmplification extends EngineProvider {
    /** The number of Taylor terms in θ is 1 for probabilities alone, or 3 with two derivatives. */
    AmplificationSimulator open(AmplificationProblem problem, int terms);
  }

  /** An engine for amplitude amplification that has shots, and only estimates of probabilities. */
  interface ForSampledAmplification extends EngineProvider {
    SampledAmplification open(AmplificationProblem problem);
  }

  /** An engine for phase estimation of any unitary. */
  interface ForUnitaries extends EngineProvider {
    UnitarySimulator open(UnitaryProblem problem);
  }

  /** An engine for searches in continuous time. */
  interface ForMasterEquations extends EngineProvider {
    MasterEquationSolver open(MasterEquation problem);
  }
}
