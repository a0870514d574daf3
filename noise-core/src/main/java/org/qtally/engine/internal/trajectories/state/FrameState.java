package org.qtally.engine.internal.trajectories.state;

import org.hipparchus.complex.Complex;
import org.qtally.engine.internal.trajectories.state.ItemClasses.Plane;

/**
 * This class is a pure state of the search register, seen from the Pauli frame:
 *
 * <pre>
 * |ψ⟩ = Σ_z α_z Z^z|s⟩ + Σ_c β_c Σ_(x in c) |x⟩,
 * </pre>
 *
 * <p>over the patterns z and the {@link ItemClasses} c of a run. The patterns are orthonormal, and
 * overlap each item by ±1/√N. No step leaves the span, so nothing is approximated. A state is
 * mutable, and belongs to one thread.
 */
public final class FrameState {
  private final ItemClasses basis;
  // Real and imaginary parts alternate.
  private final double[] alpha;
  private final double[] beta;
  private final double perItem;

  private FrameState(ItemClasses basis, double[] alpha, double[] beta) {
    this.basis = basis;
    this.alpha = alpha;
    this.beta = beta;
    perItem = 1 / Math.sqrt(basis.size);
  }

  /** Returns a state in the Grover plane of the frame without errors. */
  public static FrameState inPlane(ItemClasses basis, SectorOperator state) {
    FrameState whole =
        new FrameState(
            basis, new double[2 * basis.patterns.length], new double[2 * basis.sizes.length]);
    whole.addToPlane(
        basis.planeOf(PauliFrame.NONE),
        new Complex(state.ggRe(), state.ggIm()),
        new Complex(state.bgRe(), state.bgIm()));
    return whole;
  }

  public FrameState copy() {
    return new FrameState(basis, alpha.clone(), beta.clone());
  }

  /**
   * Applies an operator in a frame. With its factors μ on the marked and ν on the unmarked
   * directions, that is ν|ψ⟩ + (μ − ν) Π_marked|ψ⟩, and a correction within the plane.
   */
  public void apply(PauliFrame frame, SectorOperator operator) {
    Plane plane = basis.planeOf(frame);
    int[] marked = plane.marked().classes();
    double[] amplitudes = amplitudesOf(marked);
    Complex good = alongGood(plane, marked, amplitudes);
    Complex bad = alongBad(plane, good);
    SectorOperator turned = operator.times(SectorOperator.state(good, bad, 0, 0));
    Complex mu = new Complex(operator.markedRe(), operator.markedIm());
    Complex nu = new Complex(operator.unmarkedRe(), operator.unmarkedIm());
    multiply(alpha, nu);
    multiply(beta, nu);
    multiply(amplitudes, mu.subtract(nu));
    for (int i = 0; i < marked.length; i++) {
      beta[2 * marked[i]] += amplitudes[2 * i];
      beta[2 * marked[i] + 1] += amplitudes[2 * i + 1];
    }
    addToPlane(
        plane,
        new Complex(turned.ggRe(), turned.ggIm()).subtract(mu.multiply(good)),
        new Complex(turned.bgRe(), turned.bgIm()).subtract(nu.multiply(bad)));
  }

  /** Adds good·|good⟩ + bad·|bad⟩, where |bad⟩ = (Z^z|s⟩ − sin θ |good⟩)/cos θ. */
  private void addToPlane(Plane plane, Complex good, Complex bad) {
    Complex ofPattern = overCosTheta(bad);
    addPattern(plane, ofPattern);
    Complex ofItem = overRootOfMarked(good).subtract(ofPattern.multiply(perItem));
    for (int c : plane.marked().classes()) {
      double sign = basis.sign(plane.z(), c);
      beta[2 * c] += sign * ofItem.getReal();
      beta[2 * c + 1] += sign * ofItem.getImaginary();
    }
  }

  /**
   * Adds a multiple of Z^z|s⟩, which has no coefficient of its own if the classes hold all items.
   */
  private void addPattern(Plane plane, Complex factor) {
    if (alpha.length > 0) {
      alpha[2 * plane.pattern()] += factor.getReal();
      alpha[2 * plane.pattern() + 1] += factor.getImaginary();
      return;
    }
    for (int c = 0; c < basis.sizes.length; c++) {
      double entry = basis.sign(plane.z(), c) * perItem;
      beta[2 * c] += entry * factor.getReal();
      beta[2 * c + 1] += entry * factor.getImaginary();
    }
  }

  /** Returns the amplitude of one item in each of these classes. */
  private double[] amplitudesOf(int[] classes) {
    double[] amplitudes = new double[2 * classes.length];
    for (int i = 0; i < classes.length; i++) {
      double re = 0;
      double im = 0;
      for (int p = 0; p < basis.patterns.length; p++) {
        double sign = basis.sign(basis.patterns[p], classes[i]);
        re += sign * alpha[2 * p];
        im += sign * alpha[2 * p + 1];
      }
      amplitudes[2 * i] = beta[2 * classes[i]] + re * perItem;
      amplitudes[2 * i + 1] = beta[2 * classes[i] + 1] + im * perItem;
    }
    return amplitudes;
  }

  /** Returns ⟨good|ψ⟩, from the amplitudes of the frame's marked classes. */
  private Complex alongGood(Plane plane, int[] marked, double[] amplitudes) {
    double re = 0;
    double im = 0;
    for (int i = 0; i < marked.length; i++) {
      double weight = basis.sizes[marked[i]] * basis.sign(plane.z(), marked[i]);
      re += weight * amplitudes[2 * i];
      im += weight * amplitudes[2 * i + 1];
    }
    return overRootOfMarked(new Complex(re, im));
  }

  /** Returns ⟨bad|ψ⟩, given ⟨good|ψ⟩. */
  private Complex alongBad(Plane plane, Complex good) {
    int pattern = plane.pattern();
    Complex ofPattern =
        alpha.length == 0 ? Complex.ZERO : new Complex(alpha[2 * pattern], alpha[2 * pattern + 1]);
    Complex alongStart = itemsAlong(plane.z()).add(ofPattern);
    return overCosTheta(alongStart.subtract(good.multiply(Math.sqrt(basis.markedCount) * perItem)));
  }

  /** Returns the overlap of Z^z|s⟩ with the sum over the classes. */
  private Complex itemsAlong(long z) {
    double re = 0;
    double im = 0;
    for (int c = 0; c < basis.sizes.length; c++) {
      double weight = basis.sizes[c] * basis.sign(z, c);
      re += weight * beta[2 * c];
      im += weight * beta[2 * c + 1];
    }
    return new Complex(re * perItem, im * perItem);
  }

  /** At M = 0 there is no |good⟩, and its amplitude counts as 0. */
  private Complex overRootOfMarked(Complex value) {
    return value.multiply(basis.markedCount == 0 ? 0 : 1 / Math.sqrt(basis.markedCount));
  }

  /** At M = N there is no |bad⟩, and its amplitude counts as 0. */
  private Complex overCosTheta(Complex value) {
    double unmarked = basis.size - basis.markedCount;
    return value.multiply(unmarked == 0 ? 0 : Math.sqrt(basis.size / unmarked));
  }

  /** Replaces this state by own·this + factor·other. */
  public void combine(double own, Complex factor, FrameState other) {
    combine(own, alpha, factor, other.alpha);
    combine(own, beta, factor, other.beta);
  }

  private static void combine(double own, double[] values, Complex factor, double[] others) {
    double re = factor.getReal();
    double im = factor.getImaginary();
    for (int i = 0; i < values.length; i += 2) {
      values[i] = own * values[i] + re * others[i] - im * others[i + 1];
      values[i + 1] = own * values[i + 1] + re * others[i + 1] + im * others[i];
    }
  }

  private static void multiply(double[] values, Complex factor) {
    double re = factor.getReal();
    double im = factor.getImaginary();
    for (int i = 0; i < values.length; i += 2) {
      double real = values[i];
      values[i] = re * real - im * values[i + 1];
      values[i + 1] = re * values[i + 1] + im * real;
    }
  }

  /** Returns ⟨this|other⟩. */
  public Complex inner(FrameState other) {
    Complex sum = Complex.ZERO;
    for (int p = 0; p < basis.patterns.length; p++) {
      Complex mine = itemsAlong(basis.patterns[p]);
      Complex theirs = other == this ? mine : other.itemsAlong(basis.patterns[p]);
      Complex theirPattern = new Complex(other.alpha[2 * p], other.alpha[2 * p + 1]);
      sum =
          sum.add(new Complex(alpha[2 * p], -alpha[2 * p + 1]).multiply(theirPattern.add(theirs)))
              .add(mine.conjugate().multiply(theirPattern));
    }
    double re = 0;
    double im = 0;
    for (int i = 0; i < beta.length; i += 2) {
      re += basis.sizes[i / 2] * (beta[i] * other.beta[i] + beta[i + 1] * other.beta[i + 1]);
      im += basis.sizes[i / 2] * (beta[i] * other.beta[i + 1] - beta[i + 1] * other.beta[i]);
    }
    return sum.add(new Complex(re, im));
  }

  /** Returns the squared norm. */
  public double weight() {
    return Math.max(0, inner(this).getReal());
  }

  /**
   * Returns all that further steps in one frame can see of this state, given its squared norm: its
   * part in that frame's plane, and the norms of its other parts.
   */
  public SectorOperator inSectors(PauliFrame frame, double weight) {
    Plane plane = basis.planeOf(frame);
    int[] marked = plane.marked().classes();
    double[] amplitudes = amplitudesOf(marked);
    double onMarked = 0;
    for (int i = 0; i < amplitudes.length; i++) {
      onMarked += basis.sizes[marked[i / 2]] * amplitudes[i] * amplitudes[i];
    }
    Complex good = alongGood(plane, marked, amplitudes);
    Complex bad = alongBad(plane, good);
    SectorOperator inPlane = SectorOperator.state(good, bad, 0, 0);
    return SectorOperator.state(
        good,
        bad,
        Math.sqrt(Math.max(0, onMarked - inPlane.markedWeight())),
        Math.sqrt(Math.max(0, weight - onMarked - inPlane.unmarkedWeight())));
  }

  /** Returns the probability of each marked item, smallest first, if this is the true frame. */
  public double[] markedItemWeights(PauliFrame frame) {
    double[] amplitudes = amplitudesOf(basis.planeOf(frame).marked().classOfItem());
    double[] weights = new double[amplitudes.length / 2];
    for (int i = 0; i < amplitudes.length; i++) {
      weights[i / 2] += amplitudes[i] * amplitudes[i];
    }
    return weights;
  }
}
