package org.qtally.figure.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qtally.internal.Text;

/**
 * The ticks of an axis. A common offset or power of ten moves from their labels to the axis's.
 *
 * @param label the axis's label
 */
record Ticks(String label, List<Tick> all) {
  /** A minor tick has no text. */
  record Tick(double place, String text) {}

  private static final int LONGEST_PLAIN = 6;
  private static final int MOST_DECADES_WITH_MINOR_TICKS = 8;

  /**
   * @param length of the axis
   * @param room what a label takes up along the axis, with its gap
   */
  static Ticks of(Scale scale, double length, ToDoubleFunction<String> room) {
    Extent places = scale.places();
    if (!scale.names().isEmpty()) {
      return named(scale, length, room);
    }
    if (scale.log() && places.length() > 1.05) {
      return decades(scale, length, room);
    }
    Extent values =
        scale.log() ? new Extent(Math.pow(10, places.low()), Math.pow(10, places.high())) : places;
    int exponent = (int) Math.floor(Math.log10(values.length())) - 1;
    Ticks finer = null;
    for (int i = 0; ; i++) {
      BigDecimal step =
          BigDecimal.valueOf(List.of(1, 2, 5).get(i % 3))
              .scaleByPowerOfTen((scale.whole() ? Math.max(0, exponent) : exponent) + i / 3);
      Ticks ticks = even(scale, values, step);
      // One tick gives no scale, so crowded ones are better.
      if (ticks.all.size() < 2) {
        return finer == null ? ticks : finer;
      }
      if (ticks.fit(length / places.length(), room)) {
        return ticks;
      }
      finer = ticks;
    }
  }

  private boolean fit(double perPlace, ToDoubleFunction<String> room) {
    List<Tick> major = all.stream().filter(tick -> !tick.text.isEmpty()).toList();
    double needed =
        major.stream().mapToDouble(tick -> room.applyAsDouble(tick.text)).max().orElse(0);
    return IntStream.range(1, major.size())
        .allMatch(i -> (major.get(i).place - major.get(i - 1).place) * perPlace >= needed);
  }

  private static Ticks even(Scale scale, Extent range, BigDecimal step) {
    BigDecimal origin = BigDecimal.valueOf(scale.origin());
    BigDecimal high = origin.add(new BigDecimal(Text.of(range.high())));
    BigDecimal first =
        origin
            .add(new BigDecimal(Text.of(range.low())))
            .divide(step, 0, RoundingMode.CEILING)
            .multiply(step);
    List<BigDecimal> values =
        Stream.iterate(first, value -> value.compareTo(high) <= 0, step::add).toList();
    int unit = -step.stripTrailingZeros().scale();
    BigDecimal largest = first.abs().max(high.abs());
    BigDecimal offset =
        magnitude(largest) - unit < LONGEST_PLAIN - 1
            ? BigDecimal.ZERO
            : first.setScale(-unit - 2, RoundingMode.FLOOR).stripTrailingZeros();
    int top = magnitude(first.subtract(offset).abs().max(high.subtract(offset).abs()));
    int power = top >= LONGEST_PLAIN - 1 || top < -3 ? top : 0;
    String label = scale.label();
    if (offset.signum() != 0) {
      label += (offset.signum() > 0 ? " − " : " + ") + offset.abs().toPlainString();
    }
    if (power != 0 && label.matches("(?s).*([+−/]| - |\\d-).*")) {
      label = "(" + label + ")";
    }
    return new Ticks(
        power == 0 ? label : label + " / " + power(power),
        values.stream()
            .map(
                value ->
                    new Tick(
                        Scale.place(scale.log(), value.subtract(origin).doubleValue()),
                        value
                            .subtract(offset)
                            .scaleByPowerOfTen(-power)
                            .setScale(Math.max(0, power - unit), RoundingMode.UNNECESSARY)
                            .toPlainString()
                            .replace('-', '−')))
            .toList());
  }

  private static Ticks named(Scale scale, double length, ToDoubleFunction<String> room) {
    List<String> names = scale.names();
    for (int every = 1; ; every++) {
      int step = every;
      Ticks ticks =
          new Ticks(
              scale.label(),
              IntStream.range(0, names.size())
                  .mapToObj(i -> new Tick(i, i % step == 0 ? names.get(i) : ""))
                  .toList());
      if (ticks.fit(length / scale.places().length(), room)) {
        return ticks;
      }
    }
  }

  private static int magnitude(BigDecimal value) {
    return value.precision() - value.scale() - 1;
  }

  private static Ticks decades(Scale scale, double length, ToDoubleFunction<String> room) {
    Extent places = scale.places();
    for (int every = 1; ; every++) {
      List<Tick> all = new ArrayList<>();
      for (int decade = (int) Math.floor(places.low()); decade <= places.high(); decade++) {
        all.add(new Tick(decade, decade % every == 0 ? power(decade) : ""));
        for (int k = 2;
            k < 10 && every == 1 && places.length() <= MOST_DECADES_WITH_MINOR_TICKS;
            k++) {
          // Under two decades there may be only one power of ten.
          all.add(
              new Tick(
                  decade + Math.log10(k),
                  k == 3 && places.length() < 2 ? "3×" + power(decade) : ""));
        }
      }
      Ticks ticks =
          new Ticks(
              scale.label(), all.stream().filter(tick -> places.contains(tick.place)).toList());
      if (ticks.fit(length / places.length(), room)) {
        return ticks;
      }
    }
  }

  static String power(int exponent) {
    return Integer.toString(exponent)
        .chars()
        .mapToObj(c -> c == '-' ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹".substring(c - '0', c - '0' + 1))
        .collect(Collectors.joining("", "10", ""));
  }
}
