package org.qtally.engine.internal.dense;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.linalg.internal.Phase;
import org.qtally.noise.internal.KeepOrReplace.Part;
import org.qtally.noise.internal.Preparation;
import org.qtally.noise.internal.StepNoise;
import org.qtally.problem.SearchSpace;
import org.qtally.state.internal.Operators;

/**
 * The search register with one level for each item, and the leaked level last if noise needs it.
 */
final class FullRegister {
  private final SearchSpace space;
  private final StepNoise noise;
  private final int levels;
  // The columns |good⟩ and |bad⟩; one that does not exist is zero.
  private final ComplexMatrix plane;

  FullRegister(SearchSpace space, StepNoise noise) {
    this.space = space;
    this.noise = noise;
    levels = Math.toIntExact(space.size()) + (noise.leaks() ? 1 : 0);
    long[] counts = {space.markedCount(), space.size() - space.markedCount()};
    plane =
        ComplexMatrix.of(
            levels,
            2,
            (x, side) ->
                new Complex(
                    contains(Part.ITEMS, x) && isMarked(x) == (side == 0)
                        ? 1 / Math.sqrt((double) counts[side])
                        : 0));
  }

  SearchSpace space() {
    return space;
  }

  int levels() {
    return levels;
  }

  ComplexMatrix plane() {
    return plane;
  }

  /** The levels that span a part. */
  int[] levelsOf(Part part) {
    return IntStream.range(0, levels).filter(x -> contains(part, x)).toArray();
  }

  ComplexMatrix projector(Part part) {
    return diagonal(x -> contains(part, x) ? Complex.ONE : Complex.ZERO);
  }

  ComplexMatrix marked() {
    return diagonal(x -> isMarked(x) ? Complex.ONE : Complex.ZERO);
  }

  ComplexMatrix oracle(Phase kick) {
    return diagonal(x -> isMarked(x) ? rounded(kick) : Complex.ONE);
  }

  /** The first Taylor coefficients in θ of the start state; beyond the first they need a plane. */
  List<ComplexMatrix> start(int terms) {
    return state(noise.preparationIn(space), terms);
  }

  /**
   * The same coefficients of the rest of G, with its coherent errors; it ignores the leaked level.
   */
  List<ComplexMatrix> afterOracle(int terms) {
    Complex turn = rounded(Phase.ofRadians(noise.overRotationIn(space)));
    double[][] change = {
      {turn.getReal() - 1, turn.getImaginary()}, {-turn.getImaginary(), turn.getReal() - 1}
    };
    ComplexMatrix error =
        projector(Part.ITEMS)
            .plus(Operators.sandwich(plane, ComplexMatrix.of(change)))
            .times(rounded(Phase.ofRadians(noise.globalPhase())));
    List<ComplexMatrix> series =
        new ArrayList<>(
            state(Preparation.EXACT, terms).stream().map(m -> error.times(m).times(2)).toList());
    series.set(0, series.get(0).minus(error).plus(projector(Part.LEAKED)));
    return series;
  }

  /** In the frame of |s⟩ and d|s⟩/dθ, the derivative turns the Bloch vector's z into 2x. */
  private List<ComplexMatrix> state(Preparation bloch, int terms) {
    double sin = Math.sin(space.theta());
    double cos = Math.cos(space.theta());
    ComplexMatrix frame = plane.times(ComplexMatrix.of(new double[][] {{sin, cos}, {cos, -sin}}));
    double x = bloch.x().hi();
    double z = bloch.z().hi();
    List<ComplexMatrix> paulis = Operators.paulis();
    return Stream.of(
            new double[] {1, x, bloch.y().hi(), z},
            new double[] {0, 2 * z, 0, -2 * x},
            new double[] {0, -2 * x, 0, -2 * z})
        .limit(terms)
        .map(r -> Operators.sum(IntStream.range(0, 4).mapToObj(a -> paulis.get(a).times(r[a] / 2))))
        .map(inFrame -> Operators.sandwich(frame, inFrame))
        .toList();
  }

  private boolean contains(Part part, int level) {
    return part == Part.EVERYTHING || (part == Part.ITEMS) == (level < space.size());
  }

  private boolean isMarked(int level) {
    return level < space.size() && space.isMarked(level);
  }

  private ComplexMatrix diagonal(IntFunction<Complex> entry) {
    return ComplexMatrix.of(levels, levels, (x, y) -> x == y ? entry.apply(x) : Complex.ZERO);
  }

  private static Complex rounded(Phase phase) {
    return new Complex(phase.cos().hi(), phase.sin().hi());
  }
}
