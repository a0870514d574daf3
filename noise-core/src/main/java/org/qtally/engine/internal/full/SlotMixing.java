package org.qtally.engine.internal.full;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.qtally.linalg.ComplexMatrix;

/** Multiplies the column of a block's slots by a matrix. */
final class SlotMixing implements Operation {
  private final ComplexMatrix matrix;
  private final List<List<Complex>> rows;

  SlotMixing(ComplexMatrix matrix) {
    this.matrix = matrix;
    rows =
        IntStream.range(0, matrix.rows())
            .mapToObj(
                i -> IntStream.range(0, matrix.columns()).mapToObj(j -> matrix.get(i, j)).toList())
            .toList();
  }

  @Override
  public void apply(Block block) {
    Block copy = Block.sum(List.of(Complex.ONE), List.of(block));
    List<Block> before = copy.groups(rows.size());
    for (int slot = 0; slot < rows.size(); slot++) {
      block.group(slot, rows.size()).assign(rows.get(slot), before);
    }
    copy.release();
  }

  @Override
  public Operation transposed() {
    return new SlotMixing(matrix.transpose());
  }

  @Override
  public boolean isReal() {
    return rows.stream().allMatch(Block::areReal);
  }
}
