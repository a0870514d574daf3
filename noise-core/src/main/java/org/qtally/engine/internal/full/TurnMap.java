package org.qtally.engine.internal.full;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.qtally.internal.Job;

/**
 * What one counting qubit's turn does to an operator on the register: the qubit is prepared, the
 * steps run, and a sum of its entries is read off. Entries of the control that noise does not mix
 * run apart, as strands.
 */
record TurnMap(List<Strand> strands, double work, boolean worthSharing) {
  /**
   * Some entries of the control, each in its own group of slots, with their weights at both ends.
   */
  record Strand(
      List<Complex> in, List<Operation> step, long steps, List<Complex> out, boolean realStep) {
    Strand(List<Complex> in, List<Operation> step, long steps, List<Complex> out) {
      this(in, step, steps, out, step.stream().allMatch(Operation::isReal));
    }
  }

  boolean isReal() {
    return strands.stream()
        .allMatch(
            strand -> strand.realStep && Block.areReal(strand.in) && Block.areReal(strand.out));
  }

  /** A new block. */
  Block apply(Block operator) {
    if (strands.isEmpty()) {
      Job.advance(work);
      return Block.zero(operator.planes, operator.slots(), operator.terms, false);
    }
    List<Block> runs = Job.map(strands.size(), worthSharing, i -> run(strands.get(i), operator));
    List<Complex> weights = new ArrayList<>();
    List<Block> entries = new ArrayList<>();
    for (int i = 0; i < runs.size(); i++) {
      weights.addAll(strands.get(i).out);
      entries.addAll(runs.get(i).groups(strands.get(i).out.size()));
    }
    if (weights.equals(List.of(Complex.ONE))) {
      return runs.get(0);
    }
    Block sum = Block.sum(weights, entries);
    runs.forEach(Block::release);
    return sum;
  }

  private Block run(Strand strand, Block operator) {
    int entries = strand.in.size();
    boolean complex = operator.isComplex() || !strand.realStep || !Block.areReal(strand.in);
    Block block = Block.take(operator.planes, entries * operator.slots(), operator.terms, complex);
    for (int entry = 0; entry < entries; entry++) {
      block.group(entry, entries).assign(List.of(strand.in.get(entry)), List.of(operator));
    }
    // A part goes through all its steps before the next, and so stays in the cache.
    List<Block> parts = strand.realStep ? block.parts() : List.of(block);
    double share = work / strands.size() / parts.size() / (double) strand.steps;
    Job.each(
        parts.size(),
        worthSharing,
        part -> {
          for (long step = 0; step < strand.steps; step++) {
            for (Operation operation : strand.step) {
              operation.apply(parts.get(part));
            }
            Job.advance(share);
          }
        });
    return block;
  }
}
