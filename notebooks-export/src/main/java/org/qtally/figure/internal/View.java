package org.qtally.figure.internal;

import java.util.Optional;
import org.qtally.internal.Require;

/** What the user has said about a figure's axes and size, which is in millimetres. */
public record View(Axis x, Axis y, Axis colours, double width, double height) {
  public static final View DEFAULT = new View(Axis.FREE, Axis.FREE, Axis.FREE, 86, 60);

  /** What is left empty is for the figure to choose. */
  public record Axis(Optional<String> label, Optional<Boolean> log, Optional<Extent> range) {
    static final Axis FREE = new Axis(Optional.empty(), Optional.empty(), Optional.empty());

    public Axis labelled(String text) {
      return new Axis(Optional.of(text), log, range);
    }

    public Axis logarithmic(boolean value) {
      return new Axis(label, Optional.of(value), range);
    }

    public Axis between(double low, double high) {
      if (!(low < high && Double.isFinite(high - low))) {
        throw Require.refusal(
            "the range", "finite, with low < high", "low = " + low + " and high = " + high);
      }
      return new Axis(label, log, Optional.of(new Extent(low, high)));
    }

    /** Whether the axis is logarithmic, if the values would have it so or not. */
    boolean isLog(boolean suits) {
      return log.orElse(suits && range.map(given -> given.low() > 0).orElse(true));
    }
  }

  public View withX(Axis axis) {
    return new View(axis, y, colours, width, height);
  }

  public View withY(Axis axis) {
    return new View(x, axis, colours, width, height);
  }

  public View withColours(Axis axis) {
    return new View(x, y, axis, width, height);
  }

  public View withSize(double width, double height) {
    return new View(x, y, colours, width, height);
  }
}
