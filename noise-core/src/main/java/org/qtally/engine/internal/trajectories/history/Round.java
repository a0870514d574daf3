package org.qtally.engine.internal.trajectories.history;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.qtally.engine.internal.trajectories.state.FrameState;
import org.qtally.engine.internal.trajectories.state.PauliFrame;
import org.qtally.engine.internal.trajectories.state.SectorOperator;

/**
 * A round is what one counting qubit controls in a run. If its branches 0 and 1 apply W₀ and W₁,
 * then reading its bit of y applies ½(W₀ + e^(−2πiφ) W₁), where φ is y/2^(t − b) for qubit b.
 *
 * @param bitFlipped whether the qubit had an odd number of X or Y errors from its first step on.
 *     That swaps the branches, and so conjugates the phase
 * @param phaseFlipped whether it had an odd number of Z or Y errors in all, which negates the phase
 */
public record Round(List<Segment> segments, boolean bitFlipped, boolean phaseFlipped) {
  /** Whether all its steps are in this frame. */
  public boolean staysIn(PauliFrame frame) {
    return segments.size() == 1 && segments.get(0).frame().equals(frame);
  }

  /** Returns the measurement's operator for the phase re + i im, if the round has one segment. */
  public SectorOperator measurement(double re, double im) {
    Segment only = segments.get(0);
    return only.whenZero().interfere(realPart(re), imaginaryPart(im), only.whenOne());
  }

  /** Applies the measurement's operator for the phase re + i im. */
  public void measure(FrameState state, double re, double im) {
    if (segments.size() == 1) {
      state.apply(segments.get(0).frame(), measurement(re, im));
      return;
    }
    FrameState whenOne = state.copy();
    Segment.apply(segments, false, state);
    Segment.apply(segments, true, whenOne);
    state.combine(0.5, new Complex(realPart(re) / 2, imaginaryPart(im) / 2), whenOne);
  }

  private double realPart(double re) {
    return phaseFlipped ? -re : re;
  }

  private double imaginaryPart(double im) {
    return phaseFlipped == bitFlipped ? im : -im;
  }
}
