package org.qtally.cli;

import org.qtally.bayes.Prior;
import org.qtally.bayes.internal.PriorText;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** These options give the prior over M, and over the sets of M items. */
final class PriorOption {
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

  @Mixin private MarkedSetsOption markedSets = new MarkedSetsOption();

  Prior prior() {
    Prior parsed = PriorText.parse("--prior", prior);
    return markedSets.value().map(parsed::withMarkedSets).orElse(parsed);
  }
}
