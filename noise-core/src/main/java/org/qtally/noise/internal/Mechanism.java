package org.qtally.noise.internal;

import java.util.List;
import org.qtally.internal.Require;
import org.qtally.noise.NoiseModel;

/**
 * A noise model's physics, as data that names no register, so that every engine can run it.
 *
 * @param settings the text form after the colon
 * @param oracle what goes wrong inside the controlled G
 * @param afterStep the channels that follow each step, whatever the control
 */
public record Mechanism(
    String name, String settings, OracleFaults oracle, List<RegisterChannel> afterStep)
    implements NoiseModel {

  /** The physics behind a model. */
  public static Mechanism of(NoiseModel model) {
    if (model instanceof Mechanism mechanism) {
      return mechanism;
    }
    throw Require.refusal("a noise model", "one that Noise made", model);
  }

  @Override
  public String toString() {
    return name + ":" + settings;
  }
}
