package org.qtally.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.bytedeco.openblas.global.openblas;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.qtally.bayes.Prior;
import org.qtally.catalogue.Noise;
import org.qtally.counting.QuantumCounting;
import org.qtally.figure.Figure;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.problem.SearchSpace;

class SweepTest {
  private static final QuantumCounting SMALL =
      QuantumCounting.of(SearchSpace.ofQubits(4).withMarkedCount(5), 4);

  @Test
  void theLastParameterChangesFastestAndTheValuesAreTheClosedForms() {
    SweepResult result =
        Sweep.of(SMALL)
            .vary("t", 2, 3)
            .vary("M", "1,3")
            .measure("oracle_calls", "qfi_counting_theta", "qfi_joint_m", "crb_m")
            .withShots(10)
            .run();
    assertThat(result.columns())
        .containsExactly(
            "t", "M", "oracle_calls", "qfi_counting_theta", "qfi_joint_m", "crb_m", "status");
    assertThat(result.rows().map(row -> row.subList(0, 3)))
        .containsExactly(
            List.of(2L, 1L, 3L), List.of(2L, 3L, 3L), List.of(3L, 1L, 7L), List.of(3L, 3L, 7L));
    assertThat(result.values("qfi_counting_theta"))
        .containsExactly(new double[] {20, 20, 84, 84}, within(1e-9));
    assertThat(result.values("qfi_joint_m"))
        .containsExactly(
            new double[] {84 / 60.0, 84 / 156.0, 340 / 60.0, 340 / 156.0}, within(1e-9));
    // One counting qubit is one draw of an item: the variance of N times a Bernoulli mean.
    assertThat(Sweep.of(SMALL).vary("t", 1).measure("crb_m").withShots(10).run().values("crb_m")[0])
        .isCloseTo(5 * 11 / 10.0, within(1e-9));
  }

  @Test
  void eachKindOfParameterReachesTheExperiment() {
    Set<String> seen = ConcurrentHashMap.newKeySet();
    QuantumCounting base =
        QuantumCounting.of(SearchSpace.ofQubits(2).withMarkedItems(3), 3)
            .with(Noise.leakage(0.5, 0.25), Noise.countingDamping(0.125));
    Sweep.of(base)
        .vary("n", 3)
        .vary("order", "descending")
        .vary("rtn.switch", 0.5)
        .vary("leakage.rate", 0.1)
        .vary("rtn.amplitude", "2")
        .vary("counting-damping.idle", "false")
        .vary("g", "0.75", g -> Noise.localDamping(g / 2))
        .measure(
            "x",
            e ->
                seen.add(
                        e.space().size()
                            + " "
                            + e.space().isMarked(3)
                            + " "
                            + e.order()
                            + " "
                            + e.engine()
                            + " "
                            + e.noise())
                    ? 1
                    : 0)
        .run();
    assertThat(seen)
        .containsExactly(
            "8 true DESCENDING RECYCLED [leakage:rate=0.1,seepage=0.25, counting-damping:gamma=0.125,idle=false, rtn:amplitude=2.0,switch=0.5, local-damping:gamma=0.375]");
  }

  @Test
  void successIsTheSumOverTheOutcomesThatAreNearEnough() {
    for (int size : new int[] {1, 7, 64}) {
      QuantumCounting base =
          QuantumCounting.of(SearchSpace.ofSize(size), 1).with(Noise.depolarizing(0.01));
      SweepResult result =
          Sweep.of(base)
              .vary("t", 1, 2, 5, 11)
              .vary("M", "0.." + size)
              .measure("success_probability", "exact_probability", "bias", "mse")
              .run();
      result
          .rows()
          .forEach(
              row -> {
                int t = ((Long) row.get(0)).intValue();
                long m = (Long) row.get(1);
                double[] p =
                    QuantumCounting.of(SearchSpace.ofSize(size).withMarkedCount(m), t)
                        .with(Noise.depolarizing(0.01))
                        .distribution()
                        .toArray();
                double bound =
                    2 * Math.PI * Math.sqrt((double) m * (size - m)) / p.length
                        + Math.pow(Math.PI / p.length, 2) * size;
                double[] sums = new double[4];
                for (int y = 0; y < p.length; y++) {
                  double error = size * Math.pow(Math.sin(Math.PI * y / p.length), 2) - m;
                  sums[0] += Math.abs(error) <= bound ? p[y] : 0;
                  sums[1] += Math.abs(error) <= 0.5 + 1e-12 ? p[y] : 0;
                  sums[2] += error * p[y];
                  sums[3] += error * error * p[y];
                }
                assertThat(row.subList(2, 6).stream().mapToDouble(Double.class::cast).toArray())
                    .as("%d %s", size, row)
                    .containsExactly(sums, within(1e-9));
              });
    }
  }

  @Test
  void successTellsNeighbouringCountsApartAtAnySize() {
    // Near M = N/2 the estimate is all but surely N/2, and near 0 and N likewise.
    for (int n : new int[] {40, 62}) {
      long size = 1L << n;
      Sweep sweep =
          Sweep.of(QuantumCounting.of(SearchSpace.ofQubits(n), 3))
              .vary("M", 0, 1, size / 2 - 1, size / 2, size / 2 + 1, size - 1, size)
              .measure("exact_probability");
      assertThat(sweep.run().values("exact_probability"))
          .containsExactly(new double[] {1, 0, 0, 1, 0, 0, 1}, within(1e-12));
    }
    QuantumCounting half =
        QuantumCounting.of(SearchSpace.ofQubits(62).withMarkedCount(1L << 61), 40);
    assertThat(Sweep.of(half).measure("exact_probability").run().values("exact_probability")[0])
        .isCloseTo(1, within(1e-12));
    // The bound there takes in T/4 and its two neighbours, by 3e-12 of an outcome. A peak half way
    // between two outcomes gives them 4/π² each, and the next 4/9π².
    QuantumCounting shifted = half.with(Noise.overRotation(Math.scalb(Math.PI, -40)));
    assertThat(Sweep.of(shifted).measure("success_probability").run().values("success_probability"))
        .containsExactly(new double[] {(8 + 4 / 9.0) / (Math.PI * Math.PI)}, within(1e-9));
  }

  @Test
  void withoutNoiseTheBoundHoldsAtAnySize() {
    double[] chances =
        Sweep.of(QuantumCounting.of(SearchSpace.ofQubits(62), 40))
            .vary("M", 0, 1, 12345, 1L << 55, 3L << 60, (1L << 62) - 1, 1L << 62)
            .measure("success_probability")
            .run()
            .values("success_probability");
    assertThat(Arrays.stream(chances).min().orElseThrow()).isBetween(8 / (Math.PI * Math.PI), 0.99);
  }

  @Test
  void trialsAverageThePosteriors() {
    // One shot of one counting qubit at N = 2, M = 1: the posterior is (2, 1, 0)/3 or (0, 1, 2)/3.
    Sweep sweep =
        Sweep.of(QuantumCounting.of(SearchSpace.ofSize(2).withMarkedCount(1), 1))
            .measure("posterior_width", "posterior_sd", "posterior_mse", "coverage")
            .withShots(1)
            .withTrials(5);
    assertThat(
            sweep.run().rows().findFirst().orElseThrow().subList(0, 4).stream()
                .mapToDouble(Double.class::cast)
                .toArray())
        .containsExactly(new double[] {2, Math.sqrt(2) / 3, 4 / 9.0, 1}, within(1e-12));
    assertThat(sweep.withLevel(0.2).run().values("coverage")).containsExactly(0);
    assertThat(sweep.withPrior(Prior.range(1, 1)).run().values("posterior_mse")).containsExactly(0);
  }

  @Test
  void notesAreThoseOfWhatIsMeasured() {
    // The bound for 100 shots is M(N − M)/100: 0.55 and 2.95.
    assertThat(
            Sweep.of(SMALL.withCountingQubits(1))
                .vary("N", 16, 64)
                .measure("crb_m")
                .withShots(100)
                .run()
                .notes()
                .rows())
        .singleElement()
        .asString()
        .startsWith("[16, M is an integer");
    Sweep mixed = Sweep.of(SMALL.with(Noise.depolarizing(0.1)));
    assertThat(mixed.measure("qfi_joint_theta").run().notes().rows()).isEmpty();
    assertThat(mixed.measure("qfi_joint_m").run().notes().rows())
        .singleElement()
        .asString()
        .contains("the angle's share");
  }

  @Test
  void aSeedBelongsToThePointAndNotToItsPlace() {
    Sweep.Measure high = (experiment, seed) -> (double) (seed >>> 32);
    double[] small =
        Sweep.of(SMALL).vary("t", 3).vary("M", 2).measure("s", high).withSeed(7).run().values("s");
    double[] large =
        Sweep.of(SMALL)
            .vary("M", 1, 2)
            .vary("t", 2, 3)
            .measure("s", high)
            .withSeed(7)
            .run()
            .values("s");
    // printf '7;M=2;t=3' | sha256sum
    assertThat(small).containsExactly(0x9d5e4996L);
    assertThat(large).doesNotHaveDuplicates().endsWith(small);
  }

  @Test
  @Tag("slow")
  void theBitsDoNotDependOnTheThreads() {
    Sweep local =
        Sweep.of(SMALL.with(Noise.localDepolarizing(0.01)))
            .vary("n", 3, 6)
            .vary("t", 5)
            .measure("cfi_theta", "qfi_counting_theta", "bias");
    Sweep reduced =
        Sweep.of(
                QuantumCounting.of(SearchSpace.ofQubits(30).withMarkedCount(1000), 18)
                    .with(Noise.depolarizing(1e-6)))
            .vary("t", 18)
            .measure("cfi_m", "mse", "posterior_sd")
            .withShots(30)
            .withTrials(2);
    for (Sweep sweep : List.of(local, reduced)) {
      SweepResult alone = sweep.withThreads(1).run();
      assertThat(alone.isComplete()).isTrue();
      assertThat(
              sweep
                  .withThreads(Runtime.getRuntime().availableProcessors() + 2)
                  .run()
                  .rows()
                  .toList())
          .isEqualTo(alone.rows().toList());
    }
  }

  @Test
  void quantumInformationIsVariationalBeyondTheExactMethodOrWithATolerance() {
    Sweep sweep =
        Sweep.of(SMALL).vary("t", 3, 30).measure("qfi_counting_theta", "qfi_counting_error");
    SweepResult plain = sweep.run();
    SweepResult forced = sweep.withTolerance(1e-2).run();

    assertThat(plain.values("qfi_counting_theta")[1] / (4 * (Math.pow(4, 30) - 1) / 3))
        .isCloseTo(1, within(1e-6));
    assertThat(plain.values("qfi_counting_error")[0]).isZero();
    assertThat(forced.values("qfi_counting_error")[0]).isPositive();
    assertThat(plain.provenance()).doesNotContainKey("tolerance");
    assertThat(forced.provenance()).containsEntry("tolerance", 1e-2);
  }

  @Test
  void aFailureCostsOnlyItsOwnValue() {
    SweepResult result =
        Sweep.of(SMALL)
            .vary("M", 0, 5, 17)
            .vary("t", 1, 30)
            .measure("cfi_theta")
            .measure("own", e -> Math.floorDiv(12, e.countingQubits() - 1))
            .run();
    assertThat(result.rows().map(row -> row.get(4)))
        .containsExactly("failed", "ok", "failed", "failed", "failed", "failed");
    assertThat(result.values("cfi_theta")[2]).isCloseTo(4, within(1e-9));
    assertThat(result.failures().rows().map(row -> row.get(2).toString()))
        .zipSatisfy(
            List.of(
                "own: java.lang.Arithmetic",
                "own: ",
                "cfi_theta: the classical Fisher information is out of reach",
                "M must be",
                "M must be"),
            (reason, start) -> assertThat(reason).startsWith(start));
    assertThat(result.notes().rows().map(row -> row.get(2).toString()))
        .hasSize(2)
        .allMatch(note -> note.contains("undefined at M = 0"));
    assertThat(result).hasToString("SweepResult[6 points, 5 FAILED, see notes()]");
  }

  @Test
  void pointsThatDoNotFitTogetherTakeTurns() {
    // A distribution at t = 26 is reckoned at 2 GiB, the whole heap of these tests.
    assertThat(mostAtOnce(26)).isEqualTo(1);
    assertThat(mostAtOnce(4)).isEqualTo(2);
  }

  @Test
  @Timeout(60)
  void aPointThatFillsTheMemoryMayRunASweepOfItsOwn() {
    ToDoubleFunction<QuantumCounting> inner =
        e -> Sweep.of(e).vary("t", 2, 3).measure("oracle_calls").run().values("oracle_calls")[1];
    assertThat(Sweep.of(SMALL.withCountingQubits(26)).measure("x", inner).run().values("x"))
        .containsExactly(7);
  }

  private static double mostAtOnce(int t) {
    AtomicInteger running = new AtomicInteger();
    CountDownLatch both = new CountDownLatch(2);
    ToDoubleFunction<QuantumCounting> crowd =
        e -> {
          int now = running.incrementAndGet();
          both.countDown();
          await(both, t == 4 ? 60_000 : 100);
          running.decrementAndGet();
          return now;
        };
    return Arrays.stream(
            Sweep.of(SMALL.withCountingQubits(t))
                .vary("M", "1..4")
                .measure("x", crowd)
                .withThreads(2)
                .run()
                .values("x"))
        .max()
        .orElseThrow();
  }

  static void await(CountDownLatch latch, long millis) {
    try {
      var unused = latch.await(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      throw new CancellationException();
    }
  }

  @Test
  void aPointThatRanOutOfMemoryIsTriedAgainAlone() {
    AtomicInteger tries = new AtomicInteger();
    ToDoubleFunction<QuantumCounting> hungry =
        e -> {
          if (tries.incrementAndGet() == 1) {
            throw new OutOfMemoryError();
          }
          return tries.get();
        };
    assertThat(Sweep.of(SMALL).measure("x", hungry).run().values("x")).containsExactly(2);
  }

  @Test
  void blasHasOneThreadOnlyDuringASweep() {
    ComplexMatrix large = ComplexMatrix.identity(40);
    // The product loads the library.
    assertThat(large.times(large).rows()).isEqualTo(40);
    int usual = 2;
    openblas.blas_set_num_threads(usual);
    try {
      assertThat(
              Sweep.of(SMALL)
                  .measure("x", e -> large.times(large).rows() * openblas.blas_get_num_threads())
                  .run()
                  .values("x"))
          .containsExactly(40);
      assertThat(openblas.blas_get_num_threads()).isEqualTo(usual);
    } finally {
      openblas.blas_set_num_threads(1);
    }
  }

  @Test
  void badPlansAreRefusedBeforeAnyPointRuns() {
    AtomicInteger runs = new AtomicInteger();
    Sweep sweep = Sweep.of(SMALL).measure("x", e -> runs.incrementAndGet());
    Map<String, ThrowingCallable> refusals =
        Map.of(
            "a parameter must be", () -> sweep.vary("q", 1),
            "a measure must be one of", () -> sweep.measure("cfi"),
            "named once", () -> sweep.vary("t", 1).vary("t", 2),
            "at most 1000000, got 1001000", () -> sweep.vary("M", "0..1000").vary("N", "1..1000"),
            "the noise model must be one of", () -> sweep.vary("nothing.p", 0.1).run(),
            "a key must be one of [p]", () -> sweep.vary("depolarizing.q", 0.1).run(),
            "p must be in [0, 1], got 1.5", () -> sweep.vary("depolarizing.p", 0.5, 1.5).run(),
            "switch must be given", () -> sweep.vary("rtn.amplitude", 0.1).run(),
            "given for coverage", () -> sweep.measure("coverage").run(),
            "the measures must be", () -> Sweep.of(SMALL).run());
    refusals.forEach(
        (message, call) ->
            assertThatThrownBy(call)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message));
    assertThat(runs).hasValue(0);
  }

  @Test
  void itsFigureIsCurvesOrAHeatMap() {
    Sweep sweep = Sweep.of(SMALL).vary("M", "1..9").measure("oracle_calls", "bias");
    assertThat(Figure.of(sweep.vary("t", 2, 3).run()).toString()).contains("bias against M");
    assertThat(Figure.of(sweep.vary("t", "1..8").run()).toString()).contains("bias over M and t");
  }
}
