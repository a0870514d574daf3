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
    SearchSpace space = problem.space();
    long size = space.size();
    Map<String, Object> facts = new LinkedHashMap<>(Map.of("N", size));
    Origin origin =
        Origin.of(
            size > 1 && Long.bitCount(size) == 1
                ? Source.call("SearchSpace.ofQubits", Source.of(Long.numberOfTrailingZeros(size)))
                : Source.call("SearchSpace.ofSize", Source.of(size)));
    if (marks) {
      origin = marked(origin, space, facts);
    }
    origin = origin.into("QuantumCounting.of", Source.of(problem.t()));
    facts.put("encoding", word(problem.encoding()));
    if (problem.encoding() != Encoding.BARE) {
      origin = origin.then("withEncoding", "Encoding." + problem.encoding().name());
    }
    return of(origin, facts, problem.circuit(), problem.engine(), problem.automaticEngine());
  }

  /** The entries under "problem". */
  @SuppressWarnings("unchecked") // Put there below.
  public static Map<String, Object> facts(Problem problem) {
    return (Map<String, Object>) Objects.requireNonNull(of(problem, true).entries().get("problem"));
  }

  private static Origin marked(Origin origin, SearchSpace space, Map<String, Object> facts) {
    long count = space.markedCount();
    facts.put("M", count);
    if (space.equals(space.withMarkedCount(count))) {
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
