package org.qtally.engine.internal;

import java.util.stream.Stream;

/** An engine with another way to read the outcome. Its states are those of the one it wraps. */
public abstract class Remeasured implements Simulator {
  protected final Simulator exact;

  protected Remeasured(Simulator exact) {
    this.exact = exact;
  }

  @Override
  public Problem problem() {
    return exact.problem();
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

  @Override
  public double stateRoundOff() {
    return exact.stateRoundOff();
  }

  /** No measurement can make two states more distinct. */
  @Override
  public double amplitudeDistance(long count, long otherCount) {
    return exact.amplitudeDistance(count, otherCount);
  }

  @Override
  public void requireRuns(double runs) {
    exact.requireRuns(runs);
  }

  @Override
  public double bytes() {
    return exact.bytes();
  }
}
