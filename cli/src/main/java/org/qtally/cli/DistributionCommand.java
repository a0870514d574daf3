package org.qtally.cli;

import org.jspecify.annotations.Nullable;
import org.qtally.counting.QuantumCounting;
import org.qtally.table.Table;
import org.qtally.tabular.Tabular;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "distribution", description = "The probability of each outcome: y,probability.")
final class DistributionCommand implements Runnable {
  @Mixin private ProblemOptions problem = new ProblemOptions();
  @Mixin private Output output = new Output();

  @Option(
      names = "--outcomes",
      paramLabel = "Y",
      split = ",",
      order = 20,
      description = "Only these outcomes; needed above t = 26.")
  private long @Nullable [] outcomes;

  @Override
  public void run() {
    output.write(() -> probabilities(problem.experiment()));
  }

  private Tabular probabilities(QuantumCounting experiment) {
    if (outcomes == null) {
      return experiment.distribution();
    }
    Table table = Table.withColumns("y", "probability");
    for (long y : outcomes) {
      table.add(y, experiment.probability(y));
    }
    return table;
  }
}
