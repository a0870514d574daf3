package org.qtally.internal;

import java.util.Arrays;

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

  /** Finite and not below zero. */
  public static double nonNegative(String name, double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw refusal(name, "finite and at least 0", value);
    }
    return value;
  }

  /** Above zero; infinity is allowed. */
  public static double positive(String name, double value) {
    if (!(value > 0)) {
      throw refusal(name, "above 0", value);
    }
    return value;
  }

  /** Probabilities whose sum is 1 but for round-off. */
  public static void distribution(String name, double... values) {
    double sum = Arrays.stream(values).map(value -> probability("each of " + name, value)).sum();
    if (Math.abs(sum - 1) > 1e-10) {
      throw refusal(name, "of sum 1", sum);
    }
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
