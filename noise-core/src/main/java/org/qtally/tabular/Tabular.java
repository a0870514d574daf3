package org.qtally.tabular;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A result that can be read, and exported, as rows under a header. */
public interface Tabular {
  /** The names of the columns. Later versions may add columns at the end. */
  List<String> columns();

  /** The rows. A cell is a {@code Long}, a {@code Double} or a {@code String}; "" is no value. */
  Stream<List<Object>> rows();

  /**
   * Where the result came from, as far as that is known: "problem", "noise", "engine", "seed",
   * "notes", and the "call" that reproduces it. The values are cells, and lists and maps of them.
   */
  default Map<String, Object> provenance() {
    return Map.of();
  }
}
