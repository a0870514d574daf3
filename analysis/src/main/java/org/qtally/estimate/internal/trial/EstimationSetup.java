package org.qtally.estimate.internal.trial;

import java.util.List;
import java.util.stream.Stream;
import org.qtally.bayes.MarkedSets;
import org.qtally.engine.internal.model.AmplificationProblem;
import org.qtally.engine.internal.model.CountingProblem;
import org.qtally.engine.internal.model.Protocol;
import org.qtally.engine.internal.select.Engines;
import org.qtally.noise.NoiseModel;
import org.qtally.noise.internal.ReadoutErrors;
import org.qtally.problem.SearchSpace;
import org.qtally.problem.internal.StartAngle;

/**
 * This record holds the problem and the settings that all trials of one estimator share.
 *
 * @param epsilon the target error
 * @param mostCalls the cap on a trial's oracle calls
 * @param noiseAware whether the likelihood includes the noise
 * @param markedSets which items the likelihood takes each M to mark
 * @param countingRegister the order of the counting qubits, and the noise that only they have
 */
public record EstimationSetup(
    AmplificationProblem amplification,
    double epsilon,
    long mostCalls,
    boolean noiseAware,
    MarkedSets markedSets,
    Protocol countingRegister) {
  /** The probability that an interval may miss the true value. */
  public static final double RISK = 0.05;

  public SearchSpace space() {
    return amplification.search().space();
  }

  /** Whether the start state is the even superposition of the items, so that a = M/N. */
  public boolean isSearch() {
    return StartAngle.of(space()).isEven();
  }

  /** Returns the noise of the amplification, followed by that of the counting register. */
  public List<NoiseModel> models() {
    return Stream.concat(
            amplification.search().protocol().models().stream(), countingRegister.models().stream())
        .toList();
  }

  public ReadoutErrors readout() {
    return amplification.search().noise().readout();
  }

  public String unit() {
    return isSearch() ? "M" : "a";
  }

  /** Returns the factor from a to the results' unit: N for a search, and otherwise 1. */
  public double scale() {
    return isSearch() ? (double) space().size() : 1;
  }

  /** Returns M for a search, and otherwise a. */
  public Number trueValue() {
    return isSearch() ? (Number) space().markedCount() : (Number) StartAngle.of(space()).share();
  }

  /** Returns the same noisy steps on another space, free to run on the cheapest valid engine. */
  public AmplificationProblem onCheapestEngine(SearchSpace other) {
    CountingProblem problem = amplification.search();
    return new AmplificationProblem(
        new CountingProblem(other, problem.encoding(), problem.protocol()).onAnyEngine(),
        amplification.schedule());
  }

  /**
   * Whether trials may run at once. An engine on the whole register takes all cores for one run.
   */
  public boolean allowsParallelTrials() {
    return !Engines.choose(amplification).holdsWholeRegister()
        && !countingRegister.noise().altersQft();
  }

  /** Converts an interval for a to a trial's result, in the results' unit. */
  public TrialEstimate result(ProbabilityInterval a, long calls, boolean capped) {
    return new TrialEstimate(
        a.estimate() * scale(), a.low() * scale(), a.high() * scale(), calls, capped);
  }
}
