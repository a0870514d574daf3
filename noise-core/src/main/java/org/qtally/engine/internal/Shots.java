package org.qtally.engine.internal;

import java.util.List;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.qtally.linalg.internal.Memory;
import org.qtally.noise.internal.Readout;

/**
 * Draws shots bit by bit, least significant first, from an engine's marginals. Shots that agree so
 * far share their work, and every engine uses the random numbers in the same way.
 */
public final class Shots {
  /** The outcomes that agree on their lowest bits. */
  public interface Branch {
    /** Their total probability. */
    double probability();

    /** The two branches whose next bit is 0 and 1. */
    List<Branch> split();
  }

  private final long total;
  private final int bits;
  private final Readout readout;
  private final SplittableRandom random;
  private final SortedMap<Long, Long> counts = new TreeMap<>();

  public Shots(long total, int bits, Readout readout, long seed) {
    Memory.require("the table of counts", 128.0 * (double) Math.min(total, 1L << bits));
    this.total = total;
    this.bits = bits;
    this.readout = readout;
    random = new SplittableRandom(seed);
  }

  /** Draws all shots from the branch that holds every outcome. */
  public SortedMap<Long, Long> draw(Branch root) {
    draw(root, 0, 0, total);
    return counts;
  }

  private void draw(Branch branch, int bit, long prefix, long shots) {
    if (shots == 0) {
      return;
    }
    if (bit == bits) {
      read(prefix, readout.equals(Readout.EXACT) ? bits : 0, shots);
      return;
    }
    List<Branch> halves = branch.split();
    double zero = Math.max(0, halves.get(0).probability());
    double one = Math.max(0, halves.get(1).probability());
    long ones = hits(shots, one / (zero + one));
    draw(halves.get(0), bit + 1, prefix, shots - ones);
    draw(halves.get(1), bit + 1, prefix | (1L << bit), ones);
  }

  /** Counts shots of one outcome, after misreading each bit from {@code bit} on. */
  private void read(long outcome, int bit, long shots) {
    if (shots == 0) {
      return;
    }
    if (bit == bits) {
      counts.merge(outcome, shots, Long::sum);
      return;
    }
    long mask = 1L << bit;
    long flips = hits(shots, (outcome & mask) == 0 ? readout.zeroToOne() : readout.oneToZero());
    read(outcome, bit + 1, shots - flips);
    read(outcome ^ mask, bit + 1, flips);
  }

  private long hits(long shots, double chance) {
    long hits = 0;
    for (long shot = 0; shot < shots; shot++) {
      hits += random.nextDouble() < chance ? 1 : 0;
    }
    return hits;
  }
}
