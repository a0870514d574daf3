package org.qtally.bayes.internal.sets;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/**
 * This search spends a budget of marked sets on the values of M that hold the posterior's mass.
 *
 * <ol>
 *   <li>It screens blocks of 8 values, with one set of each M.
 *   <li>It opens the blocks that could hold mass, with 4 sets of each M. Where the amplitudes are
 *       linear in M, only the ends of a range are sampled.
 *   <li>It doubles the sets, up to 128, wherever mass times squared error is largest.
 * </ol>
 */
final class SampledSetSearch {
  static final int BLOCK = 8;
  static final int FEWEST_SETS = 4;
  static final int MOST_SETS = 128;

  // Items 0 to M − 1 are what a simulation marks unless told otherwise, and they lie tens of
  // deviations from random sets, where no sample reaches. So that set has this share of the mean.
  // For a random set, its likelihood ratio has the mean 1, and the share changes next to nothing.
  private static final double SHARE_OF_FIRST_ITEMS = 1e-3;
  // That term is left out unless it comes this close to the best log posterior.
  private static final double DEPTH_OF_FIRST_ITEMS = 5;
  // A block is opened if its log posterior could come this close to the best.
  private static final double DEPTH = 18;
  // When sets run short, they go to the ranges that have this share of the greatest need.
  private static final double URGENT_SHARE = 0.03;
  private static final double LEAST_GROWTH = 1.2;

  /** A sampled range holds the values of M from low up to, but without, high. */
  private static final class SampledRange {
    final int low;
    final int high;
    int sets = FEWEST_SETS;

    SampledRange(int low, int high) {
      this.low = low;
      this.high = high;
    }

    boolean isSingle() {
      return high == low + 1;
    }

    /** Returns the values of M at which sets are evaluated. */
    IntStream ends() {
      return isSingle() ? IntStream.of(low) : IntStream.of(low, high);
    }

    int setsAfter(double growth) {
      // The number stays even, so that two strata are equally large.
      return Math.min(MOST_SETS, 2 * (int) Math.ceil(sets * growth / 2));
    }
  }

  private final int items;
  private final SetAverager averager;
  private final IntToDoubleFunction logPrior;
  private final double bestElsewhere;
  // A generous estimate of the log posterior in each block that is not open, by its lowest M.
  private final NavigableMap<Integer, Double> closed = new TreeMap<>();
  private final List<SampledRange> ranges = new ArrayList<>();
  private final NavigableMap<Integer, SetAverage> averages = new TreeMap<>();
  private boolean withFirstItems;

  SampledSetSearch(
      MarkedSetModel model,
      ObservedCells observed,
      IntToDoubleFunction logPrior,
      double bestElsewhere) {
    items = model.items();
    averager = new SetAverager(model, observed);
    this.logPrior = logPrior;
    this.bestElsewhere = bestElsewhere;
  }

  /** Carries out {@link SetAverages#search} for the values of M from low to high. */
  SetAverages run(int low, int high, SetAverages.SamplingBudget budget) {
    screen(low, high);
    openBlocks();
    withFirstItems = firstItemsMatter();
    if (withFirstItems) {
      ranges.forEach(this::evaluate);
      openBlocks();
    }
    while (refine(budget)) {
      openBlocks();
    }
    double logOmitted =
        SetAverage.logSumExp(closed.values().stream().mapToDouble(x -> x).toArray())
            + FastMath.log(BLOCK);
    return new SetAverages(averages, logOmitted);
  }

  /** Blocks start at multiples of 8, so that the prior's ends do not change a likelihood. */
  private void screen(int low, int high) {
    for (int start = Math.min(low, items - 1) / BLOCK * BLOCK;
        start <= high && start < items;
        start += BLOCK) {
      int end = Math.min(items, start + BLOCK);
      // The last block also holds M = N.
      int last = end == items ? end : end - 1;
      double prior = IntStream.rangeClosed(start, last).mapToDouble(logPrior).max().orElseThrow();
      if (prior > Double.NEGATIVE_INFINITY) {
        closed.put(start, prior + averager.screen(start, last));
      }
    }
  }

  /** Opens the most promising block, and then every other that could come near the best. */
  private void openBlocks() {
    while (!closed.isEmpty()) {
      int start =
          closed.keySet().stream().max(Comparator.comparingDouble(this::promise)).orElseThrow();
      if (!averages.isEmpty() && !(promise(start) > Math.max(best(), bestElsewhere) - DEPTH)) {
        return;
      }
      closed.remove(start);
      int end = Math.min(items, start + BLOCK);
      open(start, end);
      if (end == items) {
        add(new SampledRange(end, end + 1));
      }
    }
  }

  /**
   * Returns the screen's estimate for a block, or the value at an open neighbour if that is higher,
   * as it is for counts that fit only the wide tails of the scatter.
   */
  private double promise(int start) {
    return Math.max(
        Objects.requireNonNull(closed.get(start)),
        Math.max(logPosterior(start - 1), logPosterior(start + BLOCK)));
  }

  private void open(int low, int high) {
    int middle = (low + high) / 2;
    if (high == low + 1) {
      add(new SampledRange(low, high));
    } else if (mayInterpolate(low, high) && averager.isLinear(low, middle, high, FEWEST_SETS)) {
      add(new SampledRange(low, middle));
      add(new SampledRange(middle, high));
    } else {
      open(low, middle);
      open(middle, high);
    }
  }

  /**
   * A line between sets that differ by h items misses the share hN/(4M(N − M)) of their scatter's
   * variance. This keeps that share below an eighth in each half of the range.
   */
  private boolean mayInterpolate(int low, int high) {
    return high - low > 2 && 2 * (high - low) <= Math.min(low, items - high);
  }

  private void add(SampledRange range) {
    if (valuesOf(range).findAny().isPresent()) {
      ranges.add(range);
      evaluate(range);
    }
  }

  private IntStream valuesOf(SampledRange range) {
    return IntStream.range(range.low, range.high)
        .filter(m -> logPrior.applyAsDouble(m) > Double.NEGATIVE_INFINITY);
  }

  private void evaluate(SampledRange range) {
    for (int m : valuesOf(range).toArray()) {
      SetAverage average =
          range.isSingle()
              ? averager.average(m, range.sets)
              : averager.interpolated(range.low, m, range.high, range.sets);
      // An exact sum already has every set with its true share.
      boolean sampled = average.source() == SetAverage.Source.SAMPLE;
      averages.put(
          m,
          withFirstItems && sampled
              ? average.mixedWith(averager.ofFirstItems(m), SHARE_OF_FIRST_ITEMS)
              : average);
    }
  }

  /** Tries the first items at the start of each range, over which their likelihood is smooth. */
  private boolean firstItemsMatter() {
    double least =
        Math.max(best(), bestElsewhere) - DEPTH_OF_FIRST_ITEMS - FastMath.log(SHARE_OF_FIRST_ITEMS);
    return ranges.stream()
        .mapToInt(range -> valuesOf(range).findFirst().orElseThrow())
        .anyMatch(
            m -> logPrior.applyAsDouble(m) + averager.ofFirstItems(m).logLikelihood() > least);
  }

  /** Samples more sets where they are needed. Returns false if none are, or none are left. */
  private boolean refine(SetAverages.SamplingBudget budget) {
    double best = Math.max(best(), bestElsewhere);
    double enough = budget.error() * budget.error();
    List<SampledRange> needy =
        ranges.stream()
            .filter(range -> range.sets < MOST_SETS && need(range, best) > enough)
            .toList();
    int left = budget.sets() - averager.evaluated();
    if (!needy.isEmpty() && cost(needy, 2) > left / 2) {
      double greatest = needy.stream().mapToDouble(each -> need(each, best)).max().orElseThrow();
      needy = needy.stream().filter(each -> need(each, best) >= URGENT_SHARE * greatest).toList();
    }
    for (double growth = 2; growth >= LEAST_GROWTH && !needy.isEmpty(); growth -= 0.125) {
      if (cost(needy, growth) <= left) {
        for (SampledRange range : needy) {
          range.sets = range.setsAfter(growth);
          evaluate(range);
        }
        return true;
      }
    }
    return false;
  }

  /** Returns the largest squared error in a range, weighted by how near the best it could be. */
  private double need(SampledRange range, double best) {
    double need = 0;
    for (Map.Entry<Integer, SetAverage> at : averages.subMap(range.low, range.high).entrySet()) {
      double error = at.getValue().standardError();
      double could = logPrior.applyAsDouble(at.getKey()) + at.getValue().optimisticLogLikelihood();
      if (could > Double.NEGATIVE_INFINITY) {
        need = Math.max(need, FastMath.exp(Math.min(0, could - best)) * error * error);
      }
    }
    return need;
  }

  private int cost(List<SampledRange> chosen, double growth) {
    Map<Integer, Integer> sets = new HashMap<>();
    for (SampledRange range : chosen) {
      range.ends().forEach(m -> sets.merge(m, range.setsAfter(growth), Math::max));
    }
    return sets.entrySet().stream().mapToInt(at -> averager.cost(at.getKey(), at.getValue())).sum();
  }

  private double logPosterior(int m) {
    SetAverage average = averages.get(m);
    return average == null
        ? Double.NEGATIVE_INFINITY
        : logPrior.applyAsDouble(m) + average.logLikelihood();
  }

  private double best() {
    return averages.keySet().stream()
        .mapToDouble(this::logPosterior)
        .max()
        .orElse(Double.NEGATIVE_INFINITY);
  }
}
