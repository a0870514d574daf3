package org.qtally.engine.internal.dense;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.qtally.engine.internal.Problem;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.linalg.internal.Memory;
import org.qtally.noise.internal.OracleFaults;
import org.qtally.noise.internal.RegisterChannel;

/**
 * Runs every step, one by one, on each block |j⟩⟨k| of the counting register. It uses no symmetry
 * and no powers, so that it can check the engine that does. A list of matrices is a Taylor series.
 */
final class Evolution {
  private record Branch(
      double probability, List<ComplexMatrix> grover, List<ComplexMatrix> adjoint) {}

  private final Problem problem;
  private final FullRegister register;
  private final List<ComplexMatrix> start;
  private final List<ComplexMatrix> zero;
  private final List<OracleFaults.Regime> regimes;
  private final List<List<Branch>> branches;

  Evolution(Problem problem, int terms) {
    this.problem = problem;
    regimes = problem.noise().oracle().regimes();
    double levels = (double) problem.space().size() + 1;
    double calls = regimes.stream().mapToInt(regime -> regime.calls().size()).sum();

    double matrices = terms * (2 * calls + 2.0 * regimes.size() + 12);
    Memory.require("the dense engine's operators", matrices * 16 * levels * levels);
    register = new FullRegister(problem.space(), problem.noise());
    start = register.start(terms);
    zero = Collections.nCopies(terms, ComplexMatrix.zero(register.levels(), register.levels()));
    List<ComplexMatrix> diffusion = register.diffusion(terms);
    branches =
        regimes.stream()
            .map(regime -> regime.calls().stream().map(call -> branch(diffusion, call)).toList())
            .toList();
  }

  private Branch branch(List<ComplexMatrix> diffusion, OracleFaults.Call call) {
    List<ComplexMatrix> grover = map(diffusion, m -> m.times(register.oracle(call.kick())));
    return new Branch(call.probability().hi(), grover, map(grover, ComplexMatrix::adjoint));
  }

  int levels() {
    return register.levels();
  }

  /** The block ⟨j|ρ|k⟩ just before the inverse QFT, summed over the memory. */
  List<ComplexMatrix> block(int j, int k) {
    List<List<ComplexMatrix>> state =
        regimes.stream()
            .map(regime -> plus(zero, regime.initial().hi() / (double) problem.outcomes(), start))
            .toList();
    for (int place = 0; place < problem.t(); place++) {
      int steps = 1 << problem.qubitAt(place);
      for (int i = 0; i < steps; i++) {
        state = step(state, (j & steps) != 0, (k & steps) != 0);
      }
    }
    return state.stream().reduce((a, b) -> plus(a, 1, b)).orElseThrow();
  }

  private List<List<ComplexMatrix>> step(
      List<List<ComplexMatrix>> state, boolean left, boolean right) {
    List<List<ComplexMatrix>> next = new ArrayList<>(Collections.nCopies(regimes.size(), zero));
    for (int from = 0; from < regimes.size(); from++) {
      List<ComplexMatrix> block = zero;
      for (Branch branch : branches.get(from)) {
        List<ComplexMatrix> part = left ? times(branch.grover, state.get(from)) : state.get(from);
        block = plus(block, branch.probability, right ? times(part, branch.adjoint) : part);
      }
      for (RegisterChannel channel : problem.noise().afterStep()) {
        block = map(block, m -> register.apply(channel, m));
      }
      for (int to = 0; to < regimes.size(); to++) {
        next.set(to, plus(next.get(to), regimes.get(from).next().get(to).hi(), block));
      }
    }
    return next;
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
