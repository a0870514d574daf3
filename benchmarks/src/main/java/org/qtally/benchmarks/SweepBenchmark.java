package org.qtally.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.qtally.catalogue.Noise;
import org.qtally.counting.QuantumCounting;
import org.qtally.fisher.Fisher;
import org.qtally.problem.SearchSpace;
import org.qtally.sweep.Sweep;
import org.qtally.sweep.SweepResult;

/** Sweeps into a new folder, against one core, a bare loop, and a tenth of the points. */
@State(Scope.Benchmark)
@Fork(
    value = 1,
    jvmArgs = {Ratios.COLLECTOR, Ratios.TOUCHED, Ratios.VECTORS, "-Xms2g", "-Xmx2g"})
@Warmup(iterations = 3, time = 4)
@Measurement(iterations = 5, time = 4)
public class SweepBenchmark {
  private static final int RATES = 100;
  private static final SearchSpace SPACE = SearchSpace.ofQubits(20);
  private static final int T = 12;

  private Path folder = Path.of("");

  @Setup(Level.Invocation)
  public void makeFolder() throws IOException {
    folder = Files.createTempDirectory("qtally-sweep");
  }

  @TearDown(Level.Invocation)
  public void removeFolder() throws IOException {
    FileUtils.deleteDirectory(folder.toFile());
  }

  private static Sweep grid(int points) {
    return Sweep.of(QuantumCounting.of(SPACE, T))
        .vary("M", "1.." + points / RATES)
        .vary("depolarizing.p", "lin:1e-5:1e-3:" + RATES)
        .measure("cfi_theta");
  }

  /** The same numbers as {@link #sweep10000}, with nothing kept. */
  @Benchmark
  public double bareLoop10000() {
    double sum = 0;
    for (int m = 1; m <= 10_000 / RATES; m++) {
      for (int i = 1; i <= RATES; i++) {
        QuantumCounting experiment =
            QuantumCounting.of(SPACE.withMarkedCount(m), T).with(Noise.depolarizing(i * 1e-5));
        sum += Fisher.of(experiment).classical().aboutTheta().orElseThrow();
      }
    }
    return sum;
  }

  @Benchmark
  public SweepResult sweep10000() {
    return grid(10_000).withThreads(1).run(folder);
  }

  @Benchmark
  @Warmup(iterations = 1, time = 1)
  @Measurement(iterations = 2, time = 1)
  public SweepResult sweep100000() {
    return grid(100_000).withThreads(1).run(folder);
  }

  @Benchmark
  public SweepResult equalPoints() {
    return grid(10_000).withThreads(2).run(folder);
  }

  private static Sweep large() {
    return Sweep.of(QuantumCounting.of(SearchSpace.ofQubits(7).withMarkedCount(5), 7))
        .vary("local-depolarizing.p", "lin:1e-3:1e-2:40")
        .measure("cfi_theta");
  }

  @Benchmark
  public SweepResult equalLargePoints() {
    return large().withThreads(2).run(folder);
  }

  @Benchmark
  public SweepResult equalLargePointsOneCore() {
    return large().withThreads(1).run(folder);
  }
}
