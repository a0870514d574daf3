package org.qtally.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.hipparchus.util.FastMath;
import org.qtally.internal.Job;
import org.qtally.internal.Memory;

/**
 * This binning evaluates the likelihood in every fringe. Noise on idle counting qubits can leave
 * each bit so little contrast that no bound rules anything out, and the posterior is rough at every
 * scale.
 *
 * <p>A cell is two fringes wide, which is one period of the top qubit, and is summed by the
 * midpoint rule. The two halves of its points each give a coarser sum. For a periodic function the
 * rule's error squares when the points double, so their difference d puts the cell's error at
 * d²/mass. Cells with a large error, and the highest few, are left to be resolved.
 */
final class LineShapeGrid implements FringeBinning {
  private static final int POINTS_PER_FRINGE = 8;
  private static final int FRINGES_PER_CELL = 2;
  private static final int POINTS_PER_CELL = POINTS_PER_FRINGE * FRINGES_PER_CELL;
  private static final int MOST_QUBITS = 24;

  // This many products of a shot and a point take some ten seconds.
  private static final double MOST_PRODUCTS = 2e10;
  private static final double PRODUCTS_PER_UNIT_OF_WORK = 1e6;
  private static final double LEAST_WORK = 500;

  private static final int HIGHEST_CELLS = 4;
  private static final double LARGEST_ERROR_OF_A_CELL = 1e-5;

  // The midpoint rule also errs at the ends of a row, by about this share of the mass.
  private static final double LEAST_STATED_ERROR = 1e-5;
  private static final long FEWEST_VALUES_IN_A_CELL = 32;

  // The log prior is taken as linear within a cell if it changes by less than this.
  private static final double LARGEST_PRIOR_CHANGE = 1e-3;

  // Neighbouring cells share a row until it has this share of the mass, or this many cells.
  private static final double MASS_OF_A_ROW = 1e-4;
  private static final int MOST_CELLS_IN_A_ROW = 64;

  private final BoundedLogPosterior logPosterior;
  private final List<LineShapeRun> runs;
  private final Fringes fringes;
  private final int firstCell;
  private final int cells;

  private LineShapeGrid(
      BoundedLogPosterior logPosterior, List<LineShapeRun> runs, Fringes fringes) {
    this.logPosterior = logPosterior;
    this.runs = runs;
    this.fringes = fringes;
    // One more cell on each side allows for round-off in the coordinates.
    firstCell = Math.max(0, (int) fringes.coordinate(fringes.range().low()) / FRINGES_PER_CELL - 1);
    int end = (int) fringes.coordinate(fringes.range().high()) / FRINGES_PER_CELL + 2;
    cells = Math.min(end, (int) fringes.outcomes() / 2 / FRINGES_PER_CELL) - firstCell;
  }

  static Optional<FringeBinning> of(
      BoundedLogPosterior logPosterior, List<LineShapeRun> runs, Fringes fringes) {
    if (fringes.t() < 2 || fringes.t() > MOST_QUBITS) {
      return Optional.empty();
    }
    LineShapeGrid grid = new LineShapeGrid(logPosterior, runs, fringes);
    return grid.products() <= MOST_PRODUCTS && grid.bytes() <= Memory.available()
        ? Optional.of(grid)
        : Optional.empty();
  }

  private double products() {
    double shots = runs.stream().mapToDouble(run -> 20.0 + run.counts().outcomes().length).sum();
    return shots * POINTS_PER_CELL * cells;
  }

  private double bytes() {
    return Double.BYTES * ((double) fringes.outcomes() + (POINTS_PER_CELL + 4.0) * cells);
  }

  @Override
  public double work() {
    return Math.max(LEAST_WORK, products() / PRODUCTS_PER_UNIT_OF_WORK);
  }

  @Override
  public Bins bins() {
    double[][] logLikelihood = logLikelihood();
    double[] logMass = new double[cells];
    double[] relativeError = new double[cells];
    double[] peak = new double[cells];
    Job.each(
        1 + (cells - 1) / LineShapeTable.BLOCK,
        true,
        block -> {
          int end = Math.min(cells, (block + 1) * LineShapeTable.BLOCK);
          for (int cell = block * LineShapeTable.BLOCK; cell < end; cell++) {
            CellSum sum = sum(cell, logLikelihood);
            logMass[cell] = sum.logMass;
            relativeError[cell] = sum.relativeError;
            peak[cell] = sum.peak;
          }
        });
    return rows(logMass, relativeError, peak);
  }

  /** Returns ℓ by the point within a fringe, and then by fringe. */
  private double[][] logLikelihood() {
    int count = cells * FRINGES_PER_CELL;
    double shots = runs.stream().mapToDouble(run -> (double) run.counts().shots()).sum();
    double[][] values = new double[POINTS_PER_FRINGE][count];
    for (int point = 0; point < POINTS_PER_FRINGE; point++) {
      double[] row = values[point];
      Arrays.fill(
          row, -shots * FastMath.log(2.0 * (double) fringes.outcomes()) - logPosterior.offset());
      for (LineShapeRun run : runs) {
        LineShapeTable table = new LineShapeTable(run, (point + 0.5) / POINTS_PER_FRINGE);
        Job.each(
            1 + (count - 1) / LineShapeTable.BLOCK,
            true,
            block -> {
              Job.advance(0);
              int first = block * LineShapeTable.BLOCK;
              double[] sums =
                  Arrays.copyOfRange(row, first, Math.min(count, first + LineShapeTable.BLOCK));
              table.addLogLikelihood(firstCell * FRINGES_PER_CELL + first, sums);
              System.arraycopy(sums, 0, row, first, sums.length);
            });
      }
    }
    return values;
  }

  /**
   * A cell that cannot be summed on the grid has no mass here, and an infinite error.
   *
   * @param peak the highest log posterior at its points
   */
  private record CellSum(double logMass, double relativeError, double peak) {}

  private CellSum sum(int cell, double[][] logLikelihood) {
    long start = start(cell);
    MarkedCountRange range = fringes.between(start, start + FRINGES_PER_CELL);
    PriorDistribution prior = logPosterior.prior();
    if (range.width() < FEWEST_VALUES_IN_A_CELL
        || range.low() < fringes.range().low()
        || range.high() > fringes.range().high()
        || !prior.isSmoothOn(range)) {
      return new CellSum(
          Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
    }
    double atStart = prior.logMass(range.low());
    double change = prior.logMass(range.high()) - atStart;
    double[] logs = new double[POINTS_PER_CELL];
    double peak = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < POINTS_PER_CELL; i++) {
      double share = (i + 0.5) / POINTS_PER_CELL;
      logs[i] =
          logLikelihood[i % POINTS_PER_FRINGE][cell * FRINGES_PER_CELL + i / POINTS_PER_FRINGE]
              + (Math.abs(change) < LARGEST_PRIOR_CHANGE
                  ? atStart + share * change
                  : prior.logMass(
                      Math.min(
                          range.high(),
                          fringes.markedCount((double) start + share * FRINGES_PER_CELL))));
      peak = Math.max(peak, logs[i]);
    }
    if (peak == Double.NEGATIVE_INFINITY) {
      return new CellSum(peak, 0, peak);
    }
    double density = fringes.valuesPerFringe((double) start);
    double growth = fringes.valuesPerFringe((double) (start + FRINGES_PER_CELL)) - density;
    double[] terms = new double[POINTS_PER_CELL];
    double sum = 0;
    double alternating = 0;
    for (int i = 0; i < POINTS_PER_CELL; i++) {
      terms[i] = Math.exp(logs[i] - peak) * (density + growth * (i + 0.5) / POINTS_PER_CELL);
      sum += terms[i];
      alternating += i % 2 == 0 ? terms[i] : -terms[i];
    }
    // A mere slope leaves half the difference between the cell's two ends, which is no error.
    int last = POINTS_PER_CELL - 1;
    alternating -= (3 * terms[0] - terms[1] - 3 * terms[last] + terms[last - 1]) / 4;
    return new CellSum(
        peak + Math.log(sum / POINTS_PER_FRINGE), alternating * alternating / (sum * sum), peak);
  }

  private long start(int cell) {
    return (long) (firstCell + cell) * FRINGES_PER_CELL;
  }

  private Bins rows(double[] logMass, double[] relativeError, double[] peak) {
    double top = Math.max(-Double.MAX_VALUE, Arrays.stream(logMass).max().orElseThrow());
    double[] mass = Arrays.stream(logMass).map(log -> Math.exp(log - top)).toArray();
    double total = Arrays.stream(mass).sum();
    double highPeak = lowestOfTheHighest(peak);
    List<PosteriorInterpolant> pieces = new ArrayList<>();
    List<MarkedCountRange> unresolved = new ArrayList<>();
    double error = 0;
    for (int from = 0, to; from < cells; from = to) {
      boolean resolve = false;
      double held = 0;
      for (to = from; to < cells; to++) {
        boolean needsResolving =
            peak[to] > highPeak
                || !(relativeError[to] * mass[to] <= LARGEST_ERROR_OF_A_CELL * total);
        resolve = to == from ? needsResolving : resolve;
        if (needsResolving != resolve
            || (to > from
                && !resolve
                && (held + mass[to] > MASS_OF_A_ROW * total || to - from == MOST_CELLS_IN_A_ROW))) {
          break;
        }
        held += mass[to];
        error += resolve ? 0 : relativeError[to] * mass[to];
      }
      MarkedCountRange range = fringes.inRangeBetween(start(from), start(to));
      if (!resolve) {
        pieces.add(PosteriorInterpolant.flatBin(range, top + Math.log(held)));
      } else if (range.width() > 0) {
        unresolved.add(range);
      }
    }
    return new Bins(pieces, unresolved, List.of(note(Math.max(LEAST_STATED_ERROR, error / total))));
  }

  /** Returns the value that only the highest few cells exceed. */
  private static double lowestOfTheHighest(double[] peaks) {
    double[] highest = new double[HIGHEST_CELLS + 1];
    Arrays.fill(highest, Double.NEGATIVE_INFINITY);
    for (double peak : peaks) {
      if (peak > highest[0]) {
        highest[0] = peak;
        Arrays.sort(highest);
      }
    }
    return highest[0];
  }

  private static String note(double error) {
    return String.format(
        Locale.ROOT,
        "the counts rule out few fringes, so the wide rows are sums on a grid, with an estimated error of %.0e of the mass",
        error);
  }
}
