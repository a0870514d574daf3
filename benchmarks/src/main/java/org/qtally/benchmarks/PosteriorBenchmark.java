package org.qtally.benchmarks;

import java.util.Arrays;
import java.util.stream.LongStream;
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
import org.qtally.counting.QuantumCounting;
import org.qtally.engine.internal.select.Engines;
import org.qtally.engine.internal.spi.Simulator;
import org.qtally.noise.NoiseModel;
import org.qtally.problem.Order;
import org.qtally.problem.SearchSpace;
import org.qtally.table.Table;

/**
 * This benchmark times posteriors under a uniform prior, in a heap of 1 GiB: how they grow with the
 * size, and what devices' noise or a few shots cost beside 100 ideal shots.
 */
@State(Scope.Benchmark)
@Fork(
    value = 2,
    jvmArgs = {Ratios.COLLECTOR, Ratios.TOUCHED, "-Xms1g", "-Xmx1g"})
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 4, time = 1)
public class PosteriorBenchmark {
  private static final NoiseModel READOUT = Noise.readout(0.01, 0.01);

  /** A run is what {@code sample --seed 1} and then {@code posterior --summary} work on. */
  private record Run(QuantumCounting experiment, Counts counts) {
    static Run of(QuantumCounting experiment, int shots) {
      return new Run(experiment, experiment.sample(shots, 1));
    }

    Table summary() {
      return Posterior.of(experiment, counts, Prior.uniform()).summary();
    }
  }

  private final QuantumCounting small = ReducedBenchmark.experiment(20, 12, 104);
  private final Counts smallCounts = small.sample(1000, 42);
  private final QuantumCounting large = ReducedBenchmark.experiment(40, 24, 104);
  private final Counts largeCounts = large.sample(1000, 42);
  // M/N is as in the small experiment, which spreads the posterior over a thousand values of M.
  private final QuantumCounting crowded = ReducedBenchmark.experiment(40, 24, 104L << 20);
  private final Counts crowdedCounts = crowded.sample(1000, 42);

  private final Run plainN20T12 = Run.of(ideal(20, 12, 100), 100);
  private final Run plainN24T14 = Run.of(ideal(24, 14, 1000), 100);
  private final Run plainN40T20 = Run.of(ideal(40, 20, 1000), 100);
  private final Run plainN62T30 = Run.of(ideal(62, 30, 1_000_000), 100);
  private final Run readoutN20T12 = Run.of(ideal(20, 12, 100).with(READOUT), 1000);
  private final Run readoutN24T14 = Run.of(ideal(24, 14, 1000).with(READOUT), 100);
  private final Run readoutN40T20 = Run.of(ideal(40, 20, 1000).with(READOUT), 100);
  private final Run readoutN62T30 = Run.of(ideal(62, 30, 1_000_000).with(READOUT), 100);
  private final Run iterativeN40T20 = Run.of(ideal(40, 20, 1000).iterative(1), 100);
  private final Run descendingN40T20 =
      Run.of(ideal(40, 20, 1000).withOrder(Order.DESCENDING).with(Noise.depolarizing(1e-6)), 100);
  private final Run dephasedN40T20 =
      Run.of(ideal(40, 20, 1000).with(Noise.countingDephasing(1e-6)), 100);
  private final Run oneShotN40T20 = Run.of(ideal(40, 20, 1000), 1);
  private final Run oneShotN62T30 = Run.of(ideal(62, 30, 1_000_000), 1);
  private final Run twoShotsN40T20 = Run.of(ideal(40, 20, 1000), 2);
  private final Run twoShotsN62T30 = Run.of(ideal(62, 30, 1_000_000), 2);
  private final Run threeShotsN40T20 = Run.of(ideal(40, 20, 1000), 3);
  private final Run threeShotsN62T30 = Run.of(ideal(62, 30, 1_000_000), 3);
  private final Run fourShotsN40T20 = Run.of(ideal(40, 20, 1000), 4);
  private final Run fourShotsN62T30 = Run.of(ideal(62, 30, 1_000_000), 4);
  private final Run fiveShotsN40T20 = Run.of(ideal(40, 20, 1000), 5);
  private final Run fiveShotsN62T30 = Run.of(ideal(62, 30, 1_000_000), 5);

  private static QuantumCounting ideal(int qubits, int t, long marked) {
    return QuantumCounting.of(SearchSpace.ofQubits(qubits).withMarkedCount(marked), t);
  }

  @Benchmark
  public Table plainN20T12() {
    return plainN20T12.summary();
  }

  @Benchmark
  public Table plainN24T14() {
    return plainN24T14.summary();
  }

  @Benchmark
  public Table plainN40T20() {
    return plainN40T20.summary();
  }

  @Benchmark
  public Table plainN62T30() {
    return plainN62T30.summary();
  }

  @Benchmark
  public Table readoutN20T12() {
    return readoutN20T12.summary();
  }

  @Benchmark
  public Table readoutN24T14() {
    return readoutN24T14.summary();
  }

  @Benchmark
  public Table readoutN40T20() {
    return readoutN40T20.summary();
  }

  @Benchmark
  public Table readoutN62T30() {
    return readoutN62T30.summary();
  }

  @Benchmark
  public Table iterativeN40T20() {
    return iterativeN40T20.summary();
  }

  @Benchmark
  public Table descendingN40T20() {
    return descendingN40T20.summary();
  }

  @Benchmark
  public Table dephasedN40T20() {
    return dephasedN40T20.summary();
  }

  @Benchmark
  public Table oneShotN40T20() {
    return oneShotN40T20.summary();
  }

  @Benchmark
  public Table oneShotN62T30() {
    return oneShotN62T30.summary();
  }

  @Benchmark
  public Table twoShotsN40T20() {
    return twoShotsN40T20.summary();
  }

  @Benchmark
  public Table twoShotsN62T30() {
    return twoShotsN62T30.summary();
  }

  @Benchmark
  public Table threeShotsN40T20() {
    return threeShotsN40T20.summary();
  }

  @Benchmark
  public Table threeShotsN62T30() {
    return threeShotsN62T30.summary();
  }

  @Benchmark
  public Table fourShotsN40T20() {
    return fourShotsN40T20.summary();
  }

  @Benchmark
  public Table fourShotsN62T30() {
    return fourShotsN62T30.summary();
  }

  @Benchmark
  public Table fiveShotsN40T20() {
    return fiveShotsN40T20.summary();
  }

  @Benchmark
  public Table fiveShotsN62T30() {
    return fiveShotsN62T30.summary();
  }

  @Benchmark
  public Posterior posteriorN20T12() {
    return Posterior.of(small, smallCounts, Prior.uniform());
  }

  @Benchmark
  public Posterior posteriorN40T24() {
    return Posterior.of(large, largeCounts, Prior.uniform());
  }

  @Benchmark
  public Posterior posteriorN40T24SameShare() {
    return Posterior.of(crowded, crowdedCounts, Prior.uniform());
  }

  /**
   * Times the brute-force baseline: the likelihood of every M, on all cores. Each comes from the
   * whole distribution, which at this size is faster than asking for the observed outcomes one by
   * one.
   */
  @Benchmark
  @Fork(1)
  @Warmup(iterations = 0)
  @Measurement(iterations = 1)
  public double everyCandidateN20T12() {
    Simulator simulator = Engines.open(small);
    long[] outcomes = smallCounts.outcomes();
    return LongStream.rangeClosed(0, small.space().size())
        .parallel()
        .mapToObj(m -> simulator.withMarkedCount(m).probabilities().distribution())
        .mapToDouble(
            p ->
                Arrays.stream(outcomes)
                    .mapToDouble(y -> (double) smallCounts.count(y) * Math.log(p[(int) y]))
                    .sum())
        .max()
        .orElseThrow();
  }
}
