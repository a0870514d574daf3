package org.qtally.bayes.internal;

import java.util.List;
import org.qtally.bayes.Prior;
import org.qtally.bayes.StrengthPrior;
import org.qtally.internal.Require;
import org.qtally.internal.Text;
import org.qtally.internal.TextForm;
import org.qtally.internal.TextForm.Form;

/** This parser reads the text form of a prior, such as {@code range:low=1,high=500}. */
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

  private PriorText() {}

  /** Parses a prior. The name is what an error message calls the text, such as a flag. */
  public static Prior parse(String name, String text) {
    return TextForm.parse(name, text, PRIORS);
  }

  /**
   * Parses the prior of a noise strength: {@code uniform:LOW:HIGH} or {@code log-uniform:LOW:HIGH}.
   */
  public static StrengthPrior parseStrength(String name, String text) {
    String[] parts = text.strip().split("\\s*:\\s*", -1);
    if (parts.length != 3 || !List.of("uniform", "log-uniform").contains(parts[0])) {
      throw Require.refusal(name, "uniform:LOW:HIGH or log-uniform:LOW:HIGH", Text.quoted(text));
    }
    try {
      double low = TextForm.number("low", parts[1]);
      double high = TextForm.number("high", parts[2]);
      return parts[0].equals("uniform")
          ? StrengthPrior.uniform(low, high)
          : StrengthPrior.logUniform(low, high);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
    }
  }
}
