package org.qtally.engine.internal.full;

import java.util.stream.IntStream;
import org.qtally.engine.internal.AllOutcomes;
import org.qtally.engine.internal.Remeasured;
import org.qtally.engine.internal.Shots;
import org.qtally.engine.internal.Simulator;
import org.qtally.engine.internal.StateBlock;
import org.qtally.linalg.internal.Memory;

/** An engine whose counting register is handed to the inverse QFT of gates, in plain doubles. */
public final class QftByGates extends Remeasured {
  private final AllOutcomes outcomes = new AllOutcomes(() -> outcomeSeries(Variation.ANGLE, 1)[0]);

  public QftByGates(Simulator exact) {
    super(exact);
  }

  @Override
  public Simulator withMarkedCount(long count) {
    return new QftByGates(exact.withMarkedCount(count));
  }

  @Override
  public double[] distribution() {
    return outcomes.toArray();
  }

  @Override
  public double probability(long outcome) {
    return outcomes.probability(outcome, roundOff());
  }

  @Override
  public boolean resolves(long outcome) {
    return probability(outcome) > 1e6 * roundOff();
  }

  @Override
  public Shots.Branch marginals() {
    return outcomes.marginals();
  }

  @Override
  public double[][] outcomeSeries(Variation variation, int terms) {
    int t = problem().t();
    Memory.require(
        "the counting register's state, for the gates of the inverse QFT,",
        bytes(t, terms),
        () -> remedy(terms));
    StateBlock source = exact.countingState(variation);
    Block state = Block.take(new Planes(source.size()), 1, terms, true);
    for (int n = 0; n < terms; n++) {
      for (int j = 0; j < source.size(); j++) {
        for (int k = 0; k <= j; k++) {
          state.setHermitian(n, j, k, source.term(n, j, k));
        }
      }
    }
    return InverseQft.outcomes(state, t, problem().noise().qft());
  }

  static double bytes(int t, int terms) {
    double rows = Math.scalb(1.0, t);
    return StateBlock.bytes(rows) + 2 * terms * rows * rows * Double.BYTES;
  }

  private String remedy(int terms) {
    return "choose t at most "
        + IntStream.range(1, problem().t())
            .filter(t -> bytes(t, terms) <= Memory.available())
            .max()
            .orElse(1);
  }

  /** Each entry is rounded once, and then at each of about t² gates. */
  @Override
  public double roundOff() {
    return 1e-16 * problem().t();
  }

  @Override
  public double bytes() {
    return bytes(problem().t(), 3);
  }
}
