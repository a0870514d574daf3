package org.qtally.linalg.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** The loops with vector instructions, for planes whose side is a multiple of eight. */
final class VectorLoops extends Loops {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final VectorShuffle<Double> SWAP_1 = swap(1);
  private static final VectorShuffle<Double> SWAP_2 = swap(2);
  private static final VectorShuffle<Double> SWAP_4 = swap(4);

  /** Narrow vectors may lack fused multiply-add or shuffles, whose stand-ins are very slow. */
  static boolean paysOff() {
    return LANES == 4 || LANES == 8;
  }

  private static VectorShuffle<Double> swap(int bit) {
    return VectorShuffle.fromOp(SPECIES, lane -> (lane ^ bit) % LANES);
  }

  private static DoubleVector load(double[] array, int at) {
    return DoubleVector.fromArray(SPECIES, array, at);
  }

  private static DoubleVector all(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }

  @Override
  public void mixBit(double[] plane, Rows rows, int bit, double[] m) {
    if (bit < LANES) {
      mixWithinVectors(plane, rows, bit, m);
    } else {
      mixAcrossVectors(plane, rows, bit, m);
    }
  }

  private static void mixAcrossVectors(double[] plane, Rows rows, int bit, double[] m) {
    int side = rows.side();
    int down = bit * side;
    DoubleVector m0 = all(m[0]), m1 = all(m[1]), m2 = all(m[2]), m3 = all(m[3]);
    DoubleVector m4 = all(m[4]), m5 = all(m[5]), m6 = all(m[6]), m7 = all(m[7]);
    DoubleVector m8 = all(m[8]), m9 = all(m[9]), m10 = all(m[10]), m11 = all(m[11]);
    DoubleVector m12 = all(m[12]), m13 = all(m[13]), m14 = all(m[14]), m15 = all(m[15]);
    for (int pair = 0; pair < rows.count() / 2; pair++) {
      int row = upperRow(rows, bit, pair);
      for (int half = 0; half < side / 2; half += LANES) {
        int at = row + spread(half, bit);
        DoubleVector a = load(plane, at);
        DoubleVector b = load(plane, at + bit);
        DoubleVector c = load(plane, at + down);
        DoubleVector d = load(plane, at + down + bit);
        a.fma(m0, b.fma(m1, c.fma(m2, d.mul(m3)))).intoArray(plane, at);
        a.fma(m4, b.fma(m5, c.fma(m6, d.mul(m7)))).intoArray(plane, at + bit);
        a.fma(m8, b.fma(m9, c.fma(m10, d.mul(m11)))).intoArray(plane, at + down);
        a.fma(m12, b.fma(m13, c.fma(m14, d.mul(m15)))).intoArray(plane, at + down + bit);
      }
    }
  }

  private static void mixWithinVectors(double[] plane, Rows rows, int bit, double[] m) {
    int side = rows.side();
    int down = bit * side;
    double[] k = new double[8 * LANES];
    for (int lane = 0; lane < LANES; lane++) {
      int own = (lane & bit) == 0 ? 0 : 1;
      for (int i = 0; i < 8; i++) {
        k[i * LANES + lane] = m[4 * (2 * (i / 4) + own) + ((i % 4) ^ own)];
      }
    }
    DoubleVector k0 = load(k, 0),
        k1 = load(k, LANES),
        k2 = load(k, 2 * LANES),
        k3 = load(k, 3 * LANES);
    DoubleVector k4 = load(k, 4 * LANES),
        k5 = load(k, 5 * LANES),
        k6 = load(k, 6 * LANES),
        k7 = load(k, 7 * LANES);
    VectorShuffle<Double> swap = bit == 1 ? SWAP_1 : bit == 2 ? SWAP_2 : SWAP_4;
    for (int pair = 0; pair < rows.count() / 2; pair++) {
      int row = upperRow(rows, bit, pair);
      for (int at = row; at < row + side; at += LANES) {
        DoubleVector a = load(plane, at);
        DoubleVector b = a.rearrange(swap);
        DoubleVector c = load(plane, at + down);
        DoubleVector d = c.rearrange(swap);
        a.fma(k0, b.fma(k1, c.fma(k2, d.mul(k3)))).intoArray(plane, at);
        a.fma(k4, b.fma(k5, c.fma(k6, d.mul(k7)))).intoArray(plane, at + down);
      }
    }
  }

  @Override
  public void addRows(double[] plane, int from, int to, Kinds kinds, double[][] sums) {
    int side = kinds.of.length;
    for (int x = from; x < to; x++) {
      double[] sum = sums[kinds.of[x]];
      for (int y = 0; y < side; y += LANES) {
        load(sum, y).add(load(plane, x * side + y)).intoArray(sum, y);
      }
    }
  }

  @Override
  public void sumRows(double[] plane, int from, int to, Kinds kinds, double[][] sums) {
    int side = kinds.of.length;
    double[] firstMask = kinds.masks[0];
    double[] secondMask = kinds.masks[1];
    for (int x = from; x < to; x++) {
      DoubleVector first = all(0);
      DoubleVector second = all(0);
      for (int y = 0; y < side; y += LANES) {
        DoubleVector entries = load(plane, x * side + y);
        first = entries.fma(load(firstMask, y), first);
        second = entries.fma(load(secondMask, y), second);
      }
      sums[0][x] = first.reduceLanes(VectorOperators.ADD);
      sums[1][x] = second.reduceLanes(VectorOperators.ADD);
    }
  }

  @Override
  public void scaleAndAdd(
      double[] plane,
      int from,
      int to,
      Kinds kinds,
      double[][] factors,
      double[][] byColumn,
      double[][] byRow) {
    int side = kinds.of.length;
    double[] firstMask = kinds.masks[0];
    double[] secondMask = kinds.masks[1];
    for (int x = from; x < to; x++) {
      double[] factor = factors[kinds.of[x]];
      double[] shift = byColumn[kinds.of[x]];
      DoubleVector first = all(byRow[0][x]);
      DoubleVector second = all(byRow[1][x]);
      for (int y = 0; y < side; y += LANES) {
        DoubleVector added =
            load(secondMask, y).fma(second, load(firstMask, y).fma(first, load(shift, y)));
        load(plane, x * side + y).fma(load(factor, y), added).intoArray(plane, x * side + y);
      }
    }
  }

  @Override
  public void turnRow(double[] re, double[] im, int at, double[] cos, double[] sin) {
    for (int y = 0; y < cos.length; y += LANES) {
      DoubleVector real = load(re, at + y);
      DoubleVector imaginary = load(im, at + y);
      real.mul(load(cos, y)).sub(imaginary.mul(load(sin, y))).intoArray(re, at + y);
      imaginary.mul(load(cos, y)).add(real.mul(load(sin, y))).intoArray(im, at + y);
    }
  }
}
