package org.qtally.engine.internal.reduced.tree;

import java.util.List;
import org.apache.commons.numbers.core.DD;
import org.qtally.engine.internal.spi.MarginalBranch;
import org.qtally.linalg.internal.DoubleDoubleMatrix;
import org.qtally.noise.internal.BitFlips;

/**
 * This class gives the marginal probabilities of the lowest bits of y as they are read, when each
 * may be flipped. One bit costs the same at any t.
 *
 * <p>The map of bit m depends on the true lower bits only through their binary fraction x, as
 * E(π(bit + x)). So the sum over all true outcomes needs only a distribution of vectors over x.
 * Whatever follows is a smooth function of x, for which that distribution can be replaced by one
 * vector at each of a few Chebyshev points. Those are the columns of a node.
 */
public final class MisreadMarginals {
  private static final ChebyshevHalvings GRID = ChebyshevHalvings.on(34);
  private static final DoubleDoubleMatrix COSINES =
      new DoubleDoubleMatrix(GRID.points(), GRID.points());
  private static final DoubleDoubleMatrix SINES =
      new DoubleDoubleMatrix(GRID.points(), GRID.points());
  private static final DoubleDoubleMatrix ONES = new DoubleDoubleMatrix(GRID.points(), 1);
  // The interpolation's absolute error in a probability, over up to 40 bits.
  private static final double INTERPOLATION_ERROR = 1e-30;

  static {
    for (int j = 0; j < GRID.points(); j++) {
      COSINES.add(j, j, GRID.phases().get(j).cos());
      SINES.add(j, j, GRID.phases().get(j).sin());
      ONES.add(j, 0, DD.ONE);
    }
  }

  private final MeasurementChain chain;
  private final BitFlips flips;

  public MisreadMarginals(MeasurementChain chain, BitFlips flips) {
    this.chain = chain;
    this.flips = flips;
  }

  /**
   * Returns the probability that an outcome is read. It is exactly 0 if some bit shrinks the node
   * to {@code margin} times the chain's round-off, or the result is that close to the
   * interpolation's error.
   */
  public double probability(long outcome, double roundOff, double margin) {
    DoubleDoubleMatrix node = firstNode();
    for (int bit = 0; bit < chain.levels().size(); bit++) {
      double before = node.largest();
      node = read(bit, (int) ((outcome >> bit) & 1), measure(bit, node));
      if (node.largest() <= margin * roundOff * before) {
        return 0;
      }
    }
    double probability = node.times(ONES).high(0, 0);
    return probability <= margin * INTERPOLATION_ERROR ? 0 : Math.min(1, probability);
  }

  /** Returns the branch of all outcomes, in which no bit is fixed yet. */
  public MarginalBranch root() {
    return branch(new LowBitMarginals(chain), 0, firstNode());
  }

  private MarginalBranch branch(LowBitMarginals rest, int bits, DoubleDoubleMatrix node) {
    return new MarginalBranch() {
      @Override
      public double probability() {
        return series()[0];
      }

      @Override
      public double[] series() {
        return rest.summedFrom(bits).times(node.times(ONES)).firstColumn();
      }

      @Override
      public List<MarginalBranch> split() {
        List<DoubleDoubleMatrix> measured = measure(bits, node);
        return List.of(
            branch(rest, bits + 1, read(bits, 0, measured)),
            branch(rest, bits + 1, read(bits, 1, measured)));
      }
    };
  }

  /** Before the first bit, all weight is at x = 0. */
  private DoubleDoubleMatrix firstNode() {
    DoubleDoubleMatrix node = new DoubleDoubleMatrix(chain.root().rows(), GRID.points());
    node.addBlock(0, 0, DD.ONE, chain.root());
    return node;
  }

  /** Returns the nodes for the true bit being 0 and 1. */
  private List<DoubleDoubleMatrix> measure(int bit, DoubleDoubleMatrix node) {
    BitMeasurementMap level = chain.levels().get(bit);
    DoubleDoubleMatrix constant = level.constant().times(node);
    DoubleDoubleMatrix turning =
        level.cosine().times(node).times(COSINES).addProduct(1, level.sine().times(node), SINES);
    return List.of(
        constant.times(DD.ONE).add(DD.ONE, turning).times(GRID.halvings().get(0)),
        constant.add(DD.of(-1), turning).times(GRID.halvings().get(1)));
  }

  private DoubleDoubleMatrix read(int bit, int read, List<DoubleDoubleMatrix> measured) {
    return measured
        .get(0)
        .times(DD.of(flips.chance(bit, read, 0)))
        .add(DD.of(flips.chance(bit, read, 1)), measured.get(1));
  }
}
