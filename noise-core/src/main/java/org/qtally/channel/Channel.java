package org.qtally.channel;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.qtally.internal.Memory;
import org.qtally.internal.Require;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.linalg.HermitianEigen;
import org.qtally.operator.internal.Operators;
import org.qtally.operator.internal.PauliExpansion;
import org.qtally.operator.internal.Subsystems;
import org.qtally.state.DensityMatrix;

/**
 * A channel is an immutable, completely positive map that preserves the trace. The factories allow
 * residuals of 1e-10, for round-off, and refuse anything else; for a measured map see {@link
 * LinearMap#nearestChannel}.
 */
public final class Channel extends LinearMap {

  // A power's round-off is about its exponent times 1e-16.
  private static final long LARGEST_SAFE_EXPONENT = 1000;
  private static final double LARGEST_DRIFT = 1e-6;

  private volatile @Nullable Kraus canonical;

  Channel(MapRepresentation form, @Nullable Kraus canonical) {
    super(form);
    this.canonical = canonical;
  }

  /**
   * Returns the channel E(ρ) = Σ K ρ K†. The operators may be rectangular.
   *
   * @throws IllegalArgumentException if there are no operators, their shapes differ, or Σ K†K is
   *     not I
   */
  public static Channel ofKraus(List<ComplexMatrix> operators) {
    if (operators.isEmpty()) {
      throw Require.refusal("operators", "at least one matrix", "none");
    }
    Kraus kraus = new Kraus(List.copyOf(operators), true);
    for (ComplexMatrix k : kraus.operators()) {
      if (k.rows() != kraus.outputDimension() || k.columns() != kraus.inputDimension()) {
        throw Require.refusal("operators", "of one shape", operators.get(0) + " and " + k);
      }
    }
    Channel channel = new Channel(kraus, null);
    require("operators", channel.tracePreservation());
    return channel;
  }

  /** Returns the channel E(ρ) = Σ K ρ K†, under the conditions of {@link #ofKraus(List)}. */
  public static Channel ofKraus(ComplexMatrix... operators) {
    return ofKraus(List.of(operators));
  }

  /**
   * Returns the channel E(ρ) = U ρ U†.
   *
   * @throws IllegalArgumentException if the gate is not unitary
   */
  public static Channel unitary(ComplexMatrix gate) {
    if (gate.rows() != gate.columns()) {
      throw Require.refusal("gate", "square", gate);
    }
    Channel channel = new Channel(new Kraus(List.of(gate), true), null);
    require("gate", new Check("unitary", channel.tracePreservation().residual(), TOLERANCE));
    return channel;
  }

  /**
   * Returns the channel that does nothing.
   *
   * @throws IllegalArgumentException if the dimension is below 1
   */
  public static Channel identity(int dimension) {
    Require.between("dimension", dimension, 1, Integer.MAX_VALUE);
    return new Channel(new Kraus(List.of(ComplexMatrix.identity(dimension)), true), null);
  }

  /**
   * Returns the channel with this {@link #superoperator}.
   *
   * @throws IllegalArgumentException if a side of the matrix is not a square number, or the map is
   *     not a channel
   */
  public static Channel ofSuperoperator(ComplexMatrix matrix) {
    return checked("matrix", LinearMap.ofSuperoperator(matrix));
  }

  /**
   * Returns the channel with this {@link #choi} matrix, whose size gives the output dimension.
   *
   * @throws IllegalArgumentException if the matrix is not square with a multiple of {@code
   *     inputDimension} rows, or the map is not a channel
   */
  public static Channel ofChoi(ComplexMatrix choi, int inputDimension) {
    return checked("choi", LinearMap.ofChoi(choi, inputDimension));
  }

  /**
   * Returns the channel with this {@link #pauliTransferMatrix}.
   *
   * @throws IllegalArgumentException if a side of the matrix is not a square number, or the map is
   *     not a channel
   */
  public static Channel ofPauliTransferMatrix(ComplexMatrix matrix) {
    return checked("matrix", LinearMap.ofPauliTransferMatrix(matrix));
  }

  /**
   * Returns the channel with this {@link #chi} matrix.
   *
   * @throws IllegalArgumentException if the matrix is not d² × d², or the map is not a channel
   */
  public static Channel ofChi(ComplexMatrix chi) {
    return checked("chi", LinearMap.ofChi(chi));
  }

  /**
   * Returns the channel with this {@link #stinespring} isometry, whose size gives the environment's
   * dimension.
   *
   * @throws IllegalArgumentException if the matrix is not an isometry with a multiple of {@code
   *     outputDimension} rows
   */
  public static Channel ofStinespring(ComplexMatrix isometry, int outputDimension) {
    if (outputDimension < 1 || isometry.rows() % outputDimension != 0) {
      throw Require.refusal(
          "isometry", "of a multiple of outputDimension = " + outputDimension + " rows", isometry);
    }
    int environment = isometry.rows() / outputDimension;
    return ofKraus(
        IntStream.range(0, environment)
            .mapToObj(
                k ->
                    ComplexMatrix.of(
                        outputDimension,
                        isometry.columns(),
                        (i, j) -> isometry.get(i * environment + k, j)))
            .toList());
  }

  /**
   * Returns the mixture Σ w_i E_i.
   *
   * @param weights a probability for each channel, with sum 1 to within 1e-10
   * @throws IllegalArgumentException if the weights are not such probabilities, or the channels
   *     differ in their dimensions
   */
  public static Channel mix(double[] weights, Channel... channels) {
    if (weights.length != channels.length) {
      throw Require.refusal(
          "weights", "one for each of the " + channels.length + " channels", weights.length);
    }
    Require.distribution("weights", weights);
    List<ComplexMatrix> operators = new ArrayList<>();
    boolean hasGivenPhases = true;
    for (int i = 0; i < channels.length; i++) {
      if (channels[i].inputDimension() != channels[0].inputDimension()
          || channels[i].outputDimension() != channels[0].outputDimension()) {
        throw Require.refusal("channels", "of one shape", channels[0] + " and " + channels[i]);
      }
      if (weights[i] > 0) {
        double root = Math.sqrt(weights[i]);
        Kraus part = channels[i].krausForm();
        part.operators().forEach(k -> operators.add(k.times(root)));
        hasGivenPhases &= part.hasGivenPhases();
      }
    }
    return ofComputed(new Kraus(List.copyOf(operators), hasGivenPhases));
  }

  /**
   * Refuses a map that is not a channel. The decomposition that checks positivity also gives the
   * Kraus operators.
   */
  private static Channel checked(String name, LinearMap map) {
    ComplexMatrix choi = map.choi();
    double skew = distanceFromAdjoint(choi);
    require(name, new Check("Hermiticity preserving", skew, TOLERANCE));
    ComplexMatrix excess =
        Subsystems.traceOutLast(choi, map.outputDimension())
            .minus(ComplexMatrix.identity(map.inputDimension()));
    require(name, new Check("trace preserving", excess.frobeniusNorm(), TOLERANCE));
    // HermitianEigen's tolerance is relative to the norm, which can be below 1.
    HermitianEigen eigen =
        skew < TOLERANCE / 1000 ? HermitianEigen.of(choi) : Operators.eigen(choi);
    require(name, positivity(-eigen.values()[0]));
    Kraus kraus = Kraus.ofChoi(eigen, map.outputDimension());
    // Rescaling a thousand operators takes time, and is needed only if the input was visibly off.
    boolean needsRescaling =
        Math.max(excess.frobeniusNorm(), -eigen.values()[0]) > TOLERANCE / 1000;
    return new Channel(map.form, needsRescaling ? kraus.withTraceRestored() : kraus);
  }

  private static void require(String name, Check check) {
    if (!check.holds()) {
      throw Require.refusal(name, check.property(), "a residual of " + check.residual());
    }
  }

  private static Channel ofComputed(MapRepresentation form) {
    return new Channel(form.withTraceRestored(), null);
  }

  /**
   * Returns E(ρ).
   *
   * @throws IllegalArgumentException if the state does not have the input dimension
   */
  public DensityMatrix apply(DensityMatrix state) {
    return DensityMatrix.of(Operators.hermitianPart(apply(state.matrix())));
  }

  /**
   * Returns the channel that applies this one first, then {@code next}.
   *
   * @throws IllegalArgumentException if the input dimension of {@code next} is not this channel's
   *     output dimension
   */
  public Channel andThen(Channel next) {
    MapRepresentation product = followedBy(next);
    // Chains multiply the number of operators, but seldom the rank.
    boolean grew =
        product instanceof Kraus kraus
            && kraus.operators().size()
                > Math.max(
                    Kraus.FEW_OPERATORS, Math.max(krausOperatorCount(), next.krausOperatorCount()));
    return ofComputed(
        grew && product instanceof Kraus many ? many.compressed(many.canonical()) : product);
  }

  /** Returns both channels side by side; this one takes the more significant part of each index. */
  public Channel tensor(Channel other) {
    return ofComputed(krausForm().tensor(other.krausForm()));
  }

  /**
   * Returns this channel applied {@code exponent} times, by repeated squaring. The error is about
   * exponent · 1e-16.
   *
   * @throws IllegalArgumentException if the exponent is negative, the input and output dimensions
   *     differ, or round-off breaks complete positivity by more than 1e-6
   */
  public Channel power(long exponent) {
    Require.between("exponent", exponent, 0, Long.MAX_VALUE);
    requireSquare("a power");
    Channel result = identity(inputDimension());
    // As one operator a unitary channel stays exactly unitary.
    Channel square = krausForm().operators().size() == 1 ? new Channel(krausForm(), null) : this;
    for (long rest = exponent; rest > 0; rest >>= 1) {
      result = (rest & 1) == 1 ? result.andThen(square) : result;
      square = rest > 1 ? square.andThen(square) : square;
      if (exponent > LARGEST_SAFE_EXPONENT && !(square.form instanceof Kraus)) {
        square.requireLittleDrift(exponent);
      }
    }
    return exponent <= LARGEST_SAFE_EXPONENT || result.form instanceof Kraus
        ? result
        : result.nearestChannel();
  }

  private void requireLittleDrift(long exponent) {
    double drift = completePositivity().residual();
    if (drift > LARGEST_DRIFT) {
      throw Require.refusal("exponent", "small enough for round-off to stay below 1e-6", exponent);
    }
  }

  private int krausOperatorCount() {
    return form instanceof Kraus kraus ? kraus.operators().size() : 0;
  }

  /**
   * Returns this channel under a control qubit, which is the more significant factor. Each operator
   * K becomes |0⟩⟨0| ⊗ cI + |1⟩⟨1| ⊗ K with c = ‖K‖/√d in Frobenius norm, so a mixture of unitaries
   * stays one.
   *
   * @throws IllegalArgumentException if the input and output dimensions differ, or the operators'
   *     phases, on which the result depends, are unknown: the channel came from a matrix form, or
   *     from a chain of over 64 operators
   */
  public Channel controlled() {
    requireSquare("control");
    if (!(form instanceof Kraus kraus && kraus.hasGivenPhases())) {
      throw Require.refusal(
          "a controlled channel",
          "built from Kraus operators, whose phases matter",
          "one from a matrix form, or from a chain of over 64 operators; control each part, or use Channel.ofKraus");
    }
    int d = inputDimension();
    Memory.require("the Kraus operators", 64.0 * d * d * kraus.operators().size());
    ComplexMatrix idle = Operators.diagonal(1, 0).kron(ComplexMatrix.identity(d));
    return ofComputed(
        kraus.map(
            k ->
                idle.times(k.frobeniusNorm() / Math.sqrt(d))
                    .plus(Operators.diagonal(0, 1).kron(k))));
  }

  /**
   * Returns this channel acting on some subsystems of a larger space.
   *
   * @param dimensions the levels of each subsystem; subsystem 0 is the least significant digit of
   *     an index
   * @param subsystems distinct indices into {@code dimensions}; the first is the least significant
   *     digit of this channel's own index
   * @throws IllegalArgumentException if a dimension is below 1, a subsystem is repeated or out of
   *     range, or the subsystems together do not have this channel's input and output dimension
   */
  public Channel on(int[] dimensions, int... subsystems) {
    requireSquare("acting on subsystems");
    Subsystems split = new Subsystems(dimensions, subsystems);
    if (split.chosenSize() != inputDimension()) {
      throw Require.refusal(
          "subsystems", "of dimension " + inputDimension() + " together", split.chosenSize());
    }
    Kraus kraus = krausForm();
    Memory.require(
        "the Kraus operators", 16.0 * split.size() * split.size() * kraus.operators().size());
    return ofComputed(kraus.map(split::embed));
  }

  /**
   * Returns the Pauli twirl, the mean of ρ → P E(PρP) P over all Pauli operators P. It is the Pauli
   * channel with the same diagonal of the Pauli transfer matrix, and so the same average fidelity.
   * It keeps nothing of a coherent rotation's direction, or of a drift towards |0⟩.
   *
   * @throws IllegalArgumentException unless the channel is from some qubits to as many
   */
  public Channel pauliTwirl() {
    requireSquare("a Pauli twirl");
    if (Integer.bitCount(inputDimension()) != 1) {
      throw Require.refusal("the dimension, for a Pauli twirl,", "2^n", inputDimension());
    }
    return ofKraus(new PauliExpansion(krausForm().operators()).twirledKraus());
  }

  /**
   * Returns the Kraus operators that the channel was built from. If there are none, or more than
   * the Choi matrix has rows, it returns {@link #canonicalKraus}, and after them any weights from
   * 1e-20 up that those drop of the given operators.
   */
  public List<ComplexMatrix> kraus() {
    return form instanceof Kraus many
            && many.operators().size() > (long) inputDimension() * outputDimension()
        ? many.compressed(canonicalForm()).operators()
        : krausForm().operators();
  }

  /**
   * Returns the fewest Kraus operators: mutually orthogonal, and largest first. Weights below 1e-14
   * of the largest are dropped. Among operators of equal weight the choice is arbitrary.
   */
  public List<ComplexMatrix> canonicalKraus() {
    return canonicalForm().operators();
  }

  /**
   * Returns the isometry V = Σ K_k ⊗ |k⟩ into output ⊗ environment, with E(ρ) = Tr_environment V ρ
   * V†.
   */
  public ComplexMatrix stinespring() {
    List<ComplexMatrix> operators = kraus();
    int environment = operators.size();
    return ComplexMatrix.of(
        outputDimension() * environment,
        inputDimension(),
        (i, j) -> operators.get(i % environment).get(i / environment, j));
  }

  private Kraus krausForm() {
    return form instanceof Kraus kraus ? kraus : canonicalForm();
  }

  private Kraus canonicalForm() {
    Kraus known = canonical;
    if (known == null) {
      known =
          (form instanceof Kraus kraus
                  ? kraus.canonical()
                  : Kraus.ofChoi(Operators.eigen(choi()), outputDimension()))
              .withTraceRestored();
      canonical = known;
    }
    return known;
  }

  private void requireSquare(String purpose) {
    if (inputDimension() != outputDimension()) {
      throw Require.refusal("the channel", "between equal dimensions for " + purpose, this);
    }
  }
}
