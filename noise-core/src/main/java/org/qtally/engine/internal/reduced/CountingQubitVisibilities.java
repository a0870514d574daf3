package org.qtally.engine.internal.reduced;

import java.util.Optional;
import java.util.stream.IntStream;
import org.qtally.engine.internal.model.CountingProblem;
import org.qtally.engine.internal.spi.LineShape;
import org.qtally.linalg.internal.DoubleDoubleMatrix;
import org.qtally.noise.internal.OracleFaults;
import org.qtally.noise.internal.StartBlochVector;
import org.qtally.noise.internal.StepNoise;

/**
 * This class finds the visibilities of a {@link LineShape}. Without noise on the search register,
 * each eigenvector of G stays as it is, and only kicks its phase back to the counting qubits. If a
 * qubit's own noise shrinks X and Y by one factor λ, its visibility is the product of λ over the
 * steps.
 */
final class CountingQubitVisibilities {
  private static final int X = 1;
  private static final int Y = 2;

  private CountingQubitVisibilities() {}

  static Optional<double[]> of(CountingProblem problem) {
    StepNoise noise = problem.noise();
    DoubleDoubleMatrix inControl = noise.onCountingQubit(true);
    DoubleDoubleMatrix idle = noise.onCountingQubit(false);
    if (!sparesSearchRegister(noise)
        || !onlyShrinksCoherence(inControl)
        || !onlyShrinksCoherence(idle)) {
      return Optional.empty();
    }
    return Optional.of(
        IntStream.range(0, problem.t())
            .mapToDouble(
                b ->
                    inControl.power(1L << b).high(X, X)
                        * idle.power(problem.outcomes() - 1 - (1L << b)).high(X, X))
            .toArray());
  }

  private static boolean sparesSearchRegister(StepNoise noise) {
    return noise.preparation().equals(StartBlochVector.EXACT)
        && noise.oracle().equals(OracleFaults.NONE)
        && noise.globalPhase().isZero()
        && noise.overRotation().isZero()
        && noise.afterStep().isEmpty();
  }

  private static boolean onlyShrinksCoherence(DoubleDoubleMatrix transfer) {
    for (int coherence : new int[] {X, Y}) {
      for (int other = 0; other < transfer.rows(); other++) {
        if (other != coherence
            && (transfer.high(coherence, other) != 0 || transfer.high(other, coherence) != 0)) {
          return false;
        }
      }
    }
    return transfer.get(X, X).equals(transfer.get(Y, Y));
  }
}
