package org.qtally.figure.internal;

import java.awt.Color;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.qtally.bayes.CredibleInterval;
import org.qtally.bayes.Posterior;
import org.qtally.counting.Counts;
import org.qtally.counting.Distribution;
import org.qtally.internal.Require;
import org.qtally.phase.PhaseDistribution;
import org.qtally.tabular.Tabular;

/** Distributions, counts or posteriors, as steps over the integers. */
public final class Histograms extends Subject {
  private static final double LEVEL = 0.95;
  // A posterior is shown from this quantile to its opposite.
  private static final double TAIL = 1e-4;
  // With more outcomes than this, only a log axis shows anything but the peaks.
  private static final int MOST_ON_A_LINEAR_AXIS = 256;
  // Probabilities below this may be round-off.
  private static final double LOWEST_ON_A_LOG_AXIS = 1e-14;
  private static final Color IDEAL = new Color(0xC8C8C8);

  private final Map<String, Tabular> results;
  private final Optional<Tabular> ideal;
  private final Tabular first;
  private final double level;

  private Histograms(Map<String, Tabular> results, Optional<Tabular> ideal, double level) {
    this.results = results;
    this.ideal = ideal;
    this.level = level;
    first = results.values().iterator().next();
  }

  public static Histograms of(Map<String, Tabular> results) {
    Require.between("the number of results", results.size(), 1, MOST_CURVES);
    List<String> kinds = results.values().stream().map(Histograms::kind).distinct().toList();
    if (kinds.size() > 1) {
      throw Require.refusal("the results", "of one kind", kinds);
    }
    return new Histograms(results, Optional.empty(), LEVEL);
  }

  static Histograms against(Tabular ideal, Tabular noisy) {
    return new Histograms(Map.of("noisy", noisy), Optional.of(ideal), LEVEL);
  }

  private static String kind(Tabular result) {
    if (result instanceof Distribution || result instanceof PhaseDistribution) {
      return "distribution";
    }
    if (result instanceof Counts || result instanceof Posterior) {
      return result instanceof Counts ? "counts" : "posterior";
    }
    throw Require.refusal(
        "the result",
        "one with a figure of its own (for a table, see Figure.lines and Figure.heatMap)",
        result);
  }

  public boolean arePosteriors() {
    return first instanceof Posterior;
  }

  public Histograms withLevel(double other) {
    if (!(other > 0 && other < 1)) {
      throw Require.refusal("level", "in (0, 1)", other);
    }
    return new Histograms(results, ideal, other);
  }

  @Override
  public String title() {
    return kind(first) + (ideal.isPresent() ? ", ideal and noisy" : "");
  }

  @Override
  public void requireAxis(boolean horizontal, boolean log) {
    if (horizontal && log) {
      throw new IllegalStateException(
          "outcomes stand on a linear axis; see withXRange or Figure.lines");
    }
  }

  @Override
  Scene scene(View view) {
    long low =
        view.x()
            .range()
            .map(range -> (long) Math.ceil(Math.max(0, range.low())))
            .orElseGet(
                () -> results.values().stream().mapToLong(r -> end(r, -1)).min().orElseThrow());
    long high =
        view.x()
            .range()
            .map(range -> Math.min(last(), (long) Math.floor(range.high())))
            .orElseGet(
                () -> results.values().stream().mapToLong(r -> end(r, 1)).max().orElseThrow());
    if (low > high) {
      throw Require.refusal(
          "the range",
          "around an integer from 0 to " + last(),
          view.x().range().map(range -> range.low() + " to " + range.high()).orElseThrow());
    }
    Optional<Steps> behind = ideal.map(result -> new Steps(result, low, high));
    List<Steps> all =
        results.values().stream().map(result -> new Steps(result, low, high)).toList();
    Steps any = all.get(0);
    boolean log =
        view.y().isLog(kind(first).equals("distribution") && high - low >= MOST_ON_A_LINEAR_AXIS);
    String quantity = first instanceof Counts ? "count" : "probability";
    Scene scene =
        new Scene(
            new Scale(
                view.x().label().orElse(arePosteriors() ? "M" : "outcome y"),
                false,
                true,
                low,
                any.extent().padded(0.02)),
            Scale.of(
                view.y(),
                any.width == 1 || arePosteriors() ? quantity : quantity + " (envelope)",
                log,
                first instanceof Counts,
                heights(Stream.concat(behind.stream(), all.stream()).toList(), log)));
    if (any.width > 1) {
      scene.remarks.add(
          "each step of the figure is the largest "
              + quantity
              + " among "
              + any.width
              + " neighbours");
    }
    behind.ifPresent(
        steps -> {
          scene.areas.add(steps.area("ideal", scene.y, IDEAL, column -> true));
          steps.peaks(scene.y, Pen.rings(Pen.GREY)).ifPresent(scene.lines::add);
        });
    int i = 0;
    for (Map.Entry<String, Tabular> entry : results.entrySet()) {
      add(scene, entry.getKey(), entry.getValue(), all.get(i), i);
      i++;
    }
    return scene;
  }

  private void add(Scene scene, String label, Tabular result, Steps steps, int number) {
    Pen pen = Pen.number(number);
    Color tint =
        new Color(
            pen.colour().getRed(),
            pen.colour().getGreen(),
            pen.colour().getBlue(),
            results.size() == 1 ? 0x60 : 0x30);
    if (result instanceof Posterior posterior) {
      if (steps.outside() > 1e-3) {
        scene.remarks.add(
            String.format(
                Locale.ROOT, "%.2g of a posterior's mass is out of sight", steps.outside()));
      }
      if (steps.width > 1
          && posterior.quantile(0.75) - posterior.quantile(0.25) < 2 * steps.width) {
        scene.notes.add(
            "a posterior's peak, at M = "
                + posterior.mode()
                + ", is too narrow for this view; see withXRange or --plot-range");
      }
      String set = Labels.number(100 * level) + "% credible set" + (results.size() == 1 ? "" : "s");
      scene.areas.add(
          steps.area(
              number == 0 ? set : "",
              scene.y,
              tint,
              steps.touched(posterior.highestDensitySet(level))::get));
    } else if (results.size() == 1 && ideal.isEmpty()) {
      scene.areas.add(steps.area("", scene.y, tint, column -> true));
    }
    Optional<Scene.Line> peaks = steps.peaks(scene.y, pen.markersOnly());
    scene.lines.add(steps.outline(label, scene.y, pen.lineOnly()));
    peaks.ifPresent(scene.lines::add);
  }

  private static Extent heights(List<Steps> all, boolean log) {
    DoubleSummaryStatistics heights =
        all.stream()
            .flatMapToDouble(Steps::heights)
            .filter(height -> height > 0)
            .summaryStatistics();
    double top = heights.getCount() == 0 ? 1 : heights.getMax();
    if (!log) {
      return new Extent(0, 1.06 * top);
    }
    double bottom =
        Math.min(top / 10, Math.max(heights.getMin(), LOWEST_ON_A_LOG_AXIS * Math.min(1, top)));
    return new Extent(Math.log10(bottom), Math.log10(top)).padded(0.05);
  }

  /** Where the view of a result ends, below for a side of −1 and above for +1. */
  private long end(Tabular result, int side) {
    if (!(result instanceof Posterior posterior)) {
      return side < 0 ? 0 : last(result);
    }
    double tail = Math.min(TAIL, (1 - level) / 10);
    long low = posterior.quantile(tail);
    long high = posterior.quantile(Math.min(1 - tail, Math.nextDown(1.0)));
    // Thin tails that reach far would squeeze the set into a line.
    List<CredibleInterval> set = posterior.highestDensitySet(level).intervals();
    long first = set.get(0).low();
    long last = set.get(set.size() - 1).high();
    long beside = Math.min(last - first, Long.MAX_VALUE / 8) * 2 + 8;
    low = Math.max(low, first - beside);
    high = Math.min(high, last + beside);
    long room = 2 + (high - low) / 50;
    return side < 0 ? Math.max(0, low - room) : Math.min(last(result), high + room);
  }

  private long last() {
    return results.values().stream().mapToLong(Histograms::last).max().orElseThrow();
  }

  private static long last(Tabular result) {
    if (result instanceof Counts counts) {
      return (1L << counts.countingQubits()) - 1;
    }
    if (result instanceof Distribution distribution) {
      return distribution.size() - 1L;
    }
    if (result instanceof PhaseDistribution phases) {
      return phases.size() - 1L;
    }
    Map<?, ?> problem = (Map<?, ?>) Objects.requireNonNull(result.provenance().get("problem"));
    return (Long) Objects.requireNonNull(problem.get("N"));
  }
}
