package org.qtally.noise.internal;

import java.util.List;
import org.apache.commons.numbers.core.DD;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.qtally.channel.Channel;
import org.qtally.internal.Require;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.linalg.internal.DoubleDoubleMatrix;
import org.qtally.linalg.internal.TaylorSeries;
import org.qtally.operator.internal.Operators;

/**
 * This class gives one-qubit channels as Pauli transfer matrices, R_ij = ½ Tr(σ_i E(σ_j)) in the
 * order I, X, Y, Z. The entries are double-doubles, so that high powers keep the accuracy of a
 * double.
 */
public final class PauliTransfer {
  // An entry below this is double-double round-off, and is taken as 0.
  private static final double RESIDUE = 1e-28;

  private static final double ROUND_OFF = 3e-15;
  private static final double WEAK = 1e-9;

  private PauliTransfer() {}

  /**
   * Returns the matrix of a user's channel, rescaled to preserve the trace. A channel that is not
   * on one qubit is refused.
   */
  public static DoubleDoubleMatrix of(Channel channel) {
    if (channel.inputDimension() != 2 || channel.outputDimension() != 2) {
      throw Require.refusal("channel", "on one qubit", channel);
    }
    List<ComplexMatrix> kraus = channel.kraus();
    DoubleDoubleMatrix precise = RescaledKraus.transfer(kraus, kraus, Operators.paulis());
    ComplexMatrix given = channel.pauliTransferMatrix();
    // The Kraus operators of a channel that was given as a matrix lack its weights below 1e-14.
    // Such
    // weak noise is taken from the matrix, with the few digits that it has there.
    boolean lostWeights =
        given.minus(ComplexMatrix.identity(4)).frobeniusNorm() < WEAK
            && Operators.block(given, 0, 0, 1, 4).minus(Operators.unit(1, 4, 0, 0)).frobeniusNorm()
                < ROUND_OFF / 3
            && Operators.rounded(precise).minus(given).frobeniusNorm() > ROUND_OFF;
    return lostWeights ? preservingTrace(given) : precise;
  }

  private static DoubleDoubleMatrix preservingTrace(ComplexMatrix given) {
    DoubleDoubleMatrix transfer = new DoubleDoubleMatrix(4, 4);
    transfer.add(0, 0, DD.ONE);
    for (int at = 4; at < 16; at++) {
      transfer.add(at / 4, at % 4, DD.of(given.get(at / 4, at % 4).getReal()));
    }
    return transfer;
  }

  /** Returns the matrix of ρ → (1 − p)ρ + p I/2. */
  public static DoubleDoubleMatrix depolarizing(double p) {
    return shrinking(DD.ofDifference(1, p), DD.ofDifference(1, p), DD.ZERO);
  }

  /** Returns the matrix of ρ → (1 − p)ρ + p ZρZ. */
  public static DoubleDoubleMatrix dephasing(double p) {
    return shrinking(DD.ofDifference(1, 2 * p), DD.ONE, DD.ZERO);
  }

  /** Returns the matrix of X, Y and Z errors with these probabilities. */
  public static DoubleDoubleMatrix pauli(double x, double y, double z) {
    DoubleDoubleMatrix transfer = DoubleDoubleMatrix.identity(4);
    transfer.add(1, 1, DD.ofSum(y, z).multiply(-2));
    transfer.add(2, 2, DD.ofSum(x, z).multiply(-2));
    transfer.add(3, 3, DD.ofSum(x, y).multiply(-2));
    return transfer;
  }

  /** Returns the matrix of a channel's Pauli twirl, which is the diagonal of its own. */
  public static DoubleDoubleMatrix twirled(DoubleDoubleMatrix transfer) {
    DoubleDoubleMatrix diagonal = new DoubleDoubleMatrix(4, 4);
    for (int i = 0; i < 4; i++) {
      diagonal.add(i, i, transfer.get(i, i));
    }
    return diagonal;
  }

  /**
   * Returns the matrix of thermal relaxation, which keeps its digits however weak it is.
   *
   * @param overT1 the duration in units of T1
   * @param overT2 the duration in units of T2
   * @param excited the steady state's weight on |1⟩
   */
  public static DoubleDoubleMatrix thermal(double overT1, double overT2, double excited) {
    double relaxed = -FastMath.expm1(-overT1);
    return shrinking(
        DD.ofSum(1, FastMath.expm1(-overT2)),
        DD.ofDifference(1, relaxed),
        DD.ofDifference(1, 2 * excited).multiply(relaxed));
  }

  /** Returns the matrix of amplitude damping, in which |1⟩ decays to |0⟩ with probability gamma. */
  public static DoubleDoubleMatrix damping(double gamma) {
    DD kept = DD.ofDifference(1, gamma);
    return shrinking(kept.sqrt(), kept, DD.of(gamma));
  }

  /** Returns the matrix of the Hadamard gate, which swaps X and Z and negates Y. */
  public static DoubleDoubleMatrix hadamard() {
    DoubleDoubleMatrix transfer = new DoubleDoubleMatrix(4, 4);
    transfer.add(0, 0, DD.ONE);
    transfer.add(1, 3, DD.ONE);
    transfer.add(2, 2, DD.of(-1));
    transfer.add(3, 1, DD.ONE);
    return transfer;
  }

  /**
   * Returns the map that scales the Bloch vector's x and y by {@code transverse} and z by {@code
   * longitudinal}, and then shifts z.
   */
  private static DoubleDoubleMatrix shrinking(DD transverse, DD longitudinal, DD shiftOfZ) {
    DoubleDoubleMatrix transfer = new DoubleDoubleMatrix(4, 4);
    transfer.add(0, 0, DD.ONE);
    transfer.add(1, 1, transverse);
    transfer.add(2, 2, transverse);
    transfer.add(3, 3, longitudinal);
    transfer.add(3, 0, shiftOfZ);
    return transfer;
  }

  /**
   * Returns the channel's matrix on the entries (ρ₀₀, ρ₀₁, ρ₁₀, ρ₁₁), with each number rounded to a
   * double only once.
   */
  public static ComplexMatrix onEntries(DoubleDoubleMatrix transfer) {
    // The columns are the entries of I, X, Y and Z, as real and imaginary parts.
    TaylorSeries paulis = TaylorSeries.complexZero(1, 4, 4);
    int[][] entries = {{1, 0, 0, 1}, {0, 1, 1, 0}, {0, -1, 1, 0}, {1, 0, 0, -1}};
    for (int at = 0; at < 16; at++) {
      (at / 4 == 2 ? paulis.imaginary(0) : paulis.real(0))
          .add(at % 4, at / 4, DD.of(entries[at / 4][at % 4]));
    }
    TaylorSeries twice = paulis.times(TaylorSeries.constant(transfer)).times(paulis.adjoint());
    return ComplexMatrix.of(
        4,
        4,
        (i, j) -> new Complex(half(twice.real(0).high(i, j)), half(twice.imaginary(0).high(i, j))));
  }

  private static double half(double entry) {
    return Math.abs(entry) < RESIDUE ? 0 : entry / 2;
  }
}
