package org.qtally.noise.internal;

import org.qtally.problem.SearchSpace;

/** A channel on the search register. */
public sealed interface RegisterChannel permits KeepOrReplace, UserChannel, QubitNoise {
  /** Whether the register needs the leaked level. */
  boolean leaks();

  /** Whether any weight may reach the items outside the Grover plane. */
  boolean leavesPlane();

  /** The total weight of the terms that are known to give I/N, whose shares depend on M. */
  double mixingWeight();

  /** Whether its effect depends on M in a way that can be neither differentiated nor bounded. */
  boolean opaqueInCount(SearchSpace space);
}
