package org.qtally.engine.internal.trajectories.history;

/**
 * This record is a choice among alternatives, of which one is usual and the others are events.
 *
 * @param others the probabilities of all alternatives, with 0 for the usual one
 */
record Alternatives(int usual, Categorical others) {
  /** Takes the most probable alternative as the usual one. */
  static Alternatives of(double... probabilities) {
    int usual = 0;
    for (int i = 1; i < probabilities.length; i++) {
      usual = probabilities[i] > probabilities[usual] ? i : usual;
    }
    return besides(usual, probabilities);
  }

  static Alternatives besides(int usual, double... probabilities) {
    double[] others = probabilities.clone();
    others[usual] = 0;
    return new Alternatives(usual, new Categorical(others));
  }

  double eventChance() {
    return others.total();
  }

  int draw(EventKind kind, EventSource source) {
    return source.happens(kind, eventChance()) ? drawEvent(source) : usual;
  }

  int drawEvent(EventSource source) {
    return others.draw(source.details());
  }
}
