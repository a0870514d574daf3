package org.qtally.engine.internal.reduced;

import java.util.List;
import org.apache.commons.numbers.core.DD;
import org.hipparchus.complex.Complex;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.linalg.internal.DoubleDoubleMatrix;
import org.qtally.linalg.internal.PhaseFactor;
import org.qtally.linalg.internal.TaylorSeries;
import org.qtally.noise.internal.FiveLevelChannel;
import org.qtally.noise.internal.FiveLevels;
import org.qtally.noise.internal.KeepOrReplaceChannel;
import org.qtally.noise.internal.KeepOrReplaceChannel.Part;
import org.qtally.noise.internal.RegisterChannel;
import org.qtally.noise.internal.StartBlochVector;
import org.qtally.noise.internal.StepNoise;
import org.qtally.operator.internal.Operators;
import org.qtally.problem.internal.StartAngle;

/**
 * This class represents the search register by at most seven real numbers, and builds the oracle,
 * the diffusion and the channels as matrices on them. The first four are Tr(σρ) for σ = I, X, Y, Z
 * on the plane of |good⟩ (Z = 1) and |bad⟩. Then come the weights of the other sectors: the other
 * marked directions, the other unmarked ones, and the leaked level. Sectors that the noise cannot
 * reach are left out.
 *
 * <p>Hermitian operators have real coordinates, so the matrix of ρ → ρU† is the complex conjugate
 * of the matrix of ρ → Uρ.
 */
final class ReducedRegister {
  static final int PLANE = 0;
  static final int X = 1;
  static final int Y = 2;
  static final int Z = 3;
  private static final int OTHER_MARKED = 4;
  private static final int OTHER_UNMARKED = 5;

  private final StepNoise noise;
  private final boolean leavesPlane;
  private final boolean leaks;
  // The leaked level's coordinate, if there is one. All coordinates before it belong to the items.
  private final int leaked;

  ReducedRegister(StepNoise noise) {
    this(noise, noise.leavesPlane(), noise.leaks());
  }

  ReducedRegister(StepNoise noise, boolean leavesPlane, boolean leaks) {
    this.noise = noise;
    this.leavesPlane = leavesPlane;
    this.leaks = leaks;
    leaked = leavesPlane ? OTHER_UNMARKED + 1 : Z + 1;
  }

  int size() {
    return leaks ? leaked + 1 : leaked;
  }

  /** Whether a coordinate is a sector's weight, and so counts towards the trace. */
  static boolean isWeight(int coordinate) {
    return coordinate == PLANE || coordinate > Z;
  }

  /**
   * Returns the map to the entries of the plane's 2 × 2 matrix (I r_I + X r_X + Y r_Y + Z r_Z)/2,
   * in the order 00, 01, 10, 11. The other sectors' weights follow unchanged.
   */
  TaylorSeries toEntries() {
    return paulisByEntry(DD.of(0.5));
  }

  /** Returns the inverse of {@link #toEntries}. */
  TaylorSeries fromEntries() {
    return paulisByEntry(DD.ONE).adjoint();
  }

  private TaylorSeries paulisByEntry(DD scale) {
    TaylorSeries map = TaylorSeries.complexZero(1, size(), size());
    map.real(0).add(0, PLANE, scale);
    map.real(0).add(0, Z, scale);
    map.real(0).add(1, X, scale);
    map.imaginary(0).add(1, Y, scale.negate());
    map.real(0).add(2, X, scale);
    map.imaginary(0).add(2, Y, scale);
    map.real(0).add(3, PLANE, scale);
    map.real(0).add(3, Z, scale.negate());
    for (int i = Z + 1; i < size(); i++) {
      map.real(0).add(i, i, DD.ONE);
    }
    return map;
  }

  /**
   * Returns the start state, as a column. A {@link StartBlochVector} gives its Bloch vector in the
   * frame of |s⟩, whose axes are Z′ = X sin 2θ − Z cos 2θ, X′ = X cos 2θ + Z sin 2θ, and Y′ = −Y.
   */
  TaylorSeries start(GroverAngleSeries angle) {
    StartBlochVector bloch = noise.preparationIn(angle.space());
    TaylorSeries state = TaylorSeries.realZero(angle.terms(), size(), 1);
    state.real(0).add(PLANE, 0, DD.ONE);
    state.real(0).add(Y, 0, bloch.y().negate());
    for (int k = 0; k < angle.terms(); k++) {
      DD sin = angle.sinOfTwice(k);
      DD cos = angle.cosOfTwice(k);
      state.real(k).add(X, 0, bloch.x().multiply(cos).add(bloch.z().multiply(sin)));
      state.real(k).add(Z, 0, bloch.x().multiply(sin).subtract(bloch.z().multiply(cos)));
    }
    return state;
  }

  /**
   * Returns ρ → Uρ for the part U of G that follows the oracle: the diffusion, then any
   * over-rotation ε and global phase α.
   */
  TaylorSeries afterOracle(GroverAngleSeries angle, PhaseFactor reflectionError) {
    DD overRotation = noise.overRotationIn(angle.space());
    if (overRotation.isZero() && noise.globalPhase().isZero()) {
      return diffusion(angle, reflectionError);
    }
    // exp(iα) (cos ε + iY sin ε) on the plane, and exp(iα) on the other items.
    PhaseFactor phase = PhaseFactor.ofRadians(noise.globalPhase());
    PhaseFactor turn = PhaseFactor.ofRadians(overRotation);
    TaylorSeries error = TaylorSeries.complexZero(1, size(), size());
    addPauli(
        error, 0, Y, phase.sin().multiply(turn.sin()).negate(), phase.cos().multiply(turn.sin()));
    for (int i = 0; i < size(); i++) {
      PhaseFactor factor = i == leaked ? PhaseFactor.ONE : phase;
      DD scale = i <= Z ? turn.cos() : DD.ONE;
      add(error, 0, i, i, factor.cos().multiply(scale), factor.sin().multiply(scale));
    }
    return error.times(diffusion(angle, reflectionError));
  }

  /** Returns ρ → Dρ for D = (1 + error)|s⟩⟨s| − I on the items. D leaves the leaked level alone. */
  private TaylorSeries diffusion(GroverAngleSeries angle, PhaseFactor error) {
    TaylorSeries map = TaylorSeries.complexZero(angle.terms(), size(), size());
    DD re = error.cos().add(1).scalb(-1);
    DD im = error.sin().scalb(-1);
    for (int k = 0; k < angle.terms(); k++) {
      DD x = angle.sinOfTwice(k);
      DD z = angle.cosOfTwice(k).negate();
      addPauli(map, k, X, x.multiply(re), x.multiply(im));
      addPauli(map, k, Z, z.multiply(re), z.multiply(im));
    }
    for (int i = 0; i <= Z; i++) {
      add(map, 0, i, i, re.subtract(1), im);
    }
    for (int i = Z + 1; i < size(); i++) {
      map.real(0).add(i, i, DD.of(i == leaked ? 1 : -1));
    }
    return map;
  }

  /** Returns ρ → Oρ for the oracle O that multiplies every marked item by {@code kick}. */
  TaylorSeries oracle(PhaseFactor markedFactor) {
    TaylorSeries map = TaylorSeries.complexZero(1, size(), size());
    DD halfSin = markedFactor.sin().scalb(-1);
    addPauli(map, 0, Z, markedFactor.cos().subtract(1).scalb(-1), halfSin);
    for (int i = 0; i < size(); i++) {
      if (i <= Z) {
        add(map, 0, i, i, markedFactor.cos().add(1).scalb(-1), halfSin);
      } else if (leavesPlane && i == OTHER_MARKED) {
        add(map, 0, i, i, markedFactor.cos(), markedFactor.sin());
      } else {
        add(map, 0, i, i, DD.ONE, DD.ZERO);
      }
    }
    return map;
  }

  /**
   * Returns a channel's superoperator. Without jumps, it lacks the terms that replace the state or
   * move weight between sectors.
   */
  TaylorSeries channel(RegisterChannel channel, GroverAngleSeries angle, boolean withJumps) {
    if (channel instanceof KeepOrReplaceChannel terms) {
      return channel(withJumps ? terms : new KeepOrReplaceChannel(terms.kept(), List.of()), angle);
    }
    FiveLevelChannel.Built built = ((FiveLevelChannel) channel).at(angle.space());
    return TaylorSeries.constant(withJumps ? built.transfer() : built.transferWithinSectors());
  }

  private TaylorSeries channel(KeepOrReplaceChannel channel, GroverAngleSeries angle) {
    TaylorSeries map = TaylorSeries.realZero(angle.terms(), size(), size());
    for (int i = 0; i < size(); i++) {
      for (KeepOrReplaceChannel.Keep term : channel.kept()) {
        if (contains(term.part(), i)) {
          map.real(0).add(i, i, term.weight());
        }
      }
      for (KeepOrReplaceChannel.Replace term : channel.replaced()) {
        if (isWeight(i) && contains(term.from(), i) && !term.weight().isZero()) {
          addMixedState(map, i, term.weight(), term.to(), angle);
        }
      }
    }
    return map;
  }

  /** Adds {@code weight} times the maximally mixed state of {@code part} to one column of a map. */
  private void addMixedState(
      TaylorSeries map, int column, DD weight, Part part, GroverAngleSeries angle) {
    if (part == Part.LEAKED) {
      map.real(0).add(leaked, column, weight);
      return;
    }
    long[] directions = FiveLevels.directions(angle.space());
    long good = directions[FiveLevels.GOOD];
    long bad = directions[FiveLevels.BAD];
    DD perItem = weight.divide(DD.of(angle.space().size()));
    map.real(0).add(PLANE, column, perItem.multiply(DD.of(good + bad)));
    map.real(0).add(Z, column, perItem.multiply(DD.of(good - bad)));
    DD marked =
        StartAngle.of(angle.space())
            .markedWeight(angle.space().markedCount(), angle.space().size());
    DD unmarked = DD.of(angle.space().size()).subtract(marked);
    map.real(0).add(OTHER_MARKED, column, perItem.multiply(marked.subtract((double) good)));
    map.real(0).add(OTHER_UNMARKED, column, perItem.multiply(unmarked.subtract((double) bad)));
    for (int k = 1; k < angle.terms() && angle.movesWeights(); k++) {
      // The marked share of I/N follows θ, as M/N = (1 − cos 2θ)/2.
      DD loss = weight.multiply(angle.cosOfTwice(k)).scalb(-1);
      map.real(k).add(OTHER_MARKED, column, loss.negate());
      map.real(k).add(OTHER_UNMARKED, column, loss);
    }
  }

  /** Returns the weight on the marked items. The state is a column on memory ⊗ sectors. */
  DD good(DoubleDoubleMatrix state) {
    DD plane = sum(state, PLANE).add(sum(state, Z)).scalb(-1);
    return leavesPlane ? plane.add(sum(state, OTHER_MARKED)) : plane;
  }

  /**
   * Returns the weight on the unmarked items and the leaked level, of a column on memory ⊗ sectors.
   */
  DD bad(DoubleDoubleMatrix state) {
    DD bad = sum(state, PLANE).subtract(sum(state, Z)).scalb(-1);
    for (int i = leavesPlane ? OTHER_UNMARKED : leaked; i < size(); i++) {
      bad = bad.add(sum(state, i));
    }
    return bad;
  }

  /**
   * Returns a column on memory ⊗ sectors as a density matrix on the {@link FiveLevels}, summed over
   * the memory.
   */
  ComplexMatrix levels(DoubleDoubleMatrix state) {
    Complex coherence = new Complex(sum(state, X).hi() / 2, sum(state, Y).hi() / 2);
    ComplexMatrix diagonal =
        Operators.diagonal(
            sum(state, PLANE).add(sum(state, Z)).hi() / 2,
            sum(state, PLANE).subtract(sum(state, Z)).hi() / 2,
            leavesPlane ? sum(state, OTHER_MARKED).hi() : 0,
            leavesPlane ? sum(state, OTHER_UNMARKED).hi() : 0,
            leaks ? sum(state, leaked).hi() : 0);
    ComplexMatrix below =
        Operators.unit(FiveLevels.LEVELS, FiveLevels.LEVELS, FiveLevels.BAD, FiveLevels.GOOD)
            .times(coherence);
    return diagonal.plus(below).plus(below.adjoint());
  }

  /**
   * Returns the trace norm of the Hermitian operator that a column on memory ⊗ sectors stands for.
   */
  double traceNorm(DoubleDoubleMatrix state) {
    double norm = 0;
    for (int at = 0; at < state.rows(); at += size()) {
      norm += Math.max(Math.abs(state.high(at + PLANE, 0)), blochLength(state, at));
      for (int i = Z + 1; i < size(); i++) {
        norm += Math.abs(state.high(at + i, 0));
      }
    }
    return norm;
  }

  /** Returns the length of the plane's Bloch vector, summed over the memory of a column. */
  double blochLength(DoubleDoubleMatrix state) {
    double length = 0;
    for (int at = 0; at < state.rows(); at += size()) {
      length += blochLength(state, at);
    }
    return length;
  }

  private static double blochLength(DoubleDoubleMatrix state, int at) {
    return Math.hypot(
        Math.hypot(state.high(at + X, 0), state.high(at + Y, 0)), state.high(at + Z, 0));
  }

  private DD sum(DoubleDoubleMatrix state, int coordinate) {
    DD sum = state.get(coordinate, 0);
    for (int at = coordinate + size(); at < state.rows(); at += size()) {
      sum = sum.add(state.get(at, 0));
    }
    return sum;
  }

  private boolean contains(Part part, int coordinate) {
    return part == Part.EVERYTHING || (part == Part.LEAKED) == (coordinate == leaked);
  }

  /**
   * Adds ρ → (re + i im) σρ to Taylor term k of a map, using σ² = I and XY = iZ in cyclic order.
   */
  private static void addPauli(TaylorSeries map, int k, int pauli, DD re, DD im) {
    int next = pauli % 3 + 1;
    int last = next % 3 + 1;
    add(map, k, PLANE, pauli, re, im);
    add(map, k, pauli, PLANE, re, im);
    add(map, k, last, next, im.negate(), re);
    add(map, k, next, last, im, re.negate());
  }

  private static void add(TaylorSeries map, int k, int row, int column, DD re, DD im) {
    map.real(k).add(row, column, re);
    map.imaginary(k).add(row, column, im);
  }
}
