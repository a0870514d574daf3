package org.qtally.noise.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.qtally.internal.Require;

/**
 * These readout errors flip each bit of the outcome independently. Each list has one rate for all
 * bits, or one for each, from bit 0 on.
 *
 * @param zeroToOne the probabilities that a 0 is read as 1
 * @param oneToZero the probabilities that a 1 is read as 0
 */
public record BitFlips(List<Double> zeroToOne, List<Double> oneToZero)
    implements ReadoutErrors.Stage {
  public static final BitFlips NONE = new BitFlips(List.of(0.0), List.of(0.0));

  public double zeroToOne(int bit) {
    return zeroToOne.get(zeroToOne.size() == 1 ? 0 : bit);
  }

  public double oneToZero(int bit) {
    return oneToZero.get(oneToZero.size() == 1 ? 0 : bit);
  }

  /** Returns the probability that a bit which is {@code actual} is read as {@code read}. */
  public double chance(int bit, int read, int actual) {
    double flip = actual == 0 ? zeroToOne(bit) : oneToZero(bit);
    return read == actual ? 1 - flip : flip;
  }

  /** Whether every bit is as likely to be misread one way as the other. */
  public boolean isSymmetric() {
    return IntStream.range(0, bits()).allMatch(bit -> zeroToOne(bit) == oneToZero(bit));
  }

  public boolean isExact() {
    // The bounds over M ask this for every outcome, where a stream would be slow.
    for (int bit = 0; bit < bits(); bit++) {
      if (zeroToOne(bit) != 0 || oneToZero(bit) != 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns the number of bits that have rates of their own, or 1 if all share them. */
  int bits() {
    return Math.max(zeroToOne.size(), oneToZero.size());
  }

  boolean fits(BitFlips other) {
    return bits() == other.bits() || bits() == 1 || other.bits() == 1;
  }

  BitFlips andThen(BitFlips next) {
    int bits = Math.max(bits(), next.bits());
    return new BitFlips(
        IntStream.range(0, bits).mapToObj(bit -> flipInEither(next, bit, 0)).toList(),
        IntStream.range(0, bits).mapToObj(bit -> flipInEither(next, bit, 1)).toList());
  }

  /** Returns the probability that exactly one of the two stages flips a bit. */
  private double flipInEither(BitFlips next, int bit, int actual) {
    int flipped = 1 - actual;
    return chance(bit, flipped, actual) * next.chance(bit, flipped, flipped)
        + chance(bit, actual, actual) * next.chance(bit, flipped, actual);
  }

  @Override
  public void requireFit(int t) {
    if (bits() != 1 && bits() != t) {
      throw Require.refusal(
          "readout: a list of rates",
          t == 1
              ? "a single rate, since one bit is read"
              : "one for each of the " + t + " bits of y",
          bits() + " rates");
    }
  }

  @Override
  public ReadoutErrors.Cover cover(int t) {
    return new ReadoutErrors.Cover(this, 1);
  }

  @Override
  public void applyTo(double[] values) {
    for (int bit = 0; 1 << bit < values.length; bit++) {
      int stride = 1 << bit;
      double up = zeroToOne(bit);
      double down = oneToZero(bit);
      for (int start = 0; start < values.length; start += 2 * stride) {
        for (int y = start; y < start + stride; y++) {
          double zero = values[y];
          double one = values[y + stride];
          values[y] = (1 - up) * zero + down * one;
          values[y + stride] = up * zero + (1 - down) * one;
        }
      }
    }
  }
}
