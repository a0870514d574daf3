package org.qtally.engine.internal.trajectories.history;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.qtally.engine.internal.trajectories.state.PauliFrame;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.linalg.internal.DoubleDoubleMatrix;
import org.qtally.noise.internal.QubitNoise;
import org.qtally.operator.internal.PauliExpansion;

/**
 * This record is a Pauli channel on some qubits: it applies one of its errors, or else nothing.
 *
 * @param weights the probability of each error
 */
record PauliChannel(List<PauliFrame> errors, Categorical weights) {
  private static final double ROUND_OFF = 2e-15;
  private static final double ROUND_OFF_PER_ERROR = 1e-9;
  private static final double DOUBLE_DOUBLE_ROUND_OFF = 1e-30;

  /**
   * Returns the independent Pauli channels that make up noise on a register of n qubits, or nothing
   * if it is not of that kind.
   */
  static Optional<List<PauliChannel>> of(QubitNoise noise, int n) {
    List<Integer> all = IntStream.range(0, n).boxed().toList();
    if (noise instanceof QubitNoise.OnEvery every) {
      return onEach(all, every::on);
    }
    if (noise instanceof QubitNoise.OnEach each) {
      return onEach(each.qubits(), qubit -> each.transfer());
    }
    if (noise instanceof QubitNoise.Joint joint) {
      return joint(joint.kraus(), joint.qubits().isEmpty() ? all : joint.qubits()).map(List::of);
    }
    return ((QubitNoise.Collective) noise).sigma() == 0 ? Optional.of(List.of()) : Optional.empty();
  }

  private static Optional<List<PauliChannel>> onEach(
      List<Integer> qubits, IntFunction<DoubleDoubleMatrix> transfer) {
    return qubits.stream().allMatch(qubit -> isPauli(transfer.apply(qubit)))
        ? Optional.of(
            qubits.stream()
                .map(qubit -> on(List.of(qubit), probabilities(transfer.apply(qubit))))
                .toList())
        : Optional.empty();
  }

  private static Optional<PauliChannel> joint(List<ComplexMatrix> kraus, List<Integer> qubits) {
    PauliExpansion expansion = new PauliExpansion(kraus);
    double[] probabilities = expansion.probabilities();
    return expansion.isDiagonalWithin(roundOffBeside(probabilities))
        ? Optional.of(on(qubits, probabilities))
        : Optional.empty();
  }

  /** The probabilities are indexed as in {@link PauliExpansion}, on the qubits in this order. */
  private static PauliChannel on(List<Integer> qubits, double[] probabilities) {
    int[] present =
        IntStream.range(1, probabilities.length).filter(p -> probabilities[p] > 0).toArray();
    return new PauliChannel(
        Arrays.stream(present)
            .mapToObj(p -> new PauliFrame(mask(p >> qubits.size(), qubits), mask(p, qubits)))
            .toList(),
        new Categorical(Arrays.stream(present).mapToDouble(p -> probabilities[p]).toArray()));
  }

  private static long mask(int bits, List<Integer> qubits) {
    long mask = 0;
    for (int i = 0; i < qubits.size(); i++) {
      mask |= (long) (bits >> i & 1) << qubits.get(i);
    }
    return mask;
  }

  /** Whether a one-qubit channel's Pauli transfer matrix is diagonal, but for round-off. */
  static boolean isPauli(DoubleDoubleMatrix transfer) {
    double limit = roundOffBeside(probabilities(transfer));
    return IntStream.range(4, 16)
        .allMatch(at -> at / 4 == at % 4 || Math.abs(transfer.high(at / 4, at % 4)) <= limit);
  }

  /**
   * Returns the size up to which an entry off the diagonal is round-off. A fixed limit would not
   * do: damping of 1e-15 a step changes a run of 2^40 steps. So the entry must also be tiny beside
   * the probability of an error.
   */
  private static double roundOffBeside(double[] probabilities) {
    double error = Arrays.stream(probabilities, 1, probabilities.length).sum();
    return Math.min(ROUND_OFF, ROUND_OFF_PER_ERROR * error) + DOUBLE_DOUBLE_ROUND_OFF;
  }

  /**
   * Returns the probabilities of I, Z, X and Y, in that order, from a transfer matrix's diagonal.
   */
  static double[] probabilities(DoubleDoubleMatrix transfer) {
    // Each error keeps its own axis of the Bloch vector, and negates the other two.
    int[][] signs = {{1, 1, 1}, {-1, -1, 1}, {1, -1, -1}, {-1, 1, -1}};
    double[] probabilities = new double[4];
    for (int p = 0; p < 4; p++) {
      DD sum = DD.ONE;
      for (int axis = 1; axis < 4; axis++) {
        sum = sum.add(transfer.get(axis, axis).multiply(signs[p][axis - 1]));
      }
      probabilities[p] = sum.hi() > DOUBLE_DOUBLE_ROUND_OFF ? sum.hi() / 4 : 0;
    }
    return probabilities;
  }

  PauliFrame drawError(SplittableRandom random) {
    return errors.get(weights.draw(random));
  }
}
