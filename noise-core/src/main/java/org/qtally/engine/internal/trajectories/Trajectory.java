package org.qtally.engine.internal.trajectories;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.SinCos;
import org.jspecify.annotations.Nullable;
import org.qtally.engine.internal.model.CountingProblem;
import org.qtally.engine.internal.trajectories.history.EventKind;
import org.qtally.engine.internal.trajectories.history.EventSource;
import org.qtally.engine.internal.trajectories.history.Round;
import org.qtally.engine.internal.trajectories.state.ItemClasses;
import org.qtally.engine.internal.trajectories.state.PauliFrame;
import org.qtally.engine.internal.trajectories.state.SectorOperator;
import org.qtally.noise.internal.BitFlips;
import org.qtally.problem.Order;

/**
 * A trajectory is one run of quantum counting whose errors have been drawn. Given them, the run is
 * a pure state, and has its own distribution of outcomes, whose mean over all trajectories is P(y).
 * It belongs to one thread.
 */
final class Trajectory {
  private final CountingProblem problem;
  private final long[] marked;
  private final SectorOperator start;
  private final List<Round> rounds;
  private @Nullable ItemClasses classes;

  /** The rounds are listed by their counting qubit, from 0 on. */
  Trajectory(CountingProblem problem, long[] marked, SectorOperator start, List<Round> rounds) {
    this.problem = problem;
    this.marked = marked;
    this.start = start;
    this.rounds = rounds;
  }

  SectorOperator start() {
    return start;
  }

  List<Round> rounds() {
    return rounds;
  }

  /** Returns how many rounds in a row, from qubit 0 on, lie in one frame. */
  int lowestRoundsIn(PauliFrame frame) {
    int count = 0;
    while (count < rounds.size() && rounds.get(count).staysIn(frame)) {
      count++;
    }
    return count;
  }

  /** A trajectory without errors on the register never asks for this, and so does not pay for M. */
  ItemClasses classes() {
    if (classes == null) {
      Set<PauliFrame> frames = new HashSet<>();
      rounds.forEach(round -> round.segments().forEach(segment -> frames.add(segment.frame())));
      classes = new ItemClasses(problem.space().size(), marked, frames);
    }
    return classes;
  }

  private OutcomeBranch root(long controls) {
    return problem.order() == Order.ASCENDING
        ? AscendingBranches.root(this, controls)
        : DescendingBranches.root(this);
  }

  /** Returns the two branches that add this bit to the lower bits of y. */
  private OutcomeBranch[] split(OutcomeBranch branch, int bit, long lowerBits) {
    SinCos phase = FastMath.sinCos(-Math.PI * (double) lowerBits / (double) (1L << bit));
    int qubit = problem.t() - 1 - bit;
    return new OutcomeBranch[] {
      branch.child(qubit, phase.cos(), phase.sin()), branch.child(qubit, -phase.cos(), -phase.sin())
    };
  }

  /** Draws an outcome, before any readout error. */
  long drawOutcome(SplittableRandom random) {
    OutcomeBranch branch = root(random.nextLong());
    long outcome = 0;
    for (int bit = 0; bit < problem.t(); bit++) {
      OutcomeBranch[] halves = split(branch, bit, outcome);
      double one = halves[1].weight();
      int value = random.nextDouble() * (halves[0].weight() + one) < one ? 1 : 0;
      branch = halves[value];
      outcome |= (long) value << bit;
    }
    return outcome;
  }

  double probability(long outcome) {
    OutcomeBranch branch = root(0);
    for (int bit = 0; bit < problem.t(); bit++) {
      branch = split(branch, bit, outcome & ((1L << bit) - 1))[(int) (outcome >> bit & 1)];
    }
    return branch.weight();
  }

  /**
   * Returns a random number whose mean is the probability of reading this outcome through flips of
   * its bits. It draws a true outcome as a shot does, but favours each bit by the probability of
   * reading it as given, and multiplies the weights that make up for that.
   */
  double estimateMisread(long read, BitFlips flips, EventSource source) {
    long controls = 0;
    for (int qubit = 0; qubit < problem.t() && problem.order() == Order.ASCENDING; qubit++) {
      controls |= source.coin(EventKind.CLASSICAL_CONTROL, 0.5) ? 1L << qubit : 0;
    }
    OutcomeBranch branch = root(controls);
    long outcome = 0;
    double estimate = 1;
    for (int bit = 0; bit < problem.t(); bit++) {
      OutcomeBranch[] halves = split(branch, bit, outcome);
      double zero = halves[0].weight();
      double one = halves[1].weight();
      boolean readsOne = (read >> bit & 1) == 1;
      double viaZero = zero * (readsOne ? flips.zeroToOne(bit) : 1 - flips.zeroToOne(bit));
      double viaOne = one * (readsOne ? 1 - flips.oneToZero(bit) : flips.oneToZero(bit));
      if (viaZero + viaOne == 0) {
        return 0;
      }
      estimate *= (viaZero + viaOne) / (zero + one);
      source.nextWindow();
      int value = source.coin(EventKind.OUTCOME_BIT, viaOne / (viaZero + viaOne)) ? 1 : 0;
      branch = halves[value];
      outcome |= (long) value << bit;
    }
    return estimate;
  }

  double[] distribution() {
    double[] probabilities = new double[(int) problem.outcomes()];
    fill(probabilities, root(0), 0, 0);
    return probabilities;
  }

  private void fill(double[] probabilities, OutcomeBranch branch, int bit, int lowerBits) {
    if (bit == problem.t()) {
      probabilities[lowerBits] = branch.weight();
      return;
    }
    OutcomeBranch[] halves = split(branch, bit, lowerBits);
    fill(probabilities, halves[0], bit + 1, lowerBits);
    fill(probabilities, halves[1], bit + 1, lowerBits | 1 << bit);
  }
}
