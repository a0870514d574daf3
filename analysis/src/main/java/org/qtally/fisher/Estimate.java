package org.qtally.fisher;

import java.util.Locale;
import org.qtally.internal.Text;

/** A number that may have been found by sampling. */
public final class Estimate {
  private final double value;
  private final double standardError;

  Estimate(double value, double standardError) {
    this.value = value;
    this.standardError = standardError;
  }

  /** The number. */
  public double value() {
    return value;
  }

  /** Its standard error; 0 if nothing was sampled. */
  public double standardError() {
    return standardError;
  }

  @Override
  public String toString() {
    return standardError == 0
        ? Text.of(value)
        : String.format(Locale.ROOT, "%.6g +/- %.2g", value, standardError);
  }
}
