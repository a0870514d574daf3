package org.qtally.linalg.internal;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;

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
    return shortage(what, bytes, () -> "choose a smaller size");
  }

  /** The same message, with a remedy other than a larger heap. */
  public static Optional<String> shortage(String what, double bytes, Supplier<String> remedy) {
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
        what
            + " must fit in memory, but needs "
            + size(Math.ceil(bytes / MIB))
            + " and "
            + size(Math.floor(available() / MIB))
            + " are free; "
            + remedy.get()
            + " or a larger heap (-Xmx, in QTALLY_JAVA_OPTS for the qtally command)");
  }

  private static String size(double mebibytes) {
    if (mebibytes < 1e4) {
      return String.format(Locale.ROOT, "%.0f MiB", mebibytes);
    }
    return mebibytes < 1e7
        ? String.format(Locale.ROOT, "%.1f GiB", mebibytes / 1024)
        : String.format(Locale.ROOT, "%.3g TiB", mebibytes / MIB);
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
  public static double available() {
    Runtime runtime = Runtime.getRuntime();
    return Math.max(0, 0.9 * runtime.maxMemory() - (runtime.totalMemory() - runtime.freeMemory()));
  }
}
