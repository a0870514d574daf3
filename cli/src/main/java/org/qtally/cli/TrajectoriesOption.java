package org.qtally.cli;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.qtally.internal.Require;
import picocli.CommandLine.Option;

/** This option asks for probabilities that are estimated from trajectories. */
final class TrajectoriesOption {
  @Option(
      names = "--trajectories",
      paramLabel = "K",
      order = 28,
      description =
          "Estimate from K random trajectories, with --seed; adds the column standard_error.")
  private @Nullable Integer count;

  /** Returns K if it was given, and refuses it without a seed, or a seed without it. */
  OptionalInt count(@Nullable Long seed) {
    if ((count == null) != (seed == null)) {
      throw Require.refusal(
          "--trajectories and --seed",
          "given together",
          count == null ? "only --seed" : "no --seed");
    }
    return count == null ? OptionalInt.empty() : OptionalInt.of(count);
  }
}
