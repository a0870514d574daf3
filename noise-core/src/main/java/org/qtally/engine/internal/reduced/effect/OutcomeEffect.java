package org.qtally.engine.internal.reduced.effect;

import java.util.function.ToDoubleFunction;
import org.qtally.noise.internal.BitFlips;

/**
 * An effect is the row that gives the probability that counting qubits 0 to k − 1 agree with an
 * outcome, when it is multiplied by the rest of the chain. It starts with k = 0, takes in one qubit
 * at a time, and is for one thread.
 *
 * <p>Its values are in units of {@link #weight}, in which none exceeds 1.
 */
public interface OutcomeEffect {
  /**
   * Starts the effect of an outcome of t bits at the chain's closing row.
   *
   * @param repetitions how often an iterative run measures each bit; or 0 if the bits are misread
   *     after the run
   */
  static OutcomeEffect of(double[] closing, long outcome, int t, BitFlips flips, int repetitions) {
    return repetitions == 0 && !flips.isExact()
        ? new MisreadEffect(closing, outcome, t, flips)
        : new VotedEffect(closing, outcome, t, flips, Math.max(1, repetitions));
  }

  /** Takes in the next counting qubit. */
  void include(int qubit, SparseLevel level);

  /**
   * Returns an upper bound on the probability that a function reads off the row, whatever the other
   * qubits' true bits are.
   */
  double largest(ToDoubleFunction<double[]> function);

  /** Adds row · column to a sum, as if all qubits that are not yet included agreed for certain. */
  void accumulate(double[] column);

  /** Returns that sum, once every qubit is included. */
  double accumulated();

  /** Returns row · column, once every qubit is included. */
  double times(double[] column);

  /**
   * Returns the sum, over all true outcomes, of the probability of reading this one. It is 1 unless
   * bits are more often misread one way than the other.
   */
  double weight();
}
