package org.qtally.bayes;

import java.util.OptionalLong;
import org.qtally.internal.Require;

/** What is believed about M before any shot. */
public final class Prior {
  private static final Prior UNIFORM = new Prior(0, OptionalLong.empty());

  private final long low;
  // Empty stands for N, whatever it is.
  private final OptionalLong high;

  private Prior(long low, OptionalLong high) {
    this.low = low;
    this.high = high;
  }

  /** Every M from 0 to N is equally likely. */
  public static Prior uniform() {
    return UNIFORM;
  }

  /** Every M from {@code low} to {@code high}, both included, is equally likely. */
  public static Prior range(long low, long high) {
    if (low < 0 || low > high) {
      throw Require.refusal(
          "the range", "0 <= low <= high", "low = " + low + " and high = " + high);
    }
    return new Prior(low, OptionalLong.of(high));
  }

  /** The values of M that it allows among {@code size} items. */
  Span support(long size) {
    return new Span(low, Require.between("the prior's high end", high.orElse(size), 0, size));
  }

  @Override
  public String toString() {
    return high.isEmpty()
        ? "Prior.uniform()"
        : "Prior.range(" + low + ", " + high.getAsLong() + ")";
  }
}
