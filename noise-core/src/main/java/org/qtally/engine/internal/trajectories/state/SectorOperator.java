package org.qtally.engine.internal.trajectories.state;

import org.hipparchus.complex.Complex;

/**
 * A sector operator is a complex 2 × 2 matrix on the Grover plane, a factor on the other marked
 * directions, and a factor on the other unmarked ones. Every sum or product of steps in one {@link
 * PauliFrame} has this form. In the names of the plane's entries, g is |good⟩ and b is |bad⟩, and
 * the row comes first.
 *
 * <p>A state is held as the operator whose first column is its part in the plane, and whose two
 * factors are the norms of its other parts. Operators then act on it by {@link #times}.
 */
public record SectorOperator(
    double ggRe,
    double ggIm,
    double gbRe,
    double gbIm,
    double bgRe,
    double bgIm,
    double bbRe,
    double bbIm,
    double markedRe,
    double markedIm,
    double unmarkedRe,
    double unmarkedIm) {

  public static final SectorOperator IDENTITY =
      new SectorOperator(1, 0, 0, 0, 0, 0, 1, 0, 1, 0, 1, 0);

  /** Returns the state with these amplitudes of |good⟩ and |bad⟩, and these norms elsewhere. */
  public static SectorOperator state(Complex good, Complex bad, double marked, double unmarked) {
    return new SectorOperator(
        good.getReal(),
        good.getImaginary(),
        0,
        0,
        bad.getReal(),
        bad.getImaginary(),
        0,
        0,
        marked,
        0,
        unmarked,
        0);
  }

  /** Returns the operator that applies {@code o} first, and then this one. */
  public SectorOperator times(SectorOperator o) {
    return isNoStep() ? o : o.isNoStep() ? this : product(o);
  }

  /** Whether this is {@link #IDENTITY} itself, which stands for no step at all. */
  @SuppressWarnings("ReferenceEquality") // An equal operator is only multiplied needlessly.
  public boolean isNoStep() {
    return this == IDENTITY;
  }

  private SectorOperator product(SectorOperator o) {
    return new SectorOperator(
        ggRe * o.ggRe - ggIm * o.ggIm + gbRe * o.bgRe - gbIm * o.bgIm,
        ggRe * o.ggIm + ggIm * o.ggRe + gbRe * o.bgIm + gbIm * o.bgRe,
        ggRe * o.gbRe - ggIm * o.gbIm + gbRe * o.bbRe - gbIm * o.bbIm,
        ggRe * o.gbIm + ggIm * o.gbRe + gbRe * o.bbIm + gbIm * o.bbRe,
        bgRe * o.ggRe - bgIm * o.ggIm + bbRe * o.bgRe - bbIm * o.bgIm,
        bgRe * o.ggIm + bgIm * o.ggRe + bbRe * o.bgIm + bbIm * o.bgRe,
        bgRe * o.gbRe - bgIm * o.gbIm + bbRe * o.bbRe - bbIm * o.bbIm,
        bgRe * o.gbIm + bgIm * o.gbRe + bbRe * o.bbIm + bbIm * o.bbRe,
        markedRe * o.markedRe - markedIm * o.markedIm,
        markedRe * o.markedIm + markedIm * o.markedRe,
        unmarkedRe * o.unmarkedRe - unmarkedIm * o.unmarkedIm,
        unmarkedRe * o.unmarkedIm + unmarkedIm * o.unmarkedRe);
  }

  /** Returns ½(this + (re + i im) o). */
  public SectorOperator interfere(double re, double im, SectorOperator o) {
    return new SectorOperator(
        (ggRe + re * o.ggRe - im * o.ggIm) / 2,
        (ggIm + re * o.ggIm + im * o.ggRe) / 2,
        (gbRe + re * o.gbRe - im * o.gbIm) / 2,
        (gbIm + re * o.gbIm + im * o.gbRe) / 2,
        (bgRe + re * o.bgRe - im * o.bgIm) / 2,
        (bgIm + re * o.bgIm + im * o.bgRe) / 2,
        (bbRe + re * o.bbRe - im * o.bbIm) / 2,
        (bbIm + re * o.bbIm + im * o.bbRe) / 2,
        (markedRe + re * o.markedRe - im * o.markedIm) / 2,
        (markedIm + re * o.markedIm + im * o.markedRe) / 2,
        (unmarkedRe + re * o.unmarkedRe - im * o.unmarkedIm) / 2,
        (unmarkedIm + re * o.unmarkedIm + im * o.unmarkedRe) / 2);
  }

  /** Returns the squared norm that this operator gives a state in the plane. */
  public double weightOn(SectorOperator s) {
    double goodRe = ggRe * s.ggRe - ggIm * s.ggIm + gbRe * s.bgRe - gbIm * s.bgIm;
    double goodIm = ggRe * s.ggIm + ggIm * s.ggRe + gbRe * s.bgIm + gbIm * s.bgRe;
    double badRe = bgRe * s.ggRe - bgIm * s.ggIm + bbRe * s.bgRe - bbIm * s.bgIm;
    double badIm = bgRe * s.ggIm + bgIm * s.ggRe + bbRe * s.bgIm + bbIm * s.bgRe;
    return goodRe * goodRe + goodIm * goodIm + badRe * badRe + badIm * badIm;
  }

  /** Returns a state's weight on the marked items of its frame. */
  public double markedWeight() {
    return ggRe * ggRe + ggIm * ggIm + markedRe * markedRe + markedIm * markedIm;
  }

  /** Returns a state's weight on the unmarked items of its frame. */
  public double unmarkedWeight() {
    return bgRe * bgRe + bgIm * bgIm + unmarkedRe * unmarkedRe + unmarkedIm * unmarkedIm;
  }

  /** Returns a state's squared norm. */
  public double weight() {
    return markedWeight() + unmarkedWeight();
  }
}
