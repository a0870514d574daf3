package org.qtally.engine.internal.trajectories.history;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.util.FastMath;
import org.qtally.engine.internal.model.Protocol;
import org.qtally.linalg.internal.DoubleDoubleMatrix;
import org.qtally.problem.Order;

/**
 * This class draws the Pauli errors of the counting qubits. Only an X or a Y on the qubit in
 * control needs a time. Of all other errors only the parity matters, which takes one draw however
 * many there are.
 */
public final class CountingQubitErrors {
  // These bits mark Z and X in the index of PauliChannel.probabilities. Y has both.
  private static final int PHASE_FLIP = 1;
  private static final int BIT_FLIP = 2;

  // For one step in control: X or Y; Y given that; and Z given neither.
  private final double flipChance;
  private final double shareOfY;
  private final double phaseFlipChance;
  // For each qubit, the net error of its idle steps before and after its round.
  private final List<Alternatives> before = new ArrayList<>();
  private final List<Alternatives> after = new ArrayList<>();

  public CountingQubitErrors(Protocol protocol) {
    double[] p = PauliChannel.probabilities(protocol.noise().onCountingQubit(true));
    flipChance = p[BIT_FLIP] + p[BIT_FLIP | PHASE_FLIP];
    shareOfY = flipChance == 0 ? 0 : p[BIT_FLIP | PHASE_FLIP] / flipChance;
    phaseFlipChance = p[PHASE_FLIP] == 0 ? 0 : p[PHASE_FLIP] / (p[0] + p[PHASE_FLIP]);
    DoubleDoubleMatrix idle = protocol.noise().onCountingQubit(false);
    boolean ascending = protocol.order() == Order.ASCENDING;
    for (int b = 0; b < protocol.t(); b++) {
      (ascending ? before : after).add(netError(idle, (1L << b) - 1));
      (ascending ? after : before).add(netError(idle, protocol.outcomes() - (2L << b)));
    }
  }

  private static Alternatives netError(DoubleDoubleMatrix step, long steps) {
    return Alternatives.of(PauliChannel.probabilities(step.power(steps)));
  }

  /** Returns the mean number of errors that need a time, in a run of this many steps. */
  public double flips(long steps) {
    return flipChance * (double) steps;
  }

  /** Draws the round of a qubit, whose steps are the next in the history. */
  public Round drawRound(int qubit, ErrorHistory history, EventSource source) {
    long steps = 1L << qubit;
    history.openWindow(steps);
    Flips flips = new Flips(source);
    List<Segment> segments = history.advance(steps, flips);
    // Before its round the qubit is |+⟩, which an X leaves alone.
    int net =
        (before.get(qubit).draw(EventKind.ERROR_BEFORE_ROUND, source) & PHASE_FLIP)
            ^ after.get(qubit).draw(EventKind.ERROR_AFTER_ROUND, source)
            ^ flips.net;
    net ^= hasOddPhaseFlips(steps - flips.count, source) ? PHASE_FLIP : 0;
    return new Round(segments, (net & BIT_FLIP) != 0, (net & PHASE_FLIP) != 0);
  }

  /** An event of probability q happens an odd number of times in k with (1 − (1 − 2q)^k)/2. */
  private boolean hasOddPhaseFlips(long steps, EventSource source) {
    if (phaseFlipChance == 0 || steps == 0) {
      return false;
    }
    boolean mostlyFlips = phaseFlipChance > 0.5;
    double rarer = mostlyFlips ? 1 - phaseFlipChance : phaseFlipChance;
    double odd = -FastMath.expm1((double) steps * FastMath.log1p(-2 * rarer)) / 2;
    return source.happens(EventKind.CONTROL_PHASE_FLIP, odd) != (mostlyFlips && steps % 2 == 1);
  }

  /** This class draws the X and Y errors of one round, and keeps their number and their product. */
  private final class Flips implements ErrorHistory.ControlFlips {
    private final EventSource source;
    long count;
    int net;

    Flips(EventSource source) {
      this.source = source;
    }

    @Override
    public long stepsBefore(long steps) {
      long wait = source.stepsBefore(EventKind.CONTROL_BIT_FLIP, flipChance, steps);
      if (wait < steps) {
        count++;
        net ^= source.details().nextDouble() < shareOfY ? BIT_FLIP | PHASE_FLIP : BIT_FLIP;
      }
      return wait;
    }
  }
}
