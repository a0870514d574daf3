package org.qtally.contract;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.qtally.catalogue.Noise;
import org.qtally.counting.QuantumCounting;
import org.qtally.noise.NoiseModel;
import org.qtally.problem.Order;
import org.qtally.problem.SearchSpace;

/** Random experiments for property tests. Strengths of exactly 0 and 1 come up often. */
public final class Experiments {
  private Experiments() {}

  /** A random choice of the five models in random order, with strengths from the supplier. */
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

  /** Any M from 0 to N, on scattered items, under any noise. */
  public static QuantumCounting any(long seed, int mostItems, int mostQubits) {
    Random random = random(seed);
    int size = 1 + random.nextInt(mostItems);
    return circuit(random, size, random.nextInt(size + 1), mostQubits)
        .with(
            noise(
                random,
                () ->
                    random.nextInt(6) == 0 ? random.nextInt(2) : Math.pow(random.nextDouble(), 3)));
  }

  /**
   * 0 &lt; M &lt; N with the phase off the grid and partial noise, so the rank is locally constant.
   */
  public static QuantumCounting regular(long seed, int mostItems, int mostQubits) {
    Random random = random(seed);
    int size = 3 + 2 * random.nextInt((mostItems - 1) / 2);
    return circuit(random, size, 1 + random.nextInt(size - 1), mostQubits)
        .with(noise(random, () -> random.nextDouble(0.001, 0.3)));
  }

  /** Nearby seeds would otherwise start alike. */
  public static Random random(long seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }

  private static QuantumCounting circuit(Random random, int size, int marked, int mostQubits) {
    long[] items = random.longs(0, size).distinct().limit(marked).toArray();
    return QuantumCounting.of(
            SearchSpace.ofSize(size).withMarked(items), 1 + random.nextInt(mostQubits))
        .withOrder(random.nextBoolean() ? Order.ASCENDING : Order.DESCENDING);
  }
}
