package org.qtally.noise.internal;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.qtally.internal.Memory;
import org.qtally.internal.Require;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.linalg.internal.DoubleDoubleMatrix;
import org.qtally.operator.internal.Subsystems;
import org.qtally.problem.SearchSpace;

/**
 * Qubit noise is a channel on the search register that tells the items apart, so that the reduced
 * engine cannot run it. It leaves a leaked register alone.
 */
public sealed interface QubitNoise extends RegisterChannel {
  /** Refuses a register of this many levels if the channel does not fit on it. */
  void requireFit(double levels);

  /**
   * This noise applies a one-qubit channel to every qubit. The list holds one Pauli transfer matrix
   * for all qubits, or one for each.
   */
  record OnEvery(List<DoubleDoubleMatrix> transfers) implements QubitNoise {
    @Override
    public void requireFit(double levels) {
      int qubits = qubitsOf(levels);
      if (transfers.size() > 1) {
        requireOneForEach("a list", transfers.size(), qubits);
      }
    }

    public DoubleDoubleMatrix on(int qubit) {
      return transfers.get(transfers.size() == 1 ? 0 : qubit);
    }
  }

  /**
   * This noise applies one one-qubit channel, given as a Pauli transfer matrix, to each of the
   * listed qubits.
   */
  record OnEach(DoubleDoubleMatrix transfer, List<Integer> qubits) implements QubitNoise {
    @Override
    public void requireFit(double levels) {
      requireAmong(qubits, levels);
    }
  }

  /**
   * This noise applies one channel to the listed qubits together, with the first as its least
   * significant. If no qubits are listed, the channel acts on all levels of the register.
   */
  record Joint(List<ComplexMatrix> kraus, List<Integer> qubits) implements QubitNoise {
    @Override
    public void requireFit(double levels) {
      if (!qubits.isEmpty()) {
        requireAmong(qubits, levels);
      } else if (kraus.get(0).rows() != levels) {
        throw Require.refusal(
            "channel", "on the register's " + (long) levels + " levels", kraus.get(0).rows());
      }
    }

    /**
     * Returns the Kraus operators on a whole register, whose size {@link #requireFit} has accepted.
     */
    public List<ComplexMatrix> embedded(int levels) {
      if (qubits.isEmpty()) {
        return kraus;
      }
      int[] dimensions = IntStream.range(0, qubitsOf(levels)).map(q -> 2).toArray();
      Subsystems split = new Subsystems(dimensions, qubits.stream().mapToInt(q -> q).toArray());
      Memory.require(
          "the Kraus operators on the whole register", 3.0 * 16 * levels * levels * kraus.size());
      return kraus.stream().map(split::embed).toList();
    }
  }

  /**
   * Collective dephasing rotates each qubit q about Z by c_q φ, for one Gaussian angle φ of
   * standard deviation sigma. An empty list of couplings c_q means that all are 1.
   */
  record Collective(double sigma, List<Double> couplings) implements QubitNoise {
    @Override
    public void requireFit(double levels) {
      int qubits = qubitsOf(levels);
      if (!couplings.isEmpty()) {
        requireOneForEach("couplings", couplings.size(), qubits);
      }
    }

    /** Returns the factor on the entry |x⟩⟨y|, which is exp(−σ²g²/2) with g = Σ c_q (x_q − y_q). */
    public double kept(int x, int y) {
      double gap = 0;
      for (int differing = x ^ y; differing != 0; differing &= differing - 1) {
        int q = Integer.numberOfTrailingZeros(differing);
        gap += (couplings.isEmpty() ? 1 : couplings.get(q)) * ((x >> q & 1) - (y >> q & 1));
      }
      return FastMath.exp(-sigma * sigma * gap * gap / 2);
    }
  }

  /** Returns n for a register of 2^n levels, with n at least 1, and refuses any other size. */
  static int qubitsOf(double levels) {
    int qubits = Math.getExponent(levels);
    if (qubits < 1 || Math.scalb(1.0, qubits) != levels) {
      throw Require.refusal("the register", "of 2^n levels, to have qubits", (long) levels);
    }
    return qubits;
  }

  private static void requireAmong(List<Integer> qubits, double levels) {
    Require.between("a qubit", Collections.max(qubits), 0, qubitsOf(levels) - 1L);
  }

  private static void requireOneForEach(String name, int values, int qubits) {
    if (values != qubits) {
      throw Require.refusal(name, "of one value for each of the " + qubits + " qubits", values);
    }
  }

  @Override
  default boolean leaks() {
    return false;
  }

  @Override
  default boolean leavesPlane() {
    return true;
  }

  @Override
  default double mixingWeight() {
    return 0;
  }

  /** Returns true, since the effect of noise on qubits depends on which items are marked. */
  @Override
  default boolean dependsOnCountInUnknownWay(SearchSpace space) {
    return true;
  }
}
