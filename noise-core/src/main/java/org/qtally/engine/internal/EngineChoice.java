package org.qtally.engine.internal;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.qtally.engine.Engine;
import org.qtally.internal.Require;
import org.qtally.noise.NoiseModel;
import org.qtally.noise.internal.StepNoise;
import org.qtally.problem.Encoding;

/** Which engines are valid for an experiment, and why the others are not. */
public final class EngineChoice {
  private static final List<Engine> CHEAPEST_FIRST =
      List.of(Engine.REDUCED, Engine.RECYCLED, Engine.DENSE);

  private final Engine asked;
  private final Map<Engine, String> obstacles = new EnumMap<>(Engine.class);

  private EngineChoice(Circuit circuit) {
    asked = circuit.engine();
    if (circuit.noise().altersQft()) {
      rule(
          Engine.RECYCLED,
          circuit.find(StepNoise::altersQft),
          ", which needs all counting qubits at once");
    }
    if (circuit.isIterative()) {
      obstacles.put(Engine.DENSE, "an iterative run, which has no counting register");
    }
  }

  public static EngineChoice forSearch(Circuit circuit, Encoding encoding) {
    EngineChoice choice = new EngineChoice(circuit);
    if (circuit.noise().actsOnQubits()) {
      choice.rule(
          Engine.REDUCED, circuit.find(StepNoise::actsOnQubits), ", which tells the items apart");
    } else if (encoding != Encoding.BARE) {
      choice.rule(
          Engine.REDUCED,
          circuit.find(noise -> !noise.afterStep().isEmpty()),
          " on an encoded register");
    }
    return choice;
  }

  public static EngineChoice forUnitary(Circuit circuit) {
    EngineChoice choice = new EngineChoice(circuit);
    choice.obstacles.put(Engine.REDUCED, "a unitary that is given as a matrix");
    return choice;
  }

  private void rule(Engine engine, Optional<NoiseModel> model, String reason) {
    model.ifPresent(found -> obstacles.put(engine, found + reason));
  }

  public boolean allows(Engine engine) {
    return !obstacles.containsKey(engine);
  }

  /** The engine that was asked for, or for {@code AUTO} the cheapest valid one; or a refusal. */
  public Engine engine() {
    List<Engine> valid = CHEAPEST_FIRST.stream().filter(this::allows).toList();
    if (asked == Engine.AUTO) {
      return valid.get(0);
    }
    if (allows(asked)) {
      return asked;
    }
    throw Require.refusal(
        "the engine",
        valid.stream().map(EngineChoice::name).collect(Collectors.joining(" or "))
            + " for "
            + obstacles.get(asked),
        name(asked));
  }

  /** As on the command line. */
  public static String name(Engine engine) {
    return engine.name().toLowerCase(Locale.ROOT);
  }
}
