package org.qtally.amplify.internal;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.qtally.amplify.Amplification;
import org.qtally.engine.Engine;
import org.qtally.engine.internal.Problem;
import org.qtally.engine.internal.Stepper;
import org.qtally.engine.internal.Stretch;
import org.qtally.engine.internal.full.FullStepper;
import org.qtally.engine.internal.reduced.ReducedStepper;
import org.qtally.internal.Require;
import org.qtally.tabular.internal.Origin;

/**
 * An amplification as the engines and estimators see it.
 *
 * @param problem its t means nothing
 */
public record Walk(Problem problem, List<Stretch> stretches) {
  private static final AtomicReference<@Nullable Access> ACCESS = new AtomicReference<>();

  /** What {@link Amplification} keeps private. */
  public record Access(
      Function<Amplification, Walk> walk, Function<Amplification, Origin> origin) {}

  /** Called by {@link Amplification} as it loads. */
  public static void register(Access access) {
    ACCESS.compareAndSet(null, access);
  }

  public static Walk of(Amplification amplification) {
    return Objects.requireNonNull(ACCESS.get()).walk.apply(amplification);
  }

  public static Origin origin(Amplification amplification) {
    return Objects.requireNonNull(ACCESS.get()).origin.apply(amplification);
  }

  /** It computes nothing yet. */
  public Stepper open(int terms) {
    return problem.engine() == Engine.REDUCED
        ? new ReducedStepper(problem.space(), problem.noise(), stretches, terms)
        : new FullStepper(problem, stretches, terms);
  }

  /** Refuses other phases and the exact variants. */
  public void requirePlain(String user) {
    if (!stretches.equals(List.of(Stretch.PLAIN))) {
      throw Require.refusal(
          "the steps, for " + user + ",", "plain ones", "other phases or an exact variant");
    }
  }
}
