package org.qtally.problem.internal;

import java.util.OptionalLong;

/**
 * Through this base, other packages of qtally read and set the angle of the start state, and read
 * the seed of a random marked set. {@code SearchSpace} is final, so its protected methods are out
 * of users' reach.
 *
 * @param <S> the public class, which this package must not import
 */
public abstract class SearchSpaceBase<S> {
  protected SearchSpaceBase() {}

  /** Returns the seed from which a space's marked items were drawn, if they were. */
  public static OptionalLong seedOfMarks(SearchSpaceBase<?> space) {
    return space.markedSeed();
  }

  protected abstract OptionalLong markedSeed();

  protected abstract StartAngle startAngle();

  protected abstract S withStartAngle(StartAngle angle);
}
