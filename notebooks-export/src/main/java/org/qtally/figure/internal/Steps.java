package org.qtally.figure.internal;

import java.awt.Color;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.qtally.bayes.CredibleSet;
import org.qtally.tabular.Tabular;
import org.qtally.tabular.internal.Bin;

/** A result between two integers, in columns. Each is as high as its largest value. */
final class Steps {
  // A peak narrower than a line gets a marker, if it has this share of the highest one's height.
  private static final double WORTH_A_MARKER = 0.02;
  private static final int MOST_MARKERS = 8;
  private static final int MOST_COLUMNS_WITHOUT_MARKERS = 128;

  /** The integers in a column. */
  final long width;

  private final Tabular result;
  private final long low;
  private final long high;
  private final double[] heights;

  Steps(Tabular result, long low, long high) {
    this.result = result;
    this.low = low;
    this.high = high;
    width = (high - low) / Subject.COLUMNS + 1;
    heights = new double[column(high) + 1];
    Bin.all(result)
        .forEach(
            bin ->
                columns(
                    bin.low(), bin.high(), i -> heights[i] = Math.max(heights[i], bin.density())));
  }

  /** The weight of the rows that are wholly out of sight. */
  double outside() {
    return Bin.all(result)
        .filter(bin -> bin.high() < low || bin.low() > high)
        .mapToDouble(Bin::weight)
        .sum();
  }

  private int column(long value) {
    return (int) ((value - low) / width);
  }

  private void columns(long from, long to, IntConsumer action) {
    if (to >= low && from <= high) {
      for (int i = column(Math.max(low, from)); i <= column(Math.min(high, to)); i++) {
        action.accept(i);
      }
    }
  }

  /** The columns that hold some of the set. */
  BitSet touched(CredibleSet set) {
    BitSet touched = new BitSet();
    set.intervals().forEach(interval -> columns(interval.low(), interval.high(), touched::set));
    return touched;
  }

  DoubleStream heights() {
    return Arrays.stream(heights);
  }

  /** In places, which count from the low end. */
  Extent extent() {
    return new Extent(edge(0), edge(heights.length));
  }

  private double edge(int column) {
    return Math.min((double) column * (double) width, (double) (high - low) + 1) - 0.5;
  }

  Scene.Line outline(String label, Scale y, Pen pen) {
    double[][] path = path(y, column -> true);
    int end = path[0].length - 1;
    return new Scene.Line(
        label,
        Arrays.copyOfRange(path[0], 1, end),
        Arrays.copyOfRange(path[1], 1, end),
        heights.length > MOST_COLUMNS_WITHOUT_MARKERS ? pen.thin() : pen);
  }

  Scene.Area area(String label, Scale y, Color colour, IntPredicate filled) {
    double[][] path = path(y, filled);
    return new Scene.Area(label, path[0], path[1], colour);
  }

  /** From the floor, over the columns, and back to it. */
  private double[][] path(Scale y, IntPredicate filled) {
    DoubleStream.Builder xs = DoubleStream.builder();
    DoubleStream.Builder ys = DoubleStream.builder();
    double before = place(y, 0);
    for (int i = 0; i <= heights.length; i++) {
      double place = place(y, i < heights.length && filled.test(i) ? heights[i] : 0);
      if (place != before || i == 0 || i == heights.length) {
        xs.add(edge(i)).add(edge(i));
        ys.add(before).add(place);
      }
      before = place;
    }
    return new double[][] {xs.build().toArray(), ys.build().toArray()};
  }

  /** Nothing, on a log axis, lies just out of sight. */
  private static double place(Scale y, double height) {
    return y.log() ? Math.max(y.places().padded(0.05).low(), Math.log10(height)) : height;
  }

  /** Markers on the spikes, whose heights could not be told apart from another curve's. */
  Optional<Scene.Line> peaks(Scale y, Pen pen) {
    double least = WORTH_A_MARKER * heights().max().orElseThrow();
    int[] spikes =
        IntStream.range(0, heights.length)
            .filter(
                i ->
                    heights[i] > least
                        && heights[i] >= height(i - 1)
                        && heights[i] > height(i + 1)
                        && heights[i] > 2 * Math.max(height(i - 2), height(i + 2)))
            .toArray();
    return heights.length <= MOST_COLUMNS_WITHOUT_MARKERS
            || spikes.length == 0
            || spikes.length > MOST_MARKERS
        ? Optional.empty()
        : Optional.of(
            new Scene.Line(
                "",
                Arrays.stream(spikes).mapToDouble(i -> (edge(i) + edge(i + 1)) / 2).toArray(),
                Arrays.stream(spikes).mapToDouble(i -> place(y, heights[i])).toArray(),
                pen));
  }

  private double height(int column) {
    return column < 0 || column >= heights.length ? 0 : heights[column];
  }
}
