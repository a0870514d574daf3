package org.qtally.engine.internal;

import org.qtally.noise.internal.StepNoise;
import org.qtally.problem.Order;
import org.qtally.problem.SearchSpace;

/** A counting experiment as an engine sees it, with {@code t} counting qubits. */
public record Problem(SearchSpace space, int t, Order order, StepNoise noise) {
  public static final int MOST_QUBITS = 40;

  /** The most counting qubits for anything that visits every outcome. */
  public static final int MOST_QUBITS_FOR_ALL_OUTCOMES = 26;

  /** T = 2^t. */
  public long outcomes() {
    return 1L << t;
  }

  /** The counting qubit that is in control at a place in time, from 0 to t − 1. */
  public int qubitAt(int place) {
    return order == Order.ASCENDING ? place : t - 1 - place;
  }

  public Problem withMarkedCount(long count) {
    return new Problem(space.withMarkedCount(count), t, order, noise);
  }
}
