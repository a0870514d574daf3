package org.qtally.cli;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.qtally.bayes.Posterior;
import org.qtally.bayes.Prior;
import org.qtally.counting.QuantumCounting;
import org.qtally.figure.Figure;
import org.qtally.internal.Settings;
import org.qtally.internal.Settings.Form;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "posterior",
    description = "The posterior over M from measured counts: m,probability,width.")
final class PosteriorCommand implements Runnable {

  private static final List<Form<Prior>> PRIORS =
      List.of(
          new Form<>("uniform", List.of(), s -> Prior.uniform()),
          new Form<>(
              "range",
              List.of("low", "high"),
              s -> Prior.range(s.integer("low"), s.integer("high"))),
          new Form<>(
              "log-uniform",
              List.of("low", "high"),
              s ->
                  s.has("low") || s.has("high")
                      ? Prior.logUniform(s.integer("low"), s.integer("high"))
                      : Prior.logUniform()),
          new Form<>("jeffreys", List.of(), s -> Prior.jeffreys()),
          new Form<>(
              "beta-binomial",
              List.of("alpha", "beta"),
              s -> Prior.betaBinomial(s.number("alpha"), s.number("beta"))),
          new Form<>(
              "histogram",
              List.of("edges", "weights"),
              s -> Prior.histogram(s.integers("edges"), s.numbers("weights"))));

  @Mixin private CircuitOptions circuit = new CircuitOptions();
  @Mixin private Output output = new Output();
  @Mixin private PlotOptions plot = new PlotOptions();
  @Mixin private CountsOptions counts = new CountsOptions();

  @Option(
      names = "--prior",
      paramLabel = "P",
      order = 21,
      description = {
        "uniform (the default), jeffreys, or one of",
        "  range:low=A,high=B",
        "  log-uniform[:low=A,high=B]",
        "  beta-binomial:alpha=A,beta=B",
        "  histogram:edges=A/B/..,weights=W/.."
      })
  private String prior = "uniform";

  @Option(
      names = "--summary",
      order = 22,
      description =
          "One row instead: the mode, mean, standard deviation, 95%% interval, evidence and fit.")
  private boolean summary;

  @Option(names = "--histogram", order = 92, description = Output.HISTOGRAM)
  private boolean histogram;

  @Override
  public void run() {
    Consumer<Supplier<Figure>> draw = plot.open(output);
    Posterior posterior =
        output.write(this::posterior, found -> summary ? found.summary() : found, histogram);
    draw.accept(() -> Figure.of(posterior));
  }

  private Posterior posterior() {
    QuantumCounting experiment = circuit.experiment(UnaryOperator.identity());
    Prior belief = Settings.parse("--prior", prior, PRIORS);
    Posterior posterior =
        Posterior.of(experiment, counts.read(experiment.countingQubits(), output), belief);
    posterior.notes().forEach(output::note);
    return posterior;
  }
}
