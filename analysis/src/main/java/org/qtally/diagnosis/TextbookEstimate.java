package org.qtally.diagnosis;

import java.util.List;
import org.apache.commons.numbers.core.DD;
import org.qtally.counting.QuantumCounting;
import org.qtally.internal.Require;
import org.qtally.linalg.internal.Phase;

/** The estimate of M from one outcome, N sin²(πy/T). It uses the experiment's N and t only. */
public final class TextbookEstimate {
  private TextbookEstimate() {}

  /** N sin²(πy/T). The outcomes y and T − y give the same value. */
  public static double of(QuantumCounting experiment, long y) {
    return corrected(experiment, y, 0);
  }

  /** N sin²(πy/T − alpha/2), for a circuit whose G carries the known factor exp(i alpha). */
  public static double corrected(QuantumCounting experiment, long y, double alpha) {
    int t = experiment.countingQubits();
    Require.between("y", y, 0, (1L << t) - 1);
    Require.inRange("alpha", alpha, -1000, 1000);
    double sin = Phase.ofTurns(y, t + 1).times(Phase.ofRadians(DD.of(-alpha / 2))).sin().hi();
    return (double) experiment.space().size() * sin * sin;
  }

  /** Both candidates when the sign of G is unknown: the estimate for G, then N less it for −G. */
  public static List<Double> eitherSign(QuantumCounting experiment, long y) {
    return List.of(
        of(experiment, y), of(experiment, y ^ (1L << (experiment.countingQubits() - 1))));
  }
}
