package org.qtally.engine.internal.readout;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.qtally.engine.internal.sampling.CachedDistribution;
import org.qtally.engine.internal.sampling.SemiclassicalQft;
import org.qtally.engine.internal.spi.AmplitudeBounds;
import org.qtally.engine.internal.spi.Capability;
import org.qtally.engine.internal.spi.ControlRounds;
import org.qtally.engine.internal.spi.Derivatives;
import org.qtally.engine.internal.spi.EnvelopeBounds;
import org.qtally.engine.internal.spi.LineShape;
import org.qtally.engine.internal.spi.MarginalBranch;
import org.qtally.engine.internal.spi.MarginalDerivatives;
import org.qtally.engine.internal.spi.MatrixProductStates;
import org.qtally.engine.internal.spi.ProbabilityEnvelope;
import org.qtally.engine.internal.spi.Simulator;
import org.qtally.engine.internal.spi.States;
import org.qtally.engine.internal.spi.TransferBounds;
import org.qtally.engine.internal.spi.TransferMaps;
import org.qtally.engine.internal.spi.Variation;
import org.qtally.internal.Job;
import org.qtally.internal.Memory;
import org.qtally.noise.internal.BitFlips;

/**
 * Iterative phase estimation on an engine's transfer maps: one control qubit is measured in each
 * round, and sets the phase of the later ones. One outcome or shot costs O(t), misreading included.
 */
public final class IterativeSimulator extends MeasurementDecorator
    implements MarginalDerivatives, AmplitudeBounds, EnvelopeBounds, LineShape {
  private static final int FEWEST_QUBITS_TO_SHOW_PROGRESS = 8;

  private volatile @Nullable ControlRounds<?> withoutDerivatives;

  /** The wrapped simulator must have {@link TransferMaps} and {@link Derivatives}. */
  public IterativeSimulator(Simulator wrapped) {
    super(wrapped);
  }

  /** An iterative run has no counting register, and so no state of one. */
  @Override
  public <C extends Capability> Optional<C> find(Class<C> capability) {
    return capability == States.class || capability == MatrixProductStates.class
        ? Optional.empty()
        : super.find(capability);
  }

  @Override
  public Simulator withMarkedCount(long count) {
    return new IterativeSimulator(wrapped.withMarkedCount(count));
  }

  @Override
  public double[] distribution() {
    return new CachedDistribution(this::preciseDistribution).toArray();
  }

  @Override
  public double probability(long outcome) {
    MarginalBranch branch = marginals();
    for (int bit = 0; bit < problem().t(); bit++) {
      branch = branch.split().get((int) ((outcome >> bit) & 1));
    }
    return branch.probability() <= 10 * roundOff() ? 0 : Math.min(1, branch.probability());
  }

  @Override
  public boolean resolves(long outcome) {
    return probability(outcome) > 1e7 * roundOff();
  }

  @Override
  public MarginalBranch marginals() {
    ControlRounds<?> rounds = withoutDerivatives;
    if (rounds == null) {
      rounds = rounds(Variation.ANGLE, 1);
      withoutDerivatives = rounds;
    }
    return root(rounds);
  }

  @Override
  public MarginalBranch marginalSeries(Variation variation) {
    return root(rounds(variation, 3));
  }

  private <N> MarginalBranch root(ControlRounds<N> rounds) {
    return new BitsSoFar<>(
        rounds, new SemiclassicalQft<>(rounds, problem().protocol()), 0, 0, rounds.root());
  }

  @Override
  public double[][] outcomeSeries(Variation variation, int terms) {
    Memory.require(
        "the distribution", (double) terms * (double) problem().outcomes() * Double.BYTES);
    SemiclassicalQft<?> measurement =
        new SemiclassicalQft<>(rounds(variation, terms), problem().protocol());
    return Job.run(
        "the outcomes",
        problem().t() >= FEWEST_QUBITS_TO_SHOW_PROGRESS,
        () -> measurement.all(terms));
  }

  /** Each repetition runs all steps again. */
  @Override
  public double amplitudeDistance(long count, long otherCount) {
    return problem().protocol().repetitions()
        * wrapped.require(AmplitudeBounds.class).amplitudeDistance(count, otherCount);
  }

  @Override
  public Optional<ProbabilityEnvelope> envelope(long low, long high) {
    return wrapped
        .require(TransferBounds.class)
        .envelope(low, high, flips(), problem().protocol().repetitions());
  }

  /** The tally of r votes takes about r²/2 measurements. */
  @Override
  public Costs costs() {
    int repetitions = problem().protocol().repetitions();
    double measurements = repetitions * (repetitions + 1) / 2.0;
    Costs one = wrapped.require(EnvelopeBounds.class).costs();
    return new Costs(
        one.ofSetUp(), measurements * one.ofLimits(), 3 * measurements * one.ofProbability());
  }

  /** A single exact measurement of each bit is the inverse QFT's. */
  @Override
  public Optional<double[]> visibilities() {
    return problem().protocol().repetitions() == 1 && flips().isExact()
        ? wrapped.require(LineShape.class).visibilities()
        : Optional.empty();
  }

  private BitFlips flips() {
    return problem().noise().readout().independent().orElseThrow();
  }

  @Override
  public double roundOff() {
    return problem().protocol().repetitions() * wrapped.probabilities().roundOff();
  }

  private ControlRounds<?> rounds(Variation variation, int terms) {
    return wrapped.require(TransferMaps.class).rounds(variation, terms);
  }

  /** The later rounds preserve the trace, so the state's trace is the probability of its bits. */
  private record BitsSoFar<N>(
      ControlRounds<N> rounds, SemiclassicalQft<N> measurement, int round, long prefix, N state)
      implements MarginalBranch {
    @Override
    public double probability() {
      return series()[0];
    }

    @Override
    public double[] series() {
      return rounds.close(state);
    }

    @Override
    public List<MarginalBranch> split() {
      List<N> next = measurement.next(round, prefix, state);
      return List.of(
          new BitsSoFar<>(rounds, measurement, round + 1, prefix, next.get(0)),
          new BitsSoFar<>(rounds, measurement, round + 1, prefix | (1L << round), next.get(1)));
    }
  }
}
