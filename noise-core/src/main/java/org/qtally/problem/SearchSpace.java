package org.qtally.problem;

import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.qtally.internal.Memory;
import org.qtally.internal.Require;
import org.qtally.problem.internal.SearchSpaceBase;
import org.qtally.problem.internal.StartAngle;

/**
 * A search space is a set of N items, numbered from 0, of which the oracle marks M. Item x is the
 * basis state |x⟩, with qubit 0 as its least significant bit. A space is immutable, and a new one
 * has no marked items.
 */
public final class SearchSpace extends SearchSpaceBase<SearchSpace> {
  private static final int MOST_QUBITS = 62;

  private final long size;
  private final long markedCount;
  // Sorted; null when the marked items are the first ones, which may be too many to list.
  private final long @Nullable [] listedItems;

  // Null unless the start state is other than the even superposition, as with a user's preparation.
  private final @Nullable StartAngle startAngle;

  private final OptionalLong markedSeed;

  private SearchSpace(long size, long markedCount, long @Nullable [] listedItems) {
    this(size, markedCount, listedItems, null, OptionalLong.empty());
  }

  private SearchSpace(
      long size,
      long markedCount,
      long @Nullable [] listedItems,
      @Nullable StartAngle startAngle,
      OptionalLong markedSeed) {
    this.markedSeed = markedSeed;
    this.startAngle = startAngle;
    this.size = size;
    this.markedCount = markedCount;
    // Distinct items from 0 up are the first ones if the last of them is M − 1.
    this.listedItems =
        listedItems == null
                || listedItems.length == 0
                || listedItems[listedItems.length - 1] == markedCount - 1
            ? null
            : listedItems;
  }

  /**
   * Returns a space of N = 2^n items, none of them marked.
   *
   * @throws IllegalArgumentException unless n is from 1 to 62
   */
  public static SearchSpace ofQubits(int n) {
    return ofSize(1L << Require.between("n", n, 1, MOST_QUBITS));
  }

  /**
   * Returns a space of N items, none of them marked. N need not be a power of 2, unless noise or an
   * encoding is to act on single qubits.
   *
   * @throws IllegalArgumentException unless {@code size} is from 1 to 2^62
   */
  public static SearchSpace ofSize(long size) {
    return new SearchSpace(Require.between("N", size, 1, 1L << MOST_QUBITS), 0, null);
  }

  /**
   * Returns a copy in which items 0 to {@code count} − 1 are marked, and no others. They are not
   * listed in memory, so there can be any number.
   *
   * @throws IllegalArgumentException unless {@code count} is from 0 to N
   */
  public SearchSpace withMarkedCount(long count) {
    return new SearchSpace(size, Require.between("M", count, 0, size), null);
  }

  /**
   * Returns a copy in which these items are marked, and no others. Their order does not matter.
   *
   * @throws IllegalArgumentException if an item is outside 0 to N − 1, or is given twice
   */
  public SearchSpace withMarkedItems(long... items) {
    long[] sorted = items.clone();
    Arrays.sort(sorted);
    for (int i = 0; i < sorted.length; i++) {
      Require.between("a marked item", sorted[i], 0, size - 1);
      if (i > 0 && sorted[i] == sorted[i - 1]) {
        throw Require.refusal("marked items", "distinct", sorted[i] + " twice");
      }
    }
    return new SearchSpace(size, sorted.length, sorted);
  }

  /**
   * Returns a copy in which {@code count} items are marked at random, with every such set equally
   * likely. Under noise on single qubits it matters which items are marked, and those of {@link
   * #withMarkedCount} are a special set. The same seed gives the same items, and a larger count
   * only adds to them.
   *
   * @throws IllegalArgumentException unless {@code count} is from 0 to N and at most 2^27, or if
   *     the items do not fit in memory
   */
  public SearchSpace withRandomMarkedItems(long count, long seed) {
    Require.between("M, for a random set,", count, 0, Math.min(size, 1 << 27));
    Memory.require("the list of marked items", 96.0 * (double) count);
    SplittableRandom random = new SplittableRandom(seed);
    long[] items =
        LongStream.generate(() -> random.nextLong(size)).distinct().limit(count).sorted().toArray();
    return new SearchSpace(size, count, items, null, OptionalLong.of(seed));
  }

  /**
   * Returns a copy in which the items that pass a test are marked, and no others.
   *
   * @param test is called now, once for each item, smallest first
   * @throws IllegalArgumentException if N is above 2^32, or if the items that pass are more than
   *     2^30 or do not fit in memory
   */
  public SearchSpace withMarkedWhere(LongPredicate test) {
    Require.between("N, for a test of every item,", size, 1, 1L << 32);
    long[] items = new long[16];
    int count = 0;
    for (long item = 0; item < size; item++) {
      if (test.test(item)) {
        if (count == items.length) {
          Require.between("the number of listed items", count + 1L, 0, 1 << 30);
          Memory.require("the list of marked items", 4.0 * count * Long.BYTES);
          items = Arrays.copyOf(items, 2 * count);
        }
        items[count++] = item;
      }
    }
    return new SearchSpace(size, count, Arrays.copyOf(items, count));
  }

  /** Returns N, the number of items. */
  public long size() {
    return size;
  }

  /** Returns M, the number of marked items. */
  public long markedCount() {
    return markedCount;
  }

  /**
   * Returns whether the oracle marks this item.
   *
   * @throws IllegalArgumentException unless {@code item} is from 0 to N − 1
   */
  public boolean isMarked(long item) {
    Require.between("item", item, 0, size - 1);
    return listedItems == null ? item < markedCount : Arrays.binarySearch(listedItems, item) >= 0;
  }

  /** Returns the marked items, smallest first. */
  public LongStream markedItems() {
    return listedItems == null ? LongStream.range(0, markedCount) : Arrays.stream(listedItems);
  }

  /**
   * Returns the angle θ with sin²θ = M/N, in radians, from 0 to π/2. The start state is sin θ
   * |good⟩ + cos θ |bad⟩, and each Grover step turns it by 2θ.
   */
  public double theta() {
    return StartAngle.of(this).theta();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SearchSpace that
        && size == that.size
        && markedCount == that.markedCount
        && Arrays.equals(listedItems, that.listedItems);
  }

  @Override
  public int hashCode() {
    return Objects.hash(size, markedCount, Arrays.hashCode(listedItems));
  }

  @Override
  protected StartAngle startAngle() {
    return startAngle == null ? StartAngle.even(markedCount, size) : startAngle;
  }

  @Override
  protected SearchSpace withStartAngle(StartAngle other) {
    return new SearchSpace(size, markedCount, listedItems, other, markedSeed);
  }

  @Override
  protected OptionalLong markedSeed() {
    return markedSeed;
  }

  @Override
  public String toString() {
    boolean qubits = size > 1 && Long.bitCount(size) == 1;
    return "N=" + (qubits ? "2^" + Long.numberOfTrailingZeros(size) : size) + ", M=" + markedCount;
  }
}
