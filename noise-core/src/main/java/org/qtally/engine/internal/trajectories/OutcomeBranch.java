package org.qtally.engine.internal.trajectories;

/**
 * A branch holds the outcomes of one trajectory that share their lowest bits. Those are the bits of
 * the counting qubits from t − 1 down.
 */
interface OutcomeBranch {
  /**
   * Returns a weight in proportion to which the branch is drawn beside its sibling. Once all bits
   * are known, it is the outcome's probability in this trajectory.
   */
  double weight();

  /** Reads the next counting qubit, whose bit has the phase e^(−2πiφ) = re + i im. */
  OutcomeBranch child(int qubit, double re, double im);
}
