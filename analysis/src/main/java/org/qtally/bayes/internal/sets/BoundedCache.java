package org.qtally.bayes.internal.sets;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;

/**
 * This cache keeps the values that were used last, within a small share of the heap. It is safe to
 * share between threads, which may now and then compute one value twice.
 */
public final class BoundedCache<K, V> {
  private static final double MOST_BYTES =
      Math.min(1 << 27, (double) Runtime.getRuntime().maxMemory() / 32);

  private final Map<K, V> values = new LinkedHashMap<>(16, 0.75f, true);
  private final ToDoubleBiFunction<K, V> bytesOfEntry;
  private double bytes;

  public BoundedCache(ToDoubleBiFunction<K, V> bytesOfEntry) {
    this.bytesOfEntry = bytesOfEntry;
  }

  /** Returns the value of a key, which is computed without a lock if it is missing. */
  public V get(K key, Supplier<V> computation) {
    synchronized (values) {
      V known = values.get(key);
      if (known != null) {
        return known;
      }
    }
    V value = computation.get();
    synchronized (values) {
      if (values.putIfAbsent(key, value) == null) {
        bytes += bytesOfEntry.applyAsDouble(key, value);
      }
      for (Iterator<Map.Entry<K, V>> oldest = values.entrySet().iterator();
          bytes > MOST_BYTES && oldest.hasNext();
          oldest.remove()) {
        Map.Entry<K, V> entry = oldest.next();
        bytes -= bytesOfEntry.applyAsDouble(entry.getKey(), entry.getValue());
      }
    }
    return value;
  }
}
