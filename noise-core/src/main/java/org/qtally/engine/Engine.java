package org.qtally.engine;

/** A way to compute an experiment. All are exact, and agree to round-off. */
public enum Engine {
  /** The cheapest engine that is valid for the noise. Results name the one it chose. */
  AUTO,
  /** Uses the symmetry among marked items, and among unmarked ones; its cost is free of N. */
  REDUCED,
  /** Runs every step on every entry of the joint state; for small sizes, as a check. */
  DENSE
}
