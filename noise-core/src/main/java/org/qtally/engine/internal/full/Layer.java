package org.qtally.engine.internal.full;

import java.util.Arrays;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.linalg.internal.DdMatrix;
import org.qtally.linalg.internal.Loops;
import org.qtally.noise.internal.PauliTransfer;

/**
 * One-qubit channels on different qubits. Rows that differ only in a few qubits are closed under
 * the channels on those, so such a set of rows takes all of them while it is in the cache.
 */
final class Layer implements Operation {
  // A quarter of a mebibyte, which fits in the second-level cache of a current processor.
  private static final int CACHED_ENTRIES = 1 << 15;

  private final SortedMap<Integer, DdMatrix> transfers;
  private final boolean transposed;
  // By qubit, up to the highest one with a channel.
  private final @Nullable SplitMatrix[] maps;

  /** From the Pauli transfer matrix of each qubit that has one. */
  Layer(SortedMap<Integer, DdMatrix> transfers, boolean transposed) {
    this.transfers = transfers;
    this.transposed = transposed;
    maps = new SplitMatrix[transfers.lastKey() + 1];
    transfers.forEach(
        (qubit, transfer) -> {
          ComplexMatrix map = PauliTransfer.onEntries(transfer);
          maps[qubit] = SplitMatrix.of(transposed ? map.transpose() : map);
        });
  }

  @Override
  public void apply(Block block) {
    int side = block.planes.side;
    int lowest = transfers.firstKey();
    int span = maps.length - lowest;
    int fitting = Math.max(2, Math.getExponent((double) CACHED_ENTRIES / side));
    int passes = (span + fitting - 1) / fitting;
    for (int i = 0; i < block.re.length; i++) {
      for (int pass = 0; pass < passes; pass++) {
        pass(block, i, lowest + pass * span / passes, lowest + (pass + 1) * span / passes);
      }
    }
  }

  /** The qubits from {@code low} up to {@code high}, in one pass over memory. */
  private void pass(Block block, int plane, int low, int high) {
    if (transfers.subMap(low, high).isEmpty()) {
      return;
    }
    Planes planes = block.planes;
    int count = 1 << (high - low);
    planes.eachSlab(
        (slab, from, to) -> {
          for (int set = from / count; set < to / count; set++) {
            int first = (set >> low << high) + (set & ((1 << low) - 1));
            Loops.Rows rows = new Loops.Rows(planes.side, first, 1 << low, count);
            for (int qubit = low; qubit < high; qubit++) {
              mix(block, plane, rows, qubit);
            }
          }
        });
  }

  private void mix(Block block, int plane, Loops.Rows rows, int qubit) {
    SplitMatrix map = maps[qubit];
    Loops loops = block.planes.loops;
    if (map == null) {
      return;
    }
    if (map.im != null) {
      loops.mixBit(block.re[plane], block.im[plane], rows, 1 << qubit, map.re, map.im);
      return;
    }
    loops.mixBit(block.re[plane], rows, 1 << qubit, map.re);
    if (block.isComplex()) {
      loops.mixBit(block.im[plane], rows, 1 << qubit, map.re);
    }
  }

  @Override
  public Operation transposed() {
    return new Layer(transfers, !transposed);
  }

  @Override
  public boolean isReal() {
    return Arrays.stream(maps).allMatch(map -> map == null || map.isReal());
  }

  @Override
  public Optional<Operation> power(long exponent) {
    SortedMap<Integer, DdMatrix> powers = new TreeMap<>(transfers);
    powers.replaceAll((qubit, transfer) -> transfer.power(exponent));
    return Optional.of(new Layer(powers, transposed));
  }
}
