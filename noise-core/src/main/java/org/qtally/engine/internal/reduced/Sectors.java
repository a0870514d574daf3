package org.qtally.engine.internal.reduced;

import org.apache.commons.numbers.core.DD;
import org.qtally.linalg.internal.Phase;
import org.qtally.noise.internal.RegisterChannel;
import org.qtally.noise.internal.RegisterChannel.Part;
import org.qtally.noise.internal.StepNoise;

/**
 * The search register as at most seven numbers: Tr(σρ) on the plane of |good⟩ and |bad⟩ for σ = I,
 * X, Y, Z, then the weights on the other marked directions, the other unmarked ones and the leaked
 * level. Sectors that the noise cannot reach are left out. Hermitian operators have real
 * coordinates, so multiplying by U† on the right is the conjugate of multiplying by U on the left.
 */
final class Sectors {
  static final int PLANE = 0;
  static final int X = 1;
  static final int Y = 2;
  static final int Z = 3;
  private static final int OTHER_MARKED = 4;
  private static final int OTHER_UNMARKED = 5;

  private final boolean mixes;
  private final boolean leaks;
  // The coordinates before this one belong to the items.
  private final int leaked;

  Sectors(StepNoise noise) {
    mixes = noise.leavesPlane();
    leaks = noise.leaks();
    leaked = mixes ? OTHER_UNMARKED + 1 : Z + 1;
  }

  int size() {
    return leaks ? leaked + 1 : leaked;
  }

  /** Whether a coordinate is a sector's weight, and so counts towards the trace. */
  static boolean isWeight(int coordinate) {
    return coordinate == PLANE || coordinate > Z;
  }

  /** |s⟩⟨s| = (I + X sin 2θ − Z cos 2θ)/2, as a column. */
  Series start(Angle angle) {
    Series state = Series.realZero(angle.terms(), size(), 1);
    state.real(0).add(PLANE, 0, DD.ONE);
    for (int k = 0; k < angle.terms(); k++) {
      state.real(k).add(X, 0, angle.sinOfTwice(k));
      state.real(k).add(Z, 0, angle.cosOfTwice(k).negate());
    }
    return state;
  }

  /** Multiplication from the left by 2|s⟩⟨s| − I, which leaves the leaked level alone. */
  Series diffusion(Angle angle) {
    Series map = Series.complexZero(angle.terms(), size(), size());
    for (int k = 0; k < angle.terms(); k++) {
      addPauli(map, k, X, angle.sinOfTwice(k), DD.ZERO);
      addPauli(map, k, Z, angle.cosOfTwice(k).negate(), DD.ZERO);
    }
    for (int i = Z + 1; i < size(); i++) {
      map.real(0).add(i, i, DD.of(i == leaked ? 1 : -1));
    }
    return map;
  }

  /** Multiplication from the left by the oracle that gives every marked item this factor. */
  Series oracle(Phase kick) {
    Series map = Series.complexZero(1, size(), size());
    DD halfSin = kick.sin().scalb(-1);
    addPauli(map, 0, Z, kick.cos().subtract(1).scalb(-1), halfSin);
    for (int i = 0; i < size(); i++) {
      if (i <= Z) {
        add(map, 0, i, i, kick.cos().add(1).scalb(-1), halfSin);
      } else if (mixes && i == OTHER_MARKED) {
        add(map, 0, i, i, kick.cos(), kick.sin());
      } else {
        add(map, 0, i, i, DD.ONE, DD.ZERO);
      }
    }
    return map;
  }

  /** The channel's superoperator. */
  Series channel(RegisterChannel channel, Angle angle) {
    Series map = Series.realZero(angle.terms(), size(), size());
    for (int i = 0; i < size(); i++) {
      for (RegisterChannel.Keep term : channel.kept()) {
        if (contains(term.part(), i)) {
          map.real(0).add(i, i, term.weight());
        }
      }
      for (RegisterChannel.Replace term : channel.replaced()) {
        if (isWeight(i) && contains(term.from(), i) && !term.weight().isZero()) {
          addMixedState(map, i, term.weight(), term.to(), angle);
        }
      }
    }
    return map;
  }

  private void addMixedState(Series map, int column, DD weight, Part part, Angle angle) {
    if (part == Part.LEAKED) {
      map.real(0).add(leaked, column, weight);
      return;
    }
    // At M = 0 no item lies along |good⟩, and at M = N none along |bad⟩.
    long marked = angle.space().markedCount();
    long unmarked = angle.space().size() - marked;
    long good = Math.min(marked, 1);
    long bad = Math.min(unmarked, 1);
    DD perItem = weight.divide(DD.of(angle.space().size()));
    map.real(0).add(PLANE, column, perItem.multiply(DD.of(good + bad)));
    map.real(0).add(Z, column, perItem.multiply(DD.of(good - bad)));
    map.real(0).add(OTHER_MARKED, column, perItem.multiply(DD.of(marked - good)));
    map.real(0).add(OTHER_UNMARKED, column, perItem.multiply(DD.of(unmarked - bad)));
    for (int k = 1; k < angle.terms() && angle.movesWeights(); k++) {
      // M/N = (1 − cos 2θ)/2.
      DD loss = weight.multiply(angle.cosOfTwice(k)).scalb(-1);
      map.real(k).add(OTHER_MARKED, column, loss.negate());
      map.real(k).add(OTHER_UNMARKED, column, loss);
    }
  }

  private boolean contains(Part part, int coordinate) {
    return part == Part.EVERYTHING || (part == Part.LEAKED) == (coordinate == leaked);
  }

  /**
   * Adds multiplication from the left by (re + i im) σ, from σ² = I and XY = iZ in cyclic order.
   */
  private static void addPauli(Series map, int k, int pauli, DD re, DD im) {
    int next = pauli % 3 + 1;
    int last = next % 3 + 1;
    add(map, k, PLANE, pauli, re, im);
    add(map, k, pauli, PLANE, re, im);
    add(map, k, last, next, im.negate(), re);
    add(map, k, next, last, im, re.negate());
  }

  private static void add(Series map, int k, int row, int column, DD re, DD im) {
    map.real(k).add(row, column, re);
    map.imaginary(k).add(row, column, im);
  }
}
