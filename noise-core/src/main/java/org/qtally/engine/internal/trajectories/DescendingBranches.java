package org.qtally.engine.internal.trajectories;

import java.util.List;
import org.qtally.engine.internal.trajectories.history.Round;
import org.qtally.engine.internal.trajectories.state.FrameState;
import org.qtally.engine.internal.trajectories.state.PauliFrame;
import org.qtally.engine.internal.trajectories.state.SectorOperator;

/**
 * These are the branches of a trajectory in descending order. The qubits are read in order of time,
 * so a branch is the state so far, and its weight is that state's squared norm. After the last
 * error the state shrinks to its sectors in the last frame.
 */
final class DescendingBranches {
  private final List<Round> rounds;
  private final PauliFrame lastFrame;
  // The rounds of this many lowest qubits lie in the last frame.
  private final int settled;

  private DescendingBranches(Trajectory trajectory) {
    rounds = trajectory.rounds();
    lastFrame = rounds.get(0).segments().get(0).frame();
    settled = trajectory.lowestRoundsIn(lastFrame);
  }

  static OutcomeBranch root(Trajectory trajectory) {
    DescendingBranches tree = new DescendingBranches(trajectory);
    return tree.settled == tree.rounds.size()
        ? tree.new InSectors(trajectory.start())
        : tree.new InFrames(FrameState.inPlane(trajectory.classes(), trajectory.start()));
  }

  private final class InFrames implements OutcomeBranch {
    private final FrameState state;

    InFrames(FrameState state) {
      this.state = state;
    }

    @Override
    public double weight() {
      return state.weight();
    }

    @Override
    public OutcomeBranch child(int qubit, double re, double im) {
      FrameState next = state.copy();
      rounds.get(qubit).measure(next, re, im);
      return qubit > settled
          ? new InFrames(next)
          : new InSectors(next.inSectors(lastFrame, next.weight()));
    }
  }

  private final class InSectors implements OutcomeBranch {
    private final SectorOperator state;

    InSectors(SectorOperator state) {
      this.state = state;
    }

    @Override
    public double weight() {
      return state.weight();
    }

    @Override
    public OutcomeBranch child(int qubit, double re, double im) {
      return new InSectors(rounds.get(qubit).measurement(re, im).times(state));
    }
  }
}
