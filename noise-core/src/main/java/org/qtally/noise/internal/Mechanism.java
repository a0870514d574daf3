package org.qtally.noise.internal;

import org.qtally.internal.Require;
import org.qtally.noise.NoiseModel;

/** A noise model: its text form and its physics. */
public final class Mechanism implements NoiseModel {
  private final String name;
  private final String settings;
  private final StepNoise physics;

  /** {@code settings} is the text form after the colon; a user's own model has none. */
  public Mechanism(String name, String settings, StepNoise physics) {
    this.name = name;
    this.settings = settings;
    this.physics = physics;
  }

  static Mechanism of(NoiseModel model) {
    if (model instanceof Mechanism mechanism) {
      return mechanism;
    }
    throw Require.refusal("a noise model", "one that Noise made, such as with Noise.custom", model);
  }

  @Override
  public String name() {
    return name;
  }

  StepNoise physics() {
    return physics;
  }

  @Override
  public String toString() {
    return settings.isEmpty() ? name : name + ":" + settings;
  }
}
