package org.qtally.noise.internal;

import java.util.List;
import org.apache.commons.numbers.core.DD;
import org.qtally.problem.SearchSpace;

/** A weighted sum of terms that keep or replace a part of the register. */
public record KeepOrReplace(List<Keep> kept, List<Replace> replaced) implements RegisterChannel {
  /** A subspace, whose projector Π and maximally mixed state each register supplies. */
  public enum Part {
    ITEMS,
    LEAKED,
    EVERYTHING
  }

  /** ρ → weight Π ρ Π. */
  public record Keep(DD weight, Part part) {}

  /** ρ → weight Tr(Π ρ) σ, with Π of {@code from} and σ maximally mixed on ITEMS or LEAKED. */
  public record Replace(DD weight, Part from, Part to) {}

  @Override
  public boolean leaks() {
    return replaced.stream().anyMatch(term -> term.to == Part.LEAKED);
  }

  @Override
  public boolean leavesPlane() {
    return mixingWeight() > 0;
  }

  @Override
  public boolean opaqueInCount(SearchSpace space) {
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
