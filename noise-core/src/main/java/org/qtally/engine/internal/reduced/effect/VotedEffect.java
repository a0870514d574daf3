package org.qtally.engine.internal.reduced.effect;

import java.util.function.ToDoubleFunction;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.SinCos;
import org.qtally.linalg.internal.RegisterLoops;
import org.qtally.noise.internal.BitFlips;

/**
 * This effect is for runs in which each qubit's phase follows from the bits as they were read:
 * those with an exact readout, and iterative ones, which vote on each bit.
 */
final class VotedEffect implements OutcomeEffect {
  // A qubit's phase is the square of the one before. Squaring doubles the error, so after this many
  // squarings the phase is computed anew.
  private static final int SQUARINGS = 2;

  private final long outcome;
  private final int t;
  private final BitFlips flips;
  private final boolean isExact;
  private final int repetitions;
  private double[] row;
  private double accumulated;
  private double cos;
  private double sin;

  VotedEffect(double[] closing, long outcome, int t, BitFlips flips, int repetitions) {
    row = closing;
    this.outcome = outcome;
    this.t = t;
    this.flips = flips;
    isExact = flips.isExact();
    this.repetitions = repetitions;
  }

  @Override
  public void include(int qubit, SparseLevel level) {
    if (qubit % (SQUARINGS + 1) == 0) {
      // The shift keeps the low t − b bits that qubit b reads, as a signed fraction of a turn.
      SinCos turn =
          FastMath.sinCos(Math.PI * 0x1p-63 * (double) (outcome << (Long.SIZE - t + qubit)));
      cos = turn.cos();
      sin = turn.sin();
    } else {
      double doubled = 2 * sin * cos;
      cos = (cos - sin) * (cos + sin);
      sin = doubled;
    }
    int bit = t - 1 - qubit;
    int read = (int) ((outcome >> bit) & 1);
    // The other true bit has the opposite phase, so one reading is a single map of the same form.
    double right = isExact ? 1 : flips.chance(bit, read, read);
    double wrong = isExact ? 0 : flips.chance(bit, read, 1 - read);
    row =
        repetitions == 1
            ? level.timesRow(row, right + wrong, (right - wrong) * cos, (right - wrong) * sin)
            : majority(level, right + wrong, right - wrong);
  }

  /** Sums over the readings in which fewer than half of the repetitions disagree with the bit. */
  private double[] majority(SparseLevel level, double weight, double contrast) {
    double[][] byDissent = new double[(repetitions + 1) / 2][row.length];
    byDissent[0] = row;
    for (int vote = 0; vote < repetitions; vote++) {
      for (int k = Math.min(vote + 1, byDissent.length - 1); k >= 0; k--) {
        byDissent[k] = level.timesRow(byDissent[k], weight, contrast * cos, contrast * sin);
        if (k > 0) {
          add(
              byDissent[k],
              level.timesRow(byDissent[k - 1], 2 - weight, -contrast * cos, -contrast * sin));
        }
      }
    }
    for (int k = 1; k < byDissent.length; k++) {
      add(byDissent[0], byDissent[k]);
    }
    return byDissent[0];
  }

  private static void add(double[] sum, double[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += term[i];
    }
  }

  @Override
  public double largest(ToDoubleFunction<double[]> function) {
    return function.applyAsDouble(row);
  }

  @Override
  public void accumulate(double[] column) {
    accumulated += times(column);
  }

  @Override
  public double accumulated() {
    return accumulated;
  }

  @Override
  public double times(double[] column) {
    return RegisterLoops.dot(row, column, row.length);
  }

  @Override
  public double weight() {
    return 1;
  }
}
