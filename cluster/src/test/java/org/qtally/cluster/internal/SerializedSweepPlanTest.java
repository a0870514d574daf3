package org.qtally.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.qtally.bayes.MarkedSets;
import org.qtally.bayes.Prior;
import org.qtally.catalogue.Noise;
import org.qtally.counting.QuantumCounting;
import org.qtally.engine.Engine;
import org.qtally.grid.internal.PointEvaluator;
import org.qtally.problem.Encoding;
import org.qtally.problem.Order;
import org.qtally.problem.SearchSpace;
import org.qtally.sweep.Sweep;
import org.qtally.sweep.internal.SweepRun;

class SerializedSweepPlanTest {
  static List<Sweep> sweeps() {
    QuantumCounting small = QuantumCounting.of(SearchSpace.ofQubits(3).withMarkedCount(2), 3);
    return List.of(
        Sweep.of(QuantumCounting.of(SearchSpace.ofSize(11).withMarkedCount(0), 3)),
        Sweep.of(QuantumCounting.of(SearchSpace.ofQubits(3).withMarkedWhere(x -> x % 3 == 1), 3)),
        Sweep.of(small.withEncoding(Encoding.DUAL_RAIL)),
        Sweep.of(small.withEngine(Engine.DENSE)),
        Sweep.of(small.withOrder(Order.DESCENDING).with(Noise.leakage(0.1 / 3, 0.2))),
        Sweep.of(small.iterative(3).with(Noise.readout(0.01, 0.02))),
        Sweep.of(small.with(Noise.localThermal(50, 70, 0.1), Noise.countingDamping(0.1, false))),
        Sweep.of(small.with(Noise.collectiveDephasing(0.1, 1, 2, 0.5))),
        Sweep.of(small.with(Noise.localDamping(0.1)))
            .withPrior(Prior.uniform().withMarkedSets(MarkedSets.FIRST)),
        Sweep.of(small).withPrior(Prior.betaBinomial(1.0 / 3, 2)).withLevel(0.5).withSeed(-1),
        Sweep.of(small).withPrior(Prior.histogram(new long[] {0, 3, 9}, new double[] {0.1, 0.7})));
  }

  @ParameterizedTest
  @MethodSource("sweeps")
  void aPlanArrivesAsItWasSent(Sweep sweep) {
    PointEvaluator sent =
        SweepRun.of(sweep.vary("t", 3).measure("mse", "posterior_sd").withShots(9).withTrials(2))
            .evaluator();

    PointEvaluator arrived =
        new PointEvaluator(SerializedSweepPlan.fromBytes(SerializedSweepPlan.toBytes(sent.plan())));

    assertThat(arrived.definition()).isEqualTo(sent.definition());
    assertThat(arrived.measure(0, false, false))
        .isEqualTo(sent.measure(0, false, false))
        .satisfies(result -> assertThat(result.failure()).isEmpty());
  }
}
