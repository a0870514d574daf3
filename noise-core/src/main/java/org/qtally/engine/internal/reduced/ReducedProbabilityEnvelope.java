package org.qtally.engine.internal.reduced;

import java.util.List;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.qtally.engine.internal.reduced.effect.OutcomeEffect;
import org.qtally.engine.internal.reduced.effect.SparseLevel;
import org.qtally.engine.internal.reduced.tree.MeasurementChain;
import org.qtally.engine.internal.spi.ProbabilityEnvelope;
import org.qtally.linalg.internal.RegisterLoops;

/**
 * This class bounds P(y) over a range of marked counts M, from the chain of one count in that
 * range. It works in doubles, and is for one thread.
 *
 * <p>No measurement map increases the trace, so P(y) is at most Q_k, the probability that counting
 * qubits 0 to k − 1 alone agree with y. Those qubits control fewer than 2^k steps, so Q_k changes
 * slowly with θ even where P(y) oscillates fast. In descending order they act last, and Q_k is
 * taken as its maximum over all states that they could receive.
 *
 * <p>In a purified run, a change of M lets qubit b move √Q by at most the distance of its 2^b
 * steps, on the amplitude that reaches that qubit. The upper limit on √P(y) is the least, over k,
 * of √Q_k plus those distances.
 *
 * <p>A state outside the plane always agrees with outcomes near 0 or T/2, so for them that maximum
 * is 1. A second limit therefore takes the maximum over the plane alone, and adds the {@link
 * PlaneDepartures}.
 */
final class ReducedProbabilityEnvelope implements ProbabilityEnvelope {
  /**
   * These distances say how far one qubit's round can move a purified run within the range of M.
   *
   * @param diffusions that of its diffusions, on an amplitude of 1
   * @param inPlane a limit on that, from the amplitude that can still be in the Grover plane
   * @param mixing that of the noise that gives I/N, on an amplitude of 1
   */
  record RoundDistance(double diffusions, double inPlane, double mixing) {
    double on(double amplitude) {
      return Math.min(diffusions * amplitude, inPlane) + mixing * amplitude;
    }
  }

  private final MeasurementChain.Open chain;
  private final int sectors;
  private final boolean ascending;
  private final double startDistance;
  private final List<RoundDistance> rounds;
  private final LongFunction<OutcomeEffect> effects;
  private final @Nullable PlaneDepartures departures;
  private final double[] root;
  private final ToDoubleFunction<double[]> agreement;

  // Indexed by counting qubit, and filled on first use.
  private final @Nullable SparseLevel[] levels;

  /**
   * Sets up the bounds around the count that the chain was built for.
   *
   * @param sectors the number of coordinates in each regime of the memory
   * @param startDistance how far the purified start state can move within the range of M
   * @param rounds by counting qubit
   * @param effects starts the effect of an outcome
   * @param departures null in ascending order, or if they are not known to be independent of θ
   */
  ReducedProbabilityEnvelope(
      MeasurementChain.Open chain,
      int sectors,
      boolean ascending,
      double startDistance,
      List<RoundDistance> rounds,
      LongFunction<OutcomeEffect> effects,
      @Nullable PlaneDepartures departures) {
    this.chain = chain;
    this.sectors = sectors;
    this.ascending = ascending;
    this.startDistance = startDistance;
    this.rounds = rounds;
    this.effects = effects;
    this.departures = departures;
    double[] start = chain.root().firstColumn();
    root = start;
    agreement =
        ascending
            ? row -> RegisterLoops.dot(row, start, row.length)
            : row -> Math.max(largestInPlane(row), largestOutsidePlane(row));
    levels = new SparseLevel[chain.levels().size()];
  }

  @Override
  public Limits at(long outcome, boolean withMiddle) {
    OutcomeEffect effect = effects.apply(outcome);
    double amplitude = 1;
    double distance = ascending ? startDistance : 0;
    double upperAmplitude = 1;
    double upperInPlane = 1;
    // This distance is for a run that is known to be in the plane, so it has no limit from decay.
    double distanceInPlane = 0;
    for (int b = 0; b < levels.length; b++) {
      distance += rounds.get(b).on(amplitude);
      distanceInPlane += (rounds.get(b).diffusions + rounds.get(b).mixing) * amplitude;
      boolean canImprove = distance < upperAmplitude;
      if (!canImprove && !withMiddle && departures == null) {
        return new Limits(0, Double.NaN, effect.weight() * upperAmplitude * upperAmplitude);
      }
      if (departures != null) {
        effect.accumulate(departures.leavingDuring(b));
      }
      effect.include(b, level(b));
      if (canImprove) {
        amplitude = amplitudeOf(effect.largest(agreement));
        upperAmplitude = Math.min(upperAmplitude, amplitude + distance);
      }
      if (departures != null && distanceInPlane < 1) {
        double inPlane = amplitudeOf(effect.largest(this::largestInPlane)) + distanceInPlane;
        upperInPlane = Math.min(upperInPlane, departures.stayedThrough(b + 1) * inPlane * inPlane);
      }
      if (departures != null) {
        upperInPlane = Math.min(upperInPlane, departures.stayedThrough(b));
      }
    }
    Limits last =
        Limits.around(
            effect.times(root), ERROR, distance + (ascending ? 0 : startDistance * amplitude));
    double high = Math.min(last.high(), upperAmplitude * upperAmplitude);
    if (departures != null) {
      high =
          Math.min(
              high, upperInPlane + departures.overRange(Math.max(0, effect.accumulated()) + ERROR));
    }
    double weight = effect.weight();
    return new Limits(weight * last.low(), weight * last.middle(), weight * high);
  }

  private static double amplitudeOf(double probability) {
    return Math.sqrt(Math.max(0, probability) + ERROR);
  }

  private SparseLevel level(int qubit) {
    SparseLevel level = levels[qubit];
    if (level == null) {
      level = new SparseLevel(chain.levels().get(levels.length - 1 - qubit));
      levels[qubit] = level;
    }
    return level;
  }

  /**
   * Returns the largest value that a row takes on any state in the plane, in any regime of the
   * memory: the top eigenvalue of the operator that it stands for.
   */
  private double largestInPlane(double[] row) {
    double largest = 0;
    for (int first = 0; first < row.length; first += sectors) {
      double x = row[first + ReducedRegister.X];
      double y = row[first + ReducedRegister.Y];
      double z = row[first + ReducedRegister.Z];
      largest =
          Math.max(largest, row[first + ReducedRegister.PLANE] + Math.sqrt(x * x + y * y + z * z));
    }
    return largest;
  }

  private double largestOutsidePlane(double[] row) {
    double largest = 0;
    for (int first = 0; first < row.length; first += sectors) {
      for (int sector = ReducedRegister.Z + 1; sector < sectors; sector++) {
        largest = Math.max(largest, row[first + sector]);
      }
    }
    return largest;
  }
}
