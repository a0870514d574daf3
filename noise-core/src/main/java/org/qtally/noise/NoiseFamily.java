package org.qtally.noise;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.qtally.internal.Require;

/**
 * Noise whose strengths are parameters, to be estimated or allowed for, as in {@code
 * NoiseFamily.of("p", Noise::depolarizing)}. Its models follow an experiment's own.
 */
public final class NoiseFamily {
  private final List<String> names;
  private final Function<double[], List<NoiseModel>> models;

  private NoiseFamily(List<String> names, Function<double[], List<NoiseModel>> models) {
    if (names.stream().anyMatch(String::isBlank) || Set.copyOf(names).size() < names.size()) {
      throw Require.refusal("the strengths' names", "distinct and not blank", names);
    }
    this.names = names;
    this.models = models;
  }

  /** A model with one strength. */
  public static NoiseFamily of(String name, DoubleFunction<NoiseModel> model) {
    Objects.requireNonNull(model, "model");
    return new NoiseFamily(List.of(name), x -> List.of(model.apply(x[0])));
  }

  /** A model with two, as in {@code NoiseFamily.of("amplitude", "switch", Noise::telegraph)}. */
  public static NoiseFamily of(
      String first, String second, BiFunction<Double, Double, NoiseModel> model) {
    Objects.requireNonNull(model, "model");
    return new NoiseFamily(List.of(first, second), x -> List.of(model.apply(x[0], x[1])));
  }

  /** This family's models and strengths, then the other's. */
  public NoiseFamily and(NoiseFamily other) {
    return new NoiseFamily(
        Stream.concat(names.stream(), other.names.stream()).toList(),
        x ->
            Stream.concat(
                    models.apply(x).stream(),
                    other.models.apply(Arrays.copyOfRange(x, names.size(), x.length)).stream())
                .toList());
  }

  /** The names of the strengths, in order. */
  public List<String> names() {
    return names;
  }

  /** The models at these strengths, for an experiment's {@code with}. */
  public NoiseModel[] at(double... strengths) {
    if (strengths.length != names.size()) {
      throw Require.refusal(
          "the strengths", "one for each of " + names, Arrays.toString(strengths));
    }
    return models.apply(strengths).toArray(NoiseModel[]::new);
  }

  @Override
  public String toString() {
    return "NoiseFamily" + names;
  }
}
