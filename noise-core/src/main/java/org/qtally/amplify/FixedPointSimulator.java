package org.qtally.amplify;

import java.util.function.Consumer;
import org.qtally.engine.internal.model.AmplificationProblem;
import org.qtally.engine.internal.model.CountingProblem;
import org.qtally.engine.internal.select.Engines;
import org.qtally.engine.internal.spi.AmplificationSimulator;
import org.qtally.internal.Job;
import org.qtally.internal.Require;
import org.qtally.linalg.ComplexMatrix;

/**
 * This simulator runs the fixed-point search of {@link PhaseSequence#fixedPoint} at any length. All
 * phases change with the length, so it opens a new simulator for each number of steps.
 */
record FixedPointSimulator(CountingProblem problem, double delta)
    implements AmplificationSimulator {
  static final int MOST_STEPS_FOR_A_CURVE = 1 << 13;

  /** Returns the search that has this many steps. */
  AmplificationProblem problemOfLength(long steps) {
    return new AmplificationProblem(problem, PhaseSequence.fixedPoint(steps, delta).schedule());
  }

  /** Opens a simulator for that search. */
  AmplificationSimulator ofLength(long steps) {
    return Engines.open(problemOfLength(steps), 1);
  }

  @Override
  public Chance at(long steps) {
    return ofLength(steps).at(steps);
  }

  @Override
  public void each(long steps, Consumer<Chance> sink) {
    Require.between(
        "steps, for a curve of fixed-point searches,", steps, 0, MOST_STEPS_FOR_A_CURVE);
    Job.run(
            "the fixed-point searches",
            steps > 64,
            () -> {
              Job.expect((double) steps * (steps + 1.0) / 2);
              return Job.map(
                  (int) steps + 1,
                  !Engines.choose(problem).holdsWholeRegister(),
                  k -> {
                    Chance chance = Job.run("a search", false, () -> at(k));
                    Job.advance(k);
                    return chance;
                  });
            })
        .forEach(sink);
  }

  @Override
  public ComplexMatrix state(long steps) {
    return ofLength(steps).state(steps);
  }

  /** The phases are rounded to doubles, so each step adds round-off on any engine. */
  @Override
  public double roundOff(long steps) {
    return 1e-15 * (double) (steps + 1);
  }
}
