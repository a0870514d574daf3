package org.qtally.benchmarks;

import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.qtally.catalogue.Noise;
import org.qtally.counting.Counts;
import org.qtally.counting.QuantumCounting;
import org.qtally.engine.Engine;
import org.qtally.internal.Job;
import org.qtally.problem.Order;
import org.qtally.problem.SearchSpace;

/**
 * This benchmark times shots at n = 62 and t = 36 under depolarizing of every search qubit, with a
 * random marked set. It sets them against shots of the reduced engine under global depolarizing,
 * and two cores against one.
 */
@State(Scope.Benchmark)
@Fork(
    value = 1,
    jvmArgs = {Ratios.COLLECTOR, Ratios.TOUCHED, Ratios.VECTORS, "-Xms2g", "-Xmx2g"})
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
public class TrajectoryBenchmark {
  private static final int QUBITS = 62;
  private static final int T = 36;
  private static final double STEPS = (double) (1L << T) - 1;
  private static final int SHOTS = 1000;

  private final QuantumCounting ascending = experiment(100, 1);
  private final QuantumCounting descending = ascending.withOrder(Order.DESCENDING);
  private final QuantumCounting reduced =
      ascending.withoutNoise().with(Noise.depolarizing(1 / STEPS));
  private long seed;

  /** Depolarizing of strength p is an error with probability 3p/4. */
  private static QuantumCounting experiment(long marked, double errorsPerShot) {
    return QuantumCounting.of(SearchSpace.ofQubits(QUBITS).withRandomMarkedItems(marked, 1), T)
        .with(Noise.localDepolarizing(errorsPerShot / (0.75 * QUBITS * STEPS)))
        .withEngine(Engine.TRAJECTORIES);
  }

  private Counts onOneCore(QuantumCounting experiment, long shots) {
    return Job.apart(true, () -> experiment.sample(shots, seed++));
  }

  /** The reduced engine's shots share their work as far as they agree, which favours it. */
  @Benchmark
  public Counts reducedShots() {
    return onOneCore(reduced, SHOTS);
  }

  @Benchmark
  public Counts ascendingShots() {
    return onOneCore(ascending, SHOTS);
  }

  @Benchmark
  public Counts descendingShots() {
    return onOneCore(descending, SHOTS);
  }

  @Benchmark
  public Counts reducedSingleShot() {
    return onOneCore(reduced, 1);
  }

  @Benchmark
  public Counts ascendingSingleShot() {
    return onOneCore(ascending, 1);
  }

  /** These counters sum the nanoseconds of the same shots on all cores and on one. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Cores {
    public long trajectoryShots;
    public long trajectoryShotsOneCore;
  }

  /**
   * The two sides alternate, since a shared host changes its pace. The warm-up is long, since the
   * compiler takes the second core while it works.
   */
  @Benchmark
  @Warmup(iterations = 1, time = 15)
  @Measurement(iterations = 5, time = 4)
  public boolean twoCores(Cores nanos) {
    long start = System.nanoTime();
    Counts shared = ascending.sample(40 * SHOTS, seed);
    long middle = System.nanoTime();
    Counts alone = onOneCore(ascending, 40 * SHOTS);
    nanos.trajectoryShots += middle - start;
    nanos.trajectoryShotsOneCore += System.nanoTime() - middle;
    return shared.equals(alone);
  }

  /** A size is the number of marked items, and the mean number of errors in a shot. */
  @State(Scope.Benchmark)
  public static class Size {
    @Param({"1", "100", "10000"})
    public long marked;

    @Param({"0.1", "1", "10", "100"})
    public double errors;

    private QuantumCounting experiment = experiment(1, 1);

    @Setup
    public void build() {
      experiment = experiment(marked, errors);
    }
  }

  @Benchmark
  @Warmup(iterations = 2, time = 1)
  @Measurement(iterations = 3, time = 1)
  public Counts growthOfOneShot(Size size) {
    return onOneCore(size.experiment, 1);
  }
}
