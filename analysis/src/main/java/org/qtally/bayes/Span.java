package org.qtally.bayes;

import java.util.stream.Stream;

/** The integers from {@code low} to {@code high}, both included; none if low is the greater. */
record Span(long low, long high) {
  long width() {
    return Math.max(0, high - low + 1);
  }

  long middle() {
    return low + (high - low) / 2;
  }

  boolean contains(long m) {
    return low <= m && m <= high;
  }

  /** What is left on either side of the middle. */
  Stream<Span> sides() {
    return Stream.of(new Span(low, middle() - 1), new Span(middle() + 1, high))
        .filter(side -> side.width() > 0);
  }
}
