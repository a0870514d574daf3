package org.qtally.noise;

import org.qtally.channel.Channel;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.problem.SearchSpace;

/**
 * The search register as a model of your own sees it; see {@code Noise.custom}. It has five levels:
 * |good⟩, |bad⟩, the other marked directions, the other unmarked ones, and the leaked level. Weight
 * on the third or fourth is spread evenly over those directions. This interface is not for
 * implementing.
 */
public interface Register {
  /** The number of levels. */
  int dimension();

  /** The ket |good⟩, the even superposition of the marked items. */
  ComplexMatrix good();

  /** The ket |bad⟩, the even superposition of the unmarked items. */
  ComplexMatrix bad();

  /** The projector on all marked items. */
  ComplexMatrix marked();

  /** The projector on all unmarked items. */
  ComplexMatrix unmarked();

  /** The projector on the leaked level. */
  ComplexMatrix leaked();

  /** The ket |s⟩. It depends on M. */
  ComplexMatrix start();

  /** The matrix of I/N on the items. It depends on M. */
  ComplexMatrix maximallyMixed();

  /** N and M, for a strength that depends on them. */
  SearchSpace space();

  /** The channel that replaces whatever lies in a projector's subspace by a state. */
  Channel replacing(ComplexMatrix projector, ComplexMatrix state);
}
