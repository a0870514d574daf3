package org.qtally.engine.internal.readout;

import java.util.Arrays;
import java.util.Optional;
import java.util.SortedMap;
import org.qtally.engine.internal.model.CountingProblem;
import org.qtally.engine.internal.sampling.CachedDistribution;
import org.qtally.engine.internal.spi.Capability;
import org.qtally.engine.internal.spi.Derivatives;
import org.qtally.engine.internal.spi.EnvelopeBounds;
import org.qtally.engine.internal.spi.MarginalBranch;
import org.qtally.engine.internal.spi.MarginalDerivatives;
import org.qtally.engine.internal.spi.MisreadOutcomes;
import org.qtally.engine.internal.spi.ProbabilityEnvelope;
import org.qtally.engine.internal.spi.SampleMeans;
import org.qtally.engine.internal.spi.SampledProbabilities;
import org.qtally.engine.internal.spi.Simulator;
import org.qtally.engine.internal.spi.TransferBounds;
import org.qtally.engine.internal.spi.Variation;
import org.qtally.internal.Require;
import org.qtally.noise.internal.BitFlips;
import org.qtally.noise.internal.ReadoutErrors;

/**
 * A simulator whose outcomes are misread. If the bits are flipped independently and the engine has
 * {@link MisreadOutcomes}, one probability costs O(t). Otherwise it needs the whole distribution,
 * and t is at most 26. Shots have no such limit.
 */
public final class ReadoutErrorSimulator extends MeasurementDecorator
    implements MarginalDerivatives, EnvelopeBounds, SampledProbabilities {
  // Up to this t, the whole distribution costs no more than one outcome alone.
  private static final int MOST_QUBITS_TO_LIST = 12;

  private final ReadoutErrors readout;
  private final CachedDistribution precise = new CachedDistribution(this::mostPreciseDistribution);

  private ReadoutErrorSimulator(Simulator wrapped) {
    super(wrapped);
    readout = wrapped.problem().protocol().finalReadout();
  }

  /** Wraps a simulator if its problem has readout errors at the end of the run. */
  public static Simulator ifNeeded(Simulator simulator) {
    return simulator.problem().protocol().finalReadout().equals(ReadoutErrors.EXACT)
        ? simulator
        : new ReadoutErrorSimulator(simulator);
  }

  @Override
  public <C extends Capability> Optional<C> find(Class<C> capability) {
    return capability == MarginalDerivatives.class && !followsSingleOutcomes()
        ? Optional.empty()
        : super.find(capability);
  }

  private boolean followsSingleOutcomes() {
    return readout.independent().isPresent() && wrapped.find(MisreadOutcomes.class).isPresent();
  }

  private boolean listsAllOutcomes() {
    return problem().t() <= MOST_QUBITS_TO_LIST || !followsSingleOutcomes();
  }

  private BitFlips flips() {
    return readout.independent().orElseThrow();
  }

  @Override
  public Simulator withMarkedCount(long count) {
    return new ReadoutErrorSimulator(wrapped.withMarkedCount(count));
  }

  @Override
  public double[] distribution() {
    double[] probabilities = wrapped.probabilities().distribution();
    readout.applyTo(probabilities);
    return probabilities;
  }

  @Override
  public double probability(long outcome) {
    return probability(outcome, 10);
  }

  @Override
  public boolean resolves(long outcome) {
    return probability(outcome, 1e7) > 0;
  }

  private double probability(long outcome, double margin) {
    return listsAllOutcomes()
        ? precise.probability(outcome, margin * roundOff())
        : wrapped.require(MisreadOutcomes.class).probability(outcome, flips(), margin);
  }

  private double[] mostPreciseDistribution() {
    return find(Derivatives.class).isPresent() ? preciseDistribution() : distribution();
  }

  @Override
  public MarginalBranch marginals() {
    if (listsAllOutcomes()) {
      requireListable();
      return new CachedDistribution(this::distribution).marginals();
    }
    return wrapped.require(MisreadOutcomes.class).marginals(flips(), Variation.ANGLE, 1);
  }

  @Override
  public MarginalBranch marginalSeries(Variation variation) {
    return wrapped.require(MisreadOutcomes.class).marginals(flips(), variation, 3);
  }

  /**
   * Under correlated errors the limits are those of independent flips that cover them, and the
   * value in the middle takes the whole distribution.
   */
  @Override
  public Optional<ProbabilityEnvelope> envelope(long low, long high) {
    TransferBounds bounds = wrapped.require(TransferBounds.class);
    if (readout.independent().isPresent()) {
      return bounds.envelope(low, high, flips(), 0);
    }
    requireListable();
    ReadoutErrors.Cover cover = readout.cover(problem().t());
    CachedDistribution whole = new CachedDistribution(this::distribution);
    return bounds
        .envelope(low, high, cover.flips(), 0)
        .map(
            covering ->
                (outcome, withMiddle) ->
                    new ProbabilityEnvelope.Limits(
                        0,
                        withMiddle ? whole.probability(outcome, 0) : Double.NaN,
                        cover.factor() * covering.at(outcome, false).high()));
  }

  /** Each bit works on some twenty Chebyshev points, or thirty in double-double precision. */
  @Override
  public Costs costs() {
    Costs exact = wrapped.require(EnvelopeBounds.class).costs();
    return new Costs(
        exact.ofSetUp(),
        50 * exact.ofLimits(),
        (listsAllOutcomes() ? 1 : 130) * exact.ofProbability());
  }

  @Override
  public double roundOff() {
    return wrapped.probabilities().roundOff();
  }

  @Override
  public SortedMap<Long, Long> draw(long shots, long seed, ReadoutErrors further) {
    return wrapped.shots().draw(shots, seed, readout.andThen(further));
  }

  @Override
  public SampleMeans estimateAll(long trajectories, long seed, ReadoutErrors further) {
    return wrapped
        .require(SampledProbabilities.class)
        .estimateAll(trajectories, seed, readout.andThen(further));
  }

  @Override
  public SampleMeans estimate(
      long[] outcomes, long trajectories, long seed, ReadoutErrors further) {
    return wrapped
        .require(SampledProbabilities.class)
        .estimate(outcomes, trajectories, seed, readout.andThen(further));
  }

  @Override
  public double[][] outcomeSeries(Variation variation, int terms) {
    requireListable();
    double[][] series = wrapped.derivatives().outcomeSeries(variation, terms);
    Arrays.stream(series).forEach(readout::applyTo);
    return series;
  }

  private void requireListable() {
    if (problem().t() > CountingProblem.MOST_QUBITS_FOR_ALL_OUTCOMES) {
      throw Require.refusal(
          "t",
          "at most "
              + CountingProblem.MOST_QUBITS_FOR_ALL_OUTCOMES
              + " for probabilities that need the whole distribution, as under an assignment matrix",
          problem().t() + "; samples have no such limit");
    }
  }
}
