package org.qtally.contract;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.qtally.catalogue.Channels;
import org.qtally.catalogue.Noise;
import org.qtally.channel.Channel;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.noise.NoiseModel;
import org.qtally.random.RandomQuantum;
import org.qtally.state.DensityMatrix;

/**
 * Random noise on a register of qubits and on the control, both as models and as plain channels.
 */
final class QubitNoises {
  final List<NoiseModel> models = new ArrayList<>();
  private final List<Channel> channels = new ArrayList<>();
  private final Random random;
  private final RandomQuantum source;
  private final int qubits;
  private final Channel onCounting;
  private final boolean idle;

  QubitNoises(Random random, int qubits) {
    this.random = random;
    this.qubits = qubits;
    source = RandomQuantum.seeded(random.nextLong());
    for (int count = random.nextInt(4); count > 0; count--) {
      addOne(random.nextDouble(0.3));
    }
    idle = random.nextBoolean();
    onCounting =
        List.of(
                Channel.identity(2),
                Channel.identity(2),
                Channels.amplitudeDamping(0.1),
                Channels.bitFlip(0.1),
                weak(2))
            .get(random.nextInt(5));
    models.add(Noise.countingChannel(onCounting, idle));
  }

  NoiseModel[] toArray() {
    return models.toArray(NoiseModel[]::new);
  }

  BruteForce on(ComplexMatrix unitary, DensityMatrix start, int t) {
    return new BruteForce(unitary, start, t, channels, onCounting, idle);
  }

  /** A complex channel near the identity. */
  Channel weak(int dimension) {
    return Channel.mix(
        new double[] {0.8, 0.2},
        Channel.identity(dimension),
        source.channel(dimension, dimension, 2));
  }

  private void addOne(double p) {
    int first = random.nextInt(qubits);
    switch (random.nextInt(10)) {
      case 0 -> addLayer(Noise.localDepolarizing(p), q -> Channels.depolarizing(2, p));
      case 1 -> addLayer(Noise.localDephasing(p), q -> Channels.phaseFlip(p));
      case 2 -> addLayer(Noise.localDamping(p), q -> Channels.amplitudeDamping(p));
      case 3 -> {
        double[] t1 = random.doubles(qubits, 1, 2).toArray();
        addLayer(
            Noise.localThermal(t1, new double[] {1.5}, p, 0.2),
            q -> Channels.thermalRelaxation(t1[q], 1.5, p, 0.2));
      }
      case 4 -> {
        Channel channel = weak(2);
        addLayer(Noise.onEveryQubit(channel), q -> channel);
      }
      case 5 -> addOn(weak(2), first);
      case 6 -> {
        List<Integer> shuffled = new ArrayList<>(IntStream.range(0, qubits).boxed().toList());
        Collections.shuffle(shuffled, random);
        int[] chosen = shuffled.stream().limit(2 + random.nextInt(2)).mapToInt(q -> q).toArray();
        addOn(
            random.nextBoolean()
                ? weak(1 << chosen.length)
                : Channel.unitary(source.unitary(1 << chosen.length)),
            chosen);
      }
      case 7 -> {
        channels.add(weak(1 << qubits));
        models.add(Noise.onRegister(channels.get(channels.size() - 1)));
      }
      case 8 -> {
        models.add(Noise.depolarizing(p));
        channels.add(
            Channel.mix(
                new double[] {1 - p, p},
                Channel.identity(1 << qubits),
                Channels.depolarizing(1 << qubits, 1)));
      }
      default -> addCollective(p, random.doubles(qubits, 0.5, 1).toArray());
    }
  }

  private void addLayer(NoiseModel model, IntFunction<Channel> onQubit) {
    models.add(model);
    IntStream.range(0, qubits).forEach(q -> channels.add(onQubit.apply(q).on(twos(), q)));
  }

  private void addOn(Channel channel, int... chosen) {
    models.add(Noise.onQubits(channel, chosen));
    channels.add(channel.on(twos(), chosen));
  }

  /** The Gaussian mean of the turns, by the trapezoid rule, which converges exponentially here. */
  private void addCollective(double sigma, double[] couplings) {
    models.add(Noise.collectiveDephasing(sigma, couplings));
    List<ComplexMatrix> kraus = new ArrayList<>();
    for (int i = -17; i <= 17; i++) {
      double z = i / 2.0;
      double weight = Math.sqrt(Math.exp(-z * z / 2) / Math.sqrt(8 * Math.PI));
      ComplexMatrix turns = ComplexMatrix.identity(1).times(weight);
      for (double coupling : couplings) {
        Complex half = new Complex(0, -sigma * z * coupling / 2).exp();
        turns =
            ComplexMatrix.of(
                    2, 2, (a, b) -> a != b ? Complex.ZERO : a == 0 ? half : half.conjugate())
                .kron(turns);
      }
      kraus.add(turns);
    }
    channels.add(Channel.ofKraus(Channel.ofKraus(kraus).canonicalKraus()));
  }

  private int[] twos() {
    return IntStream.range(0, qubits).map(q -> 2).toArray();
  }
}
