package org.qtally.tabular.internal;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.qtally.tabular.Tabular;

/** Lets the code that made counts or a table give it an origin, with no public method for that. */
public final class Stamps {
  private static final Map<Class<?>, BiFunction<Object, Supplier<Origin>, Object>> BY_TYPE =
      new ConcurrentHashMap<>();

  private Stamps() {}

  /** Called by the type as it loads. */
  public static <T> void register(Class<T> type, BiFunction<T, Supplier<Origin>, T> stamp) {
    BY_TYPE.putIfAbsent(type, (result, origin) -> stamp.apply(type.cast(result), origin));
  }

  /** The result with this origin, which is worked out only when it is asked for. */
  @SuppressWarnings("unchecked") // A type's stamp returns that type.
  public static <T extends Tabular> T on(T result, Supplier<Origin> origin) {
    return (T) Objects.requireNonNull(BY_TYPE.get(result.getClass())).apply(result, origin);
  }
}
