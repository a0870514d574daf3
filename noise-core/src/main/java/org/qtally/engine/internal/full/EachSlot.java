package org.qtally.engine.internal.full;

import java.util.List;
import java.util.Optional;

/** Its own map for each slot of a block, or none. */
record EachSlot(List<Optional<Operation>> maps) implements Operation {
  @Override
  public void apply(Block block) {
    for (int slot = 0; slot < maps.size(); slot++) {
      if (maps.get(slot).isPresent()) {
        maps.get(slot).get().apply(block.group(slot, maps.size()));
      }
    }
  }

  @Override
  public Operation transposed() {
    return new EachSlot(maps.stream().map(map -> map.map(Operation::transposed)).toList());
  }

  @Override
  public boolean isReal() {
    return maps.stream().flatMap(Optional::stream).allMatch(Operation::isReal);
  }
}
