package org.qtally.counting;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.qtally.channel.Channel;
import org.qtally.counting.internal.Simulators;
import org.qtally.engine.Engine;
import org.qtally.engine.internal.Problem;
import org.qtally.engine.internal.Shots;
import org.qtally.engine.internal.Simulator;
import org.qtally.engine.internal.dense.StepChannel;
import org.qtally.internal.Require;
import org.qtally.noise.NoiseModel;
import org.qtally.problem.Order;
import org.qtally.problem.SearchSpace;

/**
 * An immutable quantum counting experiment: phase estimation of G = (2|s⟩⟨s| − I) · oracle with t
 * counting qubits. Qubit b controls 2^b steps, and a step is one controlled G and then the noise.
 * With T = 2^t, the outcome y peaks at Tθ/π and T − Tθ/π.
 */
public final class QuantumCounting {
  private static final long MOST_SHOTS = 1_000_000_000;

  private final SearchSpace space;
  private final int t;
  private final Order order;
  private final List<NoiseModel> noise;
  private final Engine engine;
  private final Simulator simulator;

  private QuantumCounting(
      SearchSpace space, int t, Order order, List<NoiseModel> noise, Engine engine) {
    this.space = Objects.requireNonNull(space, "space");
    this.t = t;
    this.order = Objects.requireNonNull(order, "order");
    this.noise = noise;
    this.engine = Objects.requireNonNull(engine, "engine");
    simulator = Simulators.open(space, t, order, noise, engine);
  }

  /** The ideal experiment in ascending order, with t from 1 to 40. */
  public static QuantumCounting of(SearchSpace space, int t) {
    Require.between("t", t, 1, Problem.MOST_QUBITS);
    return new QuantumCounting(space, t, Order.ASCENDING, List.of(), Engine.AUTO);
  }

  /** The same experiment with more noise. Channels that follow a step run in the order added. */
  public QuantumCounting with(NoiseModel... models) {
    List<NoiseModel> all = Stream.concat(noise.stream(), Arrays.stream(models)).toList();
    return new QuantumCounting(space, t, order, all, engine);
  }

  /** The same experiment with the counting qubits in this order. */
  public QuantumCounting withOrder(Order order) {
    return new QuantumCounting(space, t, order, noise, engine);
  }

  /** The same experiment on this engine. */
  public QuantumCounting withEngine(Engine engine) {
    return new QuantumCounting(space, t, order, noise, engine);
  }

  /** The items, and which are marked. */
  public SearchSpace space() {
    return space;
  }

  /** t. */
  public int countingQubits() {
    return t;
  }

  /** The order of the counting qubits. */
  public Order order() {
    return order;
  }

  /** The noise models, in the order added. */
  public List<NoiseModel> noise() {
    return noise;
  }

  /** The engine that runs this experiment; for {@code AUTO}, the one it chose. */
  public Engine engine() {
    return Simulators.resolve(engine);
  }

  /** The controlled steps in one shot, T − 1; each calls the oracle once. */
  public long oracleCalls() {
    return (1L << t) - 1;
  }

  /** The probabilities of all T outcomes, for t up to 26. */
  public Distribution distribution() {
    if (t > Problem.MOST_QUBITS_FOR_ALL_OUTCOMES) {
      throw Require.refusal(
          "t",
          "at most " + Problem.MOST_QUBITS_FOR_ALL_OUTCOMES + " for a whole distribution",
          t + "; ask for single outcomes (probability(y), --outcomes) or for samples");
    }
    return new Distribution(this, simulator.distribution());
  }

  /**
   * The probability of one outcome, at any t. On the reduced engine it costs O(t), except that
   * readout noise needs all outcomes, and so t up to 26.
   */
  public double probability(long y) {
    return simulator.probability(Require.between("y", y, 0, (1L << t) - 1));
  }

  /** Up to 10^9 independent shots, drawn exactly. The same seed gives the same counts. */
  public Counts sample(long shots, long seed) {
    Require.between("shots", shots, 1, MOST_SHOTS);
    return Counts.of(
        t,
        new Shots(shots, t, simulator.problem().noise().readout(), seed)
            .draw(simulator.marginals()));
  }

  /**
   * One noisy controlled step, for N up to 32, as a channel on memory ⊗ control ⊗ search register.
   * The memory has a factor for each model that has one. The register has N levels, and under
   * leakage or a user's own model one more, the last.
   */
  public Channel step() {
    return StepChannel.of(space, simulator.problem().noise());
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "QuantumCounting[", "]").add(space + ", t=" + t);
    if (order != Order.ASCENDING) {
      text.add("descending");
    }
    noise.forEach(model -> text.add(model.toString()));
    return text.toString();
  }
}
