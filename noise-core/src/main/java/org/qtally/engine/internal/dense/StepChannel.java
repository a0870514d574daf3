package org.qtally.engine.internal.dense;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.qtally.channel.Channel;
import org.qtally.internal.Require;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.linalg.internal.Memory;
import org.qtally.noise.internal.OracleFaults;
import org.qtally.noise.internal.RegisterChannel;
import org.qtally.noise.internal.StepNoise;
import org.qtally.problem.SearchSpace;

/** One noisy controlled step as Kraus operators on memory ⊗ control ⊗ search register. */
public final class StepChannel {
  // Depolarizing alone has N² operators of (2N)² entries.
  private static final int MOST_ITEMS = 64;

  /** The operator √weight · matrix, on the search register. */
  private record Term(double weight, ComplexMatrix matrix) {}

  private StepChannel() {}

  public static Channel of(SearchSpace space, StepNoise noise) {
    Require.between("N, for a step as a channel,", space.size(), 1, MOST_ITEMS);
    FullRegister register = new FullRegister(space, noise);
    List<ComplexMatrix> operators = controlledGrover(register, noise);
    for (RegisterChannel channel : noise.afterStep()) {
      operators = followedBy(operators, terms(register, channel), 2 * noise.regimes());
    }
    return Channel.ofKraus(operators);
  }

  private static List<ComplexMatrix> controlledGrover(FullRegister register, StepNoise noise) {
    int regimes = noise.regimes();
    ComplexMatrix idle = unit(2, 0, 0).kron(ComplexMatrix.identity(register.levels()));
    ComplexMatrix diffusion = register.diffusion(1).get(0);
    List<ComplexMatrix> operators = new ArrayList<>();
    for (int from = 0; from < regimes; from++) {
      OracleFaults.Regime regime = noise.oracle().regimes().get(from);
      for (OracleFaults.Call call : regime.calls()) {
        ComplexMatrix controlled =
            idle.plus(unit(2, 1, 1).kron(diffusion.times(register.oracle(call.kick()))));
        for (int to = 0; to < regimes; to++) {
          double weight = call.probability().multiply(regime.next().get(to)).hi();
          if (weight > 0) {
            operators.add(unit(regimes, to, from).kron(controlled.times(Math.sqrt(weight))));
          }
        }
      }
    }
    return operators;
  }

  private static List<Term> terms(FullRegister register, RegisterChannel channel) {
    List<Term> terms = new ArrayList<>();
    for (RegisterChannel.Keep term : channel.kept()) {
      terms.add(new Term(term.weight().hi(), register.projector(term.part())));
    }
    for (RegisterChannel.Replace term : channel.replaced()) {
      int[] targets = register.levelsOf(term.to());
      for (int from : register.levelsOf(term.from())) {
        for (int to : targets) {
          terms.add(
              new Term(term.weight().hi() / targets.length, unit(register.levels(), to, from)));
        }
      }
    }
    terms.removeIf(term -> term.weight == 0);
    return terms;
  }

  private static List<ComplexMatrix> followedBy(
      List<ComplexMatrix> operators, List<Term> terms, int bystanders) {
    double side = operators.get(0).rows();
    Memory.require(
        "the step's Kraus operators", 16 * side * side * operators.size() * terms.size());
    List<ComplexMatrix> products = new ArrayList<>();
    for (Term term : terms) {
      ComplexMatrix lifted =
          ComplexMatrix.identity(bystanders).kron(term.matrix.times(Math.sqrt(term.weight)));
      operators.stream()
          .map(lifted::times)
          .filter(k -> k.frobeniusNorm() > 0)
          .forEach(products::add);
    }
    return products;
  }

  /** |row⟩⟨column|. */
  private static ComplexMatrix unit(int size, int row, int column) {
    return ComplexMatrix.of(
        size, size, (i, j) -> i == row && j == column ? Complex.ONE : Complex.ZERO);
  }
}
