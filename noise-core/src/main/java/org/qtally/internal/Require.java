package org.qtally.internal;

/** Argument checks. Every message names the argument, the rule and the value. */
public final class Require {
  private Require() {}

  public static double probability(String name, double value) {
    return inRange(name, value, 0, 1);
  }

  public static double inRange(String name, double value, long low, long high) {
    if (!(value >= low && value <= high)) {
      throw refusal(name, "in [" + low + ", " + high + "]", value);
    }
    // Adding zero turns -0.0 into 0.0.
    return value + 0.0;
  }

  public static long between(String name, long value, long low, long high) {
    if (value < low || value > high) {
      throw refusal(name, "in [" + low + ", " + high + "]", value);
    }
    return value;
  }

  public static IllegalArgumentException refusal(String name, String rule, Object value) {
    return new IllegalArgumentException(name + " must be " + rule + ", got " + value);
  }
}
