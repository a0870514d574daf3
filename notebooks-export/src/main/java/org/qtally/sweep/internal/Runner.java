package org.qtally.sweep.internal;

import java.util.function.Consumer;
import org.qtally.grid.internal.Evaluator;
import org.qtally.grid.internal.Plan;
import org.qtally.grid.internal.Reading;

/** Measures points somewhere: on this machine's cores, or on a cluster. */
public interface Runner {
  /** Found by {@link java.util.ServiceLoader}, where the cluster module is on the class path. */
  interface OnSpark {
    /** Refuses at once a plan that cannot be sent. It connects only when it has points to run. */
    Runner connect(String master, Plan plan);
  }

  /**
   * Hands each point's reading to the sink as it comes, from any thread, and returns after the
   * last. If the sink throws, it stops and throws the same.
   */
  void run(Evaluator evaluator, int[] points, Consumer<Reading> sink);
}
