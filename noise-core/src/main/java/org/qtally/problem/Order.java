package org.qtally.problem;

/** The order in which the counting qubits act. Under noise it changes the result. */
public enum Order {
  /** Qubit 0, which controls one step, goes first. */
  ASCENDING,
  /** Qubit t − 1, which controls 2^(t − 1) steps, goes first. */
  DESCENDING
}
