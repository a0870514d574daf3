package org.qtally.engine;

/**
 * An engine is a way to compute an experiment. All but {@link #TRAJECTORIES} give exact
 * probabilities, which agree to round-off. They differ in the noise that they can represent, and in
 * how their cost grows with the number of items N and the number of outcomes T. An experiment
 * refuses an engine that cannot represent it.
 */
public enum Engine {
  /**
   * Chooses the cheapest engine that can represent the experiment: {@link #REDUCED}, or else {@link
   * #RECYCLED}, or else {@link #DENSE}. If that one would not fit in the heap, or would take weeks,
   * {@link #TRAJECTORIES} draws the shots where it can. The experiment's {@code engine()} names the
   * choice.
   */
  AUTO,
  /**
   * Reduces the search register to five levels, so that the cost does not depend on N. It needs
   * noise that treats all marked items alike, and all unmarked ones. That excludes noise on single
   * qubits of the search register, and phase estimation of a unitary that is given as a matrix.
   */
  REDUCED,
  /**
   * Holds the density matrix of both registers, with (N·T)² entries, and runs the inverse QFT gate
   * by gate. It takes any noise in the circuit, but not an iterative run.
   */
  DENSE,
  /**
   * Holds all N levels of the search register, and one counting qubit at a time. It takes any noise
   * on those, and iterative runs, but not a noisy or truncated inverse QFT.
   */
  RECYCLED,

  /**
   * Draws the errors of each run first, and follows a pure state through them, so that the cost
   * grows with the number of errors and with M, and not with N or T. Its shots are exact, and its
   * probabilities are estimates with a standard error. It needs N = 2^n, and takes all noise but
   * channels on qubits that are not Pauli channels, {@code Noise.custom} and a faulty inverse QFT.
   * It takes no encoding, iterative run or preparation of your own.
   */
  TRAJECTORIES
}
