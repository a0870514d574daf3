package org.qtally.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.hipparchus.util.FastMath;
import org.qtally.internal.Job;

/**
 * This class estimates the mass in ranges of M that have too many fringes to resolve, under any
 * noise. It goes on splitting them, as the search does, but keeps only so many at each width.
 *
 * <p>A range is kept with a probability in proportion to its bound times its width, and its weight
 * is divided by that probability, as in the particle filter of Fearnhead and Clifford (2003). A
 * range narrower than a fringe is evaluated at a random M. Every bin's mass is then estimated
 * without bias, and the bounds lead the samples to peaks that an even spread would miss.
 * Independent repeats give the standard errors.
 */
final class RangeThinning {
  /** These bins cover the ranges, and the note gives their errors. */
  record SampledBins(List<PosteriorInterpolant> pieces, String note) {}

  /** A kept range stands for others that were not, which multiplies its mass by the weight. */
  private record WeightedRange(
      MarkedCountRange range, double radius, double bound, double logWeight) {
    double logGuide() {
      return logWeight + bound + FastMath.log((double) range.width());
    }
  }

  /** A sample is an estimate of mass that was made at one M. */
  private record Sample(long m, double logMass, int repeat) {}

  private static final int REPEATS = 8;
  private static final int RANGES_KEPT = 400;
  private static final int FEWEST_RANGES_KEPT = 50;
  private static final double WORK = 120_000;
  private static final double LARGEST_SAMPLED_RADIUS = 1;
  private static final int SAMPLES_IN_A_ROW = 32;
  private static final int ROWS_TO_THE_MODE = 16;
  private static final double LARGEST_STANDARD_ERROR = 0.1;
  private static final double LARGEST_RELATIVE_ERROR = 0.4;
  private static final double MOST_MASS_WITHOUT_AN_ERROR = 1e-5;
  private static final long SEED = 0x2545F4914F6CDD1DL;

  private final BoundedLogPosterior logPosterior;
  private final int rangesKept;

  private RangeThinning(BoundedLogPosterior logPosterior, int rangesKept) {
    this.logPosterior = logPosterior;
    this.rangesKept = rangesKept;
  }

  /**
   * Returns the estimate, or nothing if it would take too long or be too uncertain.
   *
   * @param known the rest of the posterior, beside which the errors are measured
   */
  static Optional<SampledBins> estimate(
      BoundedLogPosterior logPosterior,
      List<PosteriorBranchAndBound.OpenRange> open,
      List<PosteriorInterpolant> known) {
    List<WeightedRange> start =
        open.stream()
            .sorted(Comparator.comparingLong(each -> each.range().low()))
            .map(
                each ->
                    new WeightedRange(
                        each.range(), logPosterior.amplitudeRadius(each.range()), each.bound(), 0))
            .toList();
    double widest = start.stream().mapToDouble(WeightedRange::radius).max().orElseThrow();
    double halvings = 2 + FastMath.log(2, Math.max(1, widest));
    double affordable = WORK / (2 * REPEATS * halvings * logPosterior.workOfABound());
    if (affordable < FEWEST_RANGES_KEPT) {
      return Optional.empty();
    }
    RangeThinning thinning =
        new RangeThinning(logPosterior, (int) Math.min(RANGES_KEPT, affordable));
    long[] seeds = new SplittableRandom(SEED).longs(REPEATS).toArray();
    Job.expect(REPEATS);
    List<Sample> samples =
        Job.map(
                REPEATS,
                logPosterior.fitsOnEveryCore(),
                i -> thinning.samples(start, widest, i, new SplittableRandom(seeds[i])))
            .stream()
            .flatMap(List::stream)
            .sorted(Comparator.comparingLong(Sample::m))
            .toList();
    List<PosteriorInterpolant> bins =
        bins(start, samples, known.isEmpty() ? 0 : new PiecewiseDistribution(known).mode());
    return note(known, bins, samples).map(note -> new SampledBins(bins, note));
  }

  /**
   * Bounds are comparable only between ranges of about one width, so the widest are thinned first.
   */
  private List<Sample> samples(
      List<WeightedRange> start, double widest, int repeat, SplittableRandom random) {
    List<WeightedRange> ranges = start;
    for (double radius = widest / 2; radius >= LARGEST_SAMPLED_RADIUS; radius /= 2) {
      double least = radius;
      List<WeightedRange> next =
          new ArrayList<>(ranges.stream().filter(each -> each.radius <= least).toList());
      for (WeightedRange each :
          thinned(ranges.stream().filter(each -> each.radius > least).toList(), random)) {
        split(each, least, next);
      }
      next.sort(Comparator.comparingLong(each -> each.range.low()));
      ranges = next;
    }
    List<Sample> samples = new ArrayList<>();
    for (WeightedRange each : thinned(ranges, random)) {
      long m = each.range.low() + random.nextLong(each.range.width());
      double logMass =
          each.logWeight + FastMath.log((double) each.range.width() / REPEATS) + logPosterior.at(m);
      samples.add(new Sample(m, logMass, repeat));
    }
    Job.advance(1);
    return samples;
  }

  private void split(WeightedRange whole, double largestRadius, List<WeightedRange> into) {
    Job.advance(0);
    for (MarkedCountRange half : whole.range.halves()) {
      double radius = logPosterior.amplitudeRadius(half);
      if (radius > largestRadius) {
        split(new WeightedRange(half, radius, whole.bound, whole.logWeight), largestRadius, into);
      } else {
        into.add(
            new WeightedRange(
                half, radius, Math.min(whole.bound, logPosterior.bound(half)), whole.logWeight));
      }
    }
  }

  /**
   * One random offset and even steps through the ranges, in their order, spread the choice over M.
   */
  private List<WeightedRange> thinned(List<WeightedRange> ranges, SplittableRandom random) {
    if (ranges.size() <= rangesKept) {
      return ranges;
    }
    double top =
        Math.max(
            -Double.MAX_VALUE,
            ranges.stream().mapToDouble(WeightedRange::logGuide).max().orElseThrow());
    double[] guides =
        ranges.stream().mapToDouble(each -> FastMath.exp(each.logGuide() - top)).toArray();
    double certain = guideKeptForCertain(guides);
    List<WeightedRange> kept = new ArrayList<>();
    double position = random.nextDouble();
    for (int i = 0; i < guides.length; i++) {
      double chance = guides[i] == 0 ? 0 : Math.min(1, guides[i] / certain);
      position += chance;
      if (position >= 1) {
        position -= 1;
        WeightedRange each = ranges.get(i);
        kept.add(
            new WeightedRange(
                each.range, each.radius, each.bound, each.logWeight - FastMath.log(chance)));
      }
    }
    return kept;
  }

  /** Returns the c for which the probabilities min(1, guide/c) add up to the number to be kept. */
  private double guideKeptForCertain(double[] guides) {
    double[] ascending = guides.clone();
    Arrays.sort(ascending);
    double[] sums = ascending.clone();
    for (int i = 1; i < sums.length; i++) {
      sums[i] += sums[i - 1];
    }
    int last = ascending.length - 1;
    int places = rangesKept;
    while (places > 1 && ascending[last] * places > sums[last]) {
      last--;
      places--;
    }
    return sums[last] / places;
  }

  /**
   * Joins neighbouring ranges until they have enough samples for a row. A row spreads its mass
   * evenly, so it stays narrow beside its distance from the mode, or it would bias the mean.
   */
  private static List<PosteriorInterpolant> bins(
      List<WeightedRange> ranges, List<Sample> samples, long mode) {
    List<PosteriorInterpolant> bins = new ArrayList<>();
    int next = 0;
    for (int from = 0, to; from < ranges.size(); from = to) {
      int first = next;
      double logMass = Double.NEGATIVE_INFINITY;
      long low = ranges.get(from).range.low();
      long high = low - 1;
      for (to = from;
          to < ranges.size()
              && ranges.get(to).range.low() == high + 1
              && next - first < SAMPLES_IN_A_ROW
              && high - low < Math.abs(low - mode) / ROWS_TO_THE_MODE;
          to++) {
        high = ranges.get(to).range.high();
        while (next < samples.size() && samples.get(next).m <= high) {
          logMass = PosteriorBranchAndBound.logAddExp(logMass, samples.get(next++).logMass);
        }
      }
      bins.add(PosteriorInterpolant.flatBin(new MarkedCountRange(low, high), logMass));
    }
    return bins;
  }

  private static Optional<String> note(
      List<PosteriorInterpolant> known, List<PosteriorInterpolant> bins, List<Sample> samples) {
    List<PosteriorInterpolant> all = new ArrayList<>(known);
    all.addAll(bins);
    PiecewiseDistribution posterior = new PiecewiseDistribution(all);
    long mode = posterior.mode();
    double mean = posterior.mean(mode, offset -> offset);
    double variance = posterior.mean(mode, offset -> (offset - mean) * (offset - mean));
    // These are each repeat's own estimates of the sampled mass and of its first two moments.
    double[][] moments = new double[3][REPEATS];
    double error = 0;
    for (Sample sample : samples) {
      double mass = REPEATS * FastMath.exp(sample.logMass - posterior.logTotal());
      double offset = (double) (sample.m - mode) - mean;
      moments[0][sample.repeat] += mass;
      moments[1][sample.repeat] += mass * offset;
      moments[2][sample.repeat] += mass * (offset * offset - variance);
      error = Math.max(error, standardError(moments[0]));
    }
    double sampled = Arrays.stream(moments[0]).average().orElseThrow();
    if (error > LARGEST_STANDARD_ERROR) {
      return Optional.empty();
    }
    // Repeats that differ this much rest on a few narrow peaks, and their spread is no error bar.
    if (!(error < LARGEST_RELATIVE_ERROR * sampled)) {
      return sampled <= MOST_MASS_WITHOUT_AN_ERROR
          ? Optional.of(
              String.format(
                  Locale.ROOT,
                  "some ranges of M could be neither ruled out nor resolved; sampling found %.0e of the mass there, but can miss narrow peaks, though none is as high as the mode",
                  sampled))
          : Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "the counts leave too many fringes to resolve, so %.2g of the mass is estimated by sampling; the standard error is up to %.1g in the log evidence and in P(M <= m), %.2g in the mean and %.2g in the deviation",
            sampled,
            error,
            standardError(moments[1]),
            variance == 0 ? 0 : standardError(moments[2]) / (2 * Math.sqrt(variance))));
  }

  private static double standardError(double[] repeats) {
    return new StandardDeviation().evaluate(repeats) / Math.sqrt(REPEATS);
  }
}
