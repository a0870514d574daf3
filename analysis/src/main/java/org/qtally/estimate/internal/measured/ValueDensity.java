package org.qtally.estimate.internal.measured;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.util.FastMath;
import org.qtally.estimate.internal.measured.LikelihoodCurve.Piece;

/**
 * This class is a posterior over a or M for a uniform prior, as bins in ascending order. It is a
 * weighted sum of likelihood curves.
 */
public final class ValueDensity {
  // A valley parts two modes if it is below this share of the lower of their peaks.
  private static final double VALLEY = 0.25;

  /** A bin has its probability spread evenly. For M it holds the whole numbers at both ends. */
  public record Bin(double low, double high, double probability) {}

  private final boolean whole;
  private final List<Bin> bins;

  private ValueDensity(boolean whole, List<Bin> bins) {
    this.whole = whole;
    double total = bins.stream().mapToDouble(Bin::probability).sum();
    this.bins =
        bins.stream().map(bin -> new Bin(bin.low, bin.high, bin.probability / total)).toList();
  }

  /** Sums the nodes' curves, relative to the best log-likelihood of all. */
  static ValueDensity of(boolean whole, List<StrengthGrid.Node> nodes, double best) {
    double[] edges =
        nodes.stream()
            .flatMap(node -> node.curve().pieces().stream())
            .flatMapToDouble(piece -> DoubleStream.of(piece.low(), piece.high()))
            .sorted()
            .distinct()
            .toArray();
    // These hold the density at each edge, and its mean between that edge and the next.
    double[] at = new double[edges.length];
    double[] between = new double[edges.length];
    for (StrengthGrid.Node node : nodes) {
      int unseen = 0;
      for (Piece piece : node.curve().pieces()) {
        double low = node.weight() * FastMath.exp(piece.atLow() - best);
        double high = node.weight() * FastMath.exp(piece.atHigh() - best);
        double slope =
            piece.high() == piece.low() ? 0 : (high - low) / (piece.high() - piece.low());
        for (int i = Arrays.binarySearch(edges, piece.low());
            i < edges.length && edges[i] <= piece.high();
            i++) {
          at[i] += i < unseen ? 0 : Math.max(0, low + slope * (edges[i] - piece.low()));
          unseen = i + 1;
          if (edges[i] < piece.high()) {
            between[i] += Math.max(0, low + slope * ((edges[i] + edges[i + 1]) / 2 - piece.low()));
          }
        }
      }
    }
    List<Bin> bins = new ArrayList<>();
    for (int i = 0; i < edges.length; i++) {
      double gap = i + 1 < edges.length ? edges[i + 1] - edges[i] : 0;
      if (whole) {
        bins.add(new Bin(edges[i], edges[i], at[i]));
        bins.add(new Bin(edges[i] + 1, edges[i] + gap - 1, between[i] * Math.max(0, gap - 1)));
      } else {
        bins.add(new Bin(edges[i], edges[i] + gap, between[i] * gap));
      }
    }
    bins.removeIf(bin -> bin.probability == 0);
    return new ValueDensity(whole, bins);
  }

  public List<Bin> bins() {
    return bins;
  }

  private double width(Bin bin) {
    return bin.high - bin.low + (whole ? 1 : 0);
  }

  /** Returns the least value up to which the probability reaches a level. */
  public double quantile(double level) {
    double rest = level;
    for (Bin bin : bins) {
      if (rest <= bin.probability) {
        double offset = width(bin) * rest / bin.probability;
        return bin.low + (whole ? Math.max(0, Math.ceil(offset) - 1) : offset);
      }
      rest -= bin.probability;
    }
    return bins.get(bins.size() - 1).high;
  }

  public double standardDeviation() {
    double median = quantile(0.5);
    double mean = 0;
    double square = 0;
    for (Bin bin : bins) {
      double offset = (bin.low - median) + (bin.high - bin.low) / 2;
      mean += bin.probability * offset;
      square +=
          bin.probability * (offset * offset + (width(bin) * width(bin) - (whole ? 1 : 0)) / 12);
    }
    return Math.sqrt(Math.max(0, square - mean * mean));
  }

  /** A mode is a peak, with the range between the valleys beside it and the probability there. */
  public record Mode(double peak, double low, double high, double probability) {}

  /** Returns the modes in ascending order. */
  public List<Mode> modes() {
    List<Mode> modes = new ArrayList<>();
    int first = 0;
    int peak = 0;
    int valley = 0;
    for (int i = 1; i < bins.size(); i++) {
      boolean apart = bins.get(i).low - bins.get(i - 1).high > (whole ? 1 : width(bins.get(i)) / 2);
      if (apart || density(valley) < VALLEY * Math.min(density(peak), density(i))) {
        int end = apart ? i : valley + 1;
        modes.add(mode(first, end, peak));
        first = end;
        peak = i;
      }
      peak = density(i) > density(peak) ? i : peak;
      valley = peak == i || density(i) < density(valley) ? i : valley;
    }
    modes.add(mode(first, bins.size(), peak));
    return modes;
  }

  private double density(int bin) {
    return bins.get(bin).probability / width(bins.get(bin));
  }

  /** The range is the mode's own central 95%. */
  private Mode mode(int from, int to, int peak) {
    List<Bin> part = bins.subList(from, to);
    ValueDensity own = new ValueDensity(whole, part);
    double middle = (bins.get(peak).low + bins.get(peak).high) / 2;
    double top = whole ? Math.rint(middle) : middle;
    return new Mode(
        top,
        Math.min(top, own.quantile(0.025)),
        Math.max(top, own.quantile(0.975)),
        part.stream().mapToDouble(Bin::probability).sum());
  }
}
