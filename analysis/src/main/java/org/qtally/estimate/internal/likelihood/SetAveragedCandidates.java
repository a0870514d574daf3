package org.qtally.estimate.internal.likelihood;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.LongToDoubleFunction;
import org.qtally.bayes.internal.sets.BoundedCache;
import org.qtally.bayes.internal.sets.MarkedSetModel;
import org.qtally.bayes.internal.sets.ObservedCells;
import org.qtally.bayes.internal.sets.SetAverage;
import org.qtally.bayes.internal.sets.SetAverages;
import org.qtally.engine.internal.model.CountingProblem;
import org.qtally.engine.internal.model.ItemSymmetry;
import org.qtally.engine.internal.model.RelaxedItem;
import org.qtally.engine.internal.select.Engines;
import org.qtally.engine.internal.spi.AmplificationSimulator;
import org.qtally.engine.internal.spi.AmplificationSimulator.Chance;
import org.qtally.estimate.internal.likelihood.AngleCell.Endpoint;
import org.qtally.estimate.internal.likelihood.SuccessProbabilityModel.Hypothesis;
import org.qtally.estimate.internal.trial.EstimationSetup;
import org.qtally.estimate.internal.trial.HitCount;
import org.qtally.estimate.internal.trial.ProbabilityInterval;
import org.qtally.internal.Job;
import org.qtally.problem.SearchSpace;

/**
 * This class gives the likelihood of each whole M as the mean over its marked sets, for noise that
 * tells the items apart. The shots at one depth are a run with two outcomes, and all depths share
 * one set.
 */
final class SetAveragedCandidates {
  // The likelihood is found again after every batch of shots, and only its interval is reported, so
  // a rough value is enough.
  private static final double SMALL_ERROR = 0.15;
  // Noise on qubits rarely leaves deeper shots worth taking.
  private static final double TYPICAL_DEPTH = 64;
  // A larger register keeps all cores busy by itself, and a state on each would take much memory.
  private static final double MOST_LEVELS_IN_PARALLEL = 256;
  private static final double BYTES_PER_SIMULATOR = 1500;

  private final EstimationSetup setup;
  private final int items;
  private final List<ItemSymmetry> symmetries;
  private final OptionalInt relaxedItem;
  private final SetAverages.SamplingBudget budget;
  private final boolean inParallel;
  // Batches and trials visit the same sets, and each simulator keeps its success curve.
  private final BoundedCache<SearchSpace, AmplificationSimulator> simulators =
      new BoundedCache<>(
          (set, simulator) -> BYTES_PER_SIMULATOR + Long.BYTES * (double) set.markedCount());

  SetAveragedCandidates(EstimationSetup setup) {
    this.setup = setup;
    CountingProblem problem = setup.amplification().search();
    items = Math.toIntExact(problem.space().size());
    symmetries = ItemSymmetry.of(problem);
    relaxedItem = RelaxedItem.of(problem);
    inParallel = problem.levels() <= MOST_LEVELS_IN_PARALLEL;
    budget =
        SetAverages.SamplingBudget.of(
            items + 1L, TYPICAL_DEPTH * problem.levels() * problem.levels(), SMALL_ERROR);
  }

  boolean isExact() {
    return SetAverages.isExact(items);
  }

  /** Returns a cell for each M whose log-likelihood is within {@code drop} of the highest. */
  List<AngleCell> cells(ShotsByDepth data, double drop) {
    List<HitCount> tallies = data.tallies();
    ObservedCells observed =
        new ObservedCells(
            tallies.stream()
                .map(
                    tally ->
                        new double[] {
                          (double) tally.hits(), (double) (tally.shots() - tally.hits())
                        })
                .toList());
    List<Long> depths = tallies.stream().map(HitCount::depth).toList();
    MarkedSetModel model =
        new MarkedSetModel(
            items, symmetries, relaxedItem, set -> probabilities(set, depths), inParallel);
    SetAverages found =
        Job.run(
            "the marked sets",
            false,
            () ->
                SetAverages.search(
                    model, observed, 0, items, m -> 0, Double.NEGATIVE_INFINITY, budget));
    double best =
        found.byCount().values().stream()
            .mapToDouble(SetAverage::logLikelihood)
            .max()
            .orElseThrow();
    return found.byCount().entrySet().stream()
        .filter(at -> at.getValue().logLikelihood() >= best - drop)
        .map(at -> cell(at.getKey(), at.getValue(), data, depths))
        .toList();
  }

  /**
   * The success probability of an M is that of the set which explains the shots best. So once the
   * shots at a depth have fixed it for every plausible M, that depth promises no more gain.
   */
  private AngleCell cell(int count, SetAverage average, ShotsByDepth data, List<Long> depths) {
    LongToDoubleFunction chance =
        depth ->
            depths.contains(depth)
                ? Math.min(1, average.fittedProbability(2 * depths.indexOf(depth)))
                : average.predictedProbability(set -> Math.max(0, chance(set, depth).good()));
    double share = (double) count / items;
    Hypothesis hypothesis = new Hypothesis(ProbabilityInterval.angleOf(share), share, chance);
    return new AngleCell(new Endpoint(hypothesis, average.logLikelihood(), data), 1);
  }

  private double[] probabilities(SearchSpace set, List<Long> depths) {
    AmplificationSimulator simulator = simulator(set);
    double[] probabilities = new double[2 * depths.size()];
    for (int i = 0; i < depths.size(); i++) {
      Chance chance = simulator.at(depths.get(i)).read(setup.readout());
      // Round-off can leave a probability just below 0.
      probabilities[2 * i] = Math.max(0, chance.good());
      probabilities[2 * i + 1] = Math.max(0, chance.bad());
    }
    return probabilities;
  }

  private Chance chance(SearchSpace set, long depth) {
    return simulator(set).at(depth).read(setup.readout());
  }

  private AmplificationSimulator simulator(SearchSpace set) {
    return simulators.get(set, () -> Engines.open(setup.onCheapestEngine(set), 1));
  }
}
