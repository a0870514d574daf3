package org.qtally.figure.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qtally.internal.Require;
import org.qtally.internal.Text;

/** Columns of a table against one other. */
public final class Curves extends Subject {
  /** The power of the calls at shot noise. Heisenberg's is twice that. */
  public enum Law {
    NONE(0),
    INFORMATION(1),
    ERROR(-0.5),
    VARIANCE(-1);

    private final double shotNoise;

    Law(double shotNoise) {
      this.shotNoise = shotNoise;
    }
  }

  private static final int MOST_MARKERS = 40;
  private static final Map<String, String> NAMES =
      Map.of(
          "cfi_theta",
          "classical",
          "qfi_counting_theta",
          "quantum, counting register",
          "qfi_joint_theta",
          "quantum, joint state");

  private final Columns table;
  private final String x;
  private final List<String> ys;
  private final Law law;
  private final List<String> groups;

  private Curves(Columns table, String x, List<String> ys, Law law, List<String> groups) {
    this.table = table;
    this.x = x;
    this.ys = ys;
    this.law = law;
    this.groups = groups;
    Require.between(
        "the number of curves (see Figure.heatMap)",
        (long) ys.size() * rowsByGroup().size(),
        1,
        MOST_CURVES);
  }

  public static Curves of(Columns table, String x, List<String> ys, Law law) {
    Stream.concat(Stream.of(x), ys.stream()).forEach(table::numbers);
    return new Curves(table, x, ys, law, List.of());
  }

  public Curves by(List<String> columns) {
    return new Curves(table, x, ys, law, columns);
  }

  @Override
  public String title() {
    return String.join(", ", ys) + " against " + x;
  }

  @Override
  Scene scene(View view) {
    double[] across = table.numbers(x);
    double[] all = ys.stream().flatMapToDouble(y -> Arrays.stream(table.numbers(y))).toArray();
    Scale horizontal = Scale.of(view.x(), x, law != Law.NONE || Scale.areGeometric(across), across);
    // The vertical axis fits what the horizontal one shows.
    double[] places = horizontal.places(across);
    double[] shown =
        IntStream.range(0, all.length)
            .filter(i -> horizontal.places().contains(places[i % places.length]))
            .mapToDouble(i -> all[i])
            .toArray();
    shown = Arrays.stream(shown).allMatch(Double::isNaN) ? all : shown;
    Scene scene =
        new Scene(
            horizontal,
            Scale.of(
                view.y(),
                String.join(", ", ys),
                law != Law.NONE || Scale.spanDecades(shown),
                shown));
    scene.noteLost(x, across, scene.x.log());
    Map<String, List<Integer>> rowsByGroup = rowsByGroup();
    for (String y : ys) {
      double[] values = table.numbers(y);
      scene.noteLost(y, values, scene.y.log());
      double[] heights = scene.y.places(values);
      rowsByGroup.forEach(
          (group, rows) -> add(scene, label(y, group), rows, across, places, heights));
    }
    if (law != Law.NONE) {
      addGuides(scene);
    }
    return scene;
  }

  private String label(String y, String group) {
    String name = ys.size() == 1 ? "" : NAMES.getOrDefault(y, y);
    return name.isEmpty() || group.isEmpty() ? name + group : name + ", " + group;
  }

  private Map<String, List<Integer>> rowsByGroup() {
    List<List<String>> cells =
        groups.stream().map(group -> Labels.cells(group, table.cells(group))).toList();
    Map<String, List<Integer>> rows = new LinkedHashMap<>();
    for (int row = 0; row < table.size(); row++) {
      StringJoiner label = new StringJoiner(", ");
      for (List<String> column : cells) {
        label.add(column.get(row));
      }
      rows.computeIfAbsent(label.toString(), key -> new ArrayList<>()).add(row);
    }
    return rows;
  }

  private void add(
      Scene scene,
      String label,
      List<Integer> rows,
      double[] across,
      double[] places,
      double[] heights) {
    int[] order =
        rows.stream()
            .filter(row -> !Double.isNaN(places[row]))
            .sorted(Comparator.comparingDouble(row -> across[row]))
            .mapToInt(row -> row)
            .toArray();
    for (int i = 1; i < order.length; i++) {
      if (across[order[i]] == across[order[i - 1]]) {
        throw Require.refusal(
            "each value of " + Text.quoted(x),
            "in one row of a curve (split the curves with by(column))",
            across[order[i]] + " twice");
      }
    }
    if (Arrays.stream(order).allMatch(row -> Double.isNaN(heights[row]))) {
      return;
    }
    int[] kept =
        order.length > 4 * COLUMNS ? thinned(order, scene.x.places(), places, heights) : order;
    double[] xs = Arrays.stream(kept).mapToDouble(row -> places[row]).toArray();
    double[] up = Arrays.stream(kept).mapToDouble(row -> heights[row]).toArray();
    Pen pen =
        Pen.number(
            (int) scene.lines.stream().filter(line -> line.pen().stroke().isPresent()).count());
    scene.lines.add(
        new Scene.Line(label, xs, up, kept.length > MOST_MARKERS ? pen.lineOnly() : pen));
    // A point between two gaps has no line to show it.
    int[] alone =
        IntStream.range(0, up.length)
            .filter(
                i ->
                    !Double.isNaN(up[i])
                        && (i == 0 || Double.isNaN(up[i - 1]))
                        && (i == up.length - 1 || Double.isNaN(up[i + 1])))
            .toArray();
    if (kept.length > MOST_MARKERS && alone.length > 0) {
      scene.lines.add(
          new Scene.Line(
              "",
              Arrays.stream(alone).mapToDouble(i -> xs[i]).toArray(),
              Arrays.stream(alone).mapToDouble(i -> up[i]).toArray(),
              pen.markersOnly()));
    }
  }

  /** The first, lowest, highest and last row in each column of the page, which draw the same. */
  private static int[] thinned(int[] order, Extent page, double[] places, double[] heights) {
    IntToDoubleFunction column =
        i ->
            Math.floor(
                Math.max(
                    -1,
                    Math.min(COLUMNS, (places[order[i]] - page.low()) / page.length() * COLUMNS)));
    IntStream.Builder kept = IntStream.builder();
    int first = 0;
    while (first < order.length) {
      int low = first;
      int high = first;
      int next = first;
      for (;
          next < order.length && column.applyAsDouble(next) == column.applyAsDouble(first);
          next++) {
        double height = heights[order[next]];
        low = Double.isNaN(heights[order[low]]) || height < heights[order[low]] ? next : low;
        high = Double.isNaN(heights[order[high]]) || height > heights[order[high]] ? next : high;
      }
      IntStream.of(first, low, high, next - 1).distinct().sorted().forEach(i -> kept.add(order[i]));
      first = next;
    }
    return kept.build().toArray();
  }

  private void addGuides(Scene scene) {
    if (scene.lines.isEmpty()) {
      return;
    }
    Scene.Line curve = scene.lines.get(0);
    int first =
        IntStream.range(0, curve.y().length)
            .filter(i -> !Double.isNaN(curve.y()[i]))
            .findFirst()
            .orElseThrow();
    double[] ends = {curve.x()[first], scene.x.places().high()};
    for (int power = 2; power >= 1; power--) {
      double[] heights = {
        curve.y()[first], curve.y()[first] + power * law.shotNoise * (ends[1] - ends[0])
      };
      scene.lines.add(
          new Scene.Line(
              power == 2 ? "Heisenberg scaling" : "shot-noise scaling",
              ends,
              heights,
              Pen.guide(2 - power)));
    }
  }

  @Override
  public void requireAxis(boolean horizontal, boolean log) {
    if (law != Law.NONE && !log) {
      throw new IllegalStateException("the lines of scaling need log axes; see Figure.lines");
    }
  }
}
