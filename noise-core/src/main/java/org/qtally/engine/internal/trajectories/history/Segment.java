package org.qtally.engine.internal.trajectories.history;

import java.util.List;
import org.qtally.engine.internal.trajectories.state.FrameState;
import org.qtally.engine.internal.trajectories.state.PauliFrame;
import org.qtally.engine.internal.trajectories.state.SectorOperator;
import org.qtally.internal.Job;

/**
 * A segment is a stretch of steps between two changes of the Pauli frame. What it does depends on
 * the value with which the control qubit began its round, since an X error on that qubit hands the
 * later steps to the other branch.
 *
 * @param whenZero the product of the steps that the branch of 0 takes; without such errors, none
 * @param whenOne the product of the steps that the branch of 1 takes
 */
public record Segment(PauliFrame frame, SectorOperator whenZero, SectorOperator whenOne) {
  public SectorOperator branch(boolean one) {
    return one ? whenOne : whenZero;
  }

  /** Takes a state through one branch of these segments, in order. */
  public static void apply(List<Segment> segments, boolean one, FrameState state) {
    for (Segment segment : segments) {
      if (!segment.branch(one).isNoStep()) {
        state.apply(segment.frame, segment.branch(one));
        Job.advance(0);
      }
    }
  }
}
