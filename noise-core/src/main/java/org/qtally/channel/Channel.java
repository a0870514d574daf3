package org.qtally.channel;

import java.util.List;
import org.qtally.internal.Require;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.linalg.HermitianEigen;
import org.qtally.state.DensityMatrix;

/**
 * An immutable quantum channel: a completely positive map that preserves the trace. The factories
 * allow residuals of 1e-10, for round-off, and refuse anything else.
 */
public final class Channel {
  private static final double TOLERANCE = 1e-10;

  private final Representation form;

  private Channel(Representation form) {
    this.form = form;
  }

  /** E(ρ) = Σ K ρ K†, where Σ K†K = I. The operators may be rectangular. */
  public static Channel ofKraus(List<ComplexMatrix> operators) {
    if (operators.isEmpty()) {
      throw Require.refusal("operators", "at least one matrix", "none");
    }
    Kraus kraus = new Kraus(List.copyOf(operators));
    for (ComplexMatrix k : kraus.operators()) {
      if (k.rows() != kraus.outputDimension() || k.columns() != kraus.inputDimension()) {
        throw Require.refusal("operators", "of one shape", operators.get(0) + " and " + k);
      }
    }
    requireTracePreserving("operators", kraus.traceResidual());
    return new Channel(kraus);
  }

  /** See {@link #ofKraus(List)}. One operator gives a unitary channel. */
  public static Channel ofKraus(ComplexMatrix... operators) {
    return ofKraus(List.of(operators));
  }

  /** vec E(ρ) = S vec ρ, where vec stacks columns. */
  public static Channel ofSuperoperator(ComplexMatrix matrix) {
    int in = (int) Math.round(Math.sqrt(matrix.columns()));
    int out = (int) Math.round(Math.sqrt(matrix.rows()));
    if (in * in != matrix.columns() || out * out != matrix.rows()) {
      throw Require.refusal("matrix", "of a square number of rows and of columns", matrix);
    }
    Superoperator form = new Superoperator(matrix, in, out);
    requireTracePreserving("matrix", form.traceResidual());
    ComplexMatrix choi = form.choi();
    double skew = choi.minus(choi.adjoint()).frobeniusNorm();
    if (!(skew <= TOLERANCE * choi.frobeniusNorm())) {
      throw Require.refusal("matrix", "Hermiticity preserving", "a residual of " + skew);
    }
    double smallest = HermitianEigen.of(choi).values()[0];
    if (smallest < -TOLERANCE) {
      throw Require.refusal("matrix", "completely positive", "the Choi eigenvalue " + smallest);
    }
    return new Channel(form);
  }

  /** The channel that does nothing. */
  public static Channel identity(int dimension) {
    Require.between("dimension", dimension, 1, Integer.MAX_VALUE);
    return new Channel(new Kraus(List.of(ComplexMatrix.identity(dimension))));
  }

  private static void requireTracePreserving(String name, double residual) {
    if (!(residual <= TOLERANCE)) {
      throw Require.refusal(name, "trace preserving", "a residual of " + residual);
    }
  }

  /** The number of levels of the states it takes. */
  public int inputDimension() {
    return form.inputDimension();
  }

  /** The number of levels of the states it gives. */
  public int outputDimension() {
    return form.outputDimension();
  }

  /** E(ρ). */
  public DensityMatrix apply(DensityMatrix state) {
    if (state.dimension() != inputDimension()) {
      throw Require.refusal("state", "of dimension " + inputDimension(), state.dimension());
    }
    return DensityMatrix.of(form.apply(state.matrix()));
  }

  /** This channel first, then {@code next}. */
  public Channel andThen(Channel next) {
    if (next.inputDimension() != outputDimension()) {
      throw Require.refusal(
          "next", "of input dimension " + outputDimension(), next.inputDimension());
    }
    // No channel needs more operators than its Choi matrix has rows; beyond that they only
    // multiply.
    if (form instanceof Kraus first
        && next.form instanceof Kraus second
        && (long) first.operators().size() * second.operators().size()
            <= (long) inputDimension() * next.outputDimension()) {
      return new Channel(first.andThen(second));
    }
    return new Channel(form.toSuperoperator().andThen(next.form.toSuperoperator()));
  }

  /**
   * Kraus operators. They are not unique: a channel made from operators returns those, and one held
   * as a superoperator returns the fewest, dropping weights below 1e-14 of the largest.
   */
  public List<ComplexMatrix> kraus() {
    return form.toKraus().operators();
  }

  /** The matrix S with vec E(ρ) = S vec ρ, where vec stacks columns. */
  public ComplexMatrix superoperator() {
    return form.toSuperoperator().matrix();
  }

  /** Σ |i⟩⟨j| ⊗ E(|i⟩⟨j|), whose trace is the input dimension. */
  public ComplexMatrix choi() {
    return form.toSuperoperator().choi();
  }

  @Override
  public String toString() {
    return "Channel[dimension " + inputDimension() + " to " + outputDimension() + "]";
  }
}
