package org.qtally.engine.internal.dense;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.qtally.engine.internal.Problem;
import org.qtally.engine.internal.Shots;
import org.qtally.engine.internal.Simulator;
import org.qtally.engine.internal.StateBlock;
import org.qtally.engine.internal.StateBlock.Layer;
import org.qtally.internal.Require;
import org.qtally.linalg.ComplexMatrix;

/** The {@code dense} engine: every entry of the joint state, in plain double precision. */
public final class DenseSimulator implements Simulator {
  // Its time grows as (N T)³, and these sizes already take minutes.
  private static final int MOST_QUBITS = 8;
  private static final long MOST_LEVELS = 4096;

  private final Problem problem;
  private volatile double @Nullable [] probabilities;

  public DenseSimulator(Problem problem) {
    if (problem.t() > MOST_QUBITS || problem.space().size() > MOST_LEVELS >> problem.t()) {
      throw Require.refusal(
          "t and N on the dense engine",
          "t <= " + MOST_QUBITS + " and N * 2^t <= " + MOST_LEVELS,
          "t = "
              + problem.t()
              + " and N = "
              + problem.space().size()
              + "; the reduced engine can run it");
    }
    this.problem = problem;
  }

  @Override
  public Problem problem() {
    return problem;
  }

  @Override
  public Simulator withMarkedCount(long count) {
    return new DenseSimulator(problem.withMarkedCount(count));
  }

  @Override
  public double[] distribution() {
    return probabilities().clone();
  }

  @Override
  public double probability(long outcome) {
    double probability = probabilities()[(int) outcome];
    return probability <= roundOff() ? 0 : probability;
  }

  @Override
  public boolean resolves(long outcome) {
    return probability(outcome) > 1e6 * roundOff();
  }

  @Override
  public Shots.Branch marginals() {
    return branch(0, 1);
  }

  /** The outcomes that leave the remainder {@code prefix} on division by {@code period}. */
  private Shots.Branch branch(int prefix, int period) {
    return new Shots.Branch() {
      @Override
      public double probability() {
        double[] all = probabilities();
        return IntStream.iterate(prefix, y -> y < all.length, y -> y + period)
            .mapToDouble(y -> all[y])
            .sum();
      }

      @Override
      public List<Shots.Branch> split() {
        return List.of(branch(prefix, 2 * period), branch(prefix + period, 2 * period));
      }
    };
  }

  @Override
  public double[] sumOverOutcomes(Variation variation, int count, OutcomeTerm term) {
    return term.sumOver(outcomeSeries(variation, 3), count);
  }

  @Override
  public StateBlock countingState(Variation variation) {
    requireAngle(variation);
    return state(
        new Evolution(problem, 3), 1, block -> ComplexMatrix.identity(1).times(block.trace()));
  }

  @Override
  public Stream<StateBlock> jointState() {
    Evolution evolution = new Evolution(problem, 3);
    return Stream.of(state(evolution, evolution.levels(), block -> block));
  }

  @Override
  public double largestJointBlock() {
    return (double) (problem.space().size() + (problem.noise().leaks() ? 1 : 0)) * outcomes();
  }

  @Override
  public boolean followsWeights() {
    return false;
  }

  @Override
  public double roundOff() {
    return Math.scalb(1e-16, problem.t());
  }

  @Override
  public double amplitudeDistance(long count, long otherCount) {
    return count == otherCount ? 0 : Double.POSITIVE_INFINITY;
  }

  private static void requireAngle(Variation variation) {
    if (variation != Variation.ANGLE) {
      throw Require.refusal("variation", "ANGLE on the dense engine", variation);
    }
  }

  private int outcomes() {
    return 1 << problem.t();
  }

  private double[] probabilities() {
    double[] known = probabilities;
    if (known == null) {
      known =
          Arrays.stream(outcomeSeries(Variation.ANGLE, 1)[0])
              .map(p -> Math.min(1, Math.max(0, p)))
              .toArray();
      probabilities = known;
    }
    return known;
  }

  /** P(y) = Σ exp(−2πi (j − k) y / T) Tr⟨j|ρ|k⟩ / T, for each Taylor term. */
  @Override
  public double[][] outcomeSeries(Variation variation, int terms) {
    requireAngle(variation);
    Evolution evolution = new Evolution(problem, terms);
    int size = outcomes();
    double[][] series = new double[terms][size];
    for (int j = 0; j < size; j++) {
      for (int k = 0; k <= j; k++) {
        List<ComplexMatrix> block = evolution.block(j, k);
        for (int n = 0; n < terms; n++) {
          // The block above the diagonal adds the conjugate.
          Complex trace = block.get(n).trace().multiply((j == k ? 1.0 : 2.0) / size);
          for (int y = 0; y < size; y++) {
            double angle = 2 * Math.PI * ((j - k) * y % size) / size;
            series[n][y] +=
                trace.getReal() * FastMath.cos(angle) + trace.getImaginary() * FastMath.sin(angle);
          }
        }
      }
    }
    return series;
  }

  private StateBlock state(Evolution evolution, int levels, UnaryOperator<ComplexMatrix> keep) {
    StateBlock state = new StateBlock(outcomes() * levels);
    for (int j = 0; j < outcomes(); j++) {
      for (int k = 0; k <= j; k++) {
        List<ComplexMatrix> block = evolution.block(j, k);
        place(state, Layer.HIGH, j * levels, k * levels, keep.apply(block.get(0)));
        place(state, Layer.SLOPE, j * levels, k * levels, keep.apply(block.get(1)));
        place(state, Layer.HALF_CURVATURE, j * levels, k * levels, keep.apply(block.get(2)));
      }
    }
    return state;
  }

  private static void place(
      StateBlock state, Layer layer, int row, int column, ComplexMatrix block) {
    for (int x = 0; x < block.rows(); x++) {
      for (int y = 0; y < block.columns(); y++) {
        Complex entry = block.get(x, y);
        state.set(layer, row + x, column + y, entry.getReal(), entry.getImaginary());
      }
    }
  }
}
