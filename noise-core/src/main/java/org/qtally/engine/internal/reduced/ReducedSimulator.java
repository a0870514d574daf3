package org.qtally.engine.internal.reduced;

import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.qtally.engine.Engine;
import org.qtally.engine.internal.model.CountingProblem;
import org.qtally.engine.internal.reduced.tree.LowBitMarginals;
import org.qtally.engine.internal.reduced.tree.MeasurementChain;
import org.qtally.engine.internal.reduced.tree.MisreadMarginals;
import org.qtally.engine.internal.reduced.tree.OutcomeTree;
import org.qtally.engine.internal.reduced.tree.ReducedRounds;
import org.qtally.engine.internal.sampling.BitwiseSampler;
import org.qtally.engine.internal.spi.AmplitudeBounds;
import org.qtally.engine.internal.spi.ControlRounds;
import org.qtally.engine.internal.spi.Derivatives;
import org.qtally.engine.internal.spi.EnvelopeBounds;
import org.qtally.engine.internal.spi.LineShape;
import org.qtally.engine.internal.spi.MarginalBranch;
import org.qtally.engine.internal.spi.MarginalDerivatives;
import org.qtally.engine.internal.spi.MatrixProductDensity;
import org.qtally.engine.internal.spi.MatrixProductStates;
import org.qtally.engine.internal.spi.MisreadOutcomes;
import org.qtally.engine.internal.spi.ProbabilityEnvelope;
import org.qtally.engine.internal.spi.RunCost;
import org.qtally.engine.internal.spi.Shots;
import org.qtally.engine.internal.spi.Simulator;
import org.qtally.engine.internal.spi.StateBlock;
import org.qtally.engine.internal.spi.States;
import org.qtally.engine.internal.spi.StepOperators;
import org.qtally.engine.internal.spi.TransferBounds;
import org.qtally.engine.internal.spi.TransferMaps;
import org.qtally.engine.internal.spi.Variation;
import org.qtally.internal.Memory;
import org.qtally.noise.internal.BitFlips;
import org.qtally.noise.internal.ReadoutErrors;

/**
 * This class simulates quantum counting with an ideal inverse QFT on the {@code reduced} engine.
 * The search register is at most seven numbers ({@link ReducedRegister}), so the cost does not
 * depend on N. Every probability comes from the product formula of {@link MeasurementChainBuilder}.
 */
final class ReducedSimulator
    implements Simulator,
        Shots,
        Derivatives,
        MarginalDerivatives,
        MisreadOutcomes,
        States,
        MatrixProductStates,
        AmplitudeBounds,
        EnvelopeBounds,
        TransferBounds,
        LineShape,
        TransferMaps {
  private final CountingProblem problem;
  private final NoisyStep step;
  private volatile MeasurementChain.@Nullable Open openChain;
  private volatile @Nullable MeasurementChain chain;
  private volatile @Nullable Boolean dependsOnCountInUnknownWay;

  ReducedSimulator(CountingProblem problem) {
    this(problem, new NoisyStep(problem.noise()));
  }

  private ReducedSimulator(CountingProblem problem, NoisyStep step) {
    this.problem = problem;
    this.step = step;
  }

  @Override
  public CountingProblem problem() {
    return problem;
  }

  @Override
  public ReducedSimulator withMarkedCount(long count) {
    return new ReducedSimulator(problem.withMarkedCount(count), step);
  }

  @Override
  public Engine engine() {
    return Engine.REDUCED;
  }

  /**
   * Counts four arrays of T doubles, for a distribution with its derivatives. A single outcome
   * needs next to no memory.
   */
  @Override
  public RunCost cost() {
    long outcomes = Math.min(problem.outcomes(), 1 << CountingProblem.MOST_QUBITS_FOR_ALL_OUTCOMES);
    return new RunCost(4.0 * (double) outcomes * Double.BYTES, 0, 0);
  }

  @Override
  public ControlRounds<?> rounds(Variation variation, int terms) {
    return new ReducedRounds(buildChain(variation, terms));
  }

  @Override
  public StepOperators step() {
    return new ReducedStepOperators(problem.space(), problem.noise());
  }

  @Override
  public SortedMap<Long, Long> draw(long shots, long seed, ReadoutErrors readout) {
    return BitwiseSampler.draw(shots, seed, problem.t(), readout, this::marginals);
  }

  @Override
  public double[] distribution() {
    double[] probabilities = Memory.doubles("the distribution", (double) problem.outcomes());
    new OutcomeTree(chain(), false)
        .walk(
            0,
            (first, terms, sums) -> {
              double[] values = terms[0];
              for (int lane = 0; lane < values.length; lane++) {
                // Round-off can leave a probability just outside [0, 1].
                values[lane] = Math.min(1, Math.max(0, values[lane]));
              }
              System.arraycopy(values, 0, probabilities, first, values.length);
            });
    return probabilities;
  }

  @Override
  public double probability(long outcome) {
    return chain().probability(outcome, 10 * roundOff());
  }

  @Override
  public boolean resolves(long outcome) {
    return chain().probability(outcome, 1e7 * roundOff()) > 0;
  }

  @Override
  public MarginalBranch marginals() {
    return new LowBitMarginals(chain()).root();
  }

  @Override
  public double probability(long outcome, BitFlips flips, double margin) {
    return new MisreadMarginals(chain(), flips).probability(outcome, roundOff(), margin);
  }

  @Override
  public MarginalBranch marginals(BitFlips flips, Variation variation, int terms) {
    return new MisreadMarginals(buildChain(variation, terms).closed(), flips).root();
  }

  @Override
  public double[][] outcomeSeries(Variation variation, int terms) {
    Memory.require("the distribution", (double) terms * (double) problem.outcomes() * Double.BYTES);
    double[][] series = new double[terms][1 << problem.t()];
    new OutcomeTree(buildChain(variation, terms).closed(), true)
        .walk(
            0,
            (first, values, sums) -> {
              for (int k = 0; k < terms; k++) {
                System.arraycopy(values[k], 0, series[k], first, values[k].length);
              }
            });
    return series;
  }

  @Override
  public double[] sumOverOutcomes(Variation variation, int count, OutcomeTerm term) {
    return new OutcomeTree(buildChain(variation, 3).closed(), true)
        .walk(
            count,
            (first, terms, sums) -> {
              for (int lane = 0; lane < terms[0].length; lane++) {
                term.add(terms[0][lane], terms[1][lane], 2 * terms[2][lane], sums);
              }
            });
  }

  @Override
  public StateBlock countingState(Variation variation) {
    return new ReducedStates(problem, step, variation).counting();
  }

  @Override
  public Stream<StateBlock> jointState() {
    return new ReducedStates(problem, step, Variation.ANGLE).joint();
  }

  @Override
  public MatrixProductDensity countingChain(Variation variation) {
    return new ReducedMatrixProductDensity(problem, step, variation, false);
  }

  @Override
  public MatrixProductDensity jointChain() {
    return new ReducedMatrixProductDensity(problem, step, Variation.ANGLE, true);
  }

  @Override
  public double largestJointBlock() {
    return 2.0 * (double) problem.outcomes();
  }

  @Override
  public boolean followsWeights() {
    return !dependsOnCountInUnknownWay();
  }

  /**
   * Returns T · 1e-31, since each of the t squarings doubles the error of a step's double-double
   * entries.
   */
  @Override
  public double roundOff() {
    return Math.scalb(1e-31, problem.t());
  }

  @Override
  public double amplitudeDistance(long count, long otherCount) {
    if (dependsOnCountInUnknownWay()) {
      return count == otherCount ? 0 : Double.POSITIVE_INFINITY;
    }
    return new MarkedCountDistances(problem).ofRun(count, otherCount);
  }

  @Override
  public Optional<ProbabilityEnvelope> envelope(long low, long high) {
    return envelope(low, high, BitFlips.NONE, 0);
  }

  @Override
  public Optional<ProbabilityEnvelope> envelope(
      long low, long high, BitFlips flips, int repetitions) {
    if (low < high && dependsOnCountInUnknownWay()) {
      return Optional.empty();
    }
    return Optional.of(
        new MarkedCountDistances(problem)
            .envelope(openChain(), step.sectors().size(), low, high, flips, repetitions));
  }

  @Override
  public Costs costs() {
    // The plane alone has four coordinates, and a noisy control qubit enlarges the squared maps.
    double size = step.size() / 4.0;
    return new Costs(
        250 * size * size * (problem.noise().counting().isEmpty() ? 1 : 3), 3 * size, 30 * size);
  }

  @Override
  public Optional<double[]> visibilities() {
    return CountingQubitVisibilities.of(problem);
  }

  @Override
  public MarginalBranch marginalSeries(Variation variation) {
    return new LowBitMarginals(buildChain(variation, 3).closed()).root();
  }

  /**
   * Whether the noise depends on M in an unknown way. The answer is cached, since finding it runs
   * the user's models.
   */
  private boolean dependsOnCountInUnknownWay() {
    Boolean known = dependsOnCountInUnknownWay;
    if (known == null) {
      known = problem.noise().dependsOnCountInUnknownWay(problem.space());
      dependsOnCountInUnknownWay = known;
    }
    return known;
  }

  private MeasurementChain chain() {
    MeasurementChain known = chain;
    if (known == null) {
      known = openChain().closed();
      chain = known;
    }
    return known;
  }

  private MeasurementChain.Open openChain() {
    MeasurementChain.Open known = openChain;
    if (known == null) {
      known = buildChain(Variation.ANGLE, 1);
      openChain = known;
    }
    return known;
  }

  private MeasurementChain.Open buildChain(Variation variation, int terms) {
    return MeasurementChainBuilder.build(
        problem, step, GroverAngleSeries.of(problem.space(), terms, variation));
  }
}
