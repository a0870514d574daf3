package org.qtally.engine.internal.trajectories.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.qtally.engine.internal.model.RepeatedStep;
import org.qtally.engine.internal.trajectories.state.PauliFrame;
import org.qtally.engine.internal.trajectories.state.SectorOperator;
import org.qtally.internal.Job;

/**
 * An error history draws what befalls one run, in order of time, and hands it out as {@link
 * Segment}s. It knows for each kind of event the step at which it next happens, and jumps from one
 * such step to the next. Steps are numbered from 0, and an event that will not happen stands at the
 * end of the window.
 */
public final class ErrorHistory {
  private final NoiseProcess process;
  private final EventSource source;
  private final SectorOperator start;

  private long now;
  private long end;
  private PauliFrame frame = PauliFrame.NONE;
  private boolean leaked;
  private boolean replaced;
  private int regime;
  // The entry of the schedule that is running, the first step after it, and its powers.
  private int stage = -1;
  private long stageEnd;
  private StepPowers[][] powers = {};

  private long unusualCallAt;
  private long regimeChangeAt;
  private long pauliErrorAt;
  private long replacementAt;

  /** Begins a run. Its steps come in windows; see {@link #openWindow}. */
  public ErrorHistory(NoiseProcess process, EventSource source) {
    this.process = process;
    this.source = source;
    start = process.drawStart(source);
    regime = process.firstRegime.draw(EventKind.FIRST_REGIME, source);
  }

  /**
   * Draws the first events among the next steps, once all earlier steps are taken. Each window has
   * decisions of its own, so that an estimate can favour events in a short one.
   */
  public void openWindow(long steps) {
    source.nextWindow();
    end = now + steps;
    awaitRegimeChange();
    awaitEventsOfRegister();
  }

  /** Returns the start state, which lies in the plane. */
  public SectorOperator start() {
    return start;
  }

  public PauliFrame frame() {
    return frame;
  }

  /** Whether the register has ever been replaced or leaked, which leaves I/N on average. */
  public boolean wasReplaced() {
    return replaced;
  }

  public boolean isLeaked() {
    return leaked;
  }

  /** Draws the next steps, which have no control. They are the segments' branch of 1. */
  public List<Segment> advance(long steps) {
    return advance(steps, ControlFlips.NEVER);
  }

  /** Tells a history when the control qubit suffers an X or a Y error. */
  interface ControlFlips {
    ControlFlips NEVER = steps -> steps;

    /**
     * Draws how many of these steps come before the one that ends in a flip, or all if none does.
     */
    long stepsBefore(long steps);
  }

  /** Draws the next steps under one control qubit. Each segment that it returns has a step. */
  List<Segment> advance(long steps, ControlFlips flips) {
    List<Segment> segments = new ArrayList<>(2);
    long stop = now + steps;
    long flipAt = now + flips.stepsBefore(steps);
    SectorOperator[] branches = {SectorOperator.IDENTITY, SectorOperator.IDENTITY};
    int active = 1;
    while (now < stop) {
      PauliFrame before = frame;
      long last = lastStepOfStretch(Math.min(flipAt, stop - 1));
      branches[active] = leaked ? branches[active] : stepsThrough(last).times(branches[active]);
      now = last + 1;
      takeEventsAfter(last);
      if (last == flipAt) {
        active = 1 - active;
        flipAt = now + flips.stepsBefore(stop - now);
      }
      if (now == stop || !frame.equals(before)) {
        segments.add(new Segment(before, branches[0], branches[1]));
        Arrays.fill(branches, SectorOperator.IDENTITY);
      }
      if (now < stop) {
        Job.advance(0);
      }
    }
    return segments;
  }

  /** Returns the first step from now on, up to a limit, that has an event or ends a stage. */
  private long lastStepOfStretch(long limit) {
    while (now >= stageEnd) {
      RepeatedStep step = process.schedule.get(++stage);
      stageEnd += step.steps();
      powers = process.powersOf(step);
    }
    return Math.min(
        Math.min(Math.min(limit, stageEnd - 1), Math.min(unusualCallAt, regimeChangeAt)),
        Math.min(pauliErrorAt, replacementAt));
  }

  /** Multiplies the steps from now through {@code last}, of which only that may be unusual. */
  private SectorOperator stepsThrough(long last) {
    Alternatives calls = regime().calls();
    StepPowers usual = powers[regime][calls.usual()];
    return last == unusualCallAt
        ? powers[regime][calls.drawEvent(source)].power(1).times(usual.power(last - now))
        : usual.power(last - now + 1);
  }

  /** Carries out the events that follow a step, and draws when each of those kinds next happens. */
  private void takeEventsAfter(long step) {
    if (step == regimeChangeAt) {
      regime = regime().next().drawEvent(source);
      awaitRegimeChange();
      awaitUnusualCall();
    } else if (step == unusualCallAt) {
      awaitUnusualCall();
    }
    RegisterErrors errors = process.register;
    if (step == replacementAt) {
      // A register that returns is I/N already, by the Pauli operator that it got when it leaked.
      frame = leaked ? frame : frame.times(errors.drawAnyPauli(source.details()));
      replaced = true;
      leaked = !leaked && errors.drawLeak(source.details());
      awaitEventsOfRegister();
    } else if (step == pauliErrorAt) {
      frame = frame.times(errors.drawErrors(source.details()));
      pauliErrorAt = nextEvent(EventKind.PAULI_ERROR, errors.errorChance());
    }
  }

  /** A geometric wait has no memory, so it may be drawn anew whenever its rate changes. */
  private void awaitEventsOfRegister() {
    replacementAt = nextEvent(EventKind.REPLACEMENT, process.register.replacementChance(leaked));
    pauliErrorAt = leaked ? end : nextEvent(EventKind.PAULI_ERROR, process.register.errorChance());
    awaitUnusualCall();
  }

  private void awaitUnusualCall() {
    unusualCallAt =
        leaked ? end : nextEvent(EventKind.UNUSUAL_CALL, regime().calls().eventChance());
  }

  private void awaitRegimeChange() {
    regimeChangeAt = nextEvent(EventKind.REGIME_CHANGE, regime().next().eventChance());
  }

  private long nextEvent(EventKind kind, double chancePerStep) {
    return now + source.stepsBefore(kind, chancePerStep, end - now);
  }

  private NoiseProcess.Regime regime() {
    return process.regimes.get(regime);
  }
}
