package org.qtally.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.core.DD;
import org.hipparchus.util.FastMath;
import org.qtally.counting.Counts;
import org.qtally.internal.Job;
import org.qtally.linalg.internal.PhaseFactor;

/**
 * This binning sums the side lobes of a few shots without noise, which reach over all T/2 fringes.
 * With φ = πy/T,
 *
 * <pre>P(y) = sin²(Tθ) [1/sin²(θ − φ) + 1/sin²(θ + φ)] / (2T²).</pre>
 *
 * <p>Away from the peaks the bracket hardly changes within a fringe. So over whole fringes, the
 * factor sin^(2K)(Tθ) of K shots can be replaced by its mean, C(2K, K)/4^K, and what is left is
 * smooth. The errors of neighbouring bins cancel, but for one term where the bins end. At k fringes
 * from the peak of one shot, that is 1/(4π⁴k³) of the mass.
 */
final class IdealFringeAverage implements FringeBinning {
  // Fringes this close to a peak are resolved.
  private static final long RESOLVED_FRINGES = 20;

  // A bin is no wider than this share of its distance from a peak, so that the rows show the shape.
  private static final long BINS_TO_A_PEAK = 8;
  private static final long FEWEST_FRINGES_TO_SPLIT = 4;
  private static final int MOST_ADDED_PEAKS = 8;
  private static final int MOST_SHOTS = 64;
  private static final double WORK = 1500;

  private final BoundedLogPosterior logPosterior;
  private final Counts counts;
  private final Fringes fringes;
  private final long[] outcomes;
  private final List<PhaseFactor> phases;
  private final double logConstant;
  private final NavigableSet<Long> peaks = new TreeSet<>();
  private final List<PosteriorInterpolant> pieces = new ArrayList<>();
  private final List<MarkedCountRange> unresolved = new ArrayList<>();

  private IdealFringeAverage(BoundedLogPosterior logPosterior, Counts counts, Fringes fringes) {
    this.logPosterior = logPosterior;
    this.counts = counts;
    this.fringes = fringes;
    outcomes = counts.outcomes();
    phases =
        Arrays.stream(outcomes).mapToObj(y -> PhaseFactor.ofTurns(y, fringes.t() + 1)).toList();
    double log = -logPosterior.offset();
    for (long shot = 1; shot <= counts.shots(); shot++) {
      log += FastMath.log((1 - 0.5 / (double) shot) * Math.scalb(0.5, -2 * fringes.t()));
    }
    logConstant = log;
    Arrays.stream(outcomes).forEach(y -> peaks.add(Math.min(y, fringes.outcomes() - y)));
  }

  /** Many shots have no side lobes to speak of, so they are left to the search. */
  static Optional<FringeBinning> of(
      BoundedLogPosterior logPosterior, List<LineShapeRun> runs, Fringes fringes) {
    Counts all = runs.stream().map(LineShapeRun::counts).reduce(ObservedRun::sum).orElseThrow();
    return all.shots() <= MOST_SHOTS
        ? Optional.of(new IdealFringeAverage(logPosterior, all, fringes))
        : Optional.empty();
  }

  @Override
  public double work() {
    return WORK;
  }

  @Override
  public Bins bins() {
    cover(0, fringes.outcomes() / 2);
    // A prior can move the mode away from every peak, or cut the likelihood off where it is steep.
    for (int round = 0; round < MOST_ADDED_PEAKS; round++) {
      Optional<Long> top =
          pieces.stream()
              .max(Comparator.comparingDouble(PosteriorInterpolant::logScale))
              .map(PosteriorInterpolant::mode)
              .filter(m -> !risesTowardsResolvedFringes(m));
      if (top.isEmpty()) {
        break;
      }
      peaks.add(Math.round(fringes.coordinate(top.get())));
      pieces.clear();
      unresolved.clear();
      cover(0, fringes.outcomes() / 2);
    }
    return new Bins(pieces, unresolved, List.of());
  }

  /** Beside the highest point of all bins, anything higher lies in resolved fringes. */
  private boolean risesTowardsResolvedFringes(long top) {
    double u = fringes.coordinate(top);
    return DoubleStream.of(u - RESOLVED_FRINGES / 2.0, u + RESOLVED_FRINGES / 2.0)
        .filter(beside -> beside > 0 && beside < (double) fringes.outcomes() / 2)
        .mapToLong(fringes::markedCount)
        .anyMatch(m -> fringes.range().contains(m) && averageAt(m) >= averageAt(top));
  }

  /** Covers the fringes between two whole coordinates with bins and unresolved ranges. */
  private void cover(long from, long to) {
    Job.advance(0);
    MarkedCountRange range = fringes.inRangeBetween(from, to);
    if (range.width() == 0) {
      return;
    }
    long distance = distanceToPeak(from, to);
    if (distance
            >= Math.max(RESOLVED_FRINGES, BINS_TO_A_PEAK * (to - from - FEWEST_FRINGES_TO_SPLIT))
        && range.equals(fringes.between(from, to))
        && isWideEnough((double) from)
        && isWideEnough((double) to)
        && logPosterior.prior().isSmoothOn(range)) {
      PosteriorInterpolant piece =
          PosteriorInterpolant.interpolating(range, false, this::averageAt);
      if (piece.hasConverged()) {
        pieces.add(piece.asBin());
        return;
      }
    }
    double widest = Math.max((double) from, Math.min((double) to, (double) fringes.outcomes() / 4));
    if (to - from <= FEWEST_FRINGES_TO_SPLIT || !isWideEnough(widest)) {
      unresolved.add(range);
    } else {
      cover(from, (from + to) / 2);
      cover((from + to) / 2, to);
    }
  }

  private long distanceToPeak(long from, long to) {
    Long below = peaks.floor(to);
    Long above = peaks.ceiling(from);
    return Math.max(
        0,
        Math.min(
            below == null ? Long.MAX_VALUE : from - below,
            above == null ? Long.MAX_VALUE : above - to));
  }

  /**
   * The sum over whole values of M is the integral only if they sample the K-th harmonic of the
   * fringes, and do not beat against it.
   */
  private boolean isWideEnough(double u) {
    return fringes.valuesPerFringe(u) >= 16 + 2 * (double) counts.shots();
  }

  /** Returns the log posterior at M = m with the fringes averaged out. */
  private double averageAt(long m) {
    DD items = DD.of(fringes.items());
    DD sin = DD.of(m).divide(items).sqrt();
    DD cos = DD.of(fringes.items() - m).divide(items).sqrt();
    double log = logConstant + logPosterior.prior().logMass(m);
    for (int i = 0; i < outcomes.length; i++) {
      DD first = sin.multiply(phases.get(i).cos());
      DD second = cos.multiply(phases.get(i).sin());
      double below = first.subtract(second).hi();
      double above = first.add(second).hi();
      log +=
          (double) counts.count(outcomes[i])
              * FastMath.log(1 / (below * below) + 1 / (above * above));
    }
    return log;
  }
}
