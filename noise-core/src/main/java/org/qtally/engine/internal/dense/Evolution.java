package org.qtally.engine.internal.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.qtally.engine.internal.Problem;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.linalg.internal.Memory;
import org.qtally.noise.internal.OracleFaults;

/**
 * Runs every step, one by one, on every block |j⟩⟨k| of the counting register. It uses no symmetry
 * and no powers, so that it can check the engine that does. A list of matrices is a Taylor series.
 */
final class Evolution {
  private static final int BYTES_PER_OBJECT = 100;

  private record Branch(
      double probability, List<ComplexMatrix> grover, List<ComplexMatrix> adjoint) {}

  private final Problem problem;
  private final int outcomes;
  private final FullRegister register;
  private final List<ComplexMatrix> zero;
  private final List<OracleFaults.Regime> regimes;
  private final List<List<Branch>> branches;
  private final List<UnaryOperator<ComplexMatrix>> channels;
  // For each regime of the memory, the block |j⟩⟨k| at j T + k.
  private final List<List<List<ComplexMatrix>>> state = new ArrayList<>();

  /** Runs the whole circuit up to the inverse QFT. */
  Evolution(Problem problem, int terms) {
    this.problem = problem;
    outcomes = 1 << problem.t();
    regimes = problem.noise().oracle().regimes();
    double levels = (double) problem.space().size() + 1;
    double calls = regimes.stream().mapToInt(regime -> regime.calls().size()).sum();
    double matrices = terms * (2 * calls + (2.0 + outcomes * outcomes) * regimes.size() + 16);
    Memory.require(
        "the dense engine's state", matrices * (16 * levels * levels + BYTES_PER_OBJECT));
    register = new FullRegister(problem.space(), problem.noise());
    zero = Collections.nCopies(terms, ComplexMatrix.zero(register.levels(), register.levels()));
    List<ComplexMatrix> afterOracle = register.afterOracle(terms);
    branches =
        regimes.stream()
            .map(regime -> regime.calls().stream().map(call -> branch(afterOracle, call)).toList())
            .toList();
    channels =
        problem.noise().afterStep().stream()
            .map(channel -> FullChannels.of(channel, register))
            .toList();
    for (OracleFaults.Regime regime : regimes) {
      state.add(
          new ArrayList<>(
              Collections.nCopies(
                  outcomes * outcomes,
                  plus(zero, regime.initial().hi() / outcomes, register.start(terms)))));
    }
    run();
  }

  private Branch branch(List<ComplexMatrix> afterOracle, OracleFaults.Call call) {
    List<ComplexMatrix> grover = map(afterOracle, m -> m.times(register.oracle(call.kick())));
    return new Branch(call.probability().hi(), grover, map(grover, ComplexMatrix::adjoint));
  }

  int levels() {
    return register.levels();
  }

  /** The block ⟨j|ρ|k⟩, summed over the memory. */
  List<ComplexMatrix> block(int j, int k) {
    return state.stream()
        .map(blocks -> blocks.get(j * outcomes + k))
        .reduce((a, b) -> plus(a, 1, b))
        .orElseThrow();
  }

  private void run() {
    ComplexMatrix inControl = StepChannel.onCountingQubit(problem.noise(), true).superoperator();
    ComplexMatrix idle = StepChannel.onCountingQubit(problem.noise(), false).superoperator();
    for (int place = 0; place < problem.t(); place++) {
      int control = 1 << problem.qubitAt(place);
      for (int step = 0; step < control; step++) {
        for (int at = 0; at < outcomes * outcomes; at++) {
          step(at, ((at / outcomes) & control) != 0, (at & control) != 0);
        }
        for (int qubit = 1;
            qubit < outcomes && !problem.noise().counting().isEmpty();
            qubit <<= 1) {
          for (List<List<ComplexMatrix>> blocks : state) {
            mix(blocks, qubit, qubit == control ? inControl : idle);
          }
        }
      }
    }
  }

  private void step(int at, boolean left, boolean right) {
    List<List<ComplexMatrix>> next = new ArrayList<>(Collections.nCopies(regimes.size(), zero));
    for (int from = 0; from < regimes.size(); from++) {
      List<ComplexMatrix> before = state.get(from).get(at);
      List<ComplexMatrix> block = zero;
      for (Branch branch : branches.get(from)) {
        List<ComplexMatrix> part = left ? times(branch.grover, before) : before;
        block = plus(block, branch.probability, right ? times(part, branch.adjoint) : part);
      }
      for (UnaryOperator<ComplexMatrix> channel : channels) {
        block = map(block, channel);
      }
      for (int to = 0; to < regimes.size(); to++) {
        next.set(to, plus(next.get(to), regimes.get(from).next().get(to).hi(), block));
      }
    }
    for (int to = 0; to < regimes.size(); to++) {
      state.get(to).set(at, next.get(to));
    }
  }

  /**
   * Applies a superoperator to the counting qubit with the given bit value, four blocks at a time.
   */
  private void mix(List<List<ComplexMatrix>> blocks, int qubit, ComplexMatrix superoperator) {
    int[] offsets = {0, qubit * outcomes, qubit, qubit * outcomes + qubit};
    for (int at = 0; at < blocks.size(); at++) {
      if ((at & offsets[3]) != 0) {
        continue;
      }
      int corner = at;
      List<List<ComplexMatrix>> before =
          Arrays.stream(offsets).mapToObj(offset -> blocks.get(corner + offset)).toList();
      for (int to = 0; to < 4; to++) {
        List<ComplexMatrix> sum = zero;
        for (int from = 0; from < 4; from++) {
          Complex factor = superoperator.get(to, from);
          sum = plus(sum, 1, map(before.get(from), m -> m.times(factor)));
        }
        blocks.set(corner + offsets[to], sum);
      }
    }
  }

  private static List<ComplexMatrix> times(List<ComplexMatrix> a, List<ComplexMatrix> b) {
    List<ComplexMatrix> product = new ArrayList<>(map(b, a.get(0)::times));
    for (int n = 1; n < a.size(); n++) {
      for (int i = 1; i <= n; i++) {
        product.set(n, product.get(n).plus(a.get(i).times(b.get(n - i))));
      }
    }
    return product;
  }

  private static List<ComplexMatrix> plus(
      List<ComplexMatrix> a, double factor, List<ComplexMatrix> b) {
    return IntStream.range(0, a.size())
        .mapToObj(n -> a.get(n).plus(b.get(n).times(factor)))
        .toList();
  }

  private static List<ComplexMatrix> map(
      List<ComplexMatrix> series, UnaryOperator<ComplexMatrix> change) {
    return series.stream().map(change).toList();
  }
}
