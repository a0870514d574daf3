package org.qtally.bayes.internal.sets;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.math3.util.Combinations;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.qtally.engine.internal.model.ItemSymmetry;
import org.qtally.problem.SearchSpace;

/**
 * This class lists the marked sets of M items, with one for each orbit: the sets that the noise's
 * symmetries map onto each other. For N = 16, the 65,536 sets fall into 3,984 orbits under swaps of
 * qubits, and 402 with flips as well.
 */
final class MarkedSetOrbits {
  // Every set is visited to find the orbits. This allows all M at N = 16, and M = 2 at N = 256.
  private static final double MOST_SETS = 40_000;

  // Where sets may be sampled, a longer list would never be summed.
  private static final int MOST_ORBITS = 256;

  private record Key(int items, int marked, List<ItemSymmetry> symmetries) {}

  private static final BoundedCache<Key, Optional<List<WeightedSet>>> KNOWN =
      new BoundedCache<>(
          (key, orbits) -> orbits.map(List::size).orElse(1) * (100.0 + Long.BYTES * key.marked));

  private MarkedSetOrbits() {}

  /**
   * Returns one set of each orbit, weighted by the orbit's share of all sets of M items. The result
   * is empty if there are too many sets to visit, or too many orbits.
   */
  static Optional<List<WeightedSet>> of(MarkedSetModel model, int marked) {
    int items = model.items();
    int fewer = Math.min(marked, items - marked);
    // The first test keeps the binomial coefficient cheap: C(2k, k) is already too large at k = 9.
    if (fewer > 8 || CombinatoricsUtils.binomialCoefficientDouble(items, fewer) > MOST_SETS) {
      return Optional.empty();
    }
    Key key = new Key(items, marked, model.symmetries());
    return KNOWN.get(key, () -> list(key, fewer));
  }

  /** Works on the marked items or on the unmarked ones, whichever are the {@code fewer}. */
  private static Optional<List<WeightedSet>> list(Key key, int fewer) {
    double sets = CombinatoricsUtils.binomialCoefficientDouble(key.items, fewer);
    Set<BitSet> seen = new HashSet<>();
    List<WeightedSet> orbits = new ArrayList<>();
    for (int[] chosen : new Combinations(key.items, fewer)) {
      BitSet set = new BitSet();
      Arrays.stream(chosen).forEach(set::set);
      int before = seen.size();
      addOrbit(set, key.symmetries, seen);
      if (seen.size() > before) {
        if (orbits.size() == MOST_ORBITS && !SetAverages.isExact(key.items)) {
          return Optional.empty();
        }
        orbits.add(
            new WeightedSet(
                SearchSpace.ofSize(key.items)
                    .withMarkedWhere(item -> set.get((int) item) == (fewer == key.marked)),
                (seen.size() - before) / sets));
      }
    }
    return Optional.of(List.copyOf(orbits));
  }

  private static void addOrbit(BitSet start, List<ItemSymmetry> symmetries, Set<BitSet> seen) {
    Deque<BitSet> open = new ArrayDeque<>();
    if (seen.add(start)) {
      open.add(start);
    }
    while (!open.isEmpty()) {
      BitSet set = open.remove();
      for (ItemSymmetry symmetry : symmetries) {
        BitSet image = new BitSet();
        for (int item = set.nextSetBit(0); item >= 0; item = set.nextSetBit(item + 1)) {
          image.set(symmetry.apply(item));
        }
        if (seen.add(image)) {
          open.add(image);
        }
      }
    }
  }
}
