package org.qtally.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.qtally.counting.Counts;
import org.qtally.counting.QuantumCounting;
import org.qtally.engine.internal.model.ItemSymmetry;
import org.qtally.engine.internal.spi.Simulator;
import org.qtally.internal.Require;
import org.qtally.provenance.internal.Origin;
import org.qtally.provenance.internal.experiment.ExperimentOrigins;

/** An observed run is an experiment with the counts that it gave. */
record ObservedRun(QuantumCounting experiment, Counts counts) {
  ObservedRun {
    int t = experiment.countingQubits();
    if (counts.countingQubits() != t) {
      throw Require.refusal(
          "counts", "from t = " + t + ", as the experiment is", "t = " + counts.countingQubits());
    }
  }

  /** Whether the run's probabilities can depend on which items are marked. */
  boolean tellsItemsApart() {
    return ItemSymmetry.tellsItemsApart(Simulator.of(experiment).problem().protocol());
  }

  /** Returns the provenance of the call {@code factory(experiment, counts, others…)}. */
  Origin originOf(String factory, String... others) {
    Origin shots = Origin.of(counts);
    return ExperimentOrigins.withoutMarks(experiment)
        .into(
            factory,
            Stream.concat(Stream.of(shots.call()), Arrays.stream(others)).toArray(String[]::new))
        .taking(shots, "shots", "seed", "input", "notes");
  }

  /**
   * Returns the provenance of the posterior after all these runs. Several are listed as its parts.
   */
  static Origin origin(List<ObservedRun> runs, Prior prior) {
    Origin all = runs.get(0).originOf("Posterior.of", prior.source());
    if (runs.size() == 1) {
      return all;
    }
    List<Map<String, Object>> each = new ArrayList<>();
    for (ObservedRun run : runs) {
      Origin alone = run.originOf("Posterior.of", prior.source());
      if (!each.isEmpty()) {
        all =
            all.then(
                "update",
                ExperimentOrigins.withoutMarks(run.experiment).call(),
                Origin.of(run.counts).call());
      }
      each.add(alone.entries());
    }
    return Origin.of(all.call())
        .with("problem", Map.of("N", runs.get(0).experiment.space().size()))
        .with("parts", each);
  }

  /**
   * Returns the earlier runs followed by this one. If an earlier run has the very same experiment
   * object, their counts are joined, which keeps a long series of updates fast. The fit test does
   * not rely on that: {@link PooledShots} pools equal experiments by itself.
   */
  List<ObservedRun> appendedTo(List<ObservedRun> earlier) {
    return appendedTo(earlier, run -> true);
  }

  /**
   * Appends this run to those that the provenance lists. Counts that were read from a file are not
   * joined with others, so that the record names the file and no export can replace it.
   */
  List<ObservedRun> appendedToRecord(List<ObservedRun> earlier) {
    return appendedTo(earlier, run -> !run.counts.provenance().containsKey("input"));
  }

  private List<ObservedRun> appendedTo(List<ObservedRun> earlier, Predicate<ObservedRun> joinable) {
    long size = earlier.get(0).experiment.space().size();
    if (experiment.space().size() != size) {
      throw Require.refusal("N", size + ", as in the earlier runs", experiment.space().size());
    }
    List<ObservedRun> runs = new ArrayList<>();
    ObservedRun latest = this;
    for (ObservedRun run : earlier) {
      if (run.experiment == experiment && joinable.test(this) && joinable.test(run)) {
        latest = new ObservedRun(experiment, sum(run.counts, counts));
      } else {
        runs.add(run);
      }
    }
    runs.add(latest);
    return List.copyOf(runs);
  }

  /** Adds two sets of counts that have the same t. */
  static Counts sum(Counts first, Counts second) {
    Map<Long, Long> sum = new HashMap<>();
    for (Counts counts : List.of(first, second)) {
      Arrays.stream(counts.outcomes()).forEach(y -> sum.merge(y, counts.count(y), Long::sum));
    }
    return Counts.of(first.countingQubits(), sum);
  }
}
