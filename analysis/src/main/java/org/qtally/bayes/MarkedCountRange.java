package org.qtally.bayes;

import java.util.List;
import java.util.stream.Stream;

/**
 * A range holds the values of M from {@code low} to {@code high}, both included. It is empty if low
 * is the greater.
 */
record MarkedCountRange(long low, long high) {
  long width() {
    return Math.max(0, high - low + 1);
  }

  long middle() {
    return low + (high - low) / 2;
  }

  boolean contains(long m) {
    return low <= m && m <= high;
  }

  List<MarkedCountRange> halves() {
    return List.of(new MarkedCountRange(low, middle()), new MarkedCountRange(middle() + 1, high));
  }

  /** Returns the non-empty ranges below and above the middle value. */
  Stream<MarkedCountRange> besideMiddle() {
    return Stream.of(
            new MarkedCountRange(low, middle() - 1), new MarkedCountRange(middle() + 1, high))
        .filter(side -> side.width() > 0);
  }
}
