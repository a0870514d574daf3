package org.qtally.linalg.internal;

import java.util.Locale;
import java.util.Optional;

/** Refuses an allocation that cannot succeed, before it is tried. */
public final class Memory {
  private static final double MIB = 1 << 20;
  private static final double TOO_SMALL_TO_ASK = MIB;
  private static final long LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  private Memory() {}

  /** Checks that the heap has room for {@code bytes}; a double, since sizes can overflow a long. */
  public static void require(String what, double bytes) {
    Optional<String> shortage = shortage(what, bytes);
    if (shortage.isPresent()) {
      throw new IllegalArgumentException(shortage.get());
    }
  }

  /** The message with which {@link #require} would refuse. */
  public static Optional<String> shortage(String what, double bytes) {
    if (bytes <= TOO_SMALL_TO_ASK || bytes <= available()) {
      return Optional.empty();
    }
    if (bytes <= Runtime.getRuntime().maxMemory()) {
      // Garbage counts as used until it is collected.
      System.gc();
      if (bytes <= available()) {
        return Optional.empty();
      }
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "%s must fit in memory, but needs %.0f MiB and %.0f MiB are free; choose a smaller"
                + " size or a larger heap (-Xmx, in QTALLY_JAVA_OPTS for the qtally command)",
            what,
            Math.ceil(bytes / MIB),
            available() / MIB));
  }

  /** A zeroed array, or a refusal. */
  public static double[] doubles(String what, double length) {
    require(what, length * Double.BYTES);
    if (length > LONGEST_ARRAY) {
      throw new IllegalArgumentException(
          what + " must hold at most " + LONGEST_ARRAY + " numbers, got " + length);
    }
    return new double[(int) length];
  }

  /** A tenth is kept back, which the collector needs to work in. */
  private static double available() {
    Runtime runtime = Runtime.getRuntime();
    return Math.max(0, 0.9 * runtime.maxMemory() - (runtime.totalMemory() - runtime.freeMemory()));
  }
}
