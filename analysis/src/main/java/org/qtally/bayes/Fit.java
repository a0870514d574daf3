package org.qtally.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hipparchus.special.Gamma;
import org.hipparchus.util.FastMath;
import org.qtally.counting.Counts;
import org.qtally.engine.internal.AllOutcomes;
import org.qtally.engine.internal.Shots;
import org.qtally.engine.internal.Simulator;
import org.qtally.noise.internal.Readout;

/**
 * Two likelihood-ratio tests of counts against one distribution. One tells outcomes apart by their
 * lowest bits, and sees the shape of the peaks. The other tells them apart by size, and sees where
 * they lie.
 */
record Fit(Deviance byLowBits, Deviance bySize) {
  private static final double FEWEST_EXPECTED = 10;
  private static final double MOST_CELLS = 200;
  private static final double MOST_CELLS_BY_SIZE = 20;
  private static final long MOST_SIMULATED = 2000;
  private static final long SEED = 0x5851F42D4C957F2DL;

  private record Cell(double seen, double expected) {
    double deviance() {
      return 2 * ((seen == 0 ? 0 : seen * FastMath.log(seen / expected)) + expected - seen);
    }
  }

  record Deviance(double value, int freedom) {
    Deviance plus(Deviance other) {
      return new Deviance(value + other.value, freedom + other.freedom);
    }

    double pValue() {
      return Double.isFinite(value)
          ? Gamma.regularizedGammaQ(freedom / 2.0, Math.max(0, value) / 2)
          : 0;
    }
  }

  static Fit of(Simulator simulator, Counts counts) {
    return new Fit(byLowBits(simulator, counts), bySize(simulator, counts));
  }

  /**
   * The cells come from the distribution alone, and are split for as long as each expects enough
   * shots.
   */
  private static Deviance byLowBits(Simulator simulator, Counts counts) {
    boolean misread = !simulator.problem().circuit().finalReadout().equals(Readout.EXACT);
    Shots.Branch root =
        misread ? new AllOutcomes(simulator::distribution).marginals() : simulator.marginals();
    List<Cell> cells = new ArrayList<>();
    List<Cell> rare = new ArrayList<>();
    divide(root, 0, counts.outcomes(), counts, cells, rare);
    rare.stream()
        .reduce((a, b) -> new Cell(a.seen + b.seen, a.expected + b.expected))
        .ifPresent(cells::add);
    return new Deviance(cells.stream().mapToDouble(Cell::deviance).sum(), cells.size() - 1);
  }

  private static void divide(
      Shots.Branch branch,
      int bit,
      long[] outcomes,
      Counts counts,
      List<Cell> cells,
      List<Cell> rare) {
    double shots = (double) counts.shots();
    double least = Math.max(FEWEST_EXPECTED, shots / MOST_CELLS) / shots;
    List<Shots.Branch> halves =
        bit < counts.countingQubits() && branch.probability() >= least ? branch.split() : List.of();
    if (halves.stream().noneMatch(half -> half.probability() >= least)) {
      Cell cell =
          new Cell(
              (double) Arrays.stream(outcomes).map(counts::count).sum(),
              shots * Math.max(0, branch.probability()));
      (branch.probability() >= least ? cells : rare).add(cell);
      return;
    }
    for (int half = 0; half < 2; half++) {
      int value = half;
      divide(
          halves.get(half),
          bit + 1,
          Arrays.stream(outcomes).filter(y -> ((y >> bit) & 1) == value).toArray(),
          counts,
          cells,
          rare);
    }
  }

  /**
   * No engine gives the chance of a range of y at large t, so the counts are set against simulated
   * ones.
   */
  private static Deviance bySize(Simulator simulator, Counts counts) {
    long simulated = Math.min(MOST_SIMULATED, 4 * counts.shots());
    Counts model =
        Counts.of(
            counts.countingQubits(),
            Shots.draw(simulated, SEED, simulator.problem().circuit(), simulator::marginals));
    double all = (double) (counts.shots() + simulated);
    double least =
        all
            * Math.max(
                1 / MOST_CELLS_BY_SIZE,
                FEWEST_EXPECTED / (double) Math.min(counts.shots(), simulated));
    double share = (double) counts.shots() / all;
    double deviance = 0;
    int cells = 0;
    double left = all;
    double seen = 0;
    double both = 0;
    for (long y :
        LongStream.concat(Arrays.stream(counts.outcomes()), Arrays.stream(model.outcomes()))
            .sorted()
            .distinct()
            .toArray()) {
      seen += (double) counts.count(y);
      both += (double) (counts.count(y) + model.count(y));
      if (both == left || (both >= least && left - both >= least)) {
        deviance +=
            new Cell(seen, share * both).deviance()
                + new Cell(both - seen, (1 - share) * both).deviance();
        cells++;
        left -= both;
        seen = 0;
        both = 0;
      }
    }
    return new Deviance(deviance, Math.max(0, cells - 1));
  }

  Fit plus(Fit other) {
    return new Fit(byLowBits.plus(other.byLowBits), bySize.plus(other.bySize));
  }

  /**
   * The smaller of the two, corrected for there being two; empty if there are too few shots for
   * either.
   */
  OptionalDouble pValue() {
    double[] levels =
        Stream.of(byLowBits, bySize)
            .filter(test -> test.freedom > 0)
            .mapToDouble(Deviance::pValue)
            .sorted()
            .toArray();
    return levels.length == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(levels.length == 1 ? levels[0] : levels[0] * (2 - levels[0]));
  }
}
