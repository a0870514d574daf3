package org.qtally.engine.internal.select;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;
import org.qtally.counting.QuantumCounting;
import org.qtally.engine.Engine;
import org.qtally.engine.internal.full.FullEngine;
import org.qtally.engine.internal.model.AmplificationProblem;
import org.qtally.engine.internal.model.CountingProblem;
import org.qtally.engine.internal.model.Feature;
import org.qtally.engine.internal.model.Problem;
import org.qtally.engine.internal.model.Protocol;
import org.qtally.engine.internal.model.RepeatedStep;
import org.qtally.engine.internal.readout.ReadoutErrorSimulator;
import org.qtally.engine.internal.sampling.BitwiseSampler;
import org.qtally.engine.internal.sampling.CachedDistribution;
import org.qtally.engine.internal.spi.AmplitudeBounds;
import org.qtally.engine.internal.spi.EngineProvider;
import org.qtally.engine.internal.spi.LineShape;
import org.qtally.engine.internal.spi.MarginalDerivatives;
import org.qtally.engine.internal.spi.MisreadOutcomes;
import org.qtally.engine.internal.spi.RunCost;
import org.qtally.engine.internal.spi.Shots;
import org.qtally.engine.internal.spi.Simulator;
import org.qtally.engine.internal.spi.States;
import org.qtally.noise.NoiseModel;
import org.qtally.noise.internal.BitFlips;
import org.qtally.noise.internal.NamedNoise;
import org.qtally.noise.internal.ReadoutErrors;
import org.qtally.noise.internal.StepNoise;
import org.qtally.problem.Encoding;
import org.qtally.problem.SearchSpace;

/**
 * What a new engine gets from the seam, shown with one that only draws shots, all of them y = 0.
 */
class NewEngineTest {
  private static final SearchSpace SPACE = SearchSpace.ofQubits(3).withMarkedCount(1);
  private static final CountingProblem PLAIN =
      new CountingProblem(SPACE, Encoding.BARE, Protocol.of(1));

  private static final NoiseModel MISREAD =
      new NamedNoise(
          "readout",
          "",
          StepNoise.inReadout(
              new ReadoutErrors(List.of(new BitFlips(List.of(0.25), List.of(0.0))))),
          null);

  /** It borrows the name of the dense engine, and declares no feature. */
  private static final class ShotsEngine implements EngineProvider.ForCounting {
    @Override
    public Engine engine() {
      return Engine.DENSE;
    }

    @Override
    public Set<Feature> features() {
      return Set.of();
    }

    @Override
    public Optional<String> obstacle(Problem problem) {
      return problem instanceof CountingProblem counting && counting.t() > 1
          ? Optional.of("several counting qubits")
          : Optional.empty();
    }

    @Override
    public boolean holdsWholeRegister() {
      return false;
    }

    @Override
    public Simulator open(CountingProblem problem) {
      return new ShotsSimulator(problem, engine());
    }
  }

  private record ShotsSimulator(CountingProblem problem, Engine engine)
      implements Simulator, Shots {
    @Override
    public Simulator withMarkedCount(long count) {
      return new ShotsSimulator(problem.withMarkedCount(count), engine);
    }

    @Override
    public RunCost cost() {
      return new RunCost(0, 0, 0);
    }

    @Override
    public SortedMap<Long, Long> draw(long shots, long seed, ReadoutErrors readout) {
      return BitwiseSampler.draw(
          shots, seed, 1, readout, new CachedDistribution(() -> new double[] {1, 0})::marginals);
    }
  }

  private static EngineProvider choose(Problem problem, Engine asked) {
    return EngineChoice.among(List.of(new ShotsEngine(), FullEngine.RECYCLED), problem, asked);
  }

  @Test
  void itIsChosenOnlyForWhatItDeclares() {
    Problem iterative = new CountingProblem(SPACE, Encoding.BARE, Protocol.of(1).iterative(1));
    Problem amplification = new AmplificationProblem(PLAIN, List.of(RepeatedStep.PLAIN));

    assertThat(choose(PLAIN, Engine.AUTO)).isInstanceOf(ShotsEngine.class);
    assertThat(choose(iterative, Engine.AUTO)).isEqualTo(FullEngine.RECYCLED);
    assertThat(choose(amplification, Engine.AUTO)).isEqualTo(FullEngine.RECYCLED);
    assertThatThrownBy(() -> choose(iterative, Engine.DENSE))
        .hasMessageContaining("must be recycled for an iterative run");
  }

  @Test
  void itMayHaveFinerLimitsOfItsOwn() {
    Problem wider = new CountingProblem(SPACE, Encoding.BARE, Protocol.of(2));

    assertThat(choose(wider, Engine.AUTO)).isEqualTo(FullEngine.RECYCLED);
    assertThatThrownBy(() -> choose(wider, Engine.DENSE))
        .hasMessageContaining("must be recycled for several counting qubits");
  }

  @Test
  void anEngineThatIsNotListedIsRefusedAndNotReplaced() {
    assertThatThrownBy(() -> choose(PLAIN, Engine.REDUCED))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageEndingWith("got reduced");
  }

  @Test
  void everyEngineThatUsersCanNameIsListed() {
    for (Engine engine : EnumSet.complementOf(EnumSet.of(Engine.AUTO))) {
      assertThat(QuantumCounting.of(SPACE, 2).withEngine(engine).engine()).isEqualTo(engine);
    }
  }

  @Test
  void readoutErrorsActOnItsShotsAndAddNoCapability() {
    Protocol misread = Protocol.of(1).with(MISREAD);
    Simulator simulator =
        ReadoutErrorSimulator.ifNeeded(
            new ShotsEngine().open(new CountingProblem(SPACE, Encoding.BARE, misread)));

    // A quarter of 10,000 shots are flipped, with a standard deviation of 43.
    assertThat(simulator.shots().draw(10_000, 1).get(1L)).isBetween(2300L, 2700L);
    assertThatThrownBy(simulator::probabilities)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("one that gives probabilities");
  }

  @Test
  void aDecoratorKeepsWhatComesBeforeTheMeasurementAndHidesTheRest() {
    Protocol misread = Protocol.of(2).with(MISREAD);
    Simulator simulator = Engines.open(new CountingProblem(SPACE, Encoding.BARE, misread));
    Simulator iterative =
        Engines.open(new CountingProblem(SPACE, Encoding.BARE, misread.iterative(1)));

    assertThat(simulator.find(States.class)).isPresent();
    assertThat(simulator.find(AmplitudeBounds.class)).isPresent();
    assertThat(simulator.find(LineShape.class)).isEmpty();
    assertThat(simulator.find(MisreadOutcomes.class)).isEmpty();
    assertThat(iterative.find(States.class)).isEmpty();
    assertThat(iterative.find(MarginalDerivatives.class)).isPresent();
  }
}
