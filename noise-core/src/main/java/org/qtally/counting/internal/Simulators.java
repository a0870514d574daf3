package org.qtally.counting.internal;

import java.util.List;
import org.qtally.engine.Engine;
import org.qtally.engine.internal.Misread;
import org.qtally.engine.internal.Problem;
import org.qtally.engine.internal.Simulator;
import org.qtally.engine.internal.dense.DenseSimulator;
import org.qtally.engine.internal.reduced.ReducedSimulator;
import org.qtally.noise.NoiseModel;
import org.qtally.noise.internal.StepNoise;
import org.qtally.problem.Order;
import org.qtally.problem.SearchSpace;

/** Sets up the engine that an experiment asks for. */
public final class Simulators {
  private Simulators() {}

  /** The engine that will run; never {@code AUTO}. */
  public static Engine resolve(Engine asked) {
    // Every noise model is symmetric in the items, so the reduced engine is always valid.
    return asked == Engine.AUTO ? Engine.REDUCED : asked;
  }

  public static Simulator open(
      SearchSpace space, int t, Order order, List<NoiseModel> noise, Engine engine) {
    Problem problem = new Problem(space, t, order, StepNoise.of(noise));
    Simulator simulator =
        resolve(engine) == Engine.DENSE
            ? new DenseSimulator(problem)
            : new ReducedSimulator(problem);
    return problem.noise().misreads() ? new Misread(simulator) : simulator;
  }
}
