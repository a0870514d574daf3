package org.qtally.bayes;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.qtally.internal.Require;
import org.qtally.internal.Text;
import org.qtally.provenance.internal.JavaSource;
import org.qtally.provenance.internal.Notation;
import org.qtally.provenance.internal.PriorBase;

/**
 * A prior says what is believed about the number M of marked items before any shot. It is
 * normalised when a posterior applies it to N items, and is refused then if it reaches above N.
 * Given M, every set of M items is equally likely, unless {@link #withMarkedSets} says otherwise.
 */
public final class Prior extends PriorBase {
  private static final long MOST_LISTED = 1 << 22;
  private static final long LARGEST_BETA_PARAMETER = 1_000_000;

  private final String text;
  private final Notation notation;
  private final LongFunction<PriorDistribution> forSize;
  private final MarkedSets markedSets;

  private Prior(String call, String textForm, LongFunction<PriorDistribution> forSize) {
    this(call, new Notation("Prior." + call, Optional.of(textForm)), forSize);
  }

  private Prior(String text, Notation notation, LongFunction<PriorDistribution> forSize) {
    this(text, notation, forSize, MarkedSets.ANY);
  }

  private Prior(
      String text,
      Notation notation,
      LongFunction<PriorDistribution> forSize,
      MarkedSets markedSets) {
    this.markedSets = markedSets;
    this.text = text;
    this.notation = notation;
    this.forSize = forSize;
  }

  /** Returns the prior under which every M from 0 to N is equally likely. */
  public static Prior uniform() {
    return new Prior(
        "uniform()",
        "uniform",
        size -> new PriorDistribution.Uniform(new MarkedCountRange(0, size)));
  }

  /**
   * Returns the prior under which every M from {@code low} to {@code high}, both included, is
   * equally likely.
   *
   * @throws IllegalArgumentException unless 0 ≤ low ≤ high ≤ 2^62
   */
  public static Prior range(long low, long high) {
    MarkedCountRange range = checkedRange(0, low, high);
    return onRange("range", "range", range, size -> new PriorDistribution.Uniform(range));
  }

  /** Returns the prior in proportion to 1/M, from 1 to N. It rules M = 0 out. */
  public static Prior logUniform() {
    return new Prior(
        "logUniform()",
        "log-uniform",
        size -> PriorDistribution.LogUniform.on(new MarkedCountRange(1, size)));
  }

  /**
   * Returns the prior in proportion to 1/M, from {@code low} to {@code high}, both included.
   *
   * @throws IllegalArgumentException unless 1 ≤ low ≤ high ≤ 2^62
   */
  public static Prior logUniform(long low, long high) {
    MarkedCountRange range = checkedRange(1, low, high);
    return onRange(
        "logUniform", "log-uniform", range, size -> PriorDistribution.LogUniform.on(range));
  }

  /**
   * Returns {@code betaBinomial(0.5, 0.5)}: Jeffreys' prior for the share M/N = sin²θ, which is
   * uniform in θ.
   */
  public static Prior jeffreys() {
    return new Prior("jeffreys()", "jeffreys", betaBinomial(0.5, 0.5).forSize);
  }

  /**
   * Returns the prior under which all items are marked independently with one probability, which is
   * drawn from Beta(alpha, beta).
   *
   * @throws IllegalArgumentException unless both parameters are in (0, 10^6]
   */
  public static Prior betaBinomial(double alpha, double beta) {
    Require.inRange("alpha", Require.positive("alpha", alpha), 0, LARGEST_BETA_PARAMETER);
    Require.inRange("beta", Require.positive("beta", beta), 0, LARGEST_BETA_PARAMETER);
    return new Prior(
        "betaBinomial(" + Text.of(alpha) + ", " + Text.of(beta) + ")",
        "beta-binomial:alpha=" + Text.of(alpha) + ",beta=" + Text.of(beta),
        size -> new PriorDistribution.BetaBinomial(new MarkedCountRange(0, size), alpha, beta));
  }

  /**
   * Returns the prior in proportion to a weight of your own, from {@code low} to {@code high}, both
   * included.
   *
   * @param weight is called once for each M, at once, and need not be normalised
   * @throws IllegalArgumentException unless 0 ≤ low ≤ high ≤ 2^62, the range has at most 2^22
   *     values, and the weights are finite, not negative and not all 0
   */
  public static Prior of(long low, long high, LongToDoubleFunction weight) {
    Require.between(
        "the number of values of a prior of your own (Prior.histogram has no limit)",
        checkedRange(0, low, high).width(),
        1,
        MOST_LISTED);
    PriorDistribution distribution =
        new PriorDistribution.PiecewiseConstant(
            LongStream.rangeClosed(low, high + 1).toArray(),
            LongStream.rangeClosed(low, high).mapToDouble(weight).toArray());
    return new Prior(
        "of(" + low + ", " + high + ", ...)",
        new Notation("yourPrior", Optional.empty()),
        size -> distribution);
  }

  /**
   * Returns the prior whose bin i holds weights[i] in all, spread evenly from edges[i] up to, but
   * without, edges[i + 1].
   *
   * @param edges strictly rising values of M, from 0 up, and one more than there are weights
   * @param weights finite, not negative and not all 0; they need not be normalised
   * @throws IllegalArgumentException if the edges or the weights break these rules
   */
  public static Prior histogram(long[] edges, double[] weights) {
    if (weights.length == 0 || edges.length != weights.length + 1) {
      throw Require.refusal(
          "edges",
          "one more than the " + weights.length + " weights, and at least two",
          edges.length);
    }
    for (int i = 0; i < weights.length; i++) {
      if (edges[i] < 0 || edges[i] >= edges[i + 1]) {
        throw Require.refusal("edges", "rising, from 0 up", edges[i] + " and then " + edges[i + 1]);
      }
    }
    PriorDistribution distribution =
        new PriorDistribution.PiecewiseConstant(edges.clone(), weights);
    String source =
        weights.length > JavaSource.MOST_VALUES
            ? "yourPrior"
            : JavaSource.call(
                "Prior.histogram",
                "new long[] {" + JavaSource.list(Arrays.stream(edges)) + "}",
                "new double[] {" + JavaSource.list(weights) + "}");
    String textForm =
        "histogram:edges="
            + Arrays.stream(edges).mapToObj(Long::toString).collect(Collectors.joining("/"))
            + ",weights="
            + Arrays.stream(weights).mapToObj(Text::of).collect(Collectors.joining("/"));
    return new Prior(
        "histogram(" + weights.length + " bins)",
        new Notation(source, Optional.of(textForm)),
        size -> distribution);
  }

  private static Prior onRange(
      String method, String name, MarkedCountRange range, LongFunction<PriorDistribution> forSize) {
    return new Prior(
        method + "(" + range.low() + ", " + range.high() + ")",
        new Notation(
            JavaSource.call(
                "Prior." + method, JavaSource.of(range.low()), JavaSource.of(range.high())),
            Optional.of(name + ":low=" + range.low() + ",high=" + range.high())),
        forSize);
  }

  private static MarkedCountRange checkedRange(long least, long low, long high) {
    if (low < least || low > high) {
      throw Require.refusal(
          "the range", least + " <= low <= high", "low = " + low + " and high = " + high);
    }
    return new MarkedCountRange(low, Require.between("high", high, 0, 1L << 62));
  }

  /**
   * Returns a copy with the same P(M), which says this of the items that are marked. The default is
   * {@link MarkedSets#ANY}.
   */
  public Prior withMarkedSets(MarkedSets sets) {
    return new Prior(text, notation, forSize, Objects.requireNonNull(sets, "sets"));
  }

  /** Returns which items each M is taken to mark. */
  public MarkedSets markedSets() {
    return markedSets;
  }

  /** Returns the normalised prior for N = {@code size} items. */
  PriorDistribution forItems(long size) {
    PriorDistribution distribution = forSize.apply(size);
    Require.between("the prior's high end", distribution.support().high(), 0, size);
    return distribution;
  }

  String source() {
    return notation().source();
  }

  @Override
  protected Notation notation() {
    return new Notation(notation.source() + choiceOfSets(), notation.text());
  }

  private String choiceOfSets() {
    return markedSets == MarkedSets.ANY ? "" : ".withMarkedSets(MarkedSets." + markedSets + ")";
  }

  @Override
  public String toString() {
    return "Prior." + text + choiceOfSets();
  }
}
