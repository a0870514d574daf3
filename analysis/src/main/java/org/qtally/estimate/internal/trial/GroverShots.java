package org.qtally.estimate.internal.trial;

import java.util.SplittableRandom;
import org.qtally.engine.internal.model.AmplificationProblem;
import org.qtally.engine.internal.select.Engines;
import org.qtally.engine.internal.select.SamplingFallback;
import org.qtally.engine.internal.spi.AmplificationSimulator;
import org.qtally.engine.internal.spi.SampledAmplification;
import org.qtally.noise.internal.ReadoutErrors;

/** A source of shots that end in "good" or "bad". All trials of an estimator share one. */
public interface GroverShots {
  /** Returns how many of these shots of a depth are read as "good". */
  long hits(long depth, long shots, SplittableRandom random);

  /** Opens the engine of a problem, which may have exact probabilities or only trajectories. */
  static GroverShots of(AmplificationProblem problem) {
    ReadoutErrors readout = problem.search().noise().readout();
    if (!SamplingFallback.samples(problem)) {
      AmplificationSimulator simulator = Engines.open(problem, 1);
      return (depth, shots, random) ->
          hits(
              SamplingFallback.advising(problem, () -> simulator.at(depth)).read(readout),
              shots,
              random);
    }
    SampledAmplification simulator = Engines.openSampled(problem);
    return (depth, shots, random) -> {
      SampledAmplification.Runs runs = simulator.runsOf(depth);
      long eventful = BinomialStatistics.draw(shots, runs.eventChance(), random);
      return runs.hitsWithEvents(eventful, readout, random.nextLong())
          + hits(runs.withoutEvents().read(readout), shots - eventful, random);
    };
  }

  /** Draws the rarer answer, since a probability near 1 has lost the digits of its complement. */
  private static long hits(
      AmplificationSimulator.Chance chance, long shots, SplittableRandom random) {
    return chance.good() <= chance.bad()
        ? BinomialStatistics.draw(shots, chance.good(), random)
        : shots - BinomialStatistics.draw(shots, chance.bad(), random);
  }
}
