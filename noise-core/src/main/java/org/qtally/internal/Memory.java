package org.qtally.internal;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;

/** These checks refuse an allocation that cannot succeed, before it is tried. */
public final class Memory {
  /** Every refusal for want of memory contains these words, by which a sweep knows one. */
  public static final String SHORTAGE = " must fit in memory";

  private static final double MIB = 1 << 20;
  private static final double TOO_SMALL_TO_ASK = MIB;
  private static final long LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  private Memory() {}

  /** Checks that the heap has room for {@code bytes}; a double, since sizes can overflow a long. */
  public static void require(String what, double bytes) {
    require(what, bytes, Memory::smaller);
  }

  /** Checks the same, and names this remedy beside a larger heap. */
  public static void require(String what, double bytes, Supplier<String> remedy) {
    Optional<String> shortage = shortage(what, bytes, remedy);
    if (shortage.isPresent()) {
      throw new TooLargeException(shortage.get());
    }
  }

  /** Returns the message with which {@link #require} would refuse, if it would. */
  public static Optional<String> shortage(String what, double bytes) {
    return shortage(what, bytes, Memory::smaller);
  }

  private static String smaller() {
    return "choose a smaller size";
  }

  private static Optional<String> shortage(String what, double bytes, Supplier<String> remedy) {
    if (bytes <= TOO_SMALL_TO_ASK || bytes <= available()) {
      return Optional.empty();
    }
    if (bytes <= Runtime.getRuntime().maxMemory()) {
      // Garbage counts as used until it is collected.
      System.gc();
    }
    double free = available();
    if (bytes <= free) {
      return Optional.empty();
    }
    return Optional.of(
        what
            + SHORTAGE
            + ", but needs "
            + size(bytes)
            + " and "
            + size(free)
            + " are free; "
            + remedy.get()
            + " or a larger heap (-Xmx, in QTALLY_JAVA_OPTS for the qtally command)");
  }

  /** Writes a size in the largest unit, up to TiB, that leaves at least two whole digits. */
  public static String size(double bytes) {
    double value = bytes / MIB;
    int unit = 0;
    for (; unit < 2 && value >= 10 * 1024; unit++) {
      value /= 1024;
    }
    return String.format(
        Locale.ROOT, value < 1e6 ? "%.0f %ciB" : "%.1e %ciB", value, "MGT".charAt(unit));
  }

  /** Returns an array of zeros, or refuses if it does not fit. */
  public static double[] doubles(String what, double length) {
    require(what, length * Double.BYTES);
    if (length > LONGEST_ARRAY) {
      throw new TooLargeException(
          what + " must hold at most " + LONGEST_ARRAY + " numbers, got " + length);
    }
    return new double[(int) length];
  }

  /** Returns the bytes of an empty heap. A tenth is kept back, for the collector to work in. */
  public static double whole() {
    return 0.9 * Runtime.getRuntime().maxMemory();
  }

  /** Returns the part of the {@link #whole} heap that is free. */
  public static double available() {
    Runtime runtime = Runtime.getRuntime();
    return Math.max(0, whole() - (runtime.totalMemory() - runtime.freeMemory()));
  }
}
