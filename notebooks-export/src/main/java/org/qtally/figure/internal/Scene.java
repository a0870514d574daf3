package org.qtally.figure.internal;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.qtally.internal.Text;

/** Everything in a figure, at its places on the axes. */
final class Scene {
  /** A curve, which NaN breaks, or its markers alone. One without a label is not in the legend. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Line(String label, double[] x, double[] y, Pen pen) {}

  /** A polygon behind the lines. */
  @SuppressWarnings("ArrayRecordComponent")
  record Area(String label, double[] x, double[] y, Color colour) {}

  /**
   * Cell (i, j) reaches from edge i to i + 1 in x and from j to j + 1 in y; NaN leaves it blank.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Cells(double[] xEdges, double[] yEdges, double[][] places, Scale colours) {}

  final Scale x;
  final Scale y;
  final List<Line> lines = new ArrayList<>();
  final List<Area> areas = new ArrayList<>();
  // Notes are for the user at once, and remarks for the record only.
  final List<String> notes = new ArrayList<>();
  final List<String> remarks = new ArrayList<>();
  Optional<Cells> cells = Optional.empty();
  boolean equalUnits;

  Scene(Scale x, Scale y) {
    this.x = x;
    this.y = y;
  }

  /** Notes the values that were given but have no place. */
  void noteLost(String column, double[] values, boolean log) {
    long lost =
        Arrays.stream(values)
            .filter(v -> !Double.isNaN(v) && Double.isNaN(Scale.place(log, v)))
            .count();
    if (lost > 0) {
      notes.add(
          "the figure leaves out "
              + lost
              + " of the values of "
              + Text.quoted(column)
              + ", which are infinite"
              + (log ? " or, on a log scale, not above 0" : ""));
    }
  }
}
