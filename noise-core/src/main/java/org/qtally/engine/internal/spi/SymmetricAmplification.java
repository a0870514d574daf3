package org.qtally.engine.internal.spi;

import org.qtally.linalg.ComplexMatrix;
import org.qtally.problem.SearchSpace;

/** Amplification on five levels, whatever N is, for noise that does not tell the items apart. */
public interface SymmetricAmplification extends AmplificationSimulator {
  /** The state after this many steps, on the five levels of {@link org.qtally.noise.Register}. */
  ComplexMatrix levels(long steps);

  /**
   * The length of the Bloch vector in the Grover plane after this many steps, summed over the
   * noise's memory. It is 1 without noise, and the success cannot oscillate by more than this from
   * there on.
   */
  double coherence(long steps);

  /** The same steps on another space, which shares all that does not depend on the space. */
  SymmetricAmplification on(SearchSpace other);

  /** The same steps, whose derivatives are for {@link Variation#ANGLE} whatever the start. */
  SymmetricAmplification withFixedWeights();

  /** The memory that each Taylor term takes at the greatest depth. */
  double bytes();
}
