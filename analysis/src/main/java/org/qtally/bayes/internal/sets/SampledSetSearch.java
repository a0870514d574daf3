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
 *       linear in M, only the ends of a stretch are sampled.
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
  // When sets run short, they go to the stretches that have this share of the greatest need.
  private static final double URGENT_SHARE = 0.03;
  private static final double LEAST_GROWTH = 1.2;

  /** A stretch holds the values of M from low up to, but without, high. */
  private static final class Stretch {
    final int low;
    final int high;
    int sets = FEWEST_SETS;

    Stretch(int low, int high) {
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
  private final List<Stretch> stretches = new ArrayList<>();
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
  SetAverages run(int low, int high, SetAverages.Effort effort) {
    screen(low, high);
    openBlocks();
    withFirstItems = firstItemsMatter();
    if (withFirstItems) {
      stretches.forEach(this::evaluate);
      openBlocks();
    }
    while (refine(effort)) {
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
        add(new Stretch(end, end + 1));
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
      add(new Stretch(low, high));
    } else if (mayInterpolate(low, high) && averager.isLinear(low, middle, high, FEWEST_SETS)) {
      add(new Stretch(low, middle));
      add(new Stretch(middle, high));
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

  private void add(Stretch stretch) {
    if (valuesOf(stretch).findAny().isPresent()) {
      stretches.add(stretch);
      evaluate(stretch);
    }
  }

  private IntStream valuesOf(Stretch stretch) {
    return IntStream.range(stretch.low, stretch.high)
        .filter(m -> logPrior.applyAsDouble(m) > Double.NEGATIVE_INFINITY);
  }

  private void evaluate(Stretch stretch) {
    for (int m : valuesOf(stretch).toArray()) {
      SetAverage average =
          stretch.isSingle()
              ? averager.average(m, stretch.sets)
              : averager.interpolated(stretch.low, m, stretch.high, stretch.sets);
      // An exact sum already has every set with its true share.
      boolean sampled = average.source() == SetAverage.Source.SAMPLE;
      averages.put(
          m,
          withFirstItems && sampled
              ? average.mixedWith(averager.ofFirstItems(m), SHARE_OF_FIRST_ITEMS)
              : average);
    }
  }

  /** Tries the first items at the start of each stretch, over which their likelihood is smooth. */
  private boolean firstItemsMatter() {
    double least =
        Math.max(best(), bestElsewhere) - DEPTH_OF_FIRST_ITEMS - FastMath.log(SHARE_OF_FIRST_ITEMS);
    return stretches.stream()
        .mapToInt(stretch -> valuesOf(stretch).findFirst().orElseThrow())
        .anyMatch(
            m -> logPrior.applyAsDouble(m) + averager.ofFirstItems(m).logLikelihood() > least);
  }

  /** Samples more sets where they are needed. Returns false if none are, or none are left. */
  private boolean refine(SetAverages.Effort effort) {
    double best = Math.max(best(), bestElsewhere);
    double enough = effort.error() * effort.error();
    List<Stretch> needy =
        stretches.stream()
            .filter(stretch -> stretch.sets < MOST_SETS && need(stretch, best) > enough)
            .toList();
    int left = effort.sets() - averager.evaluated();
    if (!needy.isEmpty() && cost(needy, 2) > left / 2) {
      double greatest = needy.stream().mapToDouble(each -> need(each, best)).max().orElseThrow();
      needy = needy.stream().filter(each -> need(each, best) >= URGENT_SHARE * greatest).toList();
    }
    for (double growth = 2; growth >= LEAST_GROWTH && !needy.isEmpty(); growth -= 0.125) {
      if (cost(needy, growth) <= left) {
        for (Stretch stretch : needy) {
          stretch.sets = stretch.setsAfter(growth);
          evaluate(stretch);
        }
        return true;
      }
    }
    return false;
  }

  /** Returns the largest squared error in a stretch, weighted by how near the best it could be. */
  private double need(Stretch stretch, double best) {
    double need = 0;
    for (Map.Entry<Integer, SetAverage> at :
        averages.subMap(stretch.low, stretch.high).entrySet()) {
      double error = at.getValue().standardError();
      double could = logPrior.applyAsDouble(at.getKey()) + at.getValue().optimisticLogLikelihood();
      if (could > Double.NEGATIVE_INFINITY) {
        need = Math.max(need, FastMath.exp(Math.min(0, could - best)) * error * error);
      }
    }
    return need;
  }

  private int cost(List<Stretch> chosen, double growth) {
    Map<Integer, Integer> sets = new HashMap<>();
    for (Stretch stretch : chosen) {
      stretch.ends().forEach(m -> sets.merge(m, stretch.setsAfter(growth), Math::max));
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
