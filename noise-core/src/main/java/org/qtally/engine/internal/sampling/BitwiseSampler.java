package org.qtally.engine.internal.sampling;

import java.util.List;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.qtally.engine.internal.spi.MarginalBranch;
import org.qtally.internal.Job;
import org.qtally.internal.Memory;
import org.qtally.internal.Require;
import org.qtally.noise.internal.AssignmentMatrix;
import org.qtally.noise.internal.BitFlips;
import org.qtally.noise.internal.ReadoutErrors;

/**
 * This sampler draws exact shots bit by bit, least significant first, from an engine's marginals.
 * Shots that agree so far share their work. Every engine that uses it takes the random numbers in
 * the same order, so a seed gives the same counts on each.
 */
public final class BitwiseSampler {
  private static final long MOST_SHOTS = 1_000_000_000;
  private static final long FEWEST_SHOTS_TO_WATCH = 10_000;
  private static final long SHOTS_BETWEEN_REPORTS = 1 << 24;

  private final int bits;
  private final ReadoutErrors readout;
  private final SplittableRandom random;
  private final SortedMap<Long, Long> counts = new TreeMap<>();

  private BitwiseSampler(long total, int t, ReadoutErrors readout, long seed) {
    bits = t;
    requireShots(total, t);
    this.readout = readout;
    random = new SplittableRandom(seed);
  }

  /** Refuses a number of shots that is out of range, or whose counts would not fit in memory. */
  public static void requireShots(long total, int t) {
    Require.between("shots", total, 1, MOST_SHOTS);
    Memory.require("the table of counts", 128.0 * (double) Math.min(total, 1L << t));
  }

  /** Misreads shots that an engine has drawn in its own way. */
  public static SortedMap<Long, Long> misread(
      SortedMap<Long, Long> drawn, long seed, int t, ReadoutErrors readout) {
    if (readout.equals(ReadoutErrors.EXACT)) {
      return drawn;
    }
    long total = drawn.values().stream().mapToLong(Long::longValue).sum();
    BitwiseSampler shots = new BitwiseSampler(total, t, readout, seed);
    return Job.run(
        "the readout errors",
        total >= FEWEST_SHOTS_TO_WATCH,
        () -> {
          drawn.forEach((outcome, count) -> shots.read(0, outcome, count));
          return shots.counts;
        });
  }

  /** Draws shots from the branch that holds every outcome, and counts them by outcome. */
  public static SortedMap<Long, Long> draw(
      long total, long seed, int t, ReadoutErrors readout, Supplier<MarginalBranch> marginals) {
    BitwiseSampler shots = new BitwiseSampler(total, t, readout, seed);
    MarginalBranch root = marginals.get();
    return Job.run(
        "the shots",
        total >= FEWEST_SHOTS_TO_WATCH,
        () -> {
          Job.expect((double) total * shots.bits * (1 + readout.stages().size()));
          shots.draw(root, 0, 0, total);
          return shots.counts;
        });
  }

  private void draw(MarginalBranch branch, int bit, long prefix, long shots) {
    if (shots == 0) {
      return;
    }
    if (bit == bits) {
      read(0, prefix, shots);
      return;
    }
    List<MarginalBranch> halves = branch.split();
    double zero = Math.max(0, halves.get(0).probability());
    double one = Math.max(0, halves.get(1).probability());
    long ones = hits(shots, one / (zero + one));
    draw(halves.get(0), bit + 1, prefix, shots - ones);
    draw(halves.get(1), bit + 1, prefix | (1L << bit), ones);
  }

  /** Counts shots of one outcome, after the readout errors from this stage on. */
  private void read(int stage, long outcome, long shots) {
    if (shots == 0) {
      return;
    }
    if (stage == readout.stages().size()) {
      counts.merge(outcome, shots, Long::sum);
    } else if (readout.stages().get(stage) instanceof BitFlips flips) {
      flip(stage, flips, outcome, 0, shots);
    } else {
      AssignmentMatrix matrix = (AssignmentMatrix) readout.stages().get(stage);
      assign(stage, matrix, outcome, 0, matrix.size(), shots);
    }
  }

  /** Misreads each bit from {@code bit} on. */
  private void flip(int stage, BitFlips flips, long outcome, int bit, long shots) {
    if (shots == 0 || bit == bits) {
      read(stage + 1, outcome, shots);
      return;
    }
    long mask = 1L << bit;
    long flipped = hits(shots, (outcome & mask) == 0 ? flips.zeroToOne(bit) : flips.oneToZero(bit));
    flip(stage, flips, outcome, bit + 1, shots - flipped);
    flip(stage, flips, outcome ^ mask, bit + 1, flipped);
  }

  /** Shares shots among {@code values} readings of a group of bits, by halving their range. */
  private void assign(
      int stage, AssignmentMatrix matrix, long outcome, int first, int values, long shots) {
    if (shots == 0 || values == 1) {
      read(stage + 1, matrix.readAs(outcome, first), shots);
      return;
    }
    int half = values / 2;
    double lower = 0;
    double upper = 0;
    for (int read = first; read < first + half; read++) {
      lower += matrix.chance(outcome, read);
      upper += matrix.chance(outcome, read + half);
    }
    long above = hits(shots, upper / (lower + upper));
    assign(stage, matrix, outcome, first, half, shots - above);
    assign(stage, matrix, outcome, first + half, half, above);
  }

  private long hits(long shots, double chance) {
    long hits = 0;
    for (long left = shots; left > 0; left -= SHOTS_BETWEEN_REPORTS) {
      long batch = Math.min(left, SHOTS_BETWEEN_REPORTS);
      for (long shot = 0; shot < batch; shot++) {
        hits += random.nextDouble() < chance ? 1 : 0;
      }
      Job.advance((double) batch);
    }
    return hits;
  }
}
