package org.qtally.grid.internal;

import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import org.qtally.counting.QuantumCounting;
import org.qtally.engine.internal.Problem;
import org.qtally.internal.Require;

/** The chance that the textbook estimate from one shot is near M. */
final class Success {
  // In outcomes. An estimate that ties with the limit is inside.
  private static final double TIE = 1e-9;
  private static final long MOST_ONE_BY_ONE = 1 << 20;
  // One probability costs about as much as this many of a whole distribution.
  private static final int COST_OF_ONE = 256;

  private Success() {}

  /**
   * Within Brassard, Høyer, Mosca and Tapp's bound, which holds with 8/π² when there is no noise.
   */
  static double withinTheBound(QuantumCounting experiment) {
    double size = (double) experiment.space().size();
    double marked = (double) experiment.space().markedCount();
    double unmarked = (double) (experiment.space().size() - experiment.space().markedCount());
    double step = Math.scalb(Math.PI, -experiment.countingQubits());
    return within(experiment, 2 * step * Math.sqrt(marked * unmarked) + step * step * size);
  }

  static double within(QuantumCounting experiment, double error) {
    int t = experiment.countingQubits();
    long outcomes = 1L << t;
    long low = lastBelow(experiment, -error, -TIE) + 1;
    long high = lastBelow(experiment, error, TIE);
    LongToDoubleFunction probability = experiment::probability;
    if (t <= Problem.MOST_QUBITS_FOR_ALL_OUTCOMES && (high - low) * COST_OF_ONE > outcomes) {
      probability = experiment.distribution()::probability;
    } else if (high - low > MOST_ONE_BY_ONE) {
      throw Require.refusal(
          "the outcomes that give M",
          "at most " + MOST_ONE_BY_ONE + " above t = 26",
          high - low + 1);
    }
    double sum =
        LongStream.rangeClosed(low, high)
            .flatMap(
                y ->
                    y == 0 || 2 * y == outcomes ? LongStream.of(y) : LongStream.of(y, outcomes - y))
            .mapToDouble(probability)
            .sum();
    return Math.min(1, sum);
  }

  /** The last y up to T/2 whose estimate is at most M + offset, with y moved by a hair; or −1. */
  private static long lastBelow(QuantumCounting experiment, double offset, double hair) {
    long marked = experiment.space().markedCount();
    double above = Math.max(0, (double) marked + offset);
    double below = Math.max(0, (double) (experiment.space().size() - marked) - offset);
    // Counted from the nearer end, where the angle keeps its digits.
    double angle =
        StrictMath.atan2(Math.sqrt(Math.min(above, below)), Math.sqrt(Math.max(above, below)));
    double y = Math.scalb(angle / Math.PI, experiment.countingQubits());
    return above <= below
        ? (long) Math.floor(y + hair)
        : (1L << (experiment.countingQubits() - 1)) + (long) Math.floor(hair - y);
  }
}
