package org.qtally.engine.internal.spi;

import java.util.Locale;
import java.util.Optional;
import org.qtally.engine.Engine;
import org.qtally.engine.internal.model.CountingProblem;
import org.qtally.internal.Require;

/**
 * An engine that is set up for one counting problem. What it can compute is a set of {@link
 * Capability capabilities}, which a simulator has by implementing them. It is safe to share between
 * threads.
 */
public interface Simulator {
  /** These words tell a user how to get probabilities from an engine that samples. */
  String ESTIMATES =
      "estimates probabilities on request (--trajectories K --seed S; estimateDistribution,"
          + " estimateProbabilities, estimateCurve)";

  /** Returns the refusal of an engine that samples, for anything but shots and estimates. */
  static IllegalArgumentException lacksExactResults(Engine engine) {
    return Require.refusal(
        "the engine",
        "one with exact probabilities for this result",
        engine.name().toLowerCase(Locale.ROOT) + ", which draws shots, and " + ESTIMATES);
  }

  /** Returns an experiment's own simulator, whose cached results are reused, and stay with it. */
  static Simulator of(QuantumCountingBase experiment) {
    return experiment.simulator();
  }

  CountingProblem problem();

  /** The engine that does the work; never {@code AUTO}. */
  Engine engine();

  /** The same engine, noise and protocol, with items 0 to {@code count} − 1 marked. */
  Simulator withMarkedCount(long count);

  RunCost cost();

  /** Returns a capability if this simulator has it. Asking computes nothing. */
  default <C extends Capability> Optional<C> find(Class<C> capability) {
    return capability.isInstance(this) ? Optional.of(capability.cast(this)) : Optional.empty();
  }

  /** Returns a capability, or refuses the engine for the lack of it. */
  default <C extends Capability> C require(Class<C> capability) {
    return find(capability)
        .orElseThrow(
            () ->
                find(SampledProbabilities.class).isPresent()
                    ? lacksExactResults(engine())
                    : Require.refusal(
                        "the engine",
                        "one that gives"
                            + capability
                                .getSimpleName()
                                .replaceAll("\\p{Upper}", " $0")
                                .toLowerCase(Locale.ROOT)
                            + " for this experiment",
                        engine().name().toLowerCase(Locale.ROOT)));
  }

  default Probabilities probabilities() {
    return require(Probabilities.class);
  }

  default Shots shots() {
    return require(Shots.class);
  }

  default Derivatives derivatives() {
    return require(Derivatives.class);
  }

  default States states() {
    return require(States.class);
  }
}
