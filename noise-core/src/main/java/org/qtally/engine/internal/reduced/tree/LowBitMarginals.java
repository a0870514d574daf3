package org.qtally.engine.internal.reduced.tree;

import java.util.List;
import org.apache.commons.numbers.core.DD;
import org.qtally.engine.internal.spi.MarginalBranch;
import org.qtally.linalg.internal.DoubleDoubleMatrix;
import org.qtally.linalg.internal.PhaseFactor;

/**
 * This class gives the marginal probabilities of the lowest bits of y, from which shots are drawn
 * bit by bit. Summing a {@link BitMeasurementMap} over its own bit cancels the terms in φ, and
 * leaves twice its constant part.
 */
public final class LowBitMarginals {
  private final MeasurementChain chain;
  // tails[m] is the product of the maps from bit m on, each summed over its bit. It has one row for
  // each Taylor term.
  private final DoubleDoubleMatrix[] tails;

  public LowBitMarginals(MeasurementChain chain) {
    this.chain = chain;
    int t = chain.levels().size();
    tails = new DoubleDoubleMatrix[t + 1];
    tails[t] = DoubleDoubleMatrix.identity(chain.levels().get(t - 1).rows());
    for (int m = t - 1; m >= 0; m--) {
      tails[m] = tails[m + 1].times(chain.levels().get(m).constant()).times(DD.of(2));
    }
  }

  /** Returns the branch of all outcomes, in which no bit is fixed yet. */
  public MarginalBranch root() {
    return branch(0, 0, chain.root());
  }

  /** Returns the product of the maps from this bit on, each summed over its bit. */
  DoubleDoubleMatrix summedFrom(int bit) {
    return tails[bit];
  }

  private MarginalBranch branch(int bits, long prefix, DoubleDoubleMatrix vector) {
    return new MarginalBranch() {
      @Override
      public double probability() {
        return tails[bits].times(vector).high(0, 0);
      }

      @Override
      public double[] series() {
        return tails[bits].times(vector).firstColumn();
      }

      @Override
      public List<MarginalBranch> split() {
        BitMeasurementMap level = chain.levels().get(bits);
        PhaseFactor phase = PhaseFactor.ofTurns(prefix, bits + 1);
        return List.of(
            branch(bits + 1, prefix, level.apply(phase, vector)),
            branch(bits + 1, prefix | (1L << bits), level.apply(phase.negate(), vector)));
      }
    };
  }
}
