package org.qtally.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qtally.amplify.Amplification;
import org.qtally.amplify.internal.AmplificationParts;
import org.qtally.estimate.internal.likelihood.BestDepthCramerRaoBound;
import org.qtally.estimate.internal.trial.EstimationSetup;
import org.qtally.internal.Job;
import org.qtally.internal.Require;
import org.qtally.internal.Text;
import org.qtally.provenance.internal.JavaSource;
import org.qtally.provenance.internal.Origin;
import org.qtally.tabular.Tabular;

/**
 * This table sets error against oracle calls for several estimators under the same noise. There is
 * a row for each method and ε, with the columns {@code
 * method,epsilon,oracle_calls,rms_error,median_error,coverage,capped,cramer_rao_error}. The calls
 * are a mean, and coverage and capped are shares of the trials. Errors are in units of M for a
 * search, and of a for a preparation. A method that does not use ε has one row, under the first ε.
 *
 * <p>The last column is the least standard deviation of an unbiased estimate from that many calls,
 * spent on runs of the best depth that end in "good" or "bad". It is empty at a = 0 and 1, where
 * such runs hold no information, and where only the trajectories engine fits.
 */
public final class Comparison implements Tabular {
  private final List<List<Object>> rows;
  private final List<String> notes;
  private final Origin origin;

  private Comparison(List<List<Object>> rows, List<String> notes, Origin origin) {
    this.rows = rows;
    this.notes = notes;
    this.origin = origin;
  }

  /**
   * Returns the table whose rows each sum up one {@link Estimator#run} with this seed.
   *
   * @param epsilons one or more target errors, each from 1e-20 to 1; repeats are dropped
   * @param trials for each row, from 1 to 10^7
   * @param methods one or more; a name that repeats gets a number, as in "mlae-2"
   * @throws IllegalArgumentException if there is no ε or no method, or {@link Estimator#run}
   *     refuses one of the runs
   */
  public static Comparison of(
      Amplification amplification, double[] epsilons, int trials, long seed, Estimator... methods) {
    Amplification problem = Estimator.withEngineOfShots(amplification);
    double[] targets = Arrays.stream(epsilons).distinct().toArray();
    if (targets.length == 0 || methods.length == 0) {
      throw Require.refusal(targets.length == 0 ? "epsilons" : "methods", "one or more", "none");
    }
    for (Estimator method : methods) {
      Arrays.stream(targets).forEach(epsilon -> method.check(problem, epsilon));
    }
    EstimationSetup setup = methods[0].setUp(problem, targets[0]);
    BestDepthCramerRaoBound bound = new BestDepthCramerRaoBound(setup);
    List<List<Object>> rows = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    Map<String, Integer> uses = new HashMap<>();
    for (Estimator method : methods) {
      int use = uses.merge(method.name(), 1, Integer::sum);
      if (!method.usesEpsilon() && targets.length > 1) {
        notes.add(method.name() + " does not use epsilon here, so it has one row");
      }
      for (double epsilon : Arrays.copyOf(targets, method.usesEpsilon() ? targets.length : 1)) {
        Estimates found = method.run(problem, epsilon, trials, seed);
        OptionalDouble least =
            Job.run("the bound", true, () -> bound.standardDeviation(found.meanOracleCalls()));
        rows.add(
            List.of(
                method.name() + (use > 1 ? "-" + use : ""),
                epsilon,
                found.meanOracleCalls(),
                found.rmsError(),
                found.medianError(),
                found.coverage(),
                found.cappedShare(),
                least.isPresent() ? least.getAsDouble() : ""));
        found.notes().forEach(note -> notes.add("at epsilon " + Text.of(epsilon) + ", " + note));
      }
    }
    notes.addAll(bound.notes());
    return new Comparison(
        List.copyOf(rows),
        List.copyOf(notes),
        AmplificationParts.of(problem)
            .origin()
            .get()
            .into(
                "Comparison.of",
                "new double[] {" + JavaSource.list(targets) + "}",
                JavaSource.of(trials),
                JavaSource.of(seed),
                Arrays.stream(methods).map(String::valueOf).collect(Collectors.joining(", ")))
            .with("unit", setup.unit())
            .with("seed", seed));
  }

  /** Returns the {@linkplain Estimates#notes() notes} of every row, and any about the bound. */
  public List<String> notes() {
    return notes;
  }

  @Override
  public Map<String, Object> provenance() {
    return origin.noting(notes).entries();
  }

  @Override
  public List<String> columns() {
    return List.of(
        "method",
        "epsilon",
        "oracle_calls",
        "rms_error",
        "median_error",
        "coverage",
        "capped",
        "cramer_rao_error");
  }

  @Override
  public Stream<List<Object>> rows() {
    return rows.stream();
  }

  @Override
  public String toString() {
    return "Comparison[" + rows.size() + " rows" + (notes.isEmpty() ? "" : "; see notes()") + "]";
  }
}
