package org.qtally.engine.internal.trajectories;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.hipparchus.complex.Complex;
import org.qtally.engine.internal.trajectories.history.Round;
import org.qtally.engine.internal.trajectories.history.Segment;
import org.qtally.engine.internal.trajectories.state.FrameState;
import org.qtally.engine.internal.trajectories.state.PauliFrame;
import org.qtally.engine.internal.trajectories.state.SectorOperator;

/**
 * These are the branches of a trajectory in ascending order, where the qubit that is read first
 * acts last.
 *
 * <p>The qubits that are yet to be read are given fair classical values, and a branch's weight is
 * the squared norm of the state that those values and the branch's measurements make. A qubit's bit
 * is then drawn with the others fixed. That is exact, since the distribution of the others does not
 * depend on the basis in which one qubit is read; see Bravyi, Gosset and Liu (2022),
 * arXiv:2112.08499.
 *
 * <p>Before the first error the state lies in the Grover plane. So once all rounds with errors have
 * been read, their product is replaced by a 2 × 2 matrix that gives each such state the same norm.
 */
final class AscendingBranches {
  private static final SectorOperator GOOD = SectorOperator.state(Complex.ONE, Complex.ZERO, 0, 0);
  private static final SectorOperator BAD = SectorOperator.state(Complex.ZERO, Complex.ONE, 0, 0);

  private final Trajectory trajectory;
  private final List<Round> rounds;
  private final long controls;
  // The rounds of this many lowest qubits come before the first error.
  private final int clean;
  // The states before each round: in the plane up to the first that is not clean, and from there on
  // in the frames, as far as they have been needed.
  private final SectorOperator[] inPlane;
  private final List<FrameState> inFrames = new ArrayList<>();

  private AscendingBranches(Trajectory trajectory, long controls) {
    this.trajectory = trajectory;
    this.controls = controls;
    rounds = trajectory.rounds();
    clean = trajectory.lowestRoundsIn(PauliFrame.NONE);
    inPlane = new SectorOperator[clean + 1];
    inPlane[0] = trajectory.start();
    for (int b = 0; b < clean; b++) {
      inPlane[b + 1] = rounds.get(b).segments().get(0).branch(control(b)).times(inPlane[b]);
    }
  }

  /**
   * Bit b of {@code controls} is the classical value of qubit b. No leaf's weight depends on it.
   */
  static OutcomeBranch root(Trajectory trajectory, long controls) {
    AscendingBranches tree = new AscendingBranches(trajectory, controls);
    int t = tree.rounds.size();
    return tree.clean == t
        ? tree.new OnPlane(t, SectorOperator.IDENTITY)
        : tree.new InFrames(t, state -> {});
  }

  private boolean control(int qubit) {
    return (controls >> qubit & 1) == 1;
  }

  private FrameState stateBefore(int qubit) {
    if (inFrames.isEmpty()) {
      inFrames.add(FrameState.inPlane(trajectory.classes(), inPlane[clean]));
    }
    for (int b = clean + inFrames.size() - 1; b < qubit; b++) {
      FrameState next = inFrames.get(b - clean).copy();
      Segment.apply(rounds.get(b).segments(), control(b), next);
      inFrames.add(next);
    }
    return inFrames.get(qubit - clean).copy();
  }

  /** This branch has read the qubits from {@code lowest} up, and applies their measurements. */
  private final class InFrames implements OutcomeBranch {
    private final int lowest;
    private final Consumer<FrameState> measurements;

    InFrames(int lowest, Consumer<FrameState> measurements) {
      this.lowest = lowest;
      this.measurements = measurements;
    }

    @Override
    public double weight() {
      FrameState state = stateBefore(lowest);
      measurements.accept(state);
      return state.weight();
    }

    @Override
    public OutcomeBranch child(int qubit, double re, double im) {
      Consumer<FrameState> first = state -> rounds.get(qubit).measure(state, re, im);
      Consumer<FrameState> all = first.andThen(measurements);
      return qubit > clean ? new InFrames(qubit, all) : new OnPlane(qubit, restrictedToPlane(all));
    }
  }

  /** Returns R of the QR decomposition of the operator's two columns for |good⟩ and |bad⟩. */
  private SectorOperator restrictedToPlane(Consumer<FrameState> operator) {
    FrameState good = FrameState.inPlane(trajectory.classes(), GOOD);
    FrameState bad = FrameState.inPlane(trajectory.classes(), BAD);
    operator.accept(good);
    operator.accept(bad);
    double first = Math.sqrt(good.weight());
    Complex overlap = Complex.ZERO;
    if (first > 0) {
      overlap = good.inner(bad).divide(first);
      bad.combine(1, overlap.divide(-first), good);
    }
    return new SectorOperator(
        first,
        0,
        overlap.getReal(),
        overlap.getImaginary(),
        0,
        0,
        Math.sqrt(bad.weight()),
        0,
        0,
        0,
        0,
        0);
  }

  private final class OnPlane implements OutcomeBranch {
    private final int lowest;
    private final SectorOperator measurements;

    OnPlane(int lowest, SectorOperator measurements) {
      this.lowest = lowest;
      this.measurements = measurements;
    }

    @Override
    public double weight() {
      return measurements.weightOn(inPlane[lowest]);
    }

    @Override
    public OutcomeBranch child(int qubit, double re, double im) {
      return new OnPlane(qubit, measurements.times(rounds.get(qubit).measurement(re, im)));
    }
  }
}
