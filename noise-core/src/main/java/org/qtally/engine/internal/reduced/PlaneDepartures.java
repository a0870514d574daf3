package org.qtally.engine.internal.reduced;

import java.util.List;
import org.apache.commons.numbers.core.DD;
import org.qtally.engine.internal.reduced.tree.BitMeasurementMap;
import org.qtally.engine.internal.reduced.tree.MeasurementChain;
import org.qtally.linalg.internal.DoubleDoubleMatrix;

/**
 * This class says when depolarizing or leakage takes the search register out of the Grover plane,
 * in descending order. That does not depend on θ, and outside the plane nothing does but the marked
 * share of I/N. So the runs that leave can be bounded over a wide range of M.
 *
 * <p>The qubit that is in control when the register leaves keeps a phase that depends on the step
 * at which it left. Over many steps those phases cancel, so the qubit agrees with any outcome with
 * a probability of at most (1 + contrast)/2.
 */
final class PlaneDepartures {
  // Indexed by counting qubit.
  private final double[][] leaving;
  private final double[] stayed;
  private final double pathDistance;
  private final double returns;

  /**
   * Follows the weight in the plane through the rounds, whatever their outcomes.
   *
   * @param replacements an upper bound on how often a run is given I/N, on average
   * @param mixedAngle how far the purified I/N can move within the range of M
   * @param contrast the result of {@link #contrast}, or 1
   * @param items N
   */
  PlaneDepartures(
      MeasurementChain.Open chain,
      int sectors,
      int repetitions,
      double replacements,
      double mixedAngle,
      double[] contrast,
      long items) {
    List<BitMeasurementMap> levels = chain.levels();
    leaving = new double[levels.size()][];
    stayed = new double[levels.size()];
    // Each replacement picks a marked or an unmarked item, with odds that depend on M. Over many of
    // them, the root of a probability can move by the root of their number times the angle.
    pathDistance = Math.sqrt(replacements) * mixedAngle;
    returns = 2 * replacements / (double) items;
    DoubleDoubleMatrix state = chain.root();
    for (int round = 0; round < levels.size(); round++) {
      for (int vote = 0; vote < Math.max(1, repetitions); vote++) {
        state = levels.get(round).constant().times(state).times(DD.of(2));
      }
      int qubit = levels.size() - 1 - round;
      leaving[qubit] = new double[state.rows()];
      DoubleDoubleMatrix inPlane = new DoubleDoubleMatrix(state.rows(), 1);
      for (int i = 0; i < state.rows(); i++) {
        if (i % sectors == ReducedRegister.PLANE) {
          inPlane.add(i, 0, state.get(i, 0));
          stayed[qubit] += state.high(i, 0);
        } else if (i % sectors > ReducedRegister.Z) {
          leaving[qubit][i] = state.high(i, 0) * Math.min(1, (1 + contrast[qubit] + returns) / 2);
        }
      }
      state = inPlane;
    }
  }

  /**
   * Bounds, for each noiseless counting qubit, the coherence that it keeps in the runs that leave
   * the plane during its round, as a share of their weight. A qubit's steps are whole blocks of any
   * lower qubit's, so the lower one's bound holds for it too.
   *
   * @param stepDistance how far one controlled step can move an amplitude within the range of M
   */
  static double[] contrast(MeasurementChain.Open chain, int sectors, double stepDistance) {
    int t = chain.levels().size();
    double[] contrast = new double[t];
    double least = 1;
    for (int qubit = 0; qubit < t; qubit++) {
      double drift = Math.scalb(stepDistance, qubit);
      if (drift < least) {
        least = Math.min(least, drift + contrast(chain.levels().get(t - 1 - qubit), sectors));
      }
      contrast[qubit] = least;
    }
    return contrast;
  }

  private static double contrast(BitMeasurementMap level, int sectors) {
    double largest = 0;
    for (int to = 0; to < level.rows(); to++) {
      for (int plane = 0;
          to % sectors > ReducedRegister.Z && plane < level.rows();
          plane += sectors) {
        double coherence = norm(level.cosine(), to, plane) + norm(level.sine(), to, plane);
        if (coherence > 0) {
          largest = Math.max(largest, coherence / Math.abs(level.constant().high(to, plane)));
        }
      }
    }
    return largest;
  }

  /** Returns the norm of the operator on the plane that four entries of a row stand for. */
  private static double norm(DoubleDoubleMatrix map, int row, int plane) {
    double x = map.high(row, plane + ReducedRegister.X);
    double y = map.high(row, plane + ReducedRegister.Y);
    double z = map.high(row, plane + ReducedRegister.Z);
    return Math.abs(map.high(row, plane)) + Math.sqrt(x * x + y * y + z * z);
  }

  /**
   * Returns the weights, after a qubit's round, of the runs that left the plane during it, times
   * the most with which the qubit can agree with an outcome.
   */
  double[] leavingDuring(int qubit) {
    return leaving[qubit];
  }

  /** Returns the probability that a run is still in the plane after a qubit's round. */
  double stayedThrough(int qubit) {
    return qubit == stayed.length ? 1 : stayed[qubit];
  }

  /**
   * Widens a bound on the runs that left, at one M, to the whole range. Runs that come back to the
   * plane, with a chance of 2/N at each replacement, are added in full.
   */
  double overRange(double probability) {
    double amplitude = Math.sqrt(probability) + pathDistance;
    return amplitude * amplitude + returns;
  }
}
