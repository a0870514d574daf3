package org.qtally.diagnosis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.Array2DRowFieldMatrix;
import org.hipparchus.linear.FieldLUDecomposition;
import org.hipparchus.linear.FieldMatrix;
import org.qtally.counting.QuantumCounting;
import org.qtally.engine.internal.reduced.StepMatrices;
import org.qtally.internal.Require;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.noise.internal.StepNoise;
import org.qtally.problem.SearchSpace;
import org.qtally.state.internal.Eigensystem;
import org.qtally.tabular.Tabular;

/**
 * The spectrum of one noisy step.
 *
 * <p>Phase estimation sees the control's coherence, which each step multiplies by an effective
 * Grover operator Ḡ: G averaged over the noise, with weight that is replaced or leaked counted as
 * lost. Without noise its eigenvalues are exp(±2iθ). Noise with a memory makes Ḡ act on memory ⊗
 * plane; the summaries then describe the two eigenvalues that carry most of the signal, and throw
 * an {@code IllegalStateException} if no two stand out.
 *
 * <p>Its columns are {@code operator,real,imaginary}, with the operator "grover" or
 * "superoperator".
 */
public final class StepSpectrum implements Tabular {
  // The third eigenvalue may carry at most this share of the second one's signal.
  private static final double LARGEST_RIVAL = 0.5;

  private final SearchSpace space;
  private final StepNoise noise;
  private final StepMatrices step;
  private final ComplexMatrix change;
  // Eigenvalues of Ḡ − I, which keep the digits of weak noise, with the strongest signal first.
  private final List<Line> lines;

  private record Line(Complex change, double signal) {
    Complex value() {
      return change.add(1);
    }

    /** 1 − |λ|, without cancellation. */
    double loss() {
      return -(2 * change.getReal() + change.norm() * change.norm()) / (1 + value().norm());
    }
  }

  private StepSpectrum(SearchSpace space, StepNoise noise) {
    this.space = space;
    this.noise = noise;
    step = new StepMatrices(space, noise);
    change = step.effectiveGroverLessIdentity();
    Eigensystem system = Eigensystem.of(change);
    double[] signals = noise.regimes() == 1 ? new double[] {1, 1} : signals(system.vectors());
    lines =
        IntStream.range(0, signals.length)
            .mapToObj(k -> new Line(system.values().get(k), signals[k]))
            .sorted(Comparator.comparingDouble(line -> -line.signal))
            .toList();
  }

  /** For 0 &lt; M &lt; N. The start state, the readout, t and the engine play no part. */
  public static StepSpectrum of(QuantumCounting experiment) {
    SearchSpace space = experiment.space();
    Require.between("M, for a Grover plane to exist,", space.markedCount(), 1, space.size() - 1);
    return new StepSpectrum(space, StepNoise.of(experiment.noise()));
  }

  /** Each |w_k| in Tr Ḡ^m = Σ w_k λ_k^m, with the memory started as in a run and then summed. */
  private double[] signals(ComplexMatrix vectors) {
    int size = vectors.rows();
    FieldLUDecomposition<Complex> lu = new FieldLUDecomposition<>(fieldMatrix(vectors));
    if (!lu.getSolver().isNonSingular()) {
      return new double[size];
    }
    FieldMatrix<Complex> entering = lu.getSolver().solve(fieldMatrix(startOfMemory()));
    ComplexMatrix leaving = sumOverMemory().times(vectors);
    return IntStream.range(0, size)
        .mapToDouble(
            k ->
                entering
                    .getEntry(k, 0)
                    .multiply(leaving.get(0, k))
                    .add(entering.getEntry(k, 1).multiply(leaving.get(1, k)))
                    .norm())
        .toArray();
  }

  private static FieldMatrix<Complex> fieldMatrix(ComplexMatrix matrix) {
    Complex[][] entries = new Complex[matrix.rows()][];
    Arrays.setAll(
        entries,
        i ->
            IntStream.range(0, matrix.columns())
                .mapToObj(j -> matrix.get(i, j))
                .toArray(Complex[]::new));
    return new Array2DRowFieldMatrix<>(entries, false);
  }

  private ComplexMatrix startOfMemory() {
    return ComplexMatrix.of(
            noise.regimes(),
            1,
            (i, j) -> new Complex(noise.oracle().regimes().get(i).initial().hi()))
        .kron(ComplexMatrix.identity(2));
  }

  private ComplexMatrix sumOverMemory() {
    return ComplexMatrix.of(1, noise.regimes(), (i, j) -> Complex.ONE)
        .kron(ComplexMatrix.identity(2));
  }

  /** Ḡ for the first step, in the basis |good⟩, |bad⟩. Under a memory its powers are not Ḡ's. */
  public ComplexMatrix effectiveGrover() {
    return sumOverMemory().times(change).times(startOfMemory()).plus(ComplexMatrix.identity(2));
  }

  /** The eigenvalues of Ḡ: two for each state of the memory, with the strongest signal first. */
  public List<Complex> eigenvalues() {
    return lines.stream().map(Line::value).toList();
  }

  /** The eigenvalues of the uncontrolled step as a channel on the sectors, largest first. */
  public List<Complex> superoperatorEigenvalues() {
    return Eigensystem.of(step.superoperator()).values().stream()
        .sorted(Comparator.comparingDouble(value -> -value.norm()))
        .toList();
  }

  /** The product of the two eigenvalues; 1 without noise. */
  public Complex determinant() {
    return pair().get(0).value().multiply(pair().get(1).value());
  }

  /**
   * What both eigenphases are moved by, in radians. The eigenvalues fix it up to π; this is the
   * value nearest to the model's global phase.
   */
  public double phaseShift() {
    double alpha = noise.globalPhase().hi();
    return alpha + determinant().multiply(turn(-2 * alpha)).getArgument() / 2;
  }

  /** The share of the coherence lost in a step: 1 − |λ|, for the eigenvalue that lasts longer. */
  public double decayPerStep() {
    return Math.max(0, Math.min(pair().get(0).loss(), pair().get(1).loss()));
  }

  /** N sin²(φ/2), where the eigenphases are the phase shift ± φ. */
  public double apparentCount() {
    Complex back = turn(-phaseShift());
    double phi =
        pair().stream()
                .mapToDouble(line -> Math.abs(line.value().multiply(back).getArgument()))
                .sum()
            / 2;
    return (double) space.size() * Math.pow(Math.sin(phi / 2), 2);
  }

  private List<Line> pair() {
    if (lines.size() > 2 && !(lines.get(2).signal < LARGEST_RIVAL * lines.get(1).signal)) {
      throw new IllegalStateException(
          "the noise's memory splits the signal among more than two eigenvalues; see eigenvalues()");
    }
    return lines.subList(0, 2);
  }

  private static Complex turn(double angle) {
    return new Complex(Math.cos(angle), Math.sin(angle));
  }

  @Override
  public List<String> columns() {
    return List.of("operator", "real", "imaginary");
  }

  @Override
  public Stream<List<Object>> rows() {
    return Stream.concat(
        rows("grover", eigenvalues()), rows("superoperator", superoperatorEigenvalues()));
  }

  private static Stream<List<Object>> rows(String operator, List<Complex> values) {
    return values.stream().map(value -> List.of(operator, value.getReal(), value.getImaginary()));
  }

  @Override
  public String toString() {
    return "StepSpectrum[" + space + ", " + lines.size() + " eigenvalues]";
  }
}
