package org.qtally.engine.internal.trajectories.state;

/**
 * A Pauli frame X^x Z^z is the product of all errors on the search qubits so far. The true state is
 * the frame times the stored one, so an error only changes the frame. Seen from it, the Grover step
 * has the marked items m ⊕ x and the start state Z^z|s⟩. A phase of the frame is the same whatever
 * the controls are, and is dropped.
 *
 * @param x the qubits that have been flipped, as a bit mask
 * @param z the qubits whose phase has been flipped
 */
public record PauliFrame(long x, long z) {
  public static final PauliFrame NONE = new PauliFrame(0, 0);

  public PauliFrame times(PauliFrame other) {
    return new PauliFrame(x ^ other.x, z ^ other.z);
  }
}
