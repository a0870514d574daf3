package org.qtally.engine.internal.reduced;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.qtally.engine.internal.model.CountingProblem;
import org.qtally.engine.internal.reduced.effect.OutcomeEffect;
import org.qtally.engine.internal.reduced.tree.MeasurementChain;
import org.qtally.engine.internal.spi.ProbabilityEnvelope;
import org.qtally.noise.internal.BitFlips;
import org.qtally.noise.internal.KeepOrReplaceChannel;
import org.qtally.noise.internal.RegisterChannel;
import org.qtally.noise.internal.StepNoise;
import org.qtally.problem.Order;

/**
 * This record bounds the distance between the purified runs of two marked counts, which in turn
 * bounds that between any two amplitudes. If the counts differ by δ in θ, the start state moves by
 * at most δ, and each diffusion by 2δ times the amplitude that is still in the Grover plane. These
 * distances add over the steps.
 *
 * <p>A noise term that gives I/N with weight w depends on M too. Its purifications at different
 * steps are orthogonal, so k steps add √(kw) times the angle between the two purifications of I/N.
 */
record MarkedCountDistances(CountingProblem problem) {
  /** Returns the distance after all the steps of one run with an inverse QFT. */
  double ofRun(long count, long otherCount) {
    double steps = (double) problem.outcomes();
    return 2 * angleBetween(count, otherCount, 0) * amplitudeInPlane(decayRate(), 0, steps)
        + Math.sqrt(steps * mixingWeight()) * angleBetween(count, otherCount, 1);
  }

  private double mixingWeight() {
    double weight = 0;
    for (RegisterChannel channel : problem.noise().afterStep()) {
      weight += channel.mixingWeight();
    }
    return weight;
  }

  /**
   * Returns the rate per step at which the amplitude that has never left the plane decays. It is 0
   * under a user's channel, which may bring back any weight.
   */
  private double decayRate() {
    double rate = 0;
    for (RegisterChannel channel : problem.noise().afterStep()) {
      if (!(channel instanceof KeepOrReplaceChannel terms)) {
        return 0;
      }
      rate -= StrictMath.log1p(-terms.lossFromItems()) / 2;
    }
    return rate;
  }

  /**
   * Bounds the amplitude in the plane, summed over some steps. At most 2/N of the weight has come
   * back.
   */
  private double amplitudeInPlane(double rate, double stepsBefore, double steps) {
    if (rate == 0) {
      return steps;
    }
    // The geometric series Σ exp(−rate·k) is below 1 + 1/rate.
    double left = stepsBefore == 0 ? 1 : FastMath.exp(-rate * stepsBefore);
    double neverLeft = left * Math.min(steps, 1 + 1 / rate);
    return Math.min(steps, neverLeft + steps * Math.sqrt(2.0 / (double) problem.space().size()));
  }

  /** Returns the limits over a range of M, from the chain of the problem's own marked count. */
  ProbabilityEnvelope envelope(
      MeasurementChain.Open chain,
      int sectors,
      long low,
      long high,
      BitFlips flips,
      int repetitions) {
    long count = problem.space().markedCount();
    double angle = Math.max(angleBetween(count, low, 0), angleBetween(count, high, 0));
    double mixedAngle = Math.max(angleBetween(count, low, 1), angleBetween(count, high, 1));
    // With a noiseless control, a measured qubit applies (V₀ + ω V₁)/2, where V_j is the purified
    // evolution under control j and ω a phase. Only V₁ holds diffusions, so their share is halved.
    // A vote, or a round that is misread, keeps both of the qubit's results, and so the whole
    // share.
    boolean halved =
        problem.noise().counting().isEmpty()
            && (repetitions == 0 || (repetitions == 1 && flips.isExact()));
    double perStep = halved ? angle : 2 * angle;
    double mixingWeight = mixingWeight();
    double decayRate = decayRate();
    ReducedProbabilityEnvelope.RoundDistance[] rounds =
        new ReducedProbabilityEnvelope.RoundDistance[problem.t()];
    double stepsBefore = 0;
    for (int place = 0; place < rounds.length; place++) {
      int qubit = problem.protocol().qubitAt(place);
      double steps = Math.scalb((double) Math.max(1, repetitions), qubit);
      rounds[qubit] =
          new ReducedProbabilityEnvelope.RoundDistance(
              perStep * steps,
              perStep * amplitudeInPlane(decayRate, stepsBefore, steps),
              Math.sqrt(steps * mixingWeight) * mixedAngle);
      stepsBefore += steps;
    }
    double[] closing =
        IntStream.range(0, chain.closing().columns())
            .mapToDouble(i -> chain.closing().high(0, i))
            .toArray();
    return new ReducedProbabilityEnvelope(
        chain,
        sectors,
        problem.order() == Order.ASCENDING,
        angle,
        List.of(rounds),
        outcome -> OutcomeEffect.of(closing, outcome, problem.t(), flips, repetitions),
        low == high ? null : departures(chain, sectors, angle, mixedAngle, flips, repetitions));
  }

  /** A user's channel may leave the plane at a rate that depends on the state, and so on θ. */
  private @Nullable PlaneDepartures departures(
      MeasurementChain.Open chain,
      int sectors,
      double angle,
      double mixedAngle,
      BitFlips flips,
      int repetitions) {
    StepNoise noise = problem.noise();
    if (problem.order() == Order.ASCENDING
        || noise.usesFiveLevels()
        || !(noise.leavesPlane() || noise.leaks())) {
      return null;
    }
    return new PlaneDepartures(
        chain,
        sectors,
        repetitions,
        (double) problem.protocol().steps() * mixingWeight(),
        mixedAngle,
        // An infinite distance leaves the contrast at 1, where the rounds are not plain powers,
        // or a misread round favours one result.
        PlaneDepartures.contrast(
            chain,
            sectors,
            noise.counting().isEmpty()
                    && (repetitions == 0 || (repetitions == 1 && flips.isSymmetric()))
                ? 2 * angle
                : Double.POSITIVE_INFINITY),
        problem.space().size());
  }

  /**
   * Returns the change in atan √((M − less)/(N − M − less)) between two counts M, by a formula
   * without cancellation. With less = 0 that angle is θ; with 1 it describes the part of I/N
   * outside the plane.
   */
  private double angleBetween(long count, long otherCount, int less) {
    if (count == otherCount) {
      return 0;
    }
    long size = problem.space().size();
    double cross =
        Math.sqrt((double) (count - less) * (double) (size - otherCount - less))
            + Math.sqrt((double) (otherCount - less) * (double) (size - count - less));
    return StrictMath.asin(Math.min(1, (double) Math.abs(count - otherCount) / cross));
  }
}
