package org.qtally.engine.internal;

import java.util.Arrays;
import org.qtally.internal.Require;
import org.qtally.noise.internal.Readout;

/** An engine whose outcomes pass through readout errors. These mix all outcomes, so t ≤ 26. */
public final class Misread extends Remeasured {
  private final Readout readout;
  private final AllOutcomes precise = new AllOutcomes(() -> outcomeSeries(Variation.ANGLE, 1)[0]);

  public Misread(Simulator exact) {
    super(exact);
    readout = exact.problem().noise().readout();
  }

  @Override
  public Simulator withMarkedCount(long count) {
    return new Misread(exact.withMarkedCount(count));
  }

  @Override
  public double[] distribution() {
    double[] probabilities = exact.distribution();
    readout.applyTo(probabilities);
    return probabilities;
  }

  @Override
  public double probability(long outcome) {
    return precise.probability(outcome, 10 * roundOff());
  }

  @Override
  public boolean resolves(long outcome) {
    return probability(outcome) > 1e7 * roundOff();
  }

  @Override
  public double[][] outcomeSeries(Variation variation, int terms) {
    if (problem().t() > Problem.MOST_QUBITS_FOR_ALL_OUTCOMES) {
      throw Require.refusal(
          "t",
          "at most "
              + Problem.MOST_QUBITS_FOR_ALL_OUTCOMES
              + " for probabilities under readout noise",
          problem().t() + "; samples have no such limit");
    }
    double[][] series = exact.outcomeSeries(variation, terms);
    Arrays.stream(series).forEach(readout::applyTo);
    return series;
  }

  @Override
  public Shots.Branch marginals() {
    return exact.marginals();
  }
}
