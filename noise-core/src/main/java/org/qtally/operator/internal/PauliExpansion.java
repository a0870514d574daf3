package org.qtally.operator.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.qtally.internal.Memory;
import org.qtally.linalg.ComplexMatrix;

/**
 * This class expands Kraus operators on qubits in Pauli operators, K = Σ c_P P, which gives the
 * channel's chi matrix χ_PQ = Σ_K c_P c_Q*. Its diagonal holds the probabilities of the channel's
 * Pauli twirl, and a Pauli channel has no other entries. Working from the Kraus operators keeps the
 * digits of very weak noise. The index x·d + z stands for X^x Z^z, where x and z are bit masks.
 */
public final class PauliExpansion {
  private final int dimension;
  // For each Kraus operator, the real and imaginary parts of its coefficients.
  private final double[][] re;
  private final double[][] im;

  /** Expands square operators whose dimension is a power of two. */
  public PauliExpansion(List<ComplexMatrix> kraus) {
    int d = kraus.get(0).rows();
    dimension = d;
    Memory.require("the Pauli expansion", 16.0 * d * d * kraus.size());
    re = new double[kraus.size()][d * d];
    im = new double[kraus.size()][d * d];
    for (int k = 0; k < kraus.size(); k++) {
      for (int at = 0; at < d * d; at++) {
        Complex entry = kraus.get(k).get((at / d) ^ (at % d), at % d);
        re[k][at] = entry.getReal() / d;
        im[k][at] = entry.getImaginary() / d;
      }
      sumWithSigns(re[k]);
      sumWithSigns(im[k]);
    }
  }

  /** Replaces each run of d values v_j by its Walsh transform, Σ_j (−1)^(z·j) v_j. */
  private void sumWithSigns(double[] values) {
    for (int bit = 1; bit < dimension; bit *= 2) {
      for (int at = 0; at < values.length; at++) {
        if ((at & bit) == 0) {
          double other = values[at | bit];
          values[at | bit] = values[at] - other;
          values[at] += other;
        }
      }
    }
  }

  /** Returns the diagonal of χ, which is the probability of each Pauli operator in the twirl. */
  public double[] probabilities() {
    double[] probabilities = new double[dimension * dimension];
    for (int k = 0; k < re.length; k++) {
      for (int p = 0; p < probabilities.length; p++) {
        probabilities[p] += re[k][p] * re[k][p] + im[k][p] * im[k][p];
      }
    }
    return probabilities;
  }

  /** Whether no entry of χ off the diagonal has a real or imaginary part above this limit. */
  public boolean isDiagonalWithin(double limit) {
    int size = dimension * dimension;
    for (int p = 0; p < size; p++) {
      double[] row = new double[2 * size];
      for (int k = 0; k < re.length; k++) {
        for (int q = 0; q < p && (re[k][p] != 0 || im[k][p] != 0); q++) {
          row[2 * q] += re[k][p] * re[k][q] + im[k][p] * im[k][q];
          row[2 * q + 1] += im[k][p] * re[k][q] - re[k][p] * im[k][q];
        }
      }
      if (Arrays.stream(row).anyMatch(part -> Math.abs(part) > limit)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the Kraus operators of the twirl, √χ_PP X^x Z^z, without those that are 0. */
  public List<ComplexMatrix> twirledKraus() {
    int d = dimension;
    double[] probabilities = probabilities();
    int[] present = IntStream.range(0, d * d).filter(p -> probabilities[p] > 0).toArray();
    Memory.require("the twirl's Kraus operators", 16.0 * d * d * present.length);
    return Arrays.stream(present)
        .mapToObj(p -> pauli(p / d, p % d).times(Math.sqrt(probabilities[p])))
        .toList();
  }

  private ComplexMatrix pauli(int x, int z) {
    return ComplexMatrix.of(
        dimension,
        dimension,
        (i, j) -> new Complex(i != (j ^ x) ? 0 : Integer.bitCount(z & j) % 2 == 0 ? 1 : -1));
  }
}
