package org.qtally.grid.internal;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.qtally.counting.QuantumCounting;
import org.qtally.engine.internal.model.CountingProblem;
import org.qtally.engine.internal.spi.Simulator;
import org.qtally.internal.Require;
import org.qtally.internal.Text;
import org.qtally.noise.NoiseModel;

/**
 * A sweep plan holds everything that defines a sweep. It is immutable, and its methods check what
 * they add as {@code Sweep} documents.
 *
 * @param base the experiment whose parameters the axes replace
 * @param ownNoise the user's functions from a value to a noise model, by the name of their axis
 * @param measures the names of all measures, in the order of the columns
 * @param ownMeasures the measures that are the user's functions, by name
 */
public record SweepPlan(
    CountingProblem base,
    ParameterGrid grid,
    Map<String, DoubleFunction<NoiseModel>> ownNoise,
    List<String> measures,
    Map<String, OwnMeasure> ownMeasures,
    SweepTrialSettings trials) {
  /**
   * A user's measure is serializable, so that it can be sent to a cluster if all that it captures
   * can.
   */
  public interface OwnMeasure extends Serializable {
    double of(QuantumCounting experiment, long seed);
  }

  /** The name of the last column, which no parameter or measure may take. */
  public static final String STATUS = "status";

  private static final int MOST_MEASURES = 64;

  public static SweepPlan of(QuantumCounting experiment) {
    return new SweepPlan(
        Simulator.of(experiment).problem(),
        new ParameterGrid(List.of()),
        Map.of(),
        List.of(),
        Map.of(),
        SweepTrialSettings.DEFAULT);
  }

  public SweepPlan vary(String name, String values) {
    if (!SweepAxis.isParameter(name)) {
      throw Require.refusal(
          "a parameter", "n, N, t, M, order, or MODEL.KEY as in depolarizing.p", Text.quoted(name));
    }
    if (grid.names().contains(name.equals("n") ? "N" : name.equals("N") ? "n" : "")) {
      throw Require.refusal("the size", "varied by one of n and N", "both");
    }
    if (name.equals("M") && CountingProblem.listsItsItems(base.space())) {
      throw Require.refusal(
          "the marked items, where M is varied,", "given by their count", "a list");
    }
    return vary(name, values, ownNoise);
  }

  public SweepPlan vary(String name, String values, DoubleFunction<NoiseModel> model) {
    if (SweepAxis.isParameter(name)) {
      throw Require.refusal(
          "the name of your own parameter", "other than one of qtally's", Text.quoted(name));
    }
    return vary(name, values, adding(ownNoise, name, model));
  }

  private SweepPlan vary(
      String name, String values, Map<String, DoubleFunction<NoiseModel>> noise) {
    requireNew(name);
    return new SweepPlan(
        base, grid.with(SweepAxis.parse(name, values)), noise, measures, ownMeasures, trials);
  }

  public SweepPlan measure(String name) {
    SweepMeasures.named(name);
    return measure(name, ownMeasures);
  }

  public SweepPlan measure(String name, OwnMeasure measure) {
    if (SweepMeasures.names().contains(name)) {
      throw Require.refusal(
          "the name of your own measure", "other than one of qtally's", Text.quoted(name));
    }
    return measure(name, adding(ownMeasures, name, measure));
  }

  private SweepPlan measure(String name, Map<String, OwnMeasure> own) {
    requireNew(name);
    Require.between("the number of measures", measures.size() + 1L, 1, MOST_MEASURES);
    return new SweepPlan(
        base,
        grid,
        ownNoise,
        Stream.concat(measures.stream(), Stream.of(name)).toList(),
        own,
        trials);
  }

  public SweepPlan with(SweepTrialSettings changed) {
    return new SweepPlan(base, grid, ownNoise, measures, ownMeasures, changed);
  }

  private void requireNew(String name) {
    if (name.isBlank()
        || name.equals(STATUS)
        || measures.contains(name)
        || grid.names().contains(name)) {
      throw Require.refusal(
          "each parameter and measure",
          "named once, and neither blank nor " + STATUS,
          Text.quoted(name));
    }
  }

  private static <V> Map<String, V> adding(Map<String, V> map, String name, V value) {
    Map<String, V> more = new HashMap<>(map);
    more.put(name, Objects.requireNonNull(value, name));
    return Map.copyOf(more);
  }
}
