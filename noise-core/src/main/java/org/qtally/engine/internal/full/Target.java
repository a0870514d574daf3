package org.qtally.engine.internal.full;

import java.util.List;
import java.util.Optional;
import org.qtally.engine.internal.Circuit;
import org.qtally.engine.internal.EngineChoice;
import org.qtally.engine.internal.Levels;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.noise.internal.OracleFaults;
import org.qtally.noise.internal.UserChannel;

/** What phase estimation runs on: a register, its start state, and the controlled operator. */
interface Target {
  /** The number of levels, without the leaked one; it may be too large to hold. */
  double size();

  Levels levels();

  /**
   * One call in one regime of the oracle, averaged over its faults, on a block whose control is 1
   * on the left, on the right or on both.
   */
  Operation call(
      Levels levels, List<OracleFaults.Call> calls, boolean left, boolean right, int terms);

  /** The start state, in a block of one slot. */
  Block start(Levels levels, Planes planes, int terms);

  /** The unitary from its levels to those that noise on qubits knows, if they differ. */
  default Optional<ComplexMatrix> frame() {
    return Optional.empty();
  }

  /** A user's model on the five levels. */
  Operation lift(Levels levels, UserChannel channel);

  /** How many complex matrices on all levels it keeps for each counting qubit. */
  int matricesPerQubit();

  /** A limit of this many physical qubits, in the terms in which the user gave the size. */
  String atMost(int qubits);

  /** Which engines could run this circuit. */
  EngineChoice choice(Circuit circuit);
}
