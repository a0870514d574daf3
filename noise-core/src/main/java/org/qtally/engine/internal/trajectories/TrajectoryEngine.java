package org.qtally.engine.internal.trajectories;

import java.util.Optional;
import java.util.Set;
import org.qtally.engine.Engine;
import org.qtally.engine.internal.model.AmplificationProblem;
import org.qtally.engine.internal.model.CountingProblem;
import org.qtally.engine.internal.model.Feature;
import org.qtally.engine.internal.model.Problem;
import org.qtally.engine.internal.spi.EngineProvider;
import org.qtally.engine.internal.spi.SampledAmplification;
import org.qtally.engine.internal.spi.Simulator;
import org.qtally.engine.internal.trajectories.history.NoiseProcess;
import org.qtally.problem.Encoding;
import org.qtally.problem.internal.StartAngle;

/**
 * This class declares the {@code trajectories} engine. It takes noise whose errors strike whatever
 * the state is, so that they can be drawn before the run.
 */
public final class TrajectoryEngine
    implements EngineProvider.ForCounting, EngineProvider.ForSampledAmplification {
  @Override
  public Engine engine() {
    return Engine.TRAJECTORIES;
  }

  @Override
  public Set<Feature> features() {
    return Set.of(Feature.DISTINGUISHABLE_ITEMS);
  }

  @Override
  public Optional<String> obstacle(Problem problem) {
    CountingProblem search =
        problem instanceof AmplificationProblem amplification
            ? amplification.search()
            : (CountingProblem) problem;
    if (search.encoding() != Encoding.BARE) {
      return Optional.of("an encoded register");
    }
    if (!StartAngle.of(search.space()).isEven()) {
      return Optional.of("a preparation of your own or an extra qubit");
    }
    if (Long.bitCount(search.space().size()) != 1) {
      return Optional.of("an N that is not 2^n");
    }
    return NoiseProcess.obstacle(search);
  }

  @Override
  public boolean holdsWholeRegister() {
    return false;
  }

  @Override
  public Simulator open(CountingProblem problem) {
    return new TrajectorySimulator(problem);
  }

  @Override
  public SampledAmplification open(AmplificationProblem problem) {
    return new TrajectoryAmplification(problem);
  }
}
