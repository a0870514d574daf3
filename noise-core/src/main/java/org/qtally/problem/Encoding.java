package org.qtally.problem;

/** How the search register's items are stored in physical qubits, on which the noise acts. */
public enum Encoding {
  /** Item x is the basis state |x⟩. */
  BARE,
  /**
   * Logical qubit q is the physical qubits 2q + 1 and 2q, in |01⟩ for 0 and |10⟩ for 1. These
   * states span a subspace that collective dephasing does not touch. G does nothing outside it.
   */
  DUAL_RAIL
}
