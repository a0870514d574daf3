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
import org.qtally.provenance.internal.NoiseFamilyBase;

/**
 * A noise family is noise whose strengths are free parameters, to be estimated or allowed for, as
 * in {@code NoiseFamily.of("p", Noise::depolarizing)}. Where a family is used with an experiment,
 * the family's models are added after those that the experiment already has.
 */
public final class NoiseFamily extends NoiseFamilyBase<NoiseFamily> {
  private final List<String> names;
  private final Function<double[], List<NoiseModel>> models;
  private final String source;

  private NoiseFamily(List<String> names, Function<double[], List<NoiseModel>> models) {
    // A record of a result asks for this variable, since a function cannot be written down.
    this(names, models, "yourFamily");
  }

  private NoiseFamily(
      List<String> names, Function<double[], List<NoiseModel>> models, String source) {
    if (names.stream().anyMatch(String::isBlank) || Set.copyOf(names).size() < names.size()) {
      throw Require.refusal("the strengths' names", "distinct and not blank", names);
    }
    this.names = names;
    this.models = models;
    this.source = source;
  }

  /**
   * Returns the family of a model with one strength.
   *
   * @param name what results call the strength
   * @param model gives the model at a strength, whose range and unit are that model's own
   * @throws IllegalArgumentException if the name is blank
   */
  public static NoiseFamily of(String name, DoubleFunction<NoiseModel> model) {
    Objects.requireNonNull(model, "model");
    return new NoiseFamily(List.of(name), x -> List.of(model.apply(x[0])));
  }

  /**
   * Returns the family of a model with two strengths, as in {@code NoiseFamily.of("amplitude",
   * "switch", Noise::telegraph)}.
   *
   * @param first what results call the model's first argument
   * @param second what results call the model's second argument
   * @throws IllegalArgumentException if a name is blank, or the two are equal
   */
  public static NoiseFamily of(
      String first, String second, BiFunction<Double, Double, NoiseModel> model) {
    Objects.requireNonNull(model, "model");
    return new NoiseFamily(List.of(first, second), x -> List.of(model.apply(x[0], x[1])));
  }

  /**
   * Returns the family of any models, with any number of strengths.
   *
   * @param models gives the models in the order in which they act, from one value for each name
   * @throws IllegalArgumentException if there is no name, a name is blank, or two are equal
   */
  public static NoiseFamily of(List<String> names, Function<double[], List<NoiseModel>> models) {
    Objects.requireNonNull(models, "models");
    if (names.isEmpty()) {
      throw Require.refusal("the strengths' names", "one or more", "none");
    }
    List<String> copy = List.copyOf(names);
    return new NoiseFamily(copy, x -> models.apply(Arrays.copyOf(x, copy.size())));
  }

  /**
   * Returns the family with this one's models and strengths, followed by the other's.
   *
   * @throws IllegalArgumentException if the two families share the name of a strength
   */
  public NoiseFamily and(NoiseFamily other) {
    return new NoiseFamily(
        Stream.concat(names.stream(), other.names.stream()).toList(),
        x ->
            Stream.concat(
                    models.apply(x).stream(),
                    other.models.apply(Arrays.copyOfRange(x, names.size(), x.length)).stream())
                .toList());
  }

  /** Returns the names of the strengths, in the order in which {@link #at} takes them. */
  public List<String> names() {
    return names;
  }

  /**
   * Returns the family's models at given strengths, ready for an experiment's {@code with}.
   *
   * @param strengths one value for each of {@link #names}, in that order
   * @throws IllegalArgumentException if the number of strengths is wrong, or a model refuses its
   *     strength
   */
  public NoiseModel[] at(double... strengths) {
    if (strengths.length != names.size()) {
      throw Require.refusal(
          "the strengths", "one for each of " + names, Arrays.toString(strengths));
    }
    return models.apply(strengths).toArray(NoiseModel[]::new);
  }

  @Override
  protected NoiseFamily withSource(String expression) {
    return new NoiseFamily(names, models, expression);
  }

  @Override
  protected String source() {
    return source;
  }

  @Override
  public String toString() {
    return "NoiseFamily" + names;
  }
}
