package org.qtally.engine;

/** A way to compute an experiment. All are exact, and agree to round-off. */
public enum Engine {
  /** The cheapest engine that is valid for the noise. Results name the one it chose. */
  AUTO,
  /** Uses the symmetry among marked items, and among unmarked ones; its cost is free of N. */
  REDUCED,
  /** Keeps all counting qubits until the inverse QFT, which it runs gate by gate. */
  DENSE,
  /** Holds the whole search register and one counting qubit at a time; for any noise on them. */
  RECYCLED
}
