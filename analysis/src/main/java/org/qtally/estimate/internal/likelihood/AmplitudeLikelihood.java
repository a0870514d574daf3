package org.qtally.estimate.internal.likelihood;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.hipparchus.util.FastMath;
import org.qtally.estimate.internal.likelihood.AngleCell.Endpoint;
import org.qtally.estimate.internal.likelihood.SuccessProbabilityModel.Hypothesis;
import org.qtally.estimate.internal.trial.BinomialStatistics;
import org.qtally.estimate.internal.trial.GroverShotSampler;
import org.qtally.estimate.internal.trial.ProbabilityInterval;
import org.qtally.internal.Job;
import org.qtally.internal.Memory;
import org.qtally.internal.Require;

/**
 * This class holds the likelihood of one trial's shots over all a in [0, 1], and finds its global
 * maximum and an interval by branch and bound. The range of θ is covered by {@link AngleCell}s.
 * Those that could hold much of the posterior are halved until they are fine, which means that the
 * shots can hardly tell their points apart. The others are kept whole, so later shots can bring
 * them back.
 */
public final class AmplitudeLikelihood {
  // A cell is left alone if it can hold e^-14 of the posterior at most.
  private static final double NEGLIGIBLE_LOG_MASS = 14;
  private static final int MOST_CELLS = 1 << 21;
  private static final int BYTES_PER_CELL = 256;
  // Inside a fine cell, the log-likelihood exceeds that of the higher end by at most this.
  private static final double MOST_HIDDEN_RISE = 0.05;
  // The risk is below the promised 5%, since a trial stops when its interval happens to be narrow.
  private static final double RISK = 0.03;
  private static final double LIKELIHOOD_DROP =
      Math.pow(BinomialStatistics.normalQuantile(RISK), 2) / 2;

  /** Holds a fine cell, its higher end with the log-likelihood there, and its posterior mass. */
  private record Leaf(AngleCell cell, Endpoint top, double logLikelihood, double mass) {}

  /**
   * Holds a cell that waits to be examined. Its priority is its bound on the log-likelihood, raised
   * if the cell is wider than the posterior and so could hold more mass.
   */
  private record QueuedCell(AngleCell cell, double priority) {}

  /** Holds a value of a that stands for a share of the posterior. */
  record Sample(Hypothesis hypothesis, double weight) {}

  private final SuccessProbabilityModel model;
  private final ShotsByDepth data = new ShotsByDepth();
  private List<AngleCell> cells = new ArrayList<>();
  // The fine cells, most likely first. New shots empty the list, and leaves() fills it again.
  private List<Leaf> leaves = List.of();
  // The posterior's mass over its highest density, which is its effective width in a.
  private double posteriorWidth = 1;

  public AmplitudeLikelihood(SuccessProbabilityModel model) {
    this.model = model;
    if (model.isContinuous()) {
      cells.add(new AngleCell(new Endpoint(model.at(0)), new Endpoint(model.at(0.5))));
    }
    // Each single count gets as much prior mass as the whole range, or no number of shots would
    // single it out.
    model.candidates().forEach(hypothesis -> cells.add(new AngleCell(new Endpoint(hypothesis), 1)));
  }

  /** Takes as many of these shots as the cap on calls allows. Returns false if that is none. */
  public boolean observe(GroverShotSampler sampler, long depth, long wanted) {
    long shots = sampler.affordable(depth, wanted);
    if (shots > 0) {
      data.add(depth, shots, sampler.hits(depth, shots));
      leaves = List.of();
    }
    return shots > 0;
  }

  private List<Leaf> leaves() {
    if (leaves.isEmpty()) {
      // A mean over marked sets is no product over the batches, so its cells are made anew.
      model.setAverages().ifPresent(sets -> cells = sets.cells(data, NEGLIGIBLE_LOG_MASS));
    }
    // The priorities depend on the posterior's width, so refine again if that has shrunk much.
    for (double before = 0; leaves.isEmpty() || posteriorWidth < before / 8; ) {
      before = posteriorWidth;
      List<AngleCell> fine = refine();
      double best = fine.stream().mapToDouble(this::logLikelihood).max().orElseThrow();
      posteriorWidth = fine.stream().mapToDouble(cell -> mass(cell, best)).sum();
      leaves =
          fine.stream()
              .map(
                  cell ->
                      new Leaf(
                          cell,
                          cell.higherEnd(data),
                          logLikelihood(cell),
                          mass(cell, best) / posteriorWidth))
              .sorted(Comparator.comparingDouble(leaf -> -leaf.logLikelihood))
              .toList();
    }
    return leaves;
  }

  private double logLikelihood(AngleCell cell) {
    return cell.higherEnd(data).logLikelihood(data);
  }

  private double mass(AngleCell cell, double best) {
    return cell.priorMass
        * (FastMath.exp(cell.low.logLikelihood(data) - best)
            + FastMath.exp(cell.high.logLikelihood(data) - best))
        / 2;
  }

  /** Halves every cell that could matter until it is fine, and returns the fine cells. */
  private List<AngleCell> refine() {
    PriorityQueue<QueuedCell> open =
        new PriorityQueue<>(Comparator.comparingDouble(queued -> -queued.priority));
    cells.forEach(cell -> open.add(queued(cell)));
    List<AngleCell> fine = new ArrayList<>();
    double best = Double.NEGATIVE_INFINITY;
    while (!open.isEmpty() && open.element().priority >= best - NEGLIGIBLE_LOG_MASS) {
      AngleCell cell = open.remove().cell;
      if (!cell.isCurrent(data)) {
        cell.update(data);
        open.add(queued(cell));
      } else if (cell.isFine()) {
        fine.add(cell);
        best = Math.max(best, logLikelihood(cell));
      } else {
        requireRoom(open.size() + fine.size());
        Endpoint middle = new Endpoint(model.at(cell.middle()));
        open.add(queued(new AngleCell(cell.low, middle)));
        open.add(queued(new AngleCell(middle, cell.high)));
      }
    }
    cells = new ArrayList<>(fine);
    open.forEach(queued -> cells.add(queued.cell));
    return fine;
  }

  private QueuedCell queued(AngleCell cell) {
    return new QueuedCell(
        cell, cell.upperBound(data) + FastMath.log(Math.max(1, cell.priorMass / posteriorWidth)));
  }

  private void requireRoom(int count) {
    Job.advance(0);
    if (count >= MOST_CELLS) {
      throw Require.refusal(
          "the likelihood",
          "resolved by " + MOST_CELLS + " cells",
          "more peaks than that; add shallow depths, drop those that the noise has washed out, allow for the noise, or raise epsilon");
    }
    if (Integer.bitCount(count) == 1) {
      Memory.require(
          "the likelihood's cells",
          (double) count * (BYTES_PER_CELL + Double.BYTES * data.tallies().size()));
    }
  }

  /**
   * Returns the lowest and the highest value that lie in the credible set of highest density or
   * pass the likelihood-ratio test. The set alone covers too rarely near a = 0 and 1, and the test
   * alone with few hits.
   */
  private List<Hypothesis> intervalEnds() {
    Hypothesis low = leaves().get(0).top.hypothesis;
    Hypothesis high = low;
    double mass = 0;
    for (Leaf leaf : leaves) {
      if (mass >= 1 - RISK && leaf.logLikelihood < leaves.get(0).logLikelihood - LIKELIHOOD_DROP) {
        break;
      }
      mass += leaf.mass;
      low = leaf.cell.low.hypothesis.angle() < low.angle() ? leaf.cell.low.hypothesis : low;
      high = leaf.cell.high.hypothesis.angle() > high.angle() ? leaf.cell.high.hypothesis : high;
    }
    return List.of(low, high);
  }

  /** Returns the total width in θ/π of the cells that pass the likelihood-ratio test. */
  double plausibleWidth() {
    double least = leaves().get(0).logLikelihood - LIKELIHOOD_DROP;
    return leaves.stream()
        .takeWhile(leaf -> leaf.logLikelihood >= least)
        .mapToDouble(leaf -> leaf.cell.width())
        .sum();
  }

  /** Returns θ/π at the most likely end of any cell, which is near the maximum. */
  double modeAngle() {
    return leaves().get(0).top.hypothesis.angle();
  }

  /** Returns the interval for a around {@link #modeAngle}, without a search inside the cells. */
  ProbabilityInterval roughInterval() {
    return intervalAround(leaves().get(0).top.hypothesis);
  }

  private ProbabilityInterval intervalAround(Hypothesis estimate) {
    List<Hypothesis> ends = intervalEnds();
    return model.isContinuous()
        ? ProbabilityInterval.ofAngles(estimate.angle(), ends.get(0).angle(), ends.get(1).angle())
        : new ProbabilityInterval(estimate.share(), ends.get(0).share(), ends.get(1).share());
  }

  /**
   * Returns the posterior's root mean squared distance in a from its mode; a far peak raises it.
   */
  private double rmsDistanceFromMode() {
    double mode = leaves().get(0).top.hypothesis.share();
    return Math.sqrt(
        leaves.stream()
            .mapToDouble(leaf -> leaf.mass * Math.pow(leaf.top.hypothesis.share() - mode, 2))
            .sum());
  }

  /** Whether the estimate is within ε of both ends, and no far peak is left. */
  boolean reaches(double epsilon) {
    return roughInterval().error() <= epsilon
        && rmsDistanceFromMode() <= epsilon
        && interval().error() <= epsilon;
  }

  /** Returns the interval for a, with the global maximum of the likelihood as its estimate. */
  public ProbabilityInterval interval() {
    Endpoint best = leaves().get(0).top;
    for (Leaf leaf : leaves) {
      AngleCell cell = leaf.cell;
      if (leaf.logLikelihood < leaves.get(0).logLikelihood - MOST_HIDDEN_RISE) {
        break;
      }
      if (cell.width() > 0 && isPeak(leaf.top)) {
        Endpoint inside = maximumIn(cell);
        best = inside.logLikelihood(data) > best.logLikelihood(data) ? inside : best;
      }
    }
    return intervalAround(best.hypothesis);
  }

  /** Whether this end is the higher one in each fine cell that it bounds. */
  private boolean isPeak(Endpoint end) {
    return leaves.stream()
        .takeWhile(leaf -> leaf.logLikelihood > end.logLikelihood(data))
        .noneMatch(leaf -> leaf.cell.low.equals(end) || leaf.cell.high.equals(end));
  }

  /** Finds the maximum of the likelihood inside a cell, by Brent's method. */
  private Endpoint maximumIn(AngleCell cell) {
    DoubleFunction<Endpoint> at =
        u -> new Endpoint(model.at(cell.low.hypothesis.angle() + u * cell.width()));
    return at.apply(
        new BrentOptimizer(1e-8, 1e-5)
            .optimize(
                new MaxEval(200),
                new UnivariateObjectiveFunction(u -> at.apply(u).logLikelihood(data)),
                GoalType.MAXIMIZE,
                new SearchInterval(0, 1))
            .getPoint());
  }

  /**
   * Returns at most this many weighted values that stand for the posterior. They are spaced evenly
   * in the average of its mass and its contribution to the variance, so that a far, faint peak is
   * among them.
   */
  List<Sample> samples(int count) {
    double mode = modeAngle();
    ToDoubleFunction<Leaf> square = leaf -> Math.pow(leaf.top.hypothesis.angle() - mode, 2);
    double variance =
        leaves.stream().mapToDouble(leaf -> leaf.mass * square.applyAsDouble(leaf)).sum();
    List<Sample> samples = new ArrayList<>();
    double below = 0;
    for (Leaf leaf :
        leaves.stream().sorted(Comparator.comparingDouble(each -> each.cell.middle())).toList()) {
      double emphasis = variance == 0 ? 1 : (1 + square.applyAsDouble(leaf) / variance) / 2;
      double passed = Math.rint((below + leaf.mass * emphasis) * count) - Math.rint(below * count);
      below += leaf.mass * emphasis;
      if (passed > 0) {
        samples.add(new Sample(leaf.top.hypothesis, passed / emphasis));
      }
    }
    double total = samples.stream().mapToDouble(Sample::weight).sum();
    return samples.stream()
        .map(sample -> new Sample(sample.hypothesis, sample.weight / total))
        .toList();
  }
}
