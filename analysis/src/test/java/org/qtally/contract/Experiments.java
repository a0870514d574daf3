package org.qtally.contract;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.hipparchus.complex.Complex;
import org.qtally.catalogue.Noise;
import org.qtally.channel.Channel;
import org.qtally.counting.QuantumCounting;
import org.qtally.noise.NoiseModel;
import org.qtally.problem.Order;
import org.qtally.problem.SearchSpace;
import org.qtally.random.RandomQuantum;
import org.qtally.state.DensityMatrix;

/** Random experiments for property tests. Strengths of exactly 0 and 1 come up often. */
public final class Experiments {
  private Experiments() {}

  /** A random choice of the five main models in random order, with strengths from the supplier. */
  public static NoiseModel[] noise(Random random, Supplier<Double> strength) {
    List<NoiseModel> models =
        new ArrayList<>(
            List.of(
                Noise.failingOracle(strength.get()),
                Noise.imperfectAncilla(strength.get(), random.nextBoolean()),
                Noise.telegraph(3 * strength.get(), random.nextDouble()),
                Noise.depolarizing(strength.get()),
                Noise.leakage(strength.get(), random.nextBoolean() ? 0 : random.nextDouble())));
    Collections.shuffle(models, random);
    return models.subList(0, 1 + random.nextInt(models.size())).toArray(NoiseModel[]::new);
  }

  /** A random choice of all the other models. */
  public static NoiseModel[] catalogueNoise(Random random, Supplier<Double> strength) {
    RandomQuantum source = RandomQuantum.seeded(random.nextLong());
    double mixed = strength.get();
    double phase = strength.get();
    DensityMatrix start =
        DensityMatrix.of(
            source
                .state(2, 1)
                .matrix()
                .times(mixed)
                .plus(DensityMatrix.pure(1, 0).matrix().times(1 - mixed)));
    List<NoiseModel> models =
        new ArrayList<>(
            List.of(
                Noise.oraclePhase(strength.get()),
                Noise.globalPhase(3 * strength.get()),
                Noise.overRotation(-strength.get()),
                Noise.countingDepolarizing(strength.get(), random.nextBoolean()),
                Noise.countingDephasing(strength.get(), random.nextBoolean()),
                Noise.countingDamping(strength.get(), random.nextBoolean()),
                Noise.countingChannel(
                    partly(strength.get(), source.channel(2, 2, 2)), random.nextBoolean()),
                Noise.readout(strength.get(), strength.get()),
                Noise.preparation(start),
                Noise.markovPhase(
                    new double[] {phase, 0, -2 * phase},
                    new double[][] {{0.7, 0.3, 0}, {0, 0.5, 0.5}, {0.2, 0.1, 0.7}},
                    new double[] {0.5, 0.2, 0.3}),
                custom(strength.get())));
    Collections.shuffle(models, random);
    return models.subList(0, random.nextInt(4)).toArray(NoiseModel[]::new);
  }

  /** Kicks the marked items by i, or sends the unmarked ones back to the start. */
  private static NoiseModel custom(double p) {
    return Noise.custom(
        "mine",
        r ->
            partly(
                p,
                Channel.mix(
                    new double[] {0.5, 0.5},
                    Channel.unitary(
                        r.marked().times(Complex.I).plus(r.unmarked()).plus(r.leaked())),
                    r.replacing(r.unmarked(), r.start().times(r.start().adjoint())))));
  }

  private static Channel partly(double p, Channel channel) {
    return Channel.mix(
        new double[] {1 - p, p}, Channel.identity(channel.inputDimension()), channel);
  }

  /** Any M from 0 to N, on scattered items, under any noise. */
  public static QuantumCounting any(long seed, int mostItems, int mostQubits) {
    Random random = random(seed);
    int size = 1 + random.nextInt(mostItems);
    Supplier<Double> strength =
        () -> random.nextInt(6) == 0 ? random.nextInt(2) : Math.pow(random.nextDouble(), 3);
    return circuit(random, size, random.nextInt(size + 1), mostQubits)
        .with(noise(random, strength))
        .with(catalogueNoise(random, strength));
  }

  /**
   * 0 &lt; M &lt; N with the phase off the grid and partial noise, so the rank is locally constant.
   */
  public static QuantumCounting regular(long seed, int mostItems, int mostQubits) {
    Random random = random(seed);
    int size = 3 + 2 * random.nextInt((mostItems - 1) / 2);
    return circuit(random, size, 1 + random.nextInt(size - 1), mostQubits)
        .with(noise(random, () -> random.nextDouble(0.001, 0.3)))
        .with(catalogueNoise(random, () -> random.nextDouble(0.001, 0.3)));
  }

  /** Nearby seeds would otherwise start alike. */
  public static Random random(long seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }

  private static QuantumCounting circuit(Random random, int size, int marked, int mostQubits) {
    long[] items = random.longs(0, size).distinct().limit(marked).toArray();
    return QuantumCounting.of(
            SearchSpace.ofSize(size).withMarkedItems(items), 1 + random.nextInt(mostQubits))
        .withOrder(order(random));
  }

  static Order order(Random random) {
    return random.nextBoolean() ? Order.ASCENDING : Order.DESCENDING;
  }
}
