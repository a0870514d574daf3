package org.qtally.engine.internal.trajectories;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.qtally.engine.Engine;
import org.qtally.engine.internal.model.CountingProblem;
import org.qtally.engine.internal.model.RepeatedStep;
import org.qtally.engine.internal.sampling.BitwiseSampler;
import org.qtally.engine.internal.spi.RunCost;
import org.qtally.engine.internal.spi.SampleMeans;
import org.qtally.engine.internal.spi.SampledProbabilities;
import org.qtally.engine.internal.spi.Shots;
import org.qtally.engine.internal.spi.Simulator;
import org.qtally.engine.internal.trajectories.history.CountingQubitErrors;
import org.qtally.engine.internal.trajectories.history.ErrorHistory;
import org.qtally.engine.internal.trajectories.history.EventSource;
import org.qtally.engine.internal.trajectories.history.NoiseProcess;
import org.qtally.engine.internal.trajectories.history.Round;
import org.qtally.internal.Require;
import org.qtally.noise.internal.BitFlips;
import org.qtally.noise.internal.ReadoutErrors;
import org.qtally.problem.Order;

/**
 * This simulator runs quantum counting one {@link Trajectory} at a time. A shot draws a trajectory
 * and then one of its outcomes, which is exact. A probability is a mean over trajectories.
 */
final class TrajectorySimulator implements Simulator, Shots, SampledProbabilities {
  // Up to this t, a trajectory's whole distribution costs little, and takes readout errors exactly.
  private static final int MOST_QUBITS_TO_LIST = 12;

  private final CountingProblem problem;
  private volatile @Nullable Source source;

  TrajectorySimulator(CountingProblem problem) {
    this.problem = problem;
  }

  /** This class holds what all trajectories share. It is built when the first is asked for. */
  private final class Source {
    final long steps = problem.protocol().steps();
    final NoiseProcess process =
        new NoiseProcess(problem, List.of(new RepeatedStep(Math.PI, Math.PI, steps)));
    final CountingQubitErrors counting = new CountingQubitErrors(problem.protocol());
    final TrajectoryBudget budget =
        new TrajectoryBudget(problem.space(), process, steps, counting.flips(steps));

    /** Lists the marked items, so the budget must have passed. */
    Function<EventSource, Trajectory> trajectories() {
      long[] marked = budget.markedItems();
      return events -> {
        ErrorHistory history = new ErrorHistory(process, events);
        Round[] rounds = new Round[problem.t()];
        for (int place = 0; place < rounds.length; place++) {
          int qubit = problem.protocol().qubitAt(place);
          rounds[qubit] = counting.drawRound(qubit, history, events);
        }
        return new Trajectory(problem, marked, history.start(), Arrays.asList(rounds));
      };
    }

    /** Returns the work of this many walks from the root to an outcome. */
    double updatesOfWalks(double walks) {
      // In ascending order, each round with an error takes two states through all later errors.
      double rounds = budget.roundsWithErrors();
      double passes = problem.order() == Order.ASCENDING ? 4 * rounds : 2 + 2 * rounds;
      return budget.updates(walks * passes, walks * 2 * problem.t());
    }

    double updatesOfDistribution() {
      double outcomes = (double) problem.outcomes();
      double branches = Math.min(outcomes, Math.pow(2, budget.roundsWithErrors() + 1));
      return budget.updates(4 * branches, outcomes);
    }
  }

  private Source source() {
    Source known = source;
    if (known == null) {
      known = new Source();
      source = known;
    }
    return known;
  }

  @Override
  public CountingProblem problem() {
    return problem;
  }

  @Override
  public Engine engine() {
    return Engine.TRAJECTORIES;
  }

  @Override
  public Simulator withMarkedCount(long count) {
    return new TrajectorySimulator(problem.withMarkedCount(count));
  }

  /** A run is one shot here. */
  @Override
  public RunCost cost() {
    double bytes = source().budget.bytes();
    return new RunCost(bytes, bytes, source().updatesOfWalks(1));
  }

  @Override
  public SortedMap<Long, Long> draw(long shots, long seed, ReadoutErrors readout) {
    BitwiseSampler.requireShots(shots, problem.t());
    TrajectoryBudget budget = source().budget;
    double updates = source().updatesOfWalks(1);
    budget.requireTime((double) shots, updates);
    budget.requireMemory(0);
    Function<EventSource, Trajectory> trajectories = source().trajectories();
    SplittableRandom seeds = new SplittableRandom(seed);
    SortedMap<Long, Long> counts = new TreeMap<>();
    budget.run(
        shots,
        seeds.nextLong(),
        updates,
        64,
        random -> trajectories.apply(new EventSource(random)).drawOutcome(random),
        outcome -> counts.merge(outcome, 1L, Long::sum));
    return BitwiseSampler.misread(counts, seeds.nextLong(), problem.t(), readout);
  }

  @Override
  public SampleMeans estimateAll(long trajectories, long seed, ReadoutErrors readout) {
    return estimateFromDistribution(UnaryOperator.identity(), trajectories, seed, readout);
  }

  @Override
  public SampleMeans estimate(
      long[] outcomes, long trajectories, long seed, ReadoutErrors readout) {
    boolean exact = readout.equals(ReadoutErrors.EXACT);
    Optional<BitFlips> flips = readout.independent();
    if (flips.isEmpty() || (!exact && problem.t() <= MOST_QUBITS_TO_LIST)) {
      return estimateFromDistribution(
          all -> Arrays.stream(outcomes).mapToDouble(y -> all[(int) y]).toArray(),
          trajectories,
          seed,
          readout);
    }
    return mean(
        outcomes.length,
        source().updatesOfWalks(outcomes.length),
        trajectories,
        seed,
        (trajectory, events) ->
            Arrays.stream(outcomes)
                .mapToDouble(
                    y ->
                        exact
                            ? trajectory.probability(y)
                            : trajectory.estimateMisread(y, flips.get(), events))
                .toArray());
  }

  private SampleMeans estimateFromDistribution(
      UnaryOperator<double[]> select, long trajectories, long seed, ReadoutErrors readout) {
    if (problem.t() > CountingProblem.MOST_QUBITS_FOR_ALL_OUTCOMES) {
      throw Require.refusal(
          "t",
          "at most "
              + CountingProblem.MOST_QUBITS_FOR_ALL_OUTCOMES
              + " for a whole distribution, which an assignment matrix also needs",
          problem.t() + "; ask for single outcomes (--outcomes) or for samples");
    }
    return mean(
        (double) problem.outcomes(),
        source().updatesOfDistribution(),
        trajectories,
        seed,
        (trajectory, events) -> {
          double[] probabilities = trajectory.distribution();
          readout.applyTo(probabilities);
          return select.apply(probabilities);
        });
  }

  private SampleMeans mean(
      double size,
      double updates,
      long count,
      long seed,
      BiFunction<Trajectory, EventSource, double[]> values) {
    TrajectoryBudget budget = source().budget;
    TrajectoryMean.require(budget, count, size, updates);
    Function<EventSource, Trajectory> trajectories = source().trajectories();
    return TrajectoryMean.estimate(
        budget, count, seed, updates, events -> values.apply(trajectories.apply(events), events));
  }
}
