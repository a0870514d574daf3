package org.qtally.benchmarks;

import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.qtally.bayes.Posterior;
import org.qtally.bayes.Prior;
import org.qtally.catalogue.Noise;
import org.qtally.counting.Counts;
import org.qtally.counting.Distribution;
import org.qtally.counting.QuantumCounting;
import org.qtally.problem.SearchSpace;

/**
 * This benchmark times a posterior that averages over the marked sets, from 1,000 shots at n = 8
 * and t = 7 under damping, against one distribution of that size.
 */
@State(Scope.Benchmark)
@Fork(
    value = 1,
    jvmArgs = {Ratios.COLLECTOR, Ratios.VECTORS, Ratios.TOUCHED, "-Xms1g", "-Xmx1g"})
public class MarkedSetsBenchmark {
  private final SearchSpace space =
      SearchSpace.ofQubits(8)
          .withMarkedItems(new SplittableRandom(1).longs(0, 256).distinct().limit(40).toArray());
  private double gamma = 0.05;
  private final Counts counts = freshExperiment().sample(1000, 42);

  /** Each call has a slightly different strength, so that no distribution comes from a cache. */
  private QuantumCounting freshExperiment() {
    gamma = Math.nextUp(gamma);
    return QuantumCounting.of(space, 7).with(Noise.localDamping(gamma));
  }

  @Benchmark
  @Warmup(iterations = 3, time = 2)
  @Measurement(iterations = 5, time = 2)
  public Distribution dampedDistributionN8T7() {
    return freshExperiment().distribution();
  }

  /** One call takes about a minute, beside which the compiler's warm-up is small. */
  @Benchmark
  @Warmup(iterations = 0)
  @Measurement(iterations = 2, time = 1)
  public Posterior markedSetsPosteriorN8T7() {
    return Posterior.of(freshExperiment(), counts, Prior.uniform());
  }
}
