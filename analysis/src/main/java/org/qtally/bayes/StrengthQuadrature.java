package org.qtally.bayes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.util.FastMath;
import org.qtally.internal.Job;

/**
 * This quadrature integrates the posterior over one or two unknown noise strengths. It holds a
 * whole posterior over M at each node of a Gauss–Legendre product rule.
 *
 * <p>The rule covers a box whose coordinates are the quantiles of the strengths' priors, in [0, 1],
 * so the prior is uniform on it. {@link #refine} shrinks the box around the posterior mass, and
 * then doubles the nodes until the result stops changing.
 */
final class StrengthQuadrature {
  /**
   * An axis is the range of quantiles that the box covers for one strength, with its number of
   * nodes.
   */
  record Axis(double low, double high, int nodes) {
    /**
     * Returns the Gauss–Legendre rule. An axis with more nodes than one rule can have is cut into
     * equal panels.
     */
    GaussIntegrator rule() {
      if (nodes <= MOST_NODES_IN_A_RULE) {
        return RULES.legendre(nodes, low, high);
      }
      int panels = nodes / MOST_NODES_IN_A_RULE;
      double width = (high - low) / panels;
      GaussIntegrator panel = RULES.legendre(MOST_NODES_IN_A_RULE, 0, width);
      double[] points = new double[nodes];
      double[] weights = new double[nodes];
      for (int i = 0; i < nodes; i++) {
        int panelsBefore = i / MOST_NODES_IN_A_RULE;
        points[i] = low + panelsBefore * width + panel.getPoint(i % MOST_NODES_IN_A_RULE);
        weights[i] = panel.getWeight(i % MOST_NODES_IN_A_RULE);
      }
      return new GaussIntegrator(points, weights);
    }
  }

  /**
   * A node is a point of the rule, with the posterior over M at its strengths.
   *
   * @param indices the position of the node on each axis
   * @param logMass ln of what the node adds to the evidence, without {@link LogPosterior#offset}
   */
  record Node(List<Integer> indices, FixedNoisePosterior posterior, double logMass) {}

  // Commons Math takes three times as long as Hipparchus to compute the large rules.
  private static final GaussIntegratorFactory RULES = new GaussIntegratorFactory();
  private static final int FIRST_NODES = 12;
  // The nodes double from 12, and Hipparchus has no rule with more than 1,000.
  private static final int MOST_NODES_IN_A_RULE = 768;
  private static final int MOST_NODES = 6000;
  private static final int MOST_NODES_ON_AN_AXIS = 3072;
  private static final int MOST_ZOOMS = 30;
  // A node whose log mass is this far below the largest may be left out of the next box.
  private static final double NEGLIGIBLE_LOG_MASS = 16;
  // An axis is narrowed only if that leaves less than this share of its width.
  private static final double LARGEST_ZOOMED_WIDTH = 0.7;
  private static final double TOLERANCE = 1e-3;

  final List<Axis> axes;
  final List<Node> nodes = new ArrayList<>();
  final double logTotal;
  final PiecewiseDistribution marginal;
  private final List<GaussIntegrator> rules;
  private final List<Axis> zoomedAxes;
  // The highest log posterior at any M and node so far, and the M at which it is reached.
  private double bestLogPosterior = Double.NEGATIVE_INFINITY;
  private long bestMarkedCount;

  // How far the log posterior could rise between neighbouring nodes.
  private double hiddenRise;

  /**
   * Refinement ends with this quadrature, which differs from the previous one by {@code change}.
   */
  record Refined(StrengthQuadrature quadrature, double change) {
    boolean hasSettled() {
      return change <= quadrature.tolerance();
    }
  }

  /**
   * Evaluates every node. The guess of M gives a log posterior to beat from the start, without
   * which each node of negligible mass would be searched in full.
   */
  private StrengthQuadrature(
      List<Axis> axes, Function<double[], LogPosterior> logPosteriorAt, long guess) {
    this.axes = axes;
    rules = axes.stream().map(Axis::rule).toList();
    List<List<Integer>> allIndices = List.of(List.of());
    for (Axis axis : axes) {
      allIndices =
          allIndices.stream()
              .flatMap(
                  indices ->
                      IntStream.range(0, axis.nodes)
                          .mapToObj(i -> Stream.concat(indices.stream(), Stream.of(i)).toList()))
              .toList();
    }
    List<List<Integer>> all = allIndices;
    LogPosterior atFirstNode = logPosteriorAt.apply(quantiles(all.get(0)));
    List<Double> guessed =
        Job.map(
            all.size(),
            atFirstNode.fitsOnEveryCore(),
            i -> logPosteriorAt.apply(quantiles(all.get(i))).at(guess));
    updateBest(
        Collections.max(guessed),
        all.get(guessed.indexOf(Collections.max(guessed))),
        guess,
        logPosteriorAt);
    Job.expect(all.size());
    // The best value is updated between batches, so the result does not depend on the threads'
    // timing.
    for (int from = 0; from < all.size(); from += FIRST_NODES) {
      int first = from;
      double floor = bestLogPosterior - hiddenRise;
      int count = Math.min(FIRST_NODES, all.size() - from);
      Job.map(
              count,
              atFirstNode.fitsOnEveryCore(),
              i -> node(all.get(first + i), logPosteriorAt, floor))
          .forEach(node -> node.ifPresent(found -> add(found, logPosteriorAt)));
      Job.advance(count);
    }
    if (nodes.isEmpty()) {
      throw FixedNoisePosterior.impossible(atFirstNode.prior().support());
    }
    logTotal =
        nodes.stream()
            .mapToDouble(Node::logMass)
            .reduce(PosteriorBranchAndBound::logAddExp)
            .orElseThrow();
    zoomedAxes = zoomOnMass();
    nodes.removeIf(node -> weight(node) < 1e-16);
    marginal =
        PiecewiseDistribution.mixture(
            nodes.stream().mapToDouble(this::weight).toArray(),
            nodes.stream().map(node -> node.posterior.distribution()).toList());
  }

  private Optional<Node> node(
      List<Integer> indices,
      Function<double[], LogPosterior> logPosteriorAt,
      double bestElsewhere) {
    double logWeight =
        IntStream.range(0, axes.size())
            .mapToDouble(a -> FastMath.log(rules.get(a).getWeight(indices.get(a))))
            .sum();
    return FixedNoisePosterior.of(logPosteriorAt.apply(quantiles(indices)), bestElsewhere)
        .map(found -> new Node(indices, found, found.distribution().logTotal() + logWeight));
  }

  private void add(Node node, Function<double[], LogPosterior> logPosteriorAt) {
    nodes.add(node);
    PiecewiseDistribution distribution = node.posterior.distribution();
    long mode = node.posterior.mode();
    updateBest(
        distribution.logTotal() + FastMath.log(distribution.probability(mode).orElseThrow()),
        node.indices,
        mode,
        logPosteriorAt);
  }

  private void updateBest(
      double value,
      List<Integer> indices,
      long m,
      Function<double[], LogPosterior> logPosteriorAt) {
    if (value > bestLogPosterior) {
      bestLogPosterior = value;
      bestMarkedCount = m;
      hiddenRise =
          IntStream.range(0, axes.size())
              .mapToDouble(a -> riseBetweenNodes(indices, m, a, logPosteriorAt))
              .sum();
    }
  }

  /**
   * Estimates how far the log posterior can rise between nodes h apart. Each M can have its own
   * narrow peak in a strength. With the curvature κ at the best M, the nodes miss up to κh²/8 of
   * it, and twice that is returned.
   */
  private double riseBetweenNodes(
      List<Integer> indices, long m, int axis, Function<double[], LogPosterior> logPosteriorAt) {
    Axis side = axes.get(axis);
    double spacing = Math.PI / 2 * (side.high - side.low) / side.nodes;
    double[] here = quantiles(indices);
    double step = Math.min(spacing / 1000, Math.min(here[axis], 1 - here[axis]) / 2);
    double secondDifference = 0;
    for (int k = -1; k <= 1; k++) {
      double[] there = here.clone();
      there[axis] += k * step;
      secondDifference += (k == 0 ? -2 : 1) * logPosteriorAt.apply(there).at(m);
    }
    return Math.abs(secondDifference) * spacing * spacing / (step * step) / 4;
  }

  /**
   * Refines the quadrature until doubling its nodes changes it by at most its {@link #tolerance},
   * or until it would have too many nodes.
   *
   * @param logPosteriorAt gives the log posterior over M at one prior quantile for each strength
   */
  static Refined refine(int strengths, Function<double[], LogPosterior> logPosteriorAt) {
    // Weak noise is the quickest to search.
    LogPosterior atWeakNoise =
        logPosteriorAt.apply(DoubleStream.generate(() -> 0.05).limit(strengths).toArray());
    long guess =
        FixedNoisePosterior.of(atWeakNoise, Double.NEGATIVE_INFINITY)
            .map(FixedNoisePosterior::mode)
            .orElse(atWeakNoise.prior().support().middle());
    StrengthQuadrature quadrature =
        new StrengthQuadrature(
            Collections.nCopies(strengths, new Axis(0, 1, FIRST_NODES)), logPosteriorAt, guess);
    double change = Double.POSITIVE_INFINITY;
    for (int zooms = 0; ; ) {
      boolean zoom = !quadrature.zoomedAxes.equals(quadrature.axes) && zooms++ < MOST_ZOOMS;
      List<Axis> next =
          zoom
              ? quadrature.zoomedAxes
              : quadrature.axes.stream()
                  .map(axis -> new Axis(axis.low, axis.high, 2 * axis.nodes))
                  .toList();
      int side = next.get(0).nodes;
      if (change <= quadrature.tolerance()
          || side > MOST_NODES_ON_AN_AXIS
          || Math.pow(side, strengths) > MOST_NODES) {
        return new Refined(quadrature, change);
      }
      StrengthQuadrature finer =
          new StrengthQuadrature(next, logPosteriorAt, quadrature.bestMarkedCount);
      change = zoom ? change : finer.distance(quadrature);
      quadrature = finer;
    }
  }

  /**
   * Returns the axes of a smaller box, which ends one node beyond all the nodes that may lie near
   * posterior mass. An axis that would shrink only a little is kept.
   */
  private List<Axis> zoomOnMass() {
    double top = nodes.stream().mapToDouble(Node::logMass).max().orElseThrow();
    List<Axis> sides = new ArrayList<>();
    for (int a = 0; a < axes.size(); a++) {
      int index = a;
      Axis axis = axes.get(a);
      IntSummaryStatistics held =
          nodes.stream()
              .filter(node -> node.logMass > top - NEGLIGIBLE_LOG_MASS - hiddenRise)
              .mapToInt(node -> node.indices.get(index))
              .summaryStatistics();
      double low = held.getMin() == 0 ? axis.low : rules.get(a).getPoint(held.getMin() - 1);
      double high =
          held.getMax() == axis.nodes - 1 ? axis.high : rules.get(a).getPoint(held.getMax() + 1);
      sides.add(
          high - low < LARGEST_ZOOMED_WIDTH * (axis.high - axis.low)
              ? new Axis(low, high, axis.nodes)
              : axis);
    }
    return sides;
  }

  /**
   * Returns the change below which more nodes are of no use. Where the marked sets are sampled, the
   * integrand has small steps, and no number of nodes would remove its sampling error.
   */
  private double tolerance() {
    FixedNoisePosterior best =
        Collections.max(nodes, Comparator.comparingDouble(Node::logMass)).posterior;
    return Math.max(TOLERANCE, best.logPosterior().samplingError() / 4);
  }

  /** Returns the largest difference in the log evidence, or in P(M ≤ m) at the deciles of M. */
  private double distance(StrengthQuadrature other) {
    return IntStream.range(1, 10)
        .mapToLong(decile -> marginal.firstWhere(below -> below >= decile / 10.0))
        .mapToDouble(
            m ->
                Math.abs(
                    marginal.cumulativeProbability(m) - other.marginal.cumulativeProbability(m)))
        .reduce(Math.abs(logTotal - other.logTotal), Math::max);
  }

  /** Returns the quantile of each strength's prior at a node. */
  double[] quantiles(List<Integer> indices) {
    return IntStream.range(0, axes.size())
        .mapToDouble(a -> rules.get(a).getPoint(indices.get(a)))
        .toArray();
  }

  /** Returns the node's share of the posterior probability. */
  double weight(Node node) {
    return FastMath.exp(node.logMass - logTotal);
  }
}
