package org.qtally.catalogue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import org.qtally.channel.Channel;
import org.qtally.engine.internal.model.CountingProblem;
import org.qtally.internal.Require;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.linalg.internal.DoubleDoubleMatrix;
import org.qtally.noise.NoiseModel;
import org.qtally.noise.internal.PauliTransfer;
import org.qtally.noise.internal.QftFaults;
import org.qtally.noise.internal.QubitNoise;
import org.qtally.operator.internal.Operators;

/**
 * This class checks and builds, for {@link Noise}, the models on search qubits and in the inverse
 * QFT whose arguments need more than a check of one probability.
 */
final class QubitNoiseModels {
  private QubitNoiseModels() {}

  static NoiseModel thermal(double[] t1, double[] t2, double duration, double[] excited) {
    List<DoubleDoubleMatrix> transfers = new ArrayList<>();
    for (int q = 0, qubits = longest("t1, t2 and excited", t1, t2, excited); q < qubits; q++) {
      // The channel checks the arguments. Its Kraus operators would lose very weak relaxation.
      Objects.requireNonNull(
          Channels.thermalRelaxation(on(q, t1), on(q, t2), duration, on(q, excited)));
      transfers.add(
          PauliTransfer.thermal(
              duration / on(q, t1),
              duration / on(q, t2),
              Require.probability("excited", on(q, excited))));
    }
    return new NoiseModelBuilder("local-thermal")
        .numbers("t1", t1)
        .numbers("t2", t2)
        .numbers("duration", duration)
        .numbers("excited", excited)
        .onRegister(new QubitNoise.OnEvery(List.copyOf(transfers)));
  }

  static NoiseModel pauli(double[] x, double[] y, double[] z) {
    double[] px = probabilities("x", x);
    double[] py = probabilities("y", y);
    double[] pz = probabilities("z", z);
    List<DoubleDoubleMatrix> transfers = new ArrayList<>();
    for (int q = 0, qubits = longest("x, y and z", x, y, z); q < qubits; q++) {
      Require.inRange("x + y + z", on(q, px) + on(q, py) + on(q, pz), 0, 1, "at most 1");
      transfers.add(PauliTransfer.pauli(on(q, px), on(q, py), on(q, pz)));
    }
    return new NoiseModelBuilder("local-pauli")
        .numbers("x", px)
        .numbers("y", py)
        .numbers("z", pz)
        .onRegister(new QubitNoise.OnEvery(List.copyOf(transfers)));
  }

  private static double[] probabilities(String key, double[] values) {
    return Arrays.stream(values).map(value -> Require.probability(key, value)).toArray();
  }

  /**
   * Returns the number of qubits that three lists describe, each with one value or one for each.
   */
  private static int longest(String keys, double[] first, double[] second, double[] third) {
    int qubits = Math.max(1, Math.max(first.length, Math.max(second.length, third.length)));
    for (double[] list : List.of(first, second, third)) {
      if (list.length != 1 && list.length != qubits) {
        throw Require.refusal(
            keys,
            "one value each, or one for each qubit",
            first.length + ", " + second.length + " and " + third.length + " values");
      }
    }
    return qubits;
  }

  private static double on(int qubit, double[] values) {
    return values[qubit % values.length];
  }

  static NoiseModel collective(double sigma, double[] couplings) {
    NoiseModelBuilder builder =
        new NoiseModelBuilder("collective-dephasing")
            .angle("sigma", Require.nonNegative("sigma", sigma));
    return (couplings.length == 0 ? builder : builder.angles("couplings", couplings))
        .onRegister(new QubitNoise.Collective(sigma, Arrays.stream(couplings).boxed().toList()));
  }

  static NoiseModel onQubits(Channel channel, int[] qubits) {
    List<Integer> chosen = Arrays.stream(qubits).boxed().toList();
    if (chosen.isEmpty()
        || Collections.min(chosen) < 0
        || new HashSet<>(chosen).size() < chosen.size()) {
      throw Require.refusal("qubits", "one or more distinct numbers from 0 up", chosen);
    }
    NoiseModelBuilder builder =
        new NoiseModelBuilder("on-qubits")
            .madeBy("onQubits", channel, chosen.toArray())
            .integers("qubits", qubits);
    if (channel.inputDimension() == 2) {
      return builder.onRegister(new QubitNoise.OnEach(PauliTransfer.of(channel), chosen));
    }
    if (channel.inputDimension() != Math.scalb(1.0, qubits.length)) {
      throw Require.refusal(
          "channel", "on one qubit, or on as many as are named, " + chosen, channel);
    }
    return builder.onRegister(new QubitNoise.Joint(kraus(channel), chosen));
  }

  static QftFaults afterGates(Channel channel) {
    return switch (channel.inputDimension()) {
      case 2 -> QftFaults.onEachQubit(PauliTransfer.of(channel));
      case 4 -> QftFaults.onPairs(kraus(channel));
      default -> throw Require.refusal("channel", "on one qubit or on two", channel);
    };
  }

  static NoiseModel truncation(long dropped) {
    int count = (int) Require.between("dropped", dropped, 0, CountingProblem.MOST_QUBITS - 1);
    return new NoiseModelBuilder("qft-truncation")
        .integers("dropped", count)
        .inQft(new QftFaults(count, List.of()));
  }

  /**
   * Returns the Kraus operators of a channel from a space to itself, corrected to preserve the
   * trace to round-off.
   */
  static List<ComplexMatrix> kraus(Channel channel) {
    if (channel.inputDimension() != channel.outputDimension()) {
      throw Require.refusal("channel", "of equal input and output dimension", channel);
    }
    return Operators.normalized(channel.kraus());
  }
}
