package org.qtally.bayes.internal;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.qtally.bayes.Prior;
import org.qtally.internal.Settings;
import org.qtally.internal.Settings.Form;

/** The text forms of priors, as in {@code range:low=1,high=500}. */
public final class PriorText {
  private static final List<Form<Prior>> PRIORS =
      List.of(
          new Form<>("uniform", List.of(), s -> Prior.uniform()),
          new Form<>(
              "range",
              List.of("low", "high"),
              s -> Prior.range(s.integer("low"), s.integer("high"))),
          new Form<>(
              "log-uniform",
              List.of("low", "high"),
              s ->
                  s.has("low") || s.has("high")
                      ? Prior.logUniform(s.integer("low"), s.integer("high"))
                      : Prior.logUniform()),
          new Form<>("jeffreys", List.of(), s -> Prior.jeffreys()),
          new Form<>(
              "beta-binomial",
              List.of("alpha", "beta"),
              s -> Prior.betaBinomial(s.number("alpha"), s.number("beta"))),
          new Form<>(
              "histogram",
              List.of("edges", "weights"),
              s -> Prior.histogram(s.integers("edges"), s.numbers("weights"))));

  private static final AtomicReference<@Nullable Function<Prior, Forms>> OF_PRIOR =
      new AtomicReference<>();

  /** A prior as Java, and in its text form, which one from a user's function lacks. */
  public record Forms(String source, Optional<String> text) {}

  private PriorText() {}

  /** Called by {@link Prior} as it loads, so that it needs no public method for this. */
  public static void register(Function<Prior, Forms> ofPrior) {
    OF_PRIOR.compareAndSet(null, ofPrior);
  }

  public static Forms of(Prior prior) {
    return Objects.requireNonNull(OF_PRIOR.get()).apply(prior);
  }

  public static Prior parse(String name, String text) {
    return Settings.parse(name, text, PRIORS);
  }
}
