package org.qtally.figure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.qtally.bayes.JointPosterior;
import org.qtally.export.internal.NotebookDisplay;
import org.qtally.export.internal.StableMapOrder;
import org.qtally.export.internal.StandardErrorNotes;
import org.qtally.figure.internal.FigureBase;
import org.qtally.figure.internal.FigureOutput;
import org.qtally.figure.internal.geometry.FigureOptions;
import org.qtally.figure.internal.plot.CurvePlot;
import org.qtally.figure.internal.plot.CurvePlot.ScalingLaw;
import org.qtally.figure.internal.plot.DefaultPlots;
import org.qtally.figure.internal.plot.HeatMapPlot;
import org.qtally.figure.internal.plot.HistogramPlot;
import org.qtally.figure.internal.plot.JointPosteriorPlot;
import org.qtally.figure.internal.plot.Plot;
import org.qtally.figure.internal.plot.SweepPlotLayout;
import org.qtally.figure.internal.plot.TableSnapshot;
import org.qtally.fisher.Fisher;
import org.qtally.internal.Require;
import org.qtally.provenance.internal.JavaSource;
import org.qtally.provenance.internal.Origin;
import org.qtally.tabular.Tabular;

/**
 * A {@code Figure} is a plot of a result for a paper, as in {@code
 * Figure.of(posterior).save("m.pdf")}. It is one journal column wide unless resized, and its curves
 * differ in dashes and markers as well as colours.
 *
 * <p>A figure is immutable: {@link #by} and the {@code with} methods return changed copies. Nothing
 * is drawn until it is saved or shown, so {@link #save(Path)} is what refuses values that do not
 * suit the axes.
 */
public final class Figure extends FigureBase {
  private static final int SMALLEST_MILLIMETRES = 40;
  private static final int LARGEST_MILLIMETRES = 300;

  private final Plot plot;
  private final FigureOptions options;
  private final Origin origin;

  private Figure(Plot plot, FigureOptions options, Origin origin) {
    this.plot = plot;
    this.options = options;
    this.origin = origin;
  }

  private static Figure of(Plot plot, Origin origin) {
    return new Figure(plot, FigureOptions.DEFAULT, origin);
  }

  /**
   * Returns the usual figure of a result.
   *
   * <ul>
   *   <li>A distribution or counts: a histogram, with the ideal distribution behind a noisy one.
   *   <li>The probabilities of chosen outcomes: a stem for each.
   *   <li>Estimated probabilities or successes: the same, with bars of one standard error.
   *   <li>A posterior: a histogram over M, with its 95% credible set shaded.
   *   <li>An amplitude posterior: the measured hit rates on the fitted curve.
   *   <li>A step spectrum: the eigenvalues in the unit disc.
   *   <li>A sweep: its first measure, as curves or a heat map.
   *   <li>A success curve: the probability against the steps, beside the ideal one.
   *   <li>Estimates or searches: each trial's estimate and interval, or its oracle calls.
   *   <li>A comparison of estimators: their errors against oracle calls, with the Cramér–Rao bound.
   * </ul>
   *
   * @throws IllegalArgumentException for any other table (see {@link #lines} and {@link #heatMap}),
   *     or for a sweep that varies no number or would need more than 16 curves
   */
  public static Figure of(Tabular result) {
    return SweepPlotLayout.of(result)
        .map(
            axes ->
                axes.heatMap()
                    ? heatMap(result, axes.x(), axes.others().get(0), axes.measure())
                    : lines(result, axes.x(), axes.measure())
                        .by(axes.others().toArray(String[]::new)))
        .orElseGet(
            () ->
                new Figure(
                    DefaultPlots.of(result),
                    DefaultPlots.defaultOptions(result),
                    Origin.of(result).into("Figure.of")));
  }

  /**
   * Returns a figure of several distributions, several counts or several posteriors.
   *
   * @param results from 1 to 16 results by their labels in the legend. A {@code LinkedHashMap}, a
   *     {@code SortedMap} or a {@code Collections.unmodifiableMap} keeps its order; any other map
   *     is sorted by label
   * @throws IllegalArgumentException if there are too few or too many results, or they are not all
   *     of one of those kinds
   */
  public static Figure of(Map<String, ? extends Tabular> results) {
    Map<String, Tabular> ordered = new LinkedHashMap<>();
    StableMapOrder.entries(results).forEach(entry -> ordered.put(entry.getKey(), entry.getValue()));
    Plot plot = HistogramPlot.of(ordered);
    StringJoiner call =
        new StringJoiner(" ", "Figure.of(new LinkedHashMap<String, Tabular>() {{ ", " }})");
    List<Map<String, Object>> parts = new ArrayList<>();
    ordered.forEach(
        (label, result) -> {
          Origin part = Origin.of(result);
          call.add(JavaSource.call("put", JavaSource.of(label), part.call()) + ";");
          parts.add(part.with("label", label).entries());
        });
    return of(plot, Origin.of(call.toString()).with("parts", parts));
  }

  /**
   * Returns a figure of the Fisher information per shot about θ against the oracle calls per shot,
   * with a point for each t up to the experiment's. It is {@link #information} applied to {@link
   * Fisher#growth}.
   */
  public static Figure of(Fisher fisher) {
    return information(
            fisher.growth(), "oracle_calls", "cfi_theta", "qfi_counting_theta", "qfi_joint_theta")
        .withLabels("oracle calls per shot", "Fisher information about θ");
  }

  /**
   * Returns a figure of curves from a table as it is now. An empty cell leaves a gap. If a value of
   * x stands in several rows, split the curves with {@link #by}.
   *
   * @param x the name of the column on the horizontal axis
   * @param y the names of 1 to 16 columns, each of which gives a curve
   * @throws IllegalArgumentException if the table has no rows, a column is missing or holds text,
   *     or there are too few or too many curves
   */
  public static Figure lines(Tabular table, String x, String... y) {
    return curves("lines", ScalingLaw.NONE, table, x, y);
  }

  /**
   * Returns curves of information on log axes, with guides of slope 2 (Heisenberg scaling) and 1
   * (shot noise) through the first point. The guides show the two scalings, and are not bounds. The
   * arguments and exceptions are those of {@link #lines}.
   *
   * @param calls the name of the column of oracle calls, on the horizontal axis
   */
  public static Figure information(Tabular table, String calls, String... y) {
    return curves("information", ScalingLaw.INFORMATION, table, calls, y);
  }

  /**
   * Returns a figure like {@link #information} for a standard deviation, with slopes −1 and −1/2.
   */
  public static Figure error(Tabular table, String calls, String... y) {
    return curves("error", ScalingLaw.ERROR, table, calls, y);
  }

  /**
   * Returns a figure like {@link #information} for a variance or squared error, with slopes −2 and
   * −1.
   */
  public static Figure variance(Tabular table, String calls, String... y) {
    return curves("variance", ScalingLaw.VARIANCE, table, calls, y);
  }

  private static Figure curves(String name, ScalingLaw law, Tabular table, String x, String[] y) {
    return of(
        CurvePlot.of(table, x, List.of(y), law),
        Origin.of(table).into("Figure." + name, JavaSource.of(x), String.join(", ", sources(y))));
  }

  /**
   * Returns a heat map of a table as it is now. A pair of x and y that has no row stays white.
   *
   * @param x the name of the column on the horizontal axis, with at most 1000 distinct values
   * @param y the name of the column on the vertical axis, with at most 1000 distinct values
   * @param value the name of the column that gives the colour
   * @throws IllegalArgumentException if the table has no rows, a column is missing or holds text, x
   *     or y has too many values or one that is empty or infinite, or two rows have the same x and
   *     y
   */
  public static Figure heatMap(Tabular table, String x, String y, String value) {
    return of(
        new HeatMapPlot(TableSnapshot.of(table), x, y, value),
        Origin.of(table).into("Figure.heatMap", sources(x, y, value)));
  }

  /**
   * Returns a joint posterior's density as a colour over two of its variables, summed over any
   * third. The view holds the central 99.9% of each.
   *
   * @param x {@code "m"} or the name of a strength, for the horizontal axis
   * @param y another of these, for the vertical axis
   * @throws IllegalArgumentException unless x and y are two different variables of the posterior
   */
  public static Figure joint(JointPosterior posterior, String x, String y) {
    return of(
        new JointPosteriorPlot(posterior, x, y),
        Origin.of(posterior).into("Figure.joint", sources(x, y)));
  }

  /**
   * Returns this figure with each curve split into one for every combination of values in these
   * columns. They replace the columns of any earlier split. With more than seven curves from up to
   * seven splits of up to six columns, the colour shows the split and the dashes show the column.
   *
   * @throws IllegalArgumentException if a column is missing, or there would otherwise be more than
   *     16 curves
   * @throws IllegalStateException if this is not a figure of curves
   */
  public Figure by(String... columns) {
    if (!(plot instanceof CurvePlot curves)) {
      throw new IllegalStateException("only curves from a table can be split by its columns");
    }
    return new Figure(curves.by(List.of(columns)), options, origin.then("by", sources(columns)));
  }

  /**
   * Returns this figure with the posteriors' highest-density sets shaded at another level.
   *
   * @param level the credible level, in (0, 1); the default is 0.95
   * @throws IllegalArgumentException if the level is out of range
   * @throws IllegalStateException if this is not a figure of posteriors
   */
  public Figure withLevel(double level) {
    if (!(plot instanceof HistogramPlot histogram && histogram.arePosteriors())) {
      throw new IllegalStateException("only a figure of posteriors has a credible level");
    }
    return new Figure(
        histogram.withLevel(level), options, origin.then("withLevel", JavaSource.of(level)));
  }

  /**
   * Returns this figure with these labels on its axes. Labels are plain text, not LaTeX, and may
   * have Greek letters and superscripts such as ² or ⁻¹.
   */
  public Figure withLabels(String x, String y) {
    return with(options.withLabels(x, y), "withLabels", sources(x, y));
  }

  /**
   * Returns this heat map with a label on its colour bar, and a logarithmic or linear colour scale.
   *
   * @throws IllegalStateException if this is not a heat map
   */
  public Figure withColours(String label, boolean logarithmic) {
    if (!(plot instanceof HeatMapPlot || plot instanceof JointPosteriorPlot)) {
      throw new IllegalStateException("only a heat map has a scale of colours");
    }
    return with(
        options.withColours(options.colours().labelled(label).logarithmic(logarithmic)),
        "withColours",
        JavaSource.of(label),
        String.valueOf(logarithmic));
  }

  /**
   * Returns this figure with a logarithmic or a linear horizontal axis. By default the values
   * decide.
   *
   * @throws IllegalStateException for a log axis in a histogram or the unit disc, or a linear one
   *     in a figure with guides of scaling
   */
  public Figure withLogX(boolean logarithmic) {
    plot.requireAxis(true, logarithmic);
    return with(
        options.withX(options.x().logarithmic(logarithmic)),
        "withLogX",
        String.valueOf(logarithmic));
  }

  /**
   * Returns this figure with a logarithmic or a linear vertical axis. By default the values decide.
   *
   * @throws IllegalStateException for a log axis in the unit disc, or a linear one in a figure with
   *     guides of scaling
   */
  public Figure withLogY(boolean logarithmic) {
    plot.requireAxis(false, logarithmic);
    return with(
        options.withY(options.y().logarithmic(logarithmic)),
        "withLogY",
        String.valueOf(logarithmic));
  }

  /**
   * Returns this figure with its horizontal axis from {@code low} to {@code high}. These are values
   * of the data, not their logarithms, on a log axis too.
   *
   * @throws IllegalArgumentException unless both are finite and {@code low < high}
   */
  public Figure withXRange(double low, double high) {
    return with(
        options.withX(options.x().between(low, high)), "withXRange", JavaSource.list(low, high));
  }

  /**
   * Returns this figure with its vertical axis from {@code low} to {@code high}. These are values
   * of the data, not their logarithms, on a log axis too.
   *
   * @throws IllegalArgumentException unless both are finite and {@code low < high}
   */
  public Figure withYRange(double low, double high) {
    return with(
        options.withY(options.y().between(low, high)), "withYRange", JavaSource.list(low, high));
  }

  /**
   * Returns this figure at another size.
   *
   * @param width in millimetres, from 40 to 300; the default is 86
   * @param height in millimetres, from 40 to 300; the default is 60, and a legend adds to it
   * @throws IllegalArgumentException if either is out of range
   */
  public Figure withSize(double width, double height) {
    Require.inRange("width", width, SMALLEST_MILLIMETRES, LARGEST_MILLIMETRES);
    Require.inRange("height", height, SMALLEST_MILLIMETRES, LARGEST_MILLIMETRES);
    return with(options.withSize(width, height), "withSize", JavaSource.list(width, height));
  }

  private Figure with(FigureOptions changed, String method, String... arguments) {
    return new Figure(plot, changed, origin.then(method, arguments));
  }

  private static String[] sources(String... texts) {
    return Arrays.stream(texts).map(JavaSource::of).toArray(String[]::new);
  }

  /**
   * Writes the figure in the format of the file's extension, with its record in {@code FILE.json}.
   * Whatever the figure has to leave out is noted on standard error.
   *
   * @throws IllegalArgumentException if the extension is not .pdf, .svg or .png; the file is an
   *     input of this process; an axis can show none of its values, or is logarithmic with a range
   *     or a heat map's grid that reaches 0; or a curve has two rows with the same x
   * @throws java.io.UncheckedIOException if the file cannot be written, or Java cannot load fonts
   */
  public void save(Path file) {
    FigureOutput.Destination destination = FigureOutput.Destination.at(file);
    FigureOutput output = output();
    output.save(destination, StandardErrorNotes::print);
    NotebookDisplay.showSaved(output::item);
  }

  /** Writes the figure and its record, as {@link #save(Path)} does. */
  public void save(String file) {
    save(Path.of(file));
  }

  @Override
  protected FigureOutput output() {
    return new FigureOutput(plot, options, origin);
  }

  @Override
  public String toString() {
    return "Figure[" + plot.title() + "; see save(file)]";
  }
}
