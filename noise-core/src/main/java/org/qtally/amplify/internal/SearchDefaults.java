package org.qtally.amplify.internal;

import org.qtally.problem.SearchSpace;

/** What QSearch takes unless it is told otherwise. */
public final class SearchDefaults {
  public static final double GROWTH = 1.2;

  private SearchDefaults() {}

  public static long cap(SearchSpace space) {
    return 100 * (long) Math.ceil(Math.sqrt((double) space.size()));
  }
}
