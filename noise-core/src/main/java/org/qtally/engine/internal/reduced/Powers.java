package org.qtally.engine.internal.reduced;

import java.util.ArrayList;
import java.util.List;
import org.qtally.linalg.internal.Series;

/** One stretch of equal steps: its start state, and its step's squares as they are needed. */
final class Powers {
  private final Series start;
  private final List<Series> squares = new ArrayList<>();

  Powers(Series start, Series step) {
    this.start = start;
    squares.add(step);
  }

  /** The map of 2^bit steps. */
  synchronized Series square(int bit) {
    while (squares.size() <= bit) {
      Series last = squares.get(squares.size() - 1);
      squares.add(last.times(last));
    }
    return squares.get(bit);
  }

  Series after(long steps) {
    Series state = start;
    for (long rest = steps; rest > 0; rest &= rest - 1) {
      state = square(Long.numberOfTrailingZeros(rest)).times(state);
    }
    return state;
  }
}
