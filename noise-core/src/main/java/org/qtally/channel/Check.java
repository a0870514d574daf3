package org.qtally.channel;

import java.util.Locale;

/** How far a map is from having a property. The property holds if the residual is tolerable. */
public record Check(String property, double residual, double tolerance) {
  /** Whether the residual is at most the tolerance. */
  public boolean holds() {
    return residual <= tolerance;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "%s: %s, residual %.3g", property, holds() ? "holds" : "FAILS", residual);
  }
}
