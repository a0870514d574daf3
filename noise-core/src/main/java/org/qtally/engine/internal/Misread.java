package org.qtally.engine.internal;

import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.qtally.internal.Require;
import org.qtally.noise.internal.Readout;

/** An engine whose outcomes pass through readout errors. These mix all outcomes, so t ≤ 26. */
public final class Misread implements Simulator {
  private final Simulator exact;
  private final Readout readout;
  private volatile double @Nullable [] precise;

  public Misread(Simulator exact) {
    this.exact = exact;
    readout = exact.problem().noise().readout();
  }

  @Override
  public Problem problem() {
    return exact.problem();
  }

  @Override
  public Simulator withMarkedCount(long count) {
    return new Misread(exact.withMarkedCount(count));
  }

  @Override
  public double[] distribution() {
    double[] probabilities = exact.distribution();
    readout.applyTo(probabilities);
    return probabilities;
  }

  @Override
  public double probability(long outcome) {
    double[] known = precise;
    if (known == null) {
      known = outcomeSeries(Variation.ANGLE, 1)[0];
      precise = known;
    }
    return known[(int) outcome] <= 10 * roundOff() ? 0 : Math.min(1, known[(int) outcome]);
  }

  @Override
  public boolean resolves(long outcome) {
    return probability(outcome) > 1e7 * roundOff();
  }

  @Override
  public double[][] outcomeSeries(Variation variation, int terms) {
    if (problem().t() > Problem.MOST_QUBITS_FOR_ALL_OUTCOMES) {
      throw Require.refusal(
          "t",
          "at most "
              + Problem.MOST_QUBITS_FOR_ALL_OUTCOMES
              + " for probabilities under readout noise",
          problem().t() + "; samples have no such limit");
    }
    double[][] series = exact.outcomeSeries(variation, terms);
    Arrays.stream(series).forEach(readout::applyTo);
    return series;
  }

  @Override
  public double[] sumOverOutcomes(Variation variation, int count, OutcomeTerm term) {
    return term.sumOver(outcomeSeries(variation, 3), count);
  }

  @Override
  public Shots.Branch marginals() {
    return exact.marginals();
  }

  @Override
  public StateBlock countingState(Variation variation) {
    return exact.countingState(variation);
  }

  @Override
  public Stream<StateBlock> jointState() {
    return exact.jointState();
  }

  @Override
  public double largestJointBlock() {
    return exact.largestJointBlock();
  }

  @Override
  public boolean followsWeights() {
    return exact.followsWeights();
  }

  @Override
  public double roundOff() {
    return exact.roundOff();
  }

  /** Reading the bits wrongly cannot make two distributions more distinct. */
  @Override
  public double amplitudeDistance(long count, long otherCount) {
    return exact.amplitudeDistance(count, otherCount);
  }
}
