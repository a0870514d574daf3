package org.qtally.bayes;

import java.util.List;
import java.util.stream.LongStream;
import org.qtally.bayes.internal.sets.BoundedCache;
import org.qtally.counting.QuantumCounting;
import org.qtally.engine.internal.model.CountingProblem;
import org.qtally.engine.internal.model.Protocol;
import org.qtally.engine.internal.select.Engines;
import org.qtally.engine.internal.spi.Probabilities;
import org.qtally.engine.internal.spi.Simulator;
import org.qtally.noise.internal.NamedNoise;
import org.qtally.problem.SearchSpace;

/**
 * This class gives an experiment's distribution for any marked set. Posteriors of the same
 * experiment ask for the same sets whatever their counts are, so the latest distributions are kept
 * for all of them. That makes updates and repeated trials cheap, and changes no result.
 */
final class MarkedSetDistributions {
  private record Key(List<Object> settings, SearchSpace set) {}

  private static final int BYTES_PER_ENTRY = 200;
  private static final BoundedCache<Key, double[]> LATEST =
      new BoundedCache<>(
          (key, distribution) ->
              BYTES_PER_ENTRY + 8.0 * (double) (distribution.length + key.set.markedCount()));

  private final CountingProblem problem;
  private final List<Object> settings;

  MarkedSetDistributions(QuantumCounting experiment) {
    problem = Simulator.of(experiment).problem();
    Protocol protocol = problem.protocol();
    // A model that holds a user's channel is equal only to itself.
    List<Object> noise =
        protocol.models().stream()
            .<Object>map(model -> NamedNoise.hasParsableText(model) ? model.toString() : model)
            .toList();
    settings =
        List.of(
            problem.encoding(),
            protocol.t(),
            protocol.order(),
            protocol.repetitions(),
            experiment.engine(),
            noise);
  }

  /** Returns all that decides the distributions, apart from the search space. */
  List<Object> settings() {
    return settings;
  }

  CountingProblem problem() {
    return problem;
  }

  Simulator simulator(SearchSpace set) {
    return Engines.open(new CountingProblem(set, problem.encoding(), problem.protocol()));
  }

  /** Returns P(y) for every y, with 0 for what is only round-off. The array must not be changed. */
  double[] of(SearchSpace set) {
    return LATEST.get(
        new Key(settings, set),
        () -> {
          Probabilities probabilities = simulator(set).probabilities();
          return LongStream.range(0, problem.outcomes())
              .mapToDouble(probabilities::probability)
              .toArray();
        });
  }
}
