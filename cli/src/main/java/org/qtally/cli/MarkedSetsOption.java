package org.qtally.cli;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.qtally.bayes.MarkedSets;
import picocli.CommandLine.Option;

/** This option says which items a likelihood takes each M to mark. */
final class MarkedSetsOption {
  @Option(
      names = "--marked-sets",
      paramLabel = "any|first",
      order = 27,
      description =
          "Under noise on qubits, the likelihood of M is the mean over any M items (the default), or that of items 0 to M - 1.")
  private @Nullable MarkedSets sets;

  Optional<MarkedSets> value() {
    return Optional.ofNullable(sets);
  }
}
