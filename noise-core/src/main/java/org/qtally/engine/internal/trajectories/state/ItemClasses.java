package org.qtally.engine.internal.trajectories.state;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * This class sorts the items that are marked in any frame of a run into classes, within which the
 * state has one amplitude. Two items are alike if the same frames mark them, and each frame's start
 * state Z^z|s⟩ gives them the same sign. With few errors there are few classes, however large M is.
 */
public final class ItemClasses {
  // This multiplier, 2^64 over the golden ratio, spreads items over the slots of a hash table.
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  /**
   * The marked items m ⊕ x of the frames that share a mask x.
   *
   * @param classOfItem the class of each, in the order of the items m
   * @param classes those classes, each once
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record MarkedItems(int[] classOfItem, int[] classes) {}

  /**
   * What spans a frame's Grover plane.
   *
   * @param pattern the place of the frame's mask z among the patterns
   */
  record Plane(long z, int pattern, MarkedItems marked) {}

  final double size;
  final double markedCount;
  // The distinct masks z of the frames, or none if the classes hold all N items.
  final long[] patterns;
  // One item of each class, and the number of items in it.
  final long[] representatives;
  final double[] sizes;
  private final Map<PauliFrame, Plane> planes = new HashMap<>();

  /** Sorts the items for these frames, among which is the one without errors. */
  public ItemClasses(long size, long[] marked, Set<PauliFrame> frames) {
    this.size = (double) size;
    markedCount = marked.length;
    long[] masks = distinct(frames, PauliFrame::z);
    long[] shifts = distinct(frames, PauliFrame::x);
    int[][] indices = new int[shifts.length][];
    boolean all = listsAll(this.size, (double) marked.length * shifts.length, masks.length);
    patterns = all ? new long[0] : masks;
    long[] items =
        all ? listAll(size, marked, shifts, indices) : listItems(size, marked, shifts, indices);

    int[] labels = new int[items.length];
    int count = 1;
    for (int[] ofShift : indices) {
      count = splitOff(labels, count, ofShift);
    }
    for (long z : masks) {
      count = splitBySign(labels, count, items, z);
    }
    representatives = new long[count];
    sizes = new double[count];
    for (int i = 0; i < items.length; i++) {
      representatives[labels[i]] = items[i];
      sizes[labels[i]]++;
    }
    int[] lastSeen = new int[count];
    MarkedItems[] byShift = new MarkedItems[shifts.length];
    Arrays.setAll(byShift, shift -> classify(indices[shift], labels, lastSeen, shift + 1));
    for (PauliFrame frame : frames) {
      planes.put(
          frame,
          new Plane(
              frame.z(),
              Arrays.binarySearch(masks, frame.z()),
              byShift[Arrays.binarySearch(shifts, frame.x())]));
    }
  }

  /**
   * Whether all N items are sorted, given how many items and patterns the frames bring. With so
   * many, patterns and items would be linearly dependent, and their coefficients could grow and
   * cancel.
   */
  public static boolean listsAll(double size, double items, double patterns) {
    return size <= 2 * (items + patterns);
  }

  private static long[] listAll(long size, long[] marked, long[] shifts, int[][] indices) {
    Arrays.setAll(
        indices, shift -> Arrays.stream(marked).mapToInt(m -> (int) (m ^ shifts[shift])).toArray());
    return LongStream.range(0, size).toArray();
  }

  /** Returns the distinct masks, smallest first. */
  private static long[] distinct(Set<PauliFrame> frames, ToLongFunction<PauliFrame> mask) {
    long[] masks = new long[frames.size()];
    int count = 0;
    for (PauliFrame frame : frames) {
      masks[count++] = mask.applyAsLong(frame);
    }
    Arrays.sort(masks);
    count = 1;
    for (long each : masks) {
      if (each != masks[count - 1]) {
        masks[count++] = each;
      }
    }
    return Arrays.copyOf(masks, count);
  }

  /** Lists each item m ⊕ x once, and fills in its place in that list for every x and m. */
  private static long[] listItems(long size, long[] marked, long[] shifts, int[][] indices) {
    if (shifts.length == 1) {
      indices[0] = IntStream.range(0, marked.length).toArray();
      return marked;
    }
    long[] items = new long[Math.toIntExact(Math.min(size, (long) marked.length * shifts.length))];
    int bits = Integer.SIZE + 1 - Integer.numberOfLeadingZeros(items.length);
    // A slot holds an item's place plus 1, or 0 while it is free.
    int[] slots = new int[1 << bits];
    int count = 0;
    for (int shift = 0; shift < shifts.length; shift++) {
      indices[shift] = new int[marked.length];
      for (int m = 0; m < marked.length; m++) {
        long item = marked[m] ^ shifts[shift];
        int slot = (int) ((item * SPREAD) >>> (Long.SIZE - bits));
        while (slots[slot] != 0 && items[slots[slot] - 1] != item) {
          slot = (slot + 1) & (slots.length - 1);
        }
        if (slots[slot] == 0) {
          items[count++] = item;
          slots[slot] = count;
        }
        indices[shift][m] = slots[slot] - 1;
      }
    }
    return Arrays.copyOf(items, count);
  }

  /** Parts the chosen items from the others in their classes, and returns the number of classes. */
  private static int splitOff(int[] labels, int count, int[] chosen) {
    for (int i = 0; i < labels.length; i++) {
      labels[i] *= 2;
    }
    for (int i : chosen) {
      labels[i]++;
    }
    return renumber(labels, 2 * count);
  }

  /** Parts the items by their sign in Z^z|s⟩, and returns the number of classes. */
  private static int splitBySign(int[] labels, int count, long[] items, long z) {
    if (z == 0 || count == items.length) {
      return count;
    }
    for (int i = 0; i < labels.length; i++) {
      labels[i] = 2 * labels[i] + (Long.bitCount(z & items[i]) & 1);
    }
    return renumber(labels, 2 * count);
  }

  /** Closes the gaps between labels that lie below a bound, and returns how many are in use. */
  private static int renumber(int[] labels, int bound) {
    int[] numbers = new int[bound];
    int count = 0;
    for (int i = 0; i < labels.length; i++) {
      if (numbers[labels[i]] == 0) {
        numbers[labels[i]] = ++count;
      }
      labels[i] = numbers[labels[i]] - 1;
    }
    return count;
  }

  /** Replaces places by classes. A class is new to this call unless it bears the call's stamp. */
  private static MarkedItems classify(int[] places, int[] labels, int[] lastSeen, int stamp) {
    int[] classes = new int[Math.min(places.length, lastSeen.length)];
    int count = 0;
    for (int m = 0; m < places.length; m++) {
      places[m] = labels[places[m]];
      if (lastSeen[places[m]] != stamp) {
        lastSeen[places[m]] = stamp;
        classes[count++] = places[m];
      }
    }
    return new MarkedItems(places, Arrays.copyOf(classes, count));
  }

  Plane planeOf(PauliFrame frame) {
    return Objects.requireNonNull(planes.get(frame));
  }

  /** Returns the sign, ±1, that Z^z|s⟩ gives the items of a class. */
  double sign(long z, int itemClass) {
    return 1 - 2 * (Long.bitCount(z & representatives[itemClass]) & 1);
  }
}
