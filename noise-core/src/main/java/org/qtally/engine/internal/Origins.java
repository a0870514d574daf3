package org.qtally.engine.internal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.qtally.engine.Engine;
import org.qtally.noise.internal.Mechanism;
import org.qtally.problem.Encoding;
import org.qtally.problem.Order;
import org.qtally.problem.SearchSpace;
import org.qtally.tabular.internal.Origin;
import org.qtally.tabular.internal.Source;

/** What an experiment says of itself in a record. */
public final class Origins {
  private Origins() {}

  /** With {@code marks} false, the marked items are left out, as a posterior does not use them. */
  public static Origin of(Problem problem, boolean marks) {
    Map<String, Object> facts = new LinkedHashMap<>();
    Origin origin =
        of(problem.space(), marks, facts).into("QuantumCounting.of", Source.of(problem.t()));
    return of(
        encoded(origin, problem, facts),
        facts,
        problem.circuit(),
        problem.engine(),
        problem.automaticEngine());
  }

  /** The call that makes a space. It adds to the facts. */
  public static Origin of(SearchSpace space, boolean marks, Map<String, Object> facts) {
    long size = space.size();
    facts.put("N", size);
    Origin origin =
        Origin.of(
            size > 1 && Long.bitCount(size) == 1
                ? Source.call("SearchSpace.ofQubits", Source.of(Long.numberOfTrailingZeros(size)))
                : Source.call("SearchSpace.ofSize", Source.of(size)));
    return marks ? marked(origin, space, facts) : origin;
  }

  private static Origin encoded(Origin origin, Problem problem, Map<String, Object> facts) {
    facts.put("encoding", word(problem.encoding()));
    return problem.encoding() == Encoding.BARE
        ? origin
        : origin.then("withEncoding", "Encoding." + problem.encoding().name());
  }

  /** Adds the noise and the engine to the call that makes an ideal amplification. */
  public static Origin ofSteps(Origin ideal, Map<String, Object> given, Problem problem) {
    Map<String, Object> facts = new LinkedHashMap<>(given);
    Origin origin = encoded(ideal, problem, facts);
    return of(origin, facts, problem.circuit(), problem.engine(), problem.automaticEngine())
        .with("problem", Collections.unmodifiableMap(facts));
  }

  /** Whether the marked items are 0 to M − 1. */
  public static boolean marksTheFirst(SearchSpace space) {
    return space.equals(space.withMarkedCount(space.markedCount()));
  }

  /** The entries under "problem". */
  @SuppressWarnings("unchecked") // Put there below.
  public static Map<String, Object> facts(Problem problem) {
    return (Map<String, Object>) Objects.requireNonNull(of(problem, true).entries().get("problem"));
  }

  private static Origin marked(Origin origin, SearchSpace space, Map<String, Object> facts) {
    long count = space.markedCount();
    facts.put("M", count);
    if (marksTheFirst(space)) {
      return origin.then("withMarkedCount", Source.of(count));
    }
    if (count > Source.MOST_VALUES) {
      return origin.then("withMarkedItems", "yourItems");
    }
    facts.put("marked", space.markedItems().boxed().toList());
    return origin.then("withMarkedItems", Source.list(space.markedItems()));
  }

  /** Adds a circuit to the call that makes the ideal experiment, and to the problem's facts. */
  public static Origin of(
      Origin ideal, Map<String, Object> facts, Circuit circuit, Engine engine, Engine automatic) {
    Origin origin = ideal;
    if (!circuit.models().isEmpty()) {
      origin =
          origin.then(
              "with", circuit.models().stream().map(Mechanism::source).toArray(String[]::new));
    }
    if (circuit.isIterative()) {
      origin = origin.then("iterative", Source.of(circuit.repetitions()));
    } else if (circuit.order() != Order.ASCENDING) {
      origin = origin.then("withOrder", "Order." + circuit.order().name());
    }
    // Named only where AUTO would choose another.
    if (engine != automatic) {
      origin = origin.then("withEngine", "Engine." + engine.name());
    }
    Map<String, Object> problem = new LinkedHashMap<>(facts);
    problem.put("t", (long) circuit.t());
    problem.put("order", word(circuit.order()));
    problem.put("repetitions", (long) circuit.repetitions());
    return origin
        .with("problem", Collections.unmodifiableMap(problem))
        .with("noise", circuit.models().stream().map(String::valueOf).toList())
        .with("engine", word(engine));
  }

  /** Counts that an experiment of this origin drew. */
  public static Origin sampled(Origin experiment, long shots, long seed) {
    return experiment
        .then("sample", Source.of(shots), Source.of(seed))
        .with("shots", shots)
        .with("seed", seed);
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
