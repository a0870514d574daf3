package org.qtally.amplify;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.qtally.amplify.internal.AmplificationParts;
import org.qtally.engine.internal.select.Engines;
import org.qtally.engine.internal.spi.SampleMeans;
import org.qtally.internal.Require;
import org.qtally.noise.internal.ReadoutErrors;

/** This class estimates an amplification's success from trajectories, with its readout errors. */
final class SuccessSampling {
  private SuccessSampling() {}

  /** No depth may pass the end of the schedule. The engine must be one that samples. */
  static SampleMeans estimate(
      AmplificationParts parts, long[] depths, int trajectories, long seed) {
    boolean oneSchedule = parts.ofLength().apply(0).equals(parts.problem());
    SampleMeans success =
        oneSchedule
            ? Engines.openSampled(parts.problem()).estimate(depths, trajectories, seed)
            : lengthByLength(parts, depths, trajectories, seed);
    ReadoutErrors readout = parts.problem().search().noise().readout();
    double kept = 1 - readout.zeroToOne() - readout.oneToZero();
    for (int row = 0; row < depths.length; row++) {
      success.means()[row] = readout.zeroToOne() + kept * success.means()[row];
      success.standardErrors()[row] *= Math.abs(kept);
    }
    return success;
  }

  /**
   * Each length of a fixed-point search has its own phases. The longest is the first to be refused.
   */
  private static SampleMeans lengthByLength(
      AmplificationParts parts, long[] depths, int trajectories, long seed) {
    Require.between(
        "the number of fixed-point searches",
        depths.length,
        0,
        FixedPointSimulator.MOST_STEPS_FOR_A_CURVE + 1L);
    long[] lengths = Arrays.stream(depths).sorted().distinct().toArray();
    SplittableRandom seeds = new SplittableRandom(seed);
    SampleMeans[] found = new SampleMeans[lengths.length];
    for (int i = lengths.length - 1; i >= 0; i--) {
      found[i] =
          Engines.openSampled(parts.ofLength().apply(lengths[i]))
              .estimate(new long[] {lengths[i]}, trajectories, seeds.nextLong());
    }
    return SampleMeans.joined(List.of(found))
        .select(Arrays.stream(depths).mapToInt(k -> Arrays.binarySearch(lengths, k)).toArray());
  }
}
