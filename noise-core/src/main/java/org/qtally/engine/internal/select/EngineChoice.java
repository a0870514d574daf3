package org.qtally.engine.internal.select;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.qtally.engine.Engine;
import org.qtally.engine.internal.model.AmplificationProblem;
import org.qtally.engine.internal.model.CountingProblem;
import org.qtally.engine.internal.model.Feature;
import org.qtally.engine.internal.model.MasterEquation;
import org.qtally.engine.internal.model.Problem;
import org.qtally.engine.internal.model.UnitaryProblem;
import org.qtally.engine.internal.spi.EngineProvider;
import org.qtally.internal.Require;

/**
 * Matches what a problem needs with what the engines declare, and words the refusal if none fits.
 */
final class EngineChoice {
  private static final String OTHER_KIND = "this kind of run";

  private EngineChoice() {}

  static EngineProvider among(List<EngineProvider> cheapestFirst, Problem problem, Engine asked) {
    Map<Feature, String> needed = problem.features();
    List<EngineProvider> valid = new ArrayList<>();
    String obstacle = OTHER_KIND;
    for (EngineProvider provider : cheapestFirst) {
      Optional<String> found = obstacle(provider, problem, needed);
      if (found.isPresent()) {
        obstacle = asked == provider.engine() ? found.get() : obstacle;
      } else if (asked == Engine.AUTO || asked == provider.engine()) {
        return provider;
      } else {
        valid.add(provider);
      }
    }
    if (valid.isEmpty()) {
      throw Require.refusal(
          "the problem",
          "one that some engine can represent",
          String.join(", with ", needed.values()));
    }
    throw Require.refusal(
        "the engine",
        valid.stream().map(each -> name(each.engine())).collect(Collectors.joining(" or "))
            + " for "
            + obstacle,
        name(asked));
  }

  static Optional<String> obstacle(EngineProvider provider, Problem problem) {
    return obstacle(provider, problem, problem.features());
  }

  /** Returns the first reason why an engine cannot run a problem, if there is one. */
  private static Optional<String> obstacle(
      EngineProvider provider, Problem problem, Map<Feature, String> needed) {
    for (Map.Entry<Feature, String> feature : needed.entrySet()) {
      if (!provider.features().contains(feature.getKey())) {
        return Optional.of(feature.getValue());
      }
    }
    return takesKindOf(provider, problem) ? provider.obstacle(problem) : Optional.of(OTHER_KIND);
  }

  private static boolean takesKindOf(EngineProvider provider, Problem problem) {
    return (problem instanceof CountingProblem && provider instanceof EngineProvider.ForCounting)
        || (problem instanceof AmplificationProblem
            && (provider instanceof EngineProvider.ForAmplification
                || provider instanceof EngineProvider.ForSampledAmplification))
        || (problem instanceof UnitaryProblem && provider instanceof EngineProvider.ForUnitaries)
        || (problem instanceof MasterEquation
            && provider instanceof EngineProvider.ForMasterEquations);
  }

  static String name(Engine engine) {
    return engine.name().toLowerCase(Locale.ROOT);
  }
}
