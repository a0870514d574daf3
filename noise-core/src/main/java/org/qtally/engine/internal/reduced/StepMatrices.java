package org.qtally.engine.internal.reduced;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.hipparchus.complex.Complex;
import org.qtally.engine.internal.Simulator;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.linalg.internal.DdMatrix;
import org.qtally.linalg.internal.Series;
import org.qtally.noise.internal.StepNoise;
import org.qtally.problem.SearchSpace;
import org.qtally.state.internal.Operators;

/** One noisy step as plain matrices, for diagnosis. The memory is the more significant factor. */
public final class StepMatrices {
  private final StepNoise noise;
  private final NoisyStep step;
  private final Angle angle;

  public StepMatrices(SearchSpace space, StepNoise noise) {
    this.noise = noise;
    step = new NoisyStep(noise);
    angle = Angle.of(space, 1, Simulator.Variation.ANGLE);
  }

  /**
   * The uncontrolled step's superoperator, on the coordinates of the sectors that noise reaches.
   */
  public ComplexMatrix superoperator() {
    return Operators.rounded(step.blocks(angle, true).on().real(0));
  }

  /**
   * Ḡ − I on memory ⊗ plane, where Ḡ X is the best fit to what a step does to the control's
   * coherence X, with weight that is replaced counted as lost. I is taken off before rounding, for
   * weak noise.
   */
  public ComplexMatrix effectiveGroverLessIdentity() {
    Series map = step.blocks(angle, false).coherence();
    map = coherenceKept().times(map);
    map.real(0).add(DD.of(-1), DdMatrix.identity(step.size()));
    ComplexMatrix change =
        Operators.rounded(map.real(0)).plus(Operators.rounded(map.imaginary(0)).times(Complex.I));
    List<ComplexMatrix> paulis = Operators.paulis();
    int sectors = step.sectors().size();
    // Ḡ = ¼ Σ S(σ_k) σ_k, and S(σ_k) = Σ S_ik σ_i.
    return Operators.sum(
        IntStream.range(0, 16)
            .mapToObj(
                ik ->
                    ComplexMatrix.of(
                            noise.regimes(),
                            noise.regimes(),
                            (to, from) ->
                                change.get(to * sectors + ik / 4, from * sectors + ik % 4))
                        .kron(paulis.get(ik / 4).times(paulis.get(ik % 4)).times(0.25))));
  }

  /** The factor that the control's own noise puts on |1⟩⟨0|, times the identity. */
  private Series coherenceKept() {
    DdMatrix pauli = noise.onCountingQubit(true);
    DdMatrix identity = DdMatrix.identity(step.size());
    return Series.constant(identity.times(pauli.get(1, 1).add(pauli.get(2, 2)).scalb(-1)))
        .plusImaginary(
            Series.constant(identity.times(pauli.get(2, 1).subtract(pauli.get(1, 2)).scalb(-1))));
  }
}
