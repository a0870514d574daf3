package org.qtally.noise.internal;

import java.util.ArrayList;
import java.util.List;
import org.qtally.internal.Require;
import org.qtally.noise.NoiseModel;

/** The noise of one step, with all models combined. The channels run in the order given. */
public record StepNoise(OracleFaults oracle, List<RegisterChannel> afterStep) {
  private static final int MOST_REGIMES = 32;

  public static StepNoise of(List<NoiseModel> models) {
    OracleFaults oracle = OracleFaults.NONE;
    List<RegisterChannel> afterStep = new ArrayList<>();
    for (NoiseModel model : models) {
      Mechanism mechanism = Mechanism.of(model);
      int regimes = oracle.regimes().size() * mechanism.oracle().regimes().size();
      if (regimes > MOST_REGIMES) {
        throw Require.refusal(
            "the noise's memory",
            "of at most " + MOST_REGIMES + " states",
            regimes + " on adding " + model);
      }
      oracle = oracle.and(mechanism.oracle());
      afterStep.addAll(mechanism.afterStep());
    }
    return new StepNoise(oracle, List.copyOf(afterStep));
  }

  /** The number of states of the classical memory. */
  public int regimes() {
    return oracle.regimes().size();
  }

  /** Whether there is no model at all. */
  public boolean isNone() {
    return afterStep.isEmpty() && oracle.equals(OracleFaults.NONE);
  }

  /** Whether the register needs the leaked level. */
  public boolean leaks() {
    return afterStep.stream().anyMatch(RegisterChannel::leaks);
  }

  /** Whether any weight can reach the items outside the Grover plane. */
  public boolean leavesPlane() {
    return afterStep.stream().anyMatch(channel -> channel.mixingWeight() > 0);
  }
}
