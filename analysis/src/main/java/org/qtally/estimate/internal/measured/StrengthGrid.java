package org.qtally.estimate.internal.measured;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import org.qtally.internal.Job;

/**
 * This class integrates over unknown strengths by the trapezoid rule, on nodes that are added where
 * the evidence is high and bends, or the value shifts. A strength is given as its prior's quantile,
 * from 0 to 1. A second strength has its own nodes for each node of the first, so a narrow ridge
 * costs no more than a peak.
 */
final class StrengthGrid {
  private static final int FIRST_INTERVALS = 16;
  private static final int MOST_NODES_ON_AN_AXIS = 400;
  // These many nodes are searched at once, whatever the cores, so that results do not depend on
  // them.
  private static final int BATCH = 2;
  private static final double NEGLIGIBLE_LOG_EVIDENCE = 9;
  private static final double NEAR_THE_PEAK = 3;
  // A Gaussian's logarithm has this second difference at a spacing of about 0.7 standard
  // deviations.
  private static final double MOST_BEND = 0.5;
  private static final double MOST_CHANGE = 1;

  /**
   * A node is the likelihood at some strengths.
   *
   * @param spacings the distance to the neighbouring nodes, on each axis
   * @param weight the share of the prior that the node stands for
   */
  record Node(
      List<Double> quantiles, List<Double> spacings, double weight, LikelihoodCurve curve) {}

  /**
   * This record holds the nodes of an integral, its logarithm, and the best log-likelihood in it.
   */
  record Integral(
      List<Node> nodes, double logTotal, double best, Location location, boolean settled) {}

  private final int strengths;
  private final Function<List<Double>, HitRateModel> modelAt;

  private StrengthGrid(int strengths, Function<List<Double>, HitRateModel> modelAt) {
    this.strengths = strengths;
    this.modelAt = modelAt;
  }

  static Integral integrate(int strengths, Function<List<Double>, HitRateModel> modelAt) {
    return new StrengthGrid(strengths, modelAt).overTheRest(List.of(), Double.NEGATIVE_INFINITY);
  }

  private Integral overTheRest(List<Double> fixed, double bestElsewhere) {
    if (fixed.size() == strengths) {
      LikelihoodCurve curve = new LikelihoodCurve(modelAt.apply(fixed), bestElsewhere);
      return new Integral(
          List.of(new Node(fixed, List.of(), 1, curve)),
          curve.logTotal(),
          curve.best(),
          curve.location(),
          true);
    }
    NavigableMap<Double, Integral> axis = new TreeMap<>();
    // Strong noise comes first, since it is the quickest to search, and then rules out much else.
    List<Double> wanted =
        IntStream.rangeClosed(0, FIRST_INTERVALS)
            .mapToObj(i -> 1 - (double) i / FIRST_INTERVALS)
            .toList();
    while (!wanted.isEmpty() && axis.size() < MOST_NODES_ON_AN_AXIS) {
      for (int from = 0; from < wanted.size(); from += BATCH) {
        List<Double> batch = wanted.subList(from, Math.min(wanted.size(), from + BATCH));
        double best = bestOf(axis.values());
        List<Integral> found =
            Job.map(
                batch.size(),
                true,
                i ->
                    overTheRest(
                        Stream.concat(fixed.stream(), Stream.of(batch.get(i))).toList(), best));
        IntStream.range(0, batch.size()).forEach(i -> axis.put(batch.get(i), found.get(i)));
      }
      wanted = missingNodes(axis);
    }
    return sum(axis, wanted.isEmpty());
  }

  private static double bestOf(Collection<Integral> parts) {
    return parts.stream().mapToDouble(Integral::best).max().orElse(Double.NEGATIVE_INFINITY);
  }

  /** Returns the middles of the intervals that matter and are not yet resolved. */
  private static List<Double> missingNodes(NavigableMap<Double, Integral> axis) {
    double[] u = axis.keySet().stream().mapToDouble(Double::doubleValue).toArray();
    double[] f = axis.values().stream().mapToDouble(Integral::logTotal).toArray();
    double top = Arrays.stream(f).max().orElseThrow();
    List<Location> locations = axis.values().stream().map(Integral::location).toList();
    List<Double> missing = new ArrayList<>();
    for (int i = 0; i + 1 < u.length; i++) {
      double higher = Math.max(f[i], f[i + 1]);
      double width = u[i + 1] - u[i];
      double bend = Math.max(curvature(u, f, i), curvature(u, f, i + 1)) * width * width;
      boolean steep = higher > top - NEAR_THE_PEAK && Math.abs(f[i] - f[i + 1]) > MOST_CHANGE;
      // Along a ridge the evidence is flat, but the value moves with the strength.
      boolean shifts = locations.get(i).isApartFrom(locations.get(i + 1));
      if (higher > top - NEGLIGIBLE_LOG_EVIDENCE
          && width > 1e-12
          && (steep || shifts || bend > MOST_BEND)) {
        missing.add(u[i] + width / 2);
      }
    }
    return missing;
  }

  /** Returns |f″| at a node, which is infinite beside one that was ruled out, and 0 at an end. */
  private static double curvature(double[] u, double[] f, int i) {
    if (i == 0 || i == u.length - 1) {
      return 0;
    }
    double change = (f[i + 1] - f[i]) / (u[i + 1] - u[i]) - (f[i] - f[i - 1]) / (u[i] - u[i - 1]);
    return Double.isNaN(change)
        ? Double.POSITIVE_INFINITY
        : 2 * Math.abs(change) / (u[i + 1] - u[i - 1]);
  }

  private static Integral sum(NavigableMap<Double, Integral> axis, boolean settled) {
    double top = axis.values().stream().mapToDouble(Integral::logTotal).max().orElseThrow();
    List<Node> nodes = new ArrayList<>();
    List<Location> parts = new ArrayList<>();
    boolean all = settled;
    for (Map.Entry<Double, Integral> entry : axis.entrySet()) {
      double u = entry.getKey();
      double share =
          (Objects.requireNonNullElse(axis.higherKey(u), u)
                  - Objects.requireNonNullElse(axis.lowerKey(u), u))
              / 2;
      Integral part = entry.getValue();
      if (part.logTotal > top - LikelihoodCurve.NEGLIGIBLE) {
        parts.add(
            new Location(
                share * FastMath.exp(part.logTotal - top),
                part.location.mean(),
                part.location.spread()));
        all &= part.settled;
        for (Node node : part.nodes) {
          List<Double> spacings = Stream.concat(Stream.of(share), node.spacings.stream()).toList();
          nodes.add(new Node(node.quantiles, spacings, share * node.weight, node.curve));
        }
      }
    }
    Location whole = Location.ofMixture(parts);
    return new Integral(
        nodes, top + FastMath.log(whole.weight()), bestOf(axis.values()), whole, all);
  }
}
