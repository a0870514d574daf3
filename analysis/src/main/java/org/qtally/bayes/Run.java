package org.qtally.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.qtally.counting.Counts;
import org.qtally.counting.QuantumCounting;
import org.qtally.counting.internal.Simulators;
import org.qtally.internal.Require;
import org.qtally.tabular.internal.Origin;

/** An experiment and what it gave. */
record Run(QuantumCounting experiment, Counts counts) {
  Run {
    int t = experiment.countingQubits();
    if (counts.countingQubits() != t) {
      throw Require.refusal(
          "counts", "from t = " + t + ", as the experiment is", "t = " + counts.countingQubits());
    }
  }

  /** The origin of what a factory makes of this run and more arguments. */
  Origin into(String factory, String... others) {
    Origin shots = Origin.of(counts);
    return Simulators.origin(experiment, false)
        .into(
            factory,
            Stream.concat(Stream.of(shots.call()), Arrays.stream(others)).toArray(String[]::new))
        .taking(shots, "shots", "seed", "input", "notes");
  }

  /** The origin of the posterior after all these runs. Several are listed as its parts. */
  static Origin origin(List<Run> runs, Prior prior) {
    Origin all = runs.get(0).into("Posterior.of", prior.source());
    if (runs.size() == 1) {
      return all;
    }
    List<Map<String, Object>> each = new ArrayList<>();
    for (Run run : runs) {
      Origin alone = run.into("Posterior.of", prior.source());
      if (!each.isEmpty()) {
        all =
            all.then(
                "update",
                Simulators.origin(run.experiment, false).call(),
                Origin.of(run.counts).call());
      }
      each.add(alone.entries());
    }
    return Origin.of(all.call())
        .with("problem", Map.of("N", runs.get(0).experiment.space().size()))
        .with("parts", each);
  }

  /** These runs and this one, whose counts join those of an earlier run of the same experiment. */
  List<Run> after(List<Run> earlier) {
    long size = earlier.get(0).experiment.space().size();
    if (experiment.space().size() != size) {
      throw Require.refusal("N", size + ", as in the earlier runs", experiment.space().size());
    }
    Map<Long, Long> joined = new HashMap<>();
    List<Run> runs = new ArrayList<>();
    for (Run run : Stream.concat(earlier.stream(), Stream.of(this)).toList()) {
      if (run.experiment.equals(experiment)) {
        Arrays.stream(run.counts.outcomes())
            .forEach(y -> joined.merge(y, run.counts.count(y), Long::sum));
      } else {
        runs.add(run);
      }
    }
    // Counts that were joined with none keep their origin.
    runs.add(
        runs.size() == earlier.size()
            ? this
            : new Run(experiment, Counts.of(counts.countingQubits(), joined)));
    return List.copyOf(runs);
  }
}
