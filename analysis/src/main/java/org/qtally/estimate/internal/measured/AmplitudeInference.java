package org.qtally.estimate.internal.measured;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import org.qtally.amplify.Amplification;
import org.qtally.amplify.internal.AmplificationParts;
import org.qtally.bayes.MarkedSets;
import org.qtally.bayes.StrengthPrior;
import org.qtally.engine.internal.model.AmplificationProblem;
import org.qtally.engine.internal.model.Protocol;
import org.qtally.estimate.internal.measured.LikelihoodCurve.Piece;
import org.qtally.estimate.internal.measured.StrengthGrid.Node;
import org.qtally.estimate.internal.trial.EstimationSetup;
import org.qtally.estimate.internal.trial.HitCount;

/** This class holds the joint posterior of the value, a or M, and any unknown strengths. */
public final class AmplitudeInference {
  // Between nodes and the ends of pieces, the log-likelihood can be higher by about this much.
  private static final double HIDDEN_RISE = 1;
  private static final int MOST_CLIMBS = 6;

  private final List<HitCount> data;
  private final List<StrengthPrior> priors;
  private final Function<double[], Amplification> withStrengths;
  private final List<Node> nodes;
  private final double best;
  private final boolean settled;
  private final ValueDensity density;
  private final LikelihoodPeak peak;
  private final HitRateModel fitted;

  /** Infers from hits, for an amplification whose noise has one strength for each prior. */
  public AmplitudeInference(
      List<HitCount> hits,
      List<StrengthPrior> priors,
      Function<double[], Amplification> withStrengths) {
    // Rows of one depth are pooled, since many small ones would leave the test of fit without
    // power.
    SortedMap<Long, HitCount> byDepth = new TreeMap<>();
    hits.forEach(row -> byDepth.merge(row.depth(), row, HitCount::plus));
    data = List.copyOf(byDepth.values());
    this.priors = priors;
    this.withStrengths = withStrengths;
    // A prior that reaches outside its model's range is refused before any search.
    HitRateModel weakest = modelAt(Collections.nCopies(priors.size(), 0.0));
    StrengthGrid grid = new StrengthGrid(priors.size(), this::modelAt);
    nodes = grid.nodes();
    best = grid.best();
    settled = grid.isSettled();
    density = ValueDensity.of(weakest.setup.isSearch(), nodes, best);
    peak = highestPeak();
    fitted = modelAt(peak.quantiles());
  }

  private HitRateModel modelAt(List<Double> quantiles) {
    AmplificationProblem problem =
        AmplificationParts.of(withStrengths.apply(strengths(quantiles))).problem();
    problem.requirePlain("an estimate");
    return new HitRateModel(
        new EstimationSetup(problem, 1, 1, true, MarkedSets.ANY, Protocol.of(1)), data);
  }

  private double[] strengths(List<Double> quantiles) {
    return IntStream.range(0, priors.size())
        .mapToDouble(i -> priors.get(i).quantile(quantiles.get(i)))
        .toArray();
  }

  /** A start is a piece from which to climb. */
  private record Start(Node node, Piece piece) {}

  /** Climbs from the best piece of each mode that could hold the global maximum. */
  private LikelihoodPeak highestPeak() {
    double[] peaks = density.modes().stream().mapToDouble(ValueDensity.Mode::peak).toArray();
    Set<Integer> climbed = new HashSet<>();
    return nodes.stream()
        .flatMap(
            node ->
                node.curve().pieces().stream()
                    .filter(piece -> piece.top() >= best - HIDDEN_RISE)
                    .map(piece -> new Start(node, piece)))
        .sorted(Comparator.comparingDouble(start -> -start.piece.top()))
        .filter(start -> climbed.add(nearest(peaks, start.piece.valueOfTop())))
        .limit(MOST_CLIMBS)
        .map(start -> LikelihoodPeak.near(start.node, start.piece, this::modelAt))
        .max(Comparator.comparingDouble(LikelihoodPeak::logLikelihood))
        .orElseThrow();
  }

  private static int nearest(double[] sorted, double value) {
    int found = Arrays.binarySearch(sorted, value);
    int above = Math.min(sorted.length - 1, found < 0 ? -found - 1 : found);
    return above > 0 && value - sorted[above - 1] < sorted[above] - value ? above - 1 : above;
  }

  public ValueDensity density() {
    return density;
  }

  /** Returns the value at the global maximum of the likelihood. */
  public double estimate() {
    return peak.value();
  }

  /** Returns the strengths at that maximum. */
  public double[] strengths() {
    return strengths(peak.quantiles());
  }

  /** Whether a strength's estimate is at an end of its prior. */
  public boolean isAtAnEnd(int strength) {
    return Math.abs(peak.quantiles().get(strength) - 0.5) > 0.5 - 1e-4;
  }

  /** Returns the fitted hit rate as a function of the depth. */
  public LongToDoubleFunction fittedRates() {
    return fitted.ratesAt(peak.value());
  }

  /** Whether the marked set is unknown and matters, so that M does not fix the hit rates. */
  public boolean averagesOverSets() {
    return fitted.success.averagesOverSets();
  }

  /** Returns the number of parameters that the fit could tune. A sharp whole number is none. */
  private int freeParameters() {
    boolean sharp = fitted.setup.isSearch() && density.standardDeviation() < 0.5;
    return priors.size() + (sharp ? 0 : 1);
  }

  /** Whether there are more depths than the fit could match by its parameters. */
  public boolean hasSpareDepths() {
    return data.size() > freeParameters();
  }

  public double fitPValue() {
    return BinomialFit.pValue(data, fittedRates(), freeParameters());
  }

  public List<String> notes() {
    List<String> notes = new ArrayList<>(fitted.success.notes());
    if (averagesOverSets() && !priors.isEmpty()) {
      notes.add(
          "under this noise the strengths are the best of a grid, and are not refined further");
    }
    if (!settled) {
      notes.add(
          "the integral over the strengths has not settled, so the posterior is rough and may show false modes; narrow their priors");
    }
    return notes;
  }

  /** This record is a draw from the joint posterior. */
  record Draw(double value, LongToDoubleFunction rates) {}

  /** Returns draws that are spread evenly over the posterior's mass, with no random numbers. */
  List<Draw> draws(int count) {
    List<Start> pieces =
        nodes.stream()
            .flatMap(node -> node.curve().pieces().stream().map(piece -> new Start(node, piece)))
            .sorted(Comparator.comparingDouble(each -> each.piece.low()))
            .toList();
    double[] masses =
        pieces.stream().mapToDouble(each -> each.node.weight() * each.piece.mass(best)).toArray();
    double spacing = Arrays.stream(masses).sum() / count;
    List<Draw> draws = new ArrayList<>();
    Map<List<Double>, HitRateModel> models = new HashMap<>();
    double next = spacing / 2;
    for (int i = 0; i < masses.length; next -= masses[i++]) {
      for (; next < masses[i]; next += spacing) {
        HitRateModel model = models.computeIfAbsent(pieces.get(i).node.quantiles(), this::modelAt);
        double value = pieces.get(i).piece.valueAtShare(next / masses[i], model.setup.isSearch());
        draws.add(new Draw(value, model.ratesAt(value)));
      }
    }
    return draws;
  }

  /** Advises the depth at which a budget of oracle calls is best spent. */
  public DepthAdvice advise(long calls) {
    return DepthAdvice.of(
        draws(DepthAdvice.DRAWS),
        data.get(data.size() - 1).depth(),
        calls,
        density.standardDeviation());
  }
}
