package org.qtally.engine.internal;

import org.qtally.engine.Engine;
import org.qtally.internal.Require;
import org.qtally.noise.internal.StepNoise;
import org.qtally.problem.Encoding;
import org.qtally.problem.Order;
import org.qtally.problem.SearchSpace;

/** A counting experiment as an engine sees it. */
public record Problem(SearchSpace space, Encoding encoding, Circuit circuit) {
  public static final int MOST_QUBITS = 40;

  /** The most counting qubits for anything that visits every outcome. */
  public static final int MOST_QUBITS_FOR_ALL_OUTCOMES = 26;

  public int t() {
    return circuit.t();
  }

  public Order order() {
    return circuit.order();
  }

  public StepNoise noise() {
    return circuit.noise();
  }

  /** T = 2^t. */
  public long outcomes() {
    return circuit.outcomes();
  }

  /** The physical levels of the search register, without the leaked one. */
  public double levels() {
    double items = (double) space.size();
    return encoding == Encoding.BARE ? items : items * items;
  }

  /** Refuses noise that does not fit the register. */
  public void requireFit() {
    if (encoding != Encoding.BARE) {
      long items = space.size();
      if (items < 2 || Long.bitCount(items) != 1) {
        throw Require.refusal("N", "2^n with n at least 1, for qubits to encode", items);
      }
      circuit.refuse(
          StepNoise::usesFiveLevels,
          "on an encoded register",
          "defined outside the code, unlike Noise.custom");
    }
    circuit.requireFit(levels());
  }

  public Problem withMarkedCount(long count) {
    return new Problem(space.withMarkedCount(count), encoding, circuit);
  }

  /** The engine that will run; never {@code AUTO}. */
  public Engine engine() {
    return EngineChoice.forSearch(circuit, encoding).engine();
  }

  /** The engine that {@code AUTO} would choose. */
  public Engine automaticEngine() {
    return EngineChoice.forSearch(circuit.withEngine(Engine.AUTO), encoding).engine();
  }
}
