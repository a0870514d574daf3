package org.qtally.estimate;

import java.util.List;
import java.util.stream.Stream;
import org.qtally.amplify.internal.Walk;
import org.qtally.engine.Engine;
import org.qtally.engine.internal.Circuit;
import org.qtally.engine.internal.Problem;
import org.qtally.noise.NoiseModel;
import org.qtally.problem.SearchSpace;
import org.qtally.problem.internal.Tilt;

/**
 * What the trials of one estimator share.
 *
 * @param aware whether the likelihood has the noise
 * @param counting the order of a counting register, and the noise that only it has
 */
record Setup(Walk walk, double epsilon, long mostCalls, boolean aware, Circuit counting) {
  /** The chance that an interval misses. */
  static final double RISK = 0.05;

  SearchSpace space() {
    return walk.problem().space();
  }

  boolean isSearch() {
    return !Tilt.isIn(space());
  }

  List<NoiseModel> models() {
    return Stream.concat(walk.problem().circuit().models().stream(), counting.models().stream())
        .toList();
  }

  /** What turns a into the results' unit. */
  double scale() {
    return isSearch() ? (double) space().size() : 1;
  }

  /** M or a. */
  Number truth() {
    return isSearch() ? (Number) space().markedCount() : (Number) Tilt.of(space()).share();
  }

  /** The same steps on this space and on the cheapest engine, whichever runs the shots. */
  Walk cheapest(SearchSpace other) {
    Problem problem = walk.problem();
    return new Walk(
        new Problem(other, problem.encoding(), problem.circuit().withEngine(Engine.AUTO)),
        walk.stretches());
  }

  /** Whether trials may share the cores. Engines on the whole register do that themselves. */
  boolean runsTogether() {
    return walk.problem().engine() == Engine.REDUCED && !counting.noise().altersQft();
  }

  /** A trial's result, from its interval for a. */
  Finding finding(Bracket a, long calls, boolean capped) {
    return new Finding(
        a.estimate() * scale(), a.low() * scale(), a.high() * scale(), calls, capped);
  }
}
