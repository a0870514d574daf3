package org.qtally.cli;

import java.util.List;
import java.util.function.UnaryOperator;
import org.qtally.bayes.CredibleInterval;
import org.qtally.bayes.Posterior;
import org.qtally.bayes.Prior;
import org.qtally.counting.QuantumCounting;
import org.qtally.internal.Settings;
import org.qtally.internal.Settings.Form;
import org.qtally.noise.internal.StepNoise;
import org.qtally.table.Table;
import org.qtally.tabular.Tabular;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "posterior",
    description = "The posterior over M from measured counts: m,probability,width.")
final class PosteriorCommand implements Runnable {
  private static final double LEVEL = 0.95;
  private static final List<Form<Prior>> PRIORS =
      List.of(
          new Form<>("uniform", List.of(), s -> Prior.uniform()),
          new Form<>(
              "range",
              List.of("low", "high"),
              s -> Prior.range(s.integer("low"), s.integer("high"))));

  @Mixin private CircuitOptions circuit = new CircuitOptions();
  @Mixin private Output output = new Output();
  @Mixin private CountsOptions counts = new CountsOptions();

  @Option(
      names = "--prior",
      paramLabel = "P",
      order = 21,
      description = "uniform (the default) or range:low=A,high=B.")
  private String prior = "uniform";

  @Option(
      names = "--summary",
      order = 22,
      description = "One row instead: the mode, mean, standard deviation and 95%% interval.")
  private boolean summary;

  @Override
  public void run() {
    output.write(this::posterior);
  }

  private Tabular posterior() {
    QuantumCounting experiment = circuit.experiment(UnaryOperator.identity());
    Prior belief = Settings.parse("--prior", prior, PRIORS);
    Posterior posterior =
        Posterior.of(experiment, counts.read(experiment.countingQubits(), output), belief);
    if (StepNoise.of(experiment.noise()).actsOnQubits()) {
      output.note(
          "this noise depends on which items are marked; each M is taken to mark items 0 to M - 1");
    }
    if (!summary) {
      return posterior;
    }
    CredibleInterval interval = posterior.credibleInterval(LEVEL);
    return Table.withColumns("mode", "mean", "sd", "level", "low", "high", "probability")
        .add(
            posterior.mode(),
            posterior.mean(),
            posterior.standardDeviation(),
            LEVEL,
            interval.low(),
            interval.high(),
            interval.probability());
  }
}
