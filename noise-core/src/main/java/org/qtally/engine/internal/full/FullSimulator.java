package org.qtally.engine.internal.full;

import java.util.stream.Stream;
import org.qtally.engine.Engine;
import org.qtally.engine.internal.AllOutcomes;
import org.qtally.engine.internal.Problem;
import org.qtally.engine.internal.Shots;
import org.qtally.engine.internal.Simulator;
import org.qtally.engine.internal.StateBlock;
import org.qtally.internal.Require;
import org.qtally.state.DensityMatrix;

/**
 * Counting on {@code recycled} or {@code dense}, in plain double precision. One outcome costs
 * nearly as much as all, so all are found and kept. The states always come from {@code dense}.
 */
public final class FullSimulator implements Simulator {
  /** What rounding leaves of a probability that is 0. */
  static final double AS_GOOD_AS_ZERO = 1e-15;

  private final Problem problem;
  private final Dense dense;
  private final long stop;
  private final AllOutcomes outcomes = new AllOutcomes(() -> outcomeSeries(Variation.ANGLE, 1)[0]);

  public FullSimulator(Problem problem) {
    this(problem, problem.circuit().steps());
  }

  /** With a joint state that is taken after only {@code stop} steps. */
  public FullSimulator(Problem problem, long stop) {
    this.problem = problem;
    this.stop = Require.between("steps", stop, 0, problem.circuit().steps());
    dense = new Dense(new GroverTarget(problem), problem.circuit());
  }

  @Override
  public Problem problem() {
    return problem;
  }

  @Override
  public Simulator withMarkedCount(long count) {
    return new FullSimulator(problem.withMarkedCount(count));
  }

  @Override
  public double[] distribution() {
    return outcomes.toArray();
  }

  @Override
  public double probability(long outcome) {
    return outcomes.probability(outcome, AS_GOOD_AS_ZERO);
  }

  @Override
  public boolean resolves(long outcome) {
    return probability(outcome) > Math.max(1e6 * AS_GOOD_AS_ZERO, 100 * roundOff());
  }

  @Override
  public Shots.Branch marginals() {
    return outcomes.marginals();
  }

  @Override
  public double[][] outcomeSeries(Variation variation, int terms) {
    requireAngle(variation);
    return problem.engine() == Engine.DENSE
        ? dense.outcomes(terms)
        : Recycled.outcomes(dense.target(), problem.circuit(), terms);
  }

  @Override
  public StateBlock countingState(Variation variation) {
    requireAngle(variation);
    Block series = dense.countingState(3);
    StateBlock state = new StateBlock(series.planes.side);
    for (int n = 0; n < series.terms; n++) {
      for (int j = 0; j < state.size(); j++) {
        for (int k = 0; k <= j; k++) {
          state.setHermitian(n, j, k, series.entry(n, j, k));
        }
      }
    }
    return state;
  }

  @Override
  public Stream<StateBlock> jointState() {
    return Stream.of(dense.jointSeries(stop));
  }

  @Override
  public double largestJointBlock() {
    return dense.levels() * (double) problem.outcomes();
  }

  /** The joint state itself, on counting register ⊗ search register. */
  public DensityMatrix densityMatrix() {
    return dense.jointState(stop);
  }

  /** The same after the inverse QFT. */
  public DensityMatrix finalState() {
    return dense.finalState();
  }

  @Override
  public boolean followsWeights() {
    return false;
  }

  @Override
  public double roundOff() {
    return 1e-16 * (double) (problem.circuit().steps() + 1);
  }

  @Override
  public void requireRuns(double runs) {
    footprint(1).requireRuns(runs);
  }

  @Override
  public double bytes() {
    return footprint(3).bytes();
  }

  private Footprint footprint(int terms) {
    return new Footprint(
        problem.engine() == Engine.DENSE ? Footprint.Goal.COUNTING_STATE : Footprint.Goal.OUTCOMES,
        dense.target(),
        problem.circuit(),
        terms);
  }

  @Override
  public double amplitudeDistance(long count, long otherCount) {
    return count == otherCount ? 0 : Double.POSITIVE_INFINITY;
  }

  private static void requireAngle(Variation variation) {
    if (variation != Variation.ANGLE) {
      throw Require.refusal("variation", "ANGLE on the whole register", variation);
    }
  }
}
