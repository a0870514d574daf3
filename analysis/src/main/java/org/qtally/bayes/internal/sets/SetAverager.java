package org.qtally.bayes.internal.sets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.qtally.internal.Job;
import org.qtally.problem.SearchSpace;

/**
 * This class averages the likelihood of one M over its marked sets, by a sum over all of them or
 * from a sample. It keeps the samples, and counts the sets that it has evaluated. It is for one
 * thread at a time.
 */
final class SetAverager {
  // A sum over this many orbits costs little more than a first sample, which could miss rare ones.
  private static final int ORBITS_ALWAYS_SUMMED = 32;
  // A screened range takes its sets from this many orders in turn.
  private static final int ORDERS_IN_A_SCREEN = 8;
  // A screen widens the scatter by this factor, since it rests on few sets.
  private static final double SCREEN_TAU = 4;
  // Interpolated amplitudes must be too close to tell apart with at least this many shots.
  private static final double FEWEST_SHOTS_FOR_A_LINE = 1000;
  // The squared distance of a midpoint from the line, in units of the scatter and the shots' noise.
  private static final double LARGEST_BEND = 0.25;

  @SuppressWarnings("ArrayRecordComponent") // Samples are never compared, and never changed.
  private record SampledSet(SearchSpace set, double[] amplitudes) {}

  private final MarkedSetModel model;
  private final ObservedCells observed;
  private final Map<Integer, List<SampledSet>> samples = new HashMap<>();
  private final Map<Integer, SetAverage> sums = new HashMap<>();
  private final Map<Integer, SetAverage> firstItems = new HashMap<>();
  private int evaluated;

  SetAverager(MarkedSetModel model, ObservedCells observed) {
    this.model = model;
    this.observed = observed;
  }

  /** Returns the number of sets that have been evaluated, whether or not a cache had them. */
  int evaluated() {
    return evaluated;
  }

  /** Returns how many more sets {@link #average} would evaluate at one M. */
  int cost(int marked, int sets) {
    return sums.containsKey(marked)
        ? 0
        : fewOrbits(marked, sets)
            .map(List::size)
            .orElseGet(() -> Math.max(0, sets - samples.getOrDefault(marked, List.of()).size()));
  }

  /** Returns the average from this many sets, or the exact one if that is hardly dearer. */
  SetAverage average(int marked, int sets) {
    return fewOrbits(marked, sets).isPresent()
        ? exact(marked)
        : interpolated(marked, marked, marked, sets);
  }

  private Optional<List<WeightedSet>> fewOrbits(int marked, int sets) {
    return MarkedSetOrbits.of(model, marked)
        .filter(orbits -> orbits.size() <= Math.max(ORBITS_ALWAYS_SUMMED, 2 * sets));
  }

  /** Returns the sum over all sets, for an M whose orbits can be listed. */
  SetAverage exact(int marked) {
    SetAverage known = sums.get(marked);
    if (known != null) {
      return known;
    }
    List<WeightedSet> orbits = MarkedSetOrbits.of(model, marked).orElseThrow();
    List<Double> logLikelihoods =
        evaluate(orbits.stream().map(WeightedSet::set).toList(), observed::logLikelihood);
    double[] terms = new double[orbits.size()];
    int best = 0;
    for (int i = 0; i < terms.length; i++) {
      terms[i] = FastMath.log(orbits.get(i).weight()) + logLikelihoods.get(i);
      best = terms[i] > terms[best] ? i : best;
    }
    SearchSpace set = orbits.get(best).set();
    SetAverage sum =
        SetAverage.exact(
            SetAverage.Source.ALL_SETS,
            SetAverage.logSumExp(terms),
            set,
            model.probabilities().apply(set));
    sums.put(marked, sum);
    return sum;
  }

  /** Returns the likelihood of the one set that marks items 0 to M − 1. */
  SetAverage ofFirstItems(int marked) {
    return firstItems.computeIfAbsent(
        marked,
        m -> {
          SearchSpace set = SearchSpace.ofSize(model.items()).withMarkedCount(m);
          double[] probabilities = evaluate(List.of(set), Function.identity()).get(0);
          return SetAverage.exact(
              SetAverage.Source.FIRST_ITEMS,
              observed.logLikelihood(probabilities),
              set,
              probabilities);
        });
  }

  /** Returns the average at M from samples at low ≤ M ≤ high, with amplitudes linear between. */
  SetAverage interpolated(int low, int marked, int high, int sets) {
    List<SampledSet> below = sample(low, sets);
    List<SampledSet> above = marked == low ? below : sample(high, sets);
    double share = marked == low ? 0 : (double) (marked - low) / (high - low);
    List<double[]> amplitudes = new ArrayList<>();
    List<List<WeightedSet>> parts = new ArrayList<>();
    for (int k = 0; k < sets; k++) {
      amplitudes.add(between(below.get(k), share, above.get(k)));
      WeightedSet lower = new WeightedSet(below.get(k).set, 1 - share);
      parts.add(
          share == 0 ? List.of(lower) : List.of(lower, new WeightedSet(above.get(k).set, share)));
    }
    double withRelaxedItem = (double) marked / model.items();
    return strata() == 1
        ? ScatterMixture.average(observed, amplitudes, parts, 1)
        : ScatterMixture.average(observed, amplitudes, parts, withRelaxedItem, 1 - withRelaxedItem);
  }

  private int strata() {
    return model.relaxedItem().isPresent() ? 2 : 1;
  }

  private static double[] between(SampledSet below, double share, SampledSet above) {
    return Vectors.sum(Vectors.times(1 - share, below.amplitudes), share, above.amplitudes);
  }

  /** Whether the mean amplitudes at a middle M lie on the line between those at low and high. */
  boolean isLinear(int low, int middle, int high, int sets) {
    double share = (double) (middle - low) / (high - low);
    List<SampledSet> below = sample(low, sets);
    List<SampledSet> actual = sample(middle, sets);
    List<SampledSet> above = sample(high, sets);
    double[] gap = new double[observed.size()];
    for (int k = 0; k < sets; k++) {
      Vectors.addTo(gap, 1.0 / sets, actual.get(k).amplitudes);
      Vectors.addTo(gap, -1.0 / sets, between(below.get(k), share, above.get(k)));
    }
    SampleMoments moments =
        new SampleMoments(actual.stream().map(SampledSet::amplitudes).toList(), strata());
    double bend = 0;
    for (int cell = 0; cell < gap.length; cell++) {
      // An amplitude that is measured with n shots has the variance 1/(4n).
      double shotNoise = 0.25 / Math.max(FEWEST_SHOTS_FOR_A_LINE, observed.shots[cell]);
      bend += gap[cell] * gap[cell] / (shotNoise + moments.variance(cell));
    }
    return bend <= LARGEST_BEND;
  }

  /**
   * Returns a generous estimate of the highest average in a range of M, from one set of each M.
   * Their scatter then holds both that between sets and that between the values of M. The estimate
   * has no Occam factor, so it is above the average of any M whose sets lie within that scatter.
   */
  double screen(int low, int high) {
    List<SearchSpace> sets =
        IntStream.rangeClosed(low, high)
            .mapToObj(m -> RandomMarkedSets.of(model, m, m % ORDERS_IN_A_SCREEN))
            .toList();
    SampleMoments moments = new SampleMoments(evaluate(sets, SetAverager::amplitudes), 1);
    return new GaussianScatter(observed, moments).peak(moments.mean(0), SCREEN_TAU).height();
  }

  private List<SampledSet> sample(int marked, int sets) {
    List<SampledSet> sample = samples.computeIfAbsent(marked, m -> new ArrayList<>());
    List<SearchSpace> more =
        IntStream.range(sample.size(), sets)
            .mapToObj(k -> RandomMarkedSets.of(model, marked, k))
            .toList();
    List<double[]> amplitudes = evaluate(more, SetAverager::amplitudes);
    for (int i = 0; i < more.size(); i++) {
      sample.add(new SampledSet(more.get(i), amplitudes.get(i)));
    }
    return List.copyOf(sample.subList(0, sets));
  }

  private static double[] amplitudes(double[] probabilities) {
    return Arrays.stream(probabilities).map(Math::sqrt).toArray();
  }

  private <T> List<T> evaluate(List<SearchSpace> sets, Function<double[], T> summary) {
    evaluated += sets.size();
    return Job.map(
        sets.size(),
        model.inParallel(),
        i -> {
          // This is a job of its own, so that an engine's progress does not count as the sets'.
          double[] probabilities =
              Job.run("a marked set", false, () -> model.probabilities().apply(sets.get(i)));
          Job.advance(1);
          return summary.apply(probabilities);
        });
  }
}
