package org.qtally.engine.internal.trajectories.history;

/** These are the kinds of random decision in a run. A rare kind is sampled beyond its share. */
public enum EventKind {
  OPPOSITE_START,
  FIRST_REGIME,
  REGIME_CHANGE,
  UNUSUAL_CALL,
  PAULI_ERROR,
  REPLACEMENT,
  CONTROL_BIT_FLIP,
  CONTROL_PHASE_FLIP,
  ERROR_BEFORE_ROUND,
  ERROR_AFTER_ROUND,
  CLASSICAL_CONTROL,
  OUTCOME_BIT
}
