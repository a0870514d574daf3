package org.qtally.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.qtally.counting.Counts;
import org.qtally.counting.QuantumCounting;
import org.qtally.internal.Require;

/** An experiment and what it gave. */
record Run(QuantumCounting experiment, Counts counts) {
  Run {
    int t = experiment.countingQubits();
    if (counts.countingQubits() != t) {
      throw Require.refusal(
          "counts", "from t = " + t + ", as the experiment is", "t = " + counts.countingQubits());
    }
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
    runs.add(new Run(experiment, Counts.of(counts.countingQubits(), joined)));
    return List.copyOf(runs);
  }
}
