package org.qtally.provenance.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.qtally.tabular.Tabular;

/**
 * An origin says where a result came from: the Java call that gives it again, and facts such as the
 * noise and the seed. Its entries are what {@code Tabular.provenance} returns, and what the record
 * beside an export holds. It is immutable.
 */
public final class Origin {
  private static final String CALL = "call";

  /** The origin of a result that says nothing of itself. */
  public static final Origin UNKNOWN = new Origin(Map.of());

  private final Map<String, Object> entries;

  private Origin(Map<String, Object> entries) {
    this.entries = Collections.unmodifiableMap(entries);
  }

  /** Returns an origin with nothing but the Java expression that gives the result. */
  public static Origin of(String call) {
    return new Origin(Map.of(CALL, call));
  }

  /**
   * Returns a result's origin. If the result has no call, the variable {@code yourTable} stands for
   * it.
   */
  public static Origin of(Tabular result) {
    Map<String, Object> entries = new LinkedHashMap<>(result.provenance());
    entries.putIfAbsent(CALL, "yourTable");
    return new Origin(entries);
  }

  /** Returns counts with an origin, which is worked out only when it is asked for. */
  public static <S> S attach(CountsBase<S> counts, Supplier<Origin> origin) {
    return counts.withOrigin(origin);
  }

  /** Gives a table an origin, which is worked out only when it is asked for. */
  public static <S> S attach(TableBase<S> table, Supplier<Origin> origin) {
    return table.withOrigin(origin);
  }

  /** Returns a noise family that knows the Java expression that rebuilds it. */
  public static <S> S attach(NoiseFamilyBase<S> family, String source) {
    return family.withSource(source);
  }

  /** Returns the Java expression that rebuilds a noise family, or a variable that stands for it. */
  public static String source(NoiseFamilyBase<?> family) {
    return family.source();
  }

  public String call() {
    return String.valueOf(entries.get(CALL));
  }

  /** Returns the origin of {@code result.method(arguments)}. */
  public Origin then(String method, String... arguments) {
    return with(CALL, call() + "." + JavaSource.call(method, arguments));
  }

  /** Returns the origin of {@code method(result, others)}, for a static method. */
  public Origin into(String method, String... others) {
    return with(
        CALL,
        JavaSource.call(
            method,
            Stream.concat(Stream.of(call()), Arrays.stream(others)).toArray(String[]::new)));
  }

  public Origin with(String key, Object value) {
    Map<String, Object> more = new LinkedHashMap<>(entries);
    more.put(key, value);
    return new Origin(more);
  }

  /** Takes the entries under these keys from another origin, where it has them. */
  public Origin taking(Origin other, String... keys) {
    Origin origin = this;
    for (String key : keys) {
      Object value = other.entries.get(key);
      origin = value == null ? origin : origin.with(key, value);
    }
    return origin;
  }

  /** Returns this origin with further notes, leaving out any that it has already. */
  public Origin noting(List<String> notes) {
    Stream<?> earlier = entries.get("notes") instanceof List<?> list ? list.stream() : Stream.of();
    return notes.isEmpty()
        ? this
        : with("notes", Stream.concat(earlier, notes.stream()).distinct().toList());
  }

  public Map<String, Object> entries() {
    return entries;
  }
}
