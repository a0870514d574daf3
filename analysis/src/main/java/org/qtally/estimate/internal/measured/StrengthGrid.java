package org.qtally.estimate.internal.measured;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.stream.Stream;
import org.qtally.internal.Job;

/**
 * This class integrates over unknown strengths by the trapezoid rule. It covers their range by
 * boxes, and halves each that could hold a likely point until the shots can hardly tell its corners
 * apart. A strength is given as its prior's quantile, from 0 to 1.
 */
final class StrengthGrid {
  // Boxes and nodes are taken this many at a time, whatever the cores, so no result depends on
  // those.
  private static final int BATCH = 2;
  private static final int MOST_NODES = 8000;
  private static final int MOST_MODELS_KEPT = 128;

  /**
   * A node is the likelihood at some strengths.
   *
   * @param spacings the sides of the smallest box that has it as a corner
   * @param weight the share of the prior that the node stands for
   */
  record Node(
      List<Double> quantiles, List<Double> spacings, double weight, LikelihoodCurve curve) {}

  private final Function<List<Double>, HitRateModel> build;
  // A model keeps its points, which neighbouring boxes share. The least recently used one goes
  // first.
  private final Map<List<Double>, HitRateModel> models = new LinkedHashMap<>(16, 0.75f, true);
  private final Map<List<Double>, LikelihoodCurve> curves = new LinkedHashMap<>();
  private final List<StrengthBox> done = new ArrayList<>();
  private final PriorityQueue<StrengthBox.Split> open =
      new PriorityQueue<>(Comparator.comparingDouble(split -> -split.bound()));
  private double best = Double.NEGATIVE_INFINITY;

  StrengthGrid(int strengths, Function<List<Double>, HitRateModel> build) {
    this.build = build;
    List<StrengthBox> first = List.of(StrengthBox.whole(strengths));
    for (int halving = 0; halving < (strengths == 0 ? 0 : 2 + 2 * strengths); halving++) {
      int axis = halving % strengths;
      first = first.stream().flatMap(box -> box.halves(axis).stream()).toList();
    }
    add(first);
    while (!isSettled() && curves.size() < MOST_NODES) {
      StrengthBox.Split split = open.remove();
      add(split.box().halves(split.axis()));
    }
  }

  /** Whether every box that could matter is fine. */
  boolean isSettled() {
    return open.isEmpty() || open.element().bound() < best - StrengthBox.NEGLIGIBLE;
  }

  /** Returns the highest log-likelihood at any node. */
  double best() {
    return best;
  }

  private void add(List<StrengthBox> boxes) {
    // Strong noise comes first, since it is the quickest to search, and then rules out much else.
    List<List<Double>> corners =
        boxes.stream()
            .flatMap(box -> box.corners().stream())
            .distinct()
            .filter(corner -> !curves.containsKey(corner))
            .sorted(
                Comparator.comparingDouble(corner -> -corner.stream().mapToDouble(u -> u).sum()))
            .toList();
    for (int from = 0; from < corners.size(); from += BATCH) {
      List<List<Double>> batch = corners.subList(from, Math.min(corners.size(), from + BATCH));
      double before = best;
      List<LikelihoodCurve> found =
          Job.map(batch.size(), true, i -> new LikelihoodCurve(modelAt(batch.get(i)), before));
      for (int i = 0; i < batch.size(); i++) {
        curves.put(batch.get(i), found.get(i));
        best = Math.max(best, found.get(i).best());
      }
    }
    List<Optional<StrengthBox.Split>> splits =
        Job.map(boxes.size(), true, i -> boxes.get(i).split(this::modelAt, this::curveAt, best));
    for (int i = 0; i < boxes.size(); i++) {
      StrengthBox box = boxes.get(i);
      splits.get(i).ifPresentOrElse(open::add, () -> done.add(box));
    }
  }

  private LikelihoodCurve curveAt(List<Double> quantiles) {
    return Objects.requireNonNull(curves.get(quantiles));
  }

  private synchronized HitRateModel modelAt(List<Double> quantiles) {
    HitRateModel model = models.computeIfAbsent(quantiles, build);
    if (models.size() > MOST_MODELS_KEPT) {
      models.remove(models.keySet().iterator().next());
    }
    return model;
  }

  /** Returns the nodes that hold any of the posterior. */
  List<Node> nodes() {
    Map<List<Double>, Node> nodes = new LinkedHashMap<>();
    Stream.concat(done.stream(), open.stream().map(StrengthBox.Split::box))
        .sorted(Comparator.comparingDouble(StrengthBox::volume))
        .forEach(
            box -> {
              double share = box.volume() / box.corners().size();
              for (List<Double> corner : box.corners()) {
                nodes.merge(
                    corner,
                    new Node(corner, box.sides(), share, curveAt(corner)),
                    (first, more) ->
                        new Node(corner, first.spacings, first.weight + more.weight, first.curve));
              }
            });
    return nodes.values().stream()
        .filter(node -> node.curve.best() > best - LikelihoodCurve.NEGLIGIBLE)
        .toList();
  }
}
