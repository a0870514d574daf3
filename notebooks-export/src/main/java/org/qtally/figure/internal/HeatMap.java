package org.qtally.figure.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qtally.internal.Require;
import org.qtally.internal.Text;

/** One column of a table as a colour over two others. */
public final class HeatMap extends Subject {
  private static final int MOST_STEPS = 1000;

  // The thinnest cell may have this share of the mean width.
  private static final double UNEVEN = 0.1;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Side(Scale scale, double[] edges) {
    /** As a share of the axis. */
    double thinnest() {
      return IntStream.range(1, edges.length)
              .mapToDouble(i -> edges[i] - edges[i - 1])
              .min()
              .orElseThrow()
          / scale.places().length();
    }

    boolean hidesCells() {
      return thinnest() < 0.5 / MOST_STEPS;
    }
  }

  private final List<String> names;
  private final double[] xs;
  private final double[] ys;
  private final double[][] values;

  public HeatMap(Columns table, String x, String y, String value) {
    names = List.of(x, y, value);
    double[] across = table.numbers(x);
    double[] up = table.numbers(y);
    double[] heights = table.numbers(value);
    xs = steps(x, across);
    ys = steps(y, up);
    values = new double[xs.length][ys.length];
    Arrays.stream(values).forEach(column -> Arrays.fill(column, Double.NaN));
    BitSet seen = new BitSet();
    for (int row = 0; row < across.length; row++) {
      int i = Arrays.binarySearch(xs, across[row] + 0.0);
      int j = Arrays.binarySearch(ys, up[row] + 0.0);
      if (seen.get(i * ys.length + j)) {
        throw Require.refusal(
            "each pair of " + Text.quoted(x) + " and " + Text.quoted(y),
            "in one row of a heat map",
            "(" + xs[i] + ", " + ys[j] + ") twice");
      }
      seen.set(i * ys.length + j);
      values[i][j] = heights[row];
    }
  }

  private static double[] steps(String name, double[] values) {
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      throw Require.refusal(
          "the column " + Text.quoted(name),
          "finite in every row of a heat map",
          "a gap or an infinity");
    }
    // Adding 0 turns −0 into 0.
    double[] steps = Arrays.stream(values).map(value -> value + 0.0).distinct().sorted().toArray();
    Require.between("the number of values of " + Text.quoted(name), steps.length, 1, MOST_STEPS);
    return steps;
  }

  @Override
  public String title() {
    return names.get(2) + " over " + names.get(0) + " and " + names.get(1);
  }

  @Override
  Scene scene(View view) {
    Side across = side(view.x(), names.get(0), xs);
    Side up = side(view.y(), names.get(1), ys);
    Scene scene = new Scene(across.scale, up.scale);
    Stream.of(across, up)
        .filter(Side::hidesCells)
        .forEach(
            side ->
                scene.notes.add(
                    "some cells along "
                        + Text.quoted(side.scale.label())
                        + " are too thin to see"));
    double[] all = Arrays.stream(values).flatMapToDouble(Arrays::stream).toArray();
    Scale padded = Scale.of(view.colours(), names.get(2), Scale.spanDecades(all), all);
    Scale colours = padded.over(Extent.of(Arrays.stream(padded.places(all))).orElseThrow());
    scene.noteLost(names.get(2), all, colours.log());
    scene.cells =
        Optional.of(
            new Scene.Cells(
                across.edges,
                up.edges,
                Arrays.stream(values).map(colours::places).toArray(double[][]::new),
                colours));
    return scene;
  }

  /** Steps that neither a linear nor a log axis can show, such as 0, 1e-4, 1e-2, stand in a row. */
  private static Side side(View.Axis wishes, String name, double[] steps) {
    boolean log = wishes.isLog(Scale.areGeometric(steps));
    double[] edges = edges(name, steps, log);
    boolean whole = Arrays.stream(steps).allMatch(step -> step == Math.rint(step));
    Side side =
        new Side(
            Scale.of(wishes, name, log, whole, new Extent(edges[0], edges[steps.length])), edges);
    if (wishes.log().isPresent()
        || wishes.range().isPresent()
        || side.thinnest() > UNEVEN / steps.length) {
      return side;
    }
    return new Side(
        new Scale(
            side.scale.label(),
            false,
            true,
            0,
            new Extent(-0.5, steps.length - 0.5),
            Arrays.stream(steps).mapToObj(Labels::brief).toList()),
        IntStream.rangeClosed(0, steps.length).mapToDouble(i -> i - 0.5).toArray());
  }

  /** Midway between the steps, and as far again beyond the first and the last. */
  private static double[] edges(String name, double[] steps, boolean log) {
    if (log && steps[0] <= 0) {
      throw Require.refusal(Text.quoted(name), "above 0 on a heat map's log axis", steps[0]);
    }
    double[] at = Arrays.stream(steps).map(step -> Scale.place(log, step)).toArray();
    int n = at.length;
    if (n == 1) {
      double half = log || at[0] == 0 ? 0.5 : Math.abs(at[0]) / 2;
      return new double[] {at[0] - half, at[0] + half};
    }
    return IntStream.rangeClosed(0, n)
        .mapToDouble(
            i ->
                i == 0
                    ? 1.5 * at[0] - at[1] / 2
                    : i == n ? 1.5 * at[n - 1] - at[n - 2] / 2 : (at[i - 1] + at[i]) / 2)
        .toArray();
  }
}
