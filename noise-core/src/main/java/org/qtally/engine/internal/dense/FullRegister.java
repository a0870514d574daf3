package org.qtally.engine.internal.dense;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.linalg.internal.Phase;
import org.qtally.noise.internal.RegisterChannel;
import org.qtally.noise.internal.RegisterChannel.Part;
import org.qtally.noise.internal.StepNoise;
import org.qtally.problem.SearchSpace;

/**
 * The search register with one level for each item, and the leaked level last if noise needs it.
 */
final class FullRegister {
  private final SearchSpace space;
  private final int levels;
  private final Map<Part, ComplexMatrix> projectors = new EnumMap<>(Part.class);

  FullRegister(SearchSpace space, StepNoise noise) {
    this.space = space;
    levels = Math.toIntExact(space.size()) + (noise.leaks() ? 1 : 0);
    for (Part part : Part.values()) {
      projectors.put(part, diagonal(x -> contains(part, x) ? Complex.ONE : Complex.ZERO));
    }
  }

  int levels() {
    return levels;
  }

  /** The levels that span a part. */
  int[] levelsOf(Part part) {
    return IntStream.range(0, levels).filter(x -> contains(part, x)).toArray();
  }

  ComplexMatrix projector(Part part) {
    return Objects.requireNonNull(projectors.get(part));
  }

  ComplexMatrix oracle(Phase kick) {
    Complex factor = new Complex(kick.cos().hi(), kick.sin().hi());
    return diagonal(x -> contains(Part.ITEMS, x) && space.isMarked(x) ? factor : Complex.ONE);
  }

  /** The first Taylor coefficients in θ of |s⟩⟨s|; beyond the first they need 0 &lt; M &lt; N. */
  List<ComplexMatrix> start(int terms) {
    double amplitude = 1 / Math.sqrt((double) space.size());
    ComplexMatrix s = ket(amplitude, amplitude);
    ComplexMatrix value = s.times(s.adjoint());
    if (terms == 1) {
      return List.of(value);
    }
    // d|s⟩/dθ = cos θ |good⟩ − sin θ |bad⟩, and the second derivative is −|s⟩.
    double tan = Math.tan(space.theta());
    ComplexMatrix turned = ket(amplitude / tan, -amplitude * tan);
    return List.of(
            value,
            turned.times(s.adjoint()).plus(s.times(turned.adjoint())),
            turned.times(turned.adjoint()).minus(value))
        .subList(0, terms);
  }

  /** The same coefficients of 2|s⟩⟨s| − I, which leaves the leaked level alone. */
  List<ComplexMatrix> diffusion(int terms) {
    List<ComplexMatrix> series =
        new ArrayList<>(start(terms).stream().map(m -> m.times(2)).toList());
    series.set(0, series.get(0).minus(projector(Part.ITEMS)).plus(projector(Part.LEAKED)));
    return series;
  }

  ComplexMatrix apply(RegisterChannel channel, ComplexMatrix block) {
    ComplexMatrix sum = ComplexMatrix.zero(levels, levels);
    for (RegisterChannel.Keep term : channel.kept()) {
      ComplexMatrix part = projector(term.part());
      sum = sum.plus(part.times(block).times(part).times(term.weight().hi()));
    }
    for (RegisterChannel.Replace term : channel.replaced()) {
      Complex moved = projector(term.from()).times(block).trace().multiply(term.weight().hi());
      sum = sum.plus(projector(term.to()).times(moved.divide(levelsOf(term.to()).length)));
    }
    return sum;
  }

  private boolean contains(Part part, int level) {
    return part == Part.EVERYTHING || (part == Part.ITEMS) == (level < space.size());
  }

  private ComplexMatrix ket(double onMarked, double onUnmarked) {
    return ComplexMatrix.of(
        levels,
        1,
        (x, column) ->
            new Complex(!contains(Part.ITEMS, x) ? 0 : space.isMarked(x) ? onMarked : onUnmarked));
  }

  private ComplexMatrix diagonal(IntFunction<Complex> entry) {
    return ComplexMatrix.of(levels, levels, (x, y) -> x.equals(y) ? entry.apply(x) : Complex.ZERO);
  }
}
