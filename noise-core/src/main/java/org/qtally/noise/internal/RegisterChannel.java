package org.qtally.noise.internal;

import java.util.List;
import org.apache.commons.numbers.core.DD;

/** A channel on the search register: a weighted sum of terms that keep or replace a part of it. */
public record RegisterChannel(List<Keep> kept, List<Replace> replaced) {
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

  /** Whether the register needs the leaked level. */
  public boolean leaks() {
    return replaced.stream().anyMatch(term -> term.to == Part.LEAKED);
  }

  /** The total weight of the terms that give I/N, the only ones that leave the Grover plane. */
  public double mixingWeight() {
    return replaced.stream()
        .filter(term -> term.to == Part.ITEMS)
        .mapToDouble(term -> term.weight.hi())
        .sum();
  }
}
