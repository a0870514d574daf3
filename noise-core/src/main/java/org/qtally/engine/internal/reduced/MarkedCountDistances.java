package org.qtally.engine.internal.reduced;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.qtally.engine.internal.model.CountingProblem;
import org.qtally.engine.internal.reduced.effect.OutcomeEffect;
import org.qtally.engine.internal.reduced.tree.MeasurementChain;
import org.qtally.engine.internal.spi.ProbabilityEnvelope;
import org.qtally.noise.internal.BitFlips;
import org.qtally.noise.internal.RegisterChannel;
import org.qtally.noise.internal.StepNoise;
import org.qtally.problem.Order;

/**
 * This record bounds the distance between the purified runs of two marked counts, which in turn
 * bounds that between any two amplitudes. If the counts differ by δ in θ, the start state moves by
 * at most δ, and each diffusion by 2δ. A noise term that gives I/N with weight w adds √w times the
 * angle between the two purifications of I/N. These distances add over the steps.
 */
record MarkedCountDistances(CountingProblem problem) {
  double perStep(long count, long otherCount) {
    double perStep = 2 * angleBetween(count, otherCount, 0);
    for (RegisterChannel channel : problem.noise().afterStep()) {
      perStep += Math.sqrt(channel.mixingWeight()) * angleBetween(count, otherCount, 1);
    }
    return perStep;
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
    double perStep = Math.max(perStep(count, low), perStep(count, high));
    // With a noiseless control, a measured qubit applies (V₀ + ω V₁)/2, where V_j is the purified
    // evolution under control j and ω a phase. Only V₁ holds diffusions, so their share is halved.
    // A vote, or a round that is misread, keeps both of the qubit's results, and so the whole
    // share.
    boolean halved =
        problem.noise().counting().isEmpty()
            && (repetitions == 0 || (repetitions == 1 && flips.isExact()));
    double[] closing =
        IntStream.range(0, chain.closing().columns())
            .mapToDouble(i -> chain.closing().high(0, i))
            .toArray();
    return new ReducedProbabilityEnvelope(
        chain,
        sectors,
        problem.order() == Order.ASCENDING,
        new ReducedProbabilityEnvelope.Distances(
            angle, halved ? perStep - angle : Math.max(1, repetitions) * perStep),
        outcome -> OutcomeEffect.of(closing, outcome, problem.t(), flips, repetitions),
        departures(chain, sectors, low, high, repetitions));
  }

  /** A user's channel may leave the plane at a rate that depends on the state, and so on θ. */
  private @Nullable PlaneDepartures departures(
      MeasurementChain.Open chain, int sectors, long low, long high, int repetitions) {
    StepNoise noise = problem.noise();
    if (low == high
        || problem.order() == Order.ASCENDING
        || noise.usesFiveLevels()
        || !(noise.leavesPlane() || noise.leaks())) {
      return null;
    }
    long count = problem.space().markedCount();
    return new PlaneDepartures(
        chain,
        sectors,
        repetitions,
        (double) problem.protocol().steps()
            * noise.afterStep().stream().mapToDouble(RegisterChannel::mixingWeight).sum(),
        Math.max(angleBetween(count, low, 1), angleBetween(count, high, 1)),
        // An infinite distance leaves the contrast at 1, where the rounds are not plain powers.
        PlaneDepartures.contrast(
            chain,
            sectors,
            noise.counting().isEmpty() && repetitions <= 1
                ? Math.max(perStep(count, low), perStep(count, high))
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
