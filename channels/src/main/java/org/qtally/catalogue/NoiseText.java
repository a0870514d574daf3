package org.qtally.catalogue;

import java.util.List;
import java.util.stream.Stream;
import org.qtally.internal.Require;
import org.qtally.internal.Settings;
import org.qtally.internal.Settings.Form;
import org.qtally.noise.NoiseModel;

/** The names and keys of the noise models' text forms. */
final class NoiseText {
  private static final List<Form<NoiseModel>> FORMS =
      List.of(
          new Form<>("failing-oracle", List.of("p"), s -> Noise.failingOracle(s.number("p"))),
          new Form<>(
              "imperfect-ancilla", List.of("error", "reuse", "x", "y", "z"), NoiseText::ancilla),
          new Form<>(
              "rtn",
              List.of("amplitude", "switch"),
              s -> Noise.telegraph(s.number("amplitude"), s.number("switch"))),
          new Form<>("depolarizing", List.of("p"), s -> Noise.depolarizing(s.number("p"))),
          new Form<>(
              "leakage",
              List.of("rate", "seepage"),
              s -> Noise.leakage(s.number("rate"), s.numberOrZero("seepage"))));

  private NoiseText() {}

  static NoiseModel parse(String text) {
    return Settings.parse("the noise model", text, FORMS);
  }

  private static NoiseModel ancilla(Settings s) {
    boolean reuse = s.flagOrFalse("reuse");
    if (Stream.of("x", "y", "z").noneMatch(s::has)) {
      return Noise.imperfectAncilla(s.number("error"), reuse);
    }
    if (s.has("error")) {
      throw Require.refusal("the state", "given by error or by x, y and z", "both");
    }
    return Noise.blochAncilla(s.numberOrZero("x"), s.numberOrZero("y"), s.numberOrZero("z"), reuse);
  }
}
