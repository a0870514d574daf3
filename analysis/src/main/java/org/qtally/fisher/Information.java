package org.qtally.fisher;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.qtally.internal.Require;

/** The Fisher information in one shot, for one kind of measurement. Empty values have a note. */
public final class Information {
  private final OptionalDouble aboutTheta;
  private final OptionalDouble aboutM;
  private final Optional<String> note;

  Information(OptionalDouble aboutTheta, OptionalDouble aboutM, Optional<String> note) {
    this.aboutTheta = aboutTheta;
    this.aboutM = aboutM;
    this.note = note;
  }

  static Information empty(String reason) {
    return new Information(OptionalDouble.empty(), OptionalDouble.empty(), Optional.of(reason));
  }

  /** About θ, with the marked set held fixed. */
  public OptionalDouble aboutTheta() {
    return aboutTheta;
  }

  /**
   * About M: F_θ / (4M(N − M)), where the derivative also follows M through the weights in I/N,
   * unless the note says that it is the angle's share alone.
   */
  public OptionalDouble aboutM() {
    return aboutM;
  }

  /** The least Var(M) of an unbiased estimate from this many shots; infinite if F is 0. */
  public OptionalDouble cramerRaoBound(long shots) {
    requireShots(shots);
    return aboutM.stream().map(f -> 1 / (f * (double) shots)).findFirst();
  }

  /** Why the values are empty, or what they leave out. */
  public Optional<String> note() {
    return note;
  }

  static void requireShots(long shots) {
    if (shots < 1) {
      throw Require.refusal("shots", "at least 1", shots);
    }
  }

  @Override
  public String toString() {
    if (aboutTheta.isEmpty()) {
      return "Information[empty: " + note.orElseThrow() + "]";
    }
    return String.format(
        Locale.ROOT,
        "Information[theta: %.8g, M: %.8g%s]",
        aboutTheta.getAsDouble(),
        aboutM.orElseThrow(),
        note.isPresent() ? ", see note()" : "");
  }
}
