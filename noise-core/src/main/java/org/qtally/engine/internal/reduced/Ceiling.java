package org.qtally.engine.internal.reduced;

import org.apache.commons.numbers.core.Norm;
import org.qtally.linalg.internal.DdMatrix;
import org.qtally.linalg.internal.Phase;

/**
 * An upper bound on P(y) over a span of marked counts, which may be far wider than a fringe.
 *
 * <p>No E_b increases the trace, so P(y) is at most Q_k, the chance that qubits 0 to k − 1 alone
 * agree with y. That takes only 2^k steps, and so changes slowly with θ. In a purified run, qubit b
 * moves the amplitude by at most its steps' distance times the amplitude that reaches it. In
 * descending order those qubits come last, and Q_k is the largest over all states that they may
 * get.
 */
record Ceiling(Chain.Open chain, int sectors, boolean ascending, double perStep, double roundOff) {
  double at(long outcome) {
    int t = chain.levels().size();
    Phase phase = Phase.ofTurns(outcome, t);
    DdMatrix row = chain.last();
    double amplitude = 1;
    double moved = perStep;
    double best = 1;
    for (int b = 0; b < t; b++) {
      moved += Math.scalb(perStep, b) * amplitude;
      if (moved >= best) {
        break;
      }
      row = chain.levels().get(t - 1 - b).applyToRow(phase, row);
      amplitude =
          Math.sqrt(
              Math.max(0, ascending ? row.times(chain.root()).high(0, 0) : largest(row))
                  + roundOff);
      best = Math.min(best, amplitude + moved);
      phase = phase.times(phase);
    }
    return best * best;
  }

  /** The most that a row gives on any state, in any regime of the memory. */
  private double largest(DdMatrix row) {
    double largest = 0;
    for (int at = 0; at < row.columns(); at++) {
      if (at % sectors == Sectors.PLANE) {
        double bloch =
            Norm.L2.of(
                row.high(0, at + Sectors.X),
                row.high(0, at + Sectors.Y),
                row.high(0, at + Sectors.Z));
        largest = Math.max(largest, row.high(0, at) + bloch);
      } else if (Sectors.isWeight(at % sectors)) {
        largest = Math.max(largest, row.high(0, at));
      }
    }
    return largest;
  }
}
