package org.qtally.engine.internal.full;

import java.util.List;
import java.util.stream.IntStream;
import org.qtally.internal.Job;

/**
 * Computes every block ⟨j|ρ|k⟩ of the joint state. A block is the start state taken through each
 * counting qubit's turn for its bits of j and k, so blocks that agree on the earlier qubits share
 * that work. Of two blocks that are each other's adjoint, only one is computed.
 */
final class BlockTree {
  /** Takes each block, perhaps on several threads at once, and does not keep it. */
  interface Leaves {
    void visit(int j, int k, Block block);
  }

  private final Dynamics dynamics;
  private final List<Turn> turns;
  private final List<List<TurnMap>> maps;
  private final int forkDepth;
  // The work below one node, by depth.
  private final double[] below;

  BlockTree(Dynamics dynamics, List<Turn> turns, int forkDepth) {
    this.dynamics = dynamics;
    this.turns = turns;
    this.forkDepth = forkDepth;
    maps =
        turns.stream()
            .map(turn -> IntStream.range(0, 4).mapToObj(entry -> map(turn, entry)).toList())
            .toList();
    below = new double[turns.size() + 1];
    for (int depth = turns.size() - 1; depth >= 0; depth--) {
      below[depth] = 4 * (turns.get(depth).work() + below[depth + 1]);
    }
  }

  private TurnMap map(Turn turn, int entry) {
    double[] reading = new double[4];
    reading[entry] = 1;
    return dynamics.map(turn, reading);
  }

  void walk(Leaves leaves) {
    Job.expect(
        IntStream.range(0, turns.size())
            .mapToDouble(
                depth ->
                    (Math.pow(4, depth + 1) + Math.pow(2, depth + 1)) / 2 * turns.get(depth).work())
            .sum());
    walk(0, 0, 0, dynamics.first(), leaves);
  }

  private void walk(int depth, int j, int k, Block block, Leaves leaves) {
    if (depth == turns.size()) {
      leaves.visit(j, k, block);
    } else {
      int qubit = turns.get(depth).qubit();
      int[] entries = j == k ? new int[] {2, 0, 3} : new int[] {0, 1, 2, 3};
      Job.each(
          entries.length,
          depth < forkDepth && dynamics.entries() * below[depth] >= Dynamics.WORTH_SHARING,
          i -> {
            int entry = entries[i];
            Block next = maps.get(depth).get(entry).apply(block);
            walk(depth + 1, j | ((entry / 2) << qubit), k | ((entry % 2) << qubit), next, leaves);
          });
    }
    block.release();
  }
}
