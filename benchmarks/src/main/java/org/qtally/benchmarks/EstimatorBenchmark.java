package org.qtally.benchmarks;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.qtally.amplify.Amplification;
import org.qtally.bayes.StrengthPrior;
import org.qtally.catalogue.Noise;
import org.qtally.estimate.AmplitudePosterior;
import org.qtally.estimate.Estimates;
import org.qtally.estimate.Estimator;
import org.qtally.estimate.Hits;
import org.qtally.noise.NoiseFamily;
import org.qtally.problem.SearchSpace;

/**
 * This benchmark times 20 trials of each amplitude estimator, set-up included, on one core. The
 * target error ε is 1e-3 for the shallow circuits and 1e-8 for the deep ones.
 */
@State(Scope.Benchmark)
@Fork(
    value = 2,
    jvmArgs = {Ratios.COLLECTOR, Ratios.TOUCHED, Ratios.ONE_CORE, "-Xms1g", "-Xmx1g"})
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class EstimatorBenchmark {
  private static final Amplification IDEAL =
      Amplification.of(SearchSpace.ofQubits(40).withMarkedCount(123_456_789_012L));
  private static final Amplification NOISY = IDEAL.with(Noise.depolarizing(1e-9));
  private static final Amplification FADING = IDEAL.with(Noise.depolarizing(1e-7));
  private static final int TRIALS = 20;

  private long seed;

  @Benchmark
  public Estimates iqaeShallow() {
    return Estimator.iqae().run(IDEAL, 1e-3, TRIALS, seed++);
  }

  @Benchmark
  public Estimates iqaeDeep() {
    return Estimator.iqae().run(IDEAL, 1e-8, TRIALS, seed++);
  }

  @Benchmark
  public Estimates mlaeShallow() {
    return Estimator.mlae().run(NOISY, 1e-3, TRIALS, seed++);
  }

  @Benchmark
  public Estimates mlaeDeep() {
    return Estimator.mlae().run(NOISY, 1e-8, TRIALS, seed++);
  }

  @Benchmark
  public Estimates bayesianShallow() {
    return Estimator.bayesian().run(NOISY, 1e-3, TRIALS, seed++);
  }

  /** A trial spends about 2^25 calls here, so a last batch of 16 shots has a depth near 2^20. */
  @Benchmark
  public Estimates hundredBayesianTrials() {
    return Estimator.bayesian().run(FADING, 1e-7, 100, seed++);
  }

  /** The hits are 100 shots at each of the twenty depths 0, 4, 8, …, 2^20. */
  @Benchmark
  public AmplitudePosterior twentyDepths() {
    long[] depths = LongStream.rangeClosed(1, 20).map(j -> j == 1 ? 0 : 1L << j).toArray();
    SplittableRandom random = new SplittableRandom(seed++);
    long[] hits =
        Arrays.stream(depths)
            .mapToDouble(FADING::success)
            .mapToLong(rate -> random.doubles(100).filter(u -> u < rate).count())
            .toArray();
    return AmplitudePosterior.of(
        IDEAL,
        Hits.of(depths, Arrays.stream(depths).map(depth -> 100).toArray(), hits),
        NoiseFamily.of("p", Noise::depolarizing),
        StrengthPrior.logUniform(1e-9, 0.1));
  }

  @Benchmark
  public Estimates bayesianDeep() {
    return Estimator.bayesian().run(NOISY, 1e-8, TRIALS, seed++);
  }
}
