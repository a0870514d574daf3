package org.qtally.estimate;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qtally.amplify.Amplification;
import org.qtally.amplify.internal.AmplificationParts;
import org.qtally.bayes.StrengthPrior;
import org.qtally.engine.internal.model.RepeatedStep;
import org.qtally.estimate.internal.measured.AmplitudeInference;
import org.qtally.estimate.internal.measured.DepthAdvice;
import org.qtally.estimate.internal.measured.ScheduleBound;
import org.qtally.estimate.internal.measured.ValueDensity;
import org.qtally.estimate.internal.trial.HitCount;
import org.qtally.internal.Job;
import org.qtally.internal.Require;
import org.qtally.internal.Text;
import org.qtally.noise.NoiseFamily;
import org.qtally.problem.internal.StartAngle;
import org.qtally.provenance.internal.JavaSource;
import org.qtally.provenance.internal.Origin;
import org.qtally.table.Table;
import org.qtally.tabular.Tabular;

/**
 * An amplitude posterior says what measured {@link Hits} tell of the good weight a, or of M if the
 * amplification is a search. The prior is uniform, and M is a whole number. It is immutable.
 *
 * <p>As a table it has one row: {@code estimate,low,high,sd,fit_p}, then each unknown strength
 * under its name, then {@code cramer_rao_error}. <b>If the model does not fit the hits, {@code
 * low}, {@code high} and {@code sd} are empty</b>, since they would be far too narrow. Read {@link
 * #notes} first.
 */
public final class AmplitudePosterior implements Tabular {
  private static final double POOR_FIT_P_VALUE = 1e-3;
  private static final double TAIL = 0.025;
  private static final double SHARE_OF_LISTED_MODES = 0.99;
  private static final double CERTAIN = 1e-3;
  private static final double LARGE_BUDGET = 10;
  private static final int MOST_MODES_IN_A_NOTE = 10;

  private final Hits hits;
  private final List<String> names;
  private final boolean isSearch;
  private final Origin origin;
  private final AmplitudeInference inference;
  private final LongToDoubleFunction fitted;
  private final OptionalDouble fitPValue;
  private final OptionalDouble bound;

  private AmplitudePosterior(
      Amplification model, Hits hits, Optional<NoiseFamily> family, List<StrengthPrior> priors) {
    this.hits = hits;
    names = family.map(NoiseFamily::names).orElse(List.of());
    AmplificationParts parts = AmplificationParts.of(model);
    isSearch = StartAngle.of(parts.problem().search().space()).isEven();
    List<String> arguments = new ArrayList<>(List.of(Origin.of(hits).call()));
    family.map(Origin::source).ifPresent(arguments::add);
    priors.forEach(prior -> arguments.add(prior.toString()));
    inference =
        Job.run(
            "the amplitude's posterior",
            true,
            () ->
                new AmplitudeInference(
                    hits.counts(),
                    priors,
                    strengths ->
                        family.map(unknown -> model.with(unknown.at(strengths))).orElse(model)));
    Amplification atEstimate =
        family.map(unknown -> model.with(unknown.at(inference.strengths()))).orElse(model);
    origin =
        withoutTheValue(parts.origin().get())
            .into("AmplitudePosterior.of", arguments.toArray(String[]::new))
            .taking(AmplificationParts.of(atEstimate).origin().get(), "noise", "engine")
            .with("unit", isSearch ? "M" : "a")
            .with("shots", Arrays.stream(hits.column(HitCount::shots)).sum());
    fitted = inference.fittedRates();
    fitPValue = testOfFit();
    bound =
        inference.averagesOverSets()
            ? OptionalDouble.empty()
            : ScheduleBound.of(
                parts.problem(),
                inference.estimate(),
                hits.counts(),
                family,
                inference.strengths());
  }

  /** The model's own a or M is not used, so a record must not state it. */
  private static Origin withoutTheValue(Origin model) {
    Map<?, ?> facts =
        new LinkedHashMap<>((Map<?, ?>) Objects.requireNonNull(model.entries().get("problem")));
    facts.keySet().removeAll(Set.of("a", "M", "marked", "marked_seed"));
    return model.with("problem", Collections.unmodifiableMap(facts));
  }

  /** Returns the posterior over a for noiseless steps. */
  public static AmplitudePosterior of(Hits hits) {
    return of(Amplification.ofGoodWeight(0.5), hits);
  }

  /**
   * Returns the posterior for an amplification whose noise is known. Its own a or M is not used.
   *
   * @param model a search, for a posterior over M; or for one over a, {@link
   *     Amplification#ofGoodWeight} or any other preparation
   * @throws IllegalArgumentException if the steps are not plain, the likelihood has too many peaks,
   *     or noise on qubits makes it too costly
   */
  public static AmplitudePosterior of(Amplification model, Hits hits) {
    return new AmplitudePosterior(model, hits, Optional.empty(), List.of());
  }

  /**
   * Returns the posterior with further noise of one or two unknown strengths, which are inferred
   * too.
   *
   * @param priors one for each of the family's strengths, in its order
   * @throws IllegalArgumentException if the priors do not match the family, or reach outside a
   *     model's range; and as {@link #of(Amplification, Hits)} does
   */
  public static AmplitudePosterior of(
      Amplification model, Hits hits, NoiseFamily family, StrengthPrior... priors) {
    Require.between("the number of unknown strengths", family.names().size(), 1, 2);
    if (priors.length != family.names().size()) {
      throw Require.refusal("the priors", "one for each of " + family.names(), priors.length);
    }
    return new AmplitudePosterior(model, hits, Optional.of(family), List.of(priors));
  }

  /** With no more depths than parameters, only a fit that fails says anything. */
  private OptionalDouble testOfFit() {
    double p = inference.fitPValue();
    return inference.hasSpareDepths() || p < POOR_FIT_P_VALUE
        ? OptionalDouble.of(p)
        : OptionalDouble.empty();
  }

  private boolean fitsPoorly() {
    return fitPValue.orElse(1) < POOR_FIT_P_VALUE;
  }

  private OptionalDouble ifItFits(double value) {
    return fitsPoorly() ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /** Returns a or M at the global maximum of the likelihood, whether or not the model fits. */
  public double estimate() {
    return inference.estimate();
  }

  /**
   * Returns an unknown strength at that maximum.
   *
   * @throws IllegalArgumentException if no unknown strength has this name
   */
  public double strength(String name) {
    if (!names.contains(name)) {
      throw Require.refusal("the strength", "one of " + names, Text.quoted(name));
    }
    return inference.strengths()[names.indexOf(name)];
  }

  /**
   * Returns the lower end of the central 95% interval, which is widened to hold the estimate. It is
   * empty if the model does not fit.
   */
  public OptionalDouble low() {
    return ifItFits(Math.min(estimate(), inference.density().quantile(TAIL)));
  }

  /** Returns the upper end of the interval of {@link #low}. */
  public OptionalDouble high() {
    return ifItFits(Math.max(estimate(), inference.density().quantile(1 - TAIL)));
  }

  /** Returns the posterior's standard deviation. It is empty if the model does not fit. */
  public OptionalDouble standardDeviation() {
    return ifItFits(inference.density().standardDeviation());
  }

  /**
   * Returns the probability of a fit at least this bad, if the model is right. Below 0.001 the
   * model counts as not fitting. It is empty if the depths are too few to tell.
   */
  public OptionalDouble fitPValue() {
    return fitPValue;
  }

  /**
   * Returns the least standard deviation of an unbiased estimate from these depths and shots, at
   * the estimate, with the unknown strengths allowed for. It is empty where that is not defined.
   */
  public OptionalDouble cramerRaoError() {
    return fitsPoorly() ? OptionalDouble.empty() : bound;
  }

  /**
   * Returns the fitted probability of a hit after this many steps. Under noise on qubits it is that
   * of the marked sets which explain the hits.
   *
   * @throws IllegalArgumentException unless the depth is from 0 to 2^40
   */
  public double fittedRate(long depth) {
    return fitted.applyAsDouble(Require.between("depth", depth, 0, RepeatedStep.MOST_STEPS));
  }

  /** Returns the hits that this posterior is from. */
  public Hits hits() {
    return hits;
  }

  /**
   * Returns the posterior as rows of {@code low,high,probability}, in ascending order. For M, a row
   * holds the whole numbers at both ends. Values of negligible probability have no row.
   */
  public Table distribution() {
    Table table = Table.withColumns("low", "high", "probability");
    inference
        .density()
        .bins()
        .forEach(bin -> table.add(cell(bin.low()), cell(bin.high()), bin.probability()));
    return derived(table, "distribution");
  }

  /**
   * Returns the peaks that together hold 99% of the posterior, most probable first, as rows of
   * {@code peak,low,high,probability}. The range is the central 95% of that peak alone.
   */
  public Table modes() {
    Table table = Table.withColumns("peak", "low", "high", "probability");
    listedModes()
        .forEach(
            mode ->
                table.add(
                    cell(mode.peak()), cell(mode.low()), cell(mode.high()), mode.probability()));
    return derived(table, "modes");
  }

  private List<ValueDensity.Mode> listedModes() {
    List<ValueDensity.Mode> modes = new ArrayList<>(inference.density().modes());
    modes.sort(Comparator.comparingDouble(mode -> -mode.probability()));
    int count = 0;
    for (double sum = 0; sum < SHARE_OF_LISTED_MODES && count < modes.size(); count++) {
      sum += modes.get(count).probability();
    }
    return modes.subList(0, count);
  }

  /**
   * Advises where to spend more oracle calls, as one row of {@code depth,shots,expected_sd}. A shot
   * of depth k costs k + 1 calls. The depth is at most 8k + 4, if k is the deepest so far.
   *
   * @throws IllegalArgumentException unless {@code calls} is from 1 to 10^12, or if the model does
   *     not fit
   */
  public Table nextDepth(long calls) {
    Require.between("the budget of calls", calls, 1, 1_000_000_000_000L);
    if (fitsPoorly()) {
      throw Require.refusal(
          "the model, for advice on a depth,",
          "one that fits",
          "a fit with p = " + Text.of(fitPValue.orElseThrow()));
    }
    DepthAdvice advice = Job.run("the next depth", true, () -> inference.advise(calls));
    double spent =
        hits.counts().stream().mapToDouble(row -> (row.depth() + 1.0) * (double) row.shots()).sum();
    List<String> notes = new ArrayList<>(notes());
    if (isSearch && inference.density().standardDeviation() < CERTAIN) {
      notes.add("M is already as good as certain, so no more shots are needed");
    } else if ((double) calls > LARGE_BUDGET * spent) {
      notes.add(
          "this budget is far more than the calls so far; spend it in parts, and ask again after each");
    }
    return Origin.attach(
        Table.withColumns("depth", "shots", "expected_sd")
            .add(advice.depth(), advice.shots(), advice.standardDeviation()),
        () -> origin.then("nextDepth", JavaSource.of(calls)).noting(notes));
  }

  private Table derived(Table table, String method) {
    return Origin.attach(table, () -> origin.then(method).noting(notes()));
  }

  /** Returns warnings to read before relying on the result. There are usually none. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(inference.notes());
    if (fitsPoorly()) {
      notes.add(
          poorFit()
              + ", so the estimate is not to be trusted, and has no interval; check the good outcomes"
              + " and the noise, and whether all depths ran on the same qubits");
    } else if (fitPValue.isEmpty()) {
      notes.add("the fit is not tested, since there are no more depths than fitted parameters");
    }
    List<ValueDensity.Mode> modes = listedModes();
    if (modes.size() > 1 && !fitsPoorly()) {
      notes.add(
          "these depths leave "
              + modes.size()
              + " modes, at "
              + modes.stream()
                  .limit(MOST_MODES_IN_A_NOTE)
                  .map(
                      mode ->
                          String.format(
                              Locale.ROOT, "%s (%.2g)", rounded(mode), mode.probability()))
                  .collect(Collectors.joining(", "))
              + (modes.size() > MOST_MODES_IN_A_NOTE ? ", ..." : "")
              + ", with their probabilities; see --modes or modes()");
    }
    for (int i = 0; i < names.size(); i++) {
      if (inference.isAtAnEnd(i)) {
        notes.add(names.get(i) + " is at an end of its prior");
      }
    }
    return List.copyOf(notes);
  }

  /** Writes a mode's peak with the digits that its width gives meaning to. */
  private String rounded(ValueDensity.Mode mode) {
    double width = Math.max(mode.high() - mode.low(), Math.ulp(1.0) * mode.peak());
    int decimals = isSearch ? 0 : (int) Math.min(20, Math.ceil(1 - Math.log10(width)));
    return BigDecimal.valueOf(mode.peak())
        .setScale(decimals, RoundingMode.HALF_EVEN)
        .toPlainString();
  }

  private String poorFit() {
    return String.format(
        Locale.ROOT,
        "no %s%s explains these hits: the best fits with p = %.1e",
        isSearch ? "M" : "a",
        names.isEmpty() ? "" : ", with any " + String.join(" and ", names) + ",",
        fitPValue.orElseThrow());
  }

  private Object cell(double value) {
    return isSearch ? (Object) (long) value : (Object) value;
  }

  private Object cell(OptionalDouble value) {
    return value.isPresent() ? cell(value.getAsDouble()) : "";
  }

  @Override
  public Map<String, Object> provenance() {
    return origin.noting(notes()).entries();
  }

  @Override
  public List<String> columns() {
    return Stream.of(
            List.of("estimate", "low", "high", "sd", "fit_p"), names, List.of("cramer_rao_error"))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Stream<List<Object>> rows() {
    List<Object> cells =
        new ArrayList<>(
            List.of(cell(estimate()), cell(low()), cell(high()), standardDeviation(), fitPValue));
    Arrays.stream(inference.strengths()).forEach(cells::add);
    cells.add(cramerRaoError());
    return Table.withColumns(columns().toArray(String[]::new)).add(cells.toArray()).rows();
  }

  @Override
  public String toString() {
    return "AmplitudePosterior["
        + (fitsPoorly()
            ? "the model does not fit"
            : (isSearch ? "M" : "a")
                + " = "
                + cell(estimate())
                + " in ["
                + cell(low())
                + ", "
                + cell(high())
                + "]")
        + (notes().isEmpty() ? "" : "; see notes()")
        + "]";
  }
}
