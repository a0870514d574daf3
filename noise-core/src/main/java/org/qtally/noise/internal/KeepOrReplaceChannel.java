package org.qtally.noise.internal;

import java.util.List;
import org.apache.commons.numbers.core.DD;
import org.qtally.problem.SearchSpace;

/**
 * This channel is a weighted sum of terms, each of which keeps a subspace of the register or
 * replaces it by a maximally mixed state. Global depolarizing and leakage have this form, which
 * holds on a register of any size.
 */
public record KeepOrReplaceChannel(List<Keep> kept, List<Replace> replaced)
    implements RegisterChannel {
  /**
   * A part is a subspace: the N items, the leaked level, or both. Each engine supplies its
   * projector Π and its maximally mixed state.
   */
  public enum Part {
    ITEMS,
    LEAKED,
    EVERYTHING
  }

  /** This term maps ρ to weight · ΠρΠ, where Π projects on {@code part}. */
  public record Keep(DD weight, Part part) {}

  /**
   * This term maps ρ to weight · Tr(Πρ) σ, where Π projects on {@code from}, and σ is maximally
   * mixed on {@code to}, which is ITEMS or LEAKED.
   */
  public record Replace(DD weight, Part from, Part to) {}

  /** Returns the probability that a register on the items is replaced. */
  public double lossFromItems() {
    double loss = 0;
    for (Replace term : replaced) {
      loss += term.from == Part.LEAKED ? 0 : term.weight.hi();
    }
    return Math.min(1, loss);
  }

  @Override
  public boolean leaks() {
    return replaced.stream().anyMatch(term -> term.to == Part.LEAKED);
  }

  @Override
  public boolean leavesPlane() {
    return mixingWeight() > 0;
  }

  @Override
  public boolean dependsOnCountInUnknownWay(SearchSpace space) {
    return false;
  }

  @Override
  public double mixingWeight() {
    return replaced.stream()
        .filter(term -> term.to == Part.ITEMS)
        .mapToDouble(term -> term.weight.hi())
        .sum();
  }
}
