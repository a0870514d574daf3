package org.qtally.engine.internal.full;

import org.qtally.engine.Engine;
import org.qtally.engine.internal.AllOutcomes;
import org.qtally.engine.internal.Circuit;
import org.qtally.engine.internal.EngineChoice;
import org.qtally.engine.internal.Shots;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.noise.internal.StepNoise;
import org.qtally.state.DensityMatrix;

/**
 * Phase estimation of a unitary that is given as a matrix, on {@code recycled} or {@code dense}.
 */
public final class UnitaryRun {
  private final Circuit circuit;
  private final Engine engine;
  private final Dense dense;
  private final AllOutcomes measured = new AllOutcomes(this::measure);
  private final AllOutcomes read = new AllOutcomes(this::read);

  /** Refuses noise that does not fit the register, or that needs a search problem. */
  public UnitaryRun(ComplexMatrix unitary, DensityMatrix state, Circuit circuit) {
    circuit.refuse(
        StepNoise::needsPlane,
        "on a unitary that is given as a matrix",
        "free of the Grover plane");
    circuit.requireFit(unitary.rows());
    this.circuit = circuit;
    engine = EngineChoice.forUnitary(circuit).engine();
    dense = new Dense(new UnitaryTarget(unitary, state, circuit.noise().globalPhase()), circuit);
  }

  private double[] measure() {
    return (engine == Engine.DENSE
            ? dense.outcomes(1)
            : Recycled.outcomes(dense.target(), circuit, 1))
        [0];
  }

  private double[] read() {
    double[] probabilities = measured.toArray();
    circuit.finalReadout().applyTo(probabilities);
    return probabilities;
  }

  public Engine engine() {
    return engine;
  }

  public double[] distribution() {
    return read.toArray();
  }

  public double probability(long outcome) {
    return read.probability(outcome, FullSimulator.AS_GOOD_AS_ZERO);
  }

  /** The root of the tree of marginals before any final misreading. */
  public Shots.Branch marginals() {
    return measured.marginals();
  }

  public DensityMatrix jointState(long steps) {
    return dense.jointState(steps);
  }

  public DensityMatrix finalState() {
    return dense.finalState();
  }
}
