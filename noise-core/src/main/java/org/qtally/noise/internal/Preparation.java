package org.qtally.noise.internal;

import org.apache.commons.numbers.core.DD;

/** The start state, as a Bloch vector on the plane whose poles are |s⟩ (z = 1) and d|s⟩/dθ. */
public record Preparation(DD x, DD y, DD z) {
  public static final Preparation EXACT = new Preparation(DD.ZERO, DD.ZERO, DD.ONE);

  private static final double ROUND_OFF = 2e-15;

  /** A vector that reaches the sphere but for round-off is taken as a pure state. */
  public static Preparation of(double x, double y, double z) {
    DD length = DD.ofSquare(x).add(DD.ofSquare(y)).add(DD.ofSquare(z)).sqrt();
    DD scale = length.hi() > 1 - ROUND_OFF ? length.reciprocal() : DD.ONE;
    return new Preparation(scale.multiply(x), scale.multiply(y), scale.multiply(z));
  }
}
