package org.qtally.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.hipparchus.special.Gamma;
import org.hipparchus.util.FastMath;
import org.qtally.counting.Counts;
import org.qtally.engine.internal.AllOutcomes;
import org.qtally.engine.internal.Shots;
import org.qtally.engine.internal.Simulator;
import org.qtally.noise.internal.Readout;

/**
 * The likelihood-ratio test of counts against one distribution. Its cells come from the
 * distribution alone: outcomes are told apart by their lowest bits, for as long as each cell
 * expects enough shots.
 */
record Fit(double deviance, int freedom) {
  private static final double FEWEST_EXPECTED = 10;
  private static final double MOST_CELLS = 200;

  private record Cell(double seen, double expected) {}

  static Fit of(Simulator simulator, Counts counts) {
    boolean misread = !simulator.problem().circuit().finalReadout().equals(Readout.EXACT);
    Shots.Branch root =
        misread ? new AllOutcomes(simulator::distribution).marginals() : simulator.marginals();
    List<Cell> cells = new ArrayList<>();
    List<Cell> rare = new ArrayList<>();
    divide(root, 0, counts.outcomes(), counts, cells, rare);
    if (!rare.isEmpty()) {
      cells.add(
          rare.stream()
              .reduce((a, b) -> new Cell(a.seen + b.seen, a.expected + b.expected))
              .orElseThrow());
    }
    double deviance =
        cells.stream()
            .mapToDouble(
                c ->
                    2
                        * ((c.seen == 0 ? 0 : c.seen * FastMath.log(c.seen / c.expected))
                            + c.expected
                            - c.seen))
            .sum();
    return new Fit(deviance, cells.size() - 1);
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

  Fit plus(Fit other) {
    return new Fit(deviance + other.deviance, freedom + other.freedom);
  }

  /** Empty if there are too few shots for a test. */
  OptionalDouble pValue() {
    if (freedom == 0) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        Double.isFinite(deviance)
            ? Gamma.regularizedGammaQ(freedom / 2.0, Math.max(0, deviance) / 2)
            : 0);
  }
}
