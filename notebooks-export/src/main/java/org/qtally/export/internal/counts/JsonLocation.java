package org.qtally.export.internal.counts;

import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.qtally.export.internal.counts.container.JsonValue;
import org.qtally.export.internal.counts.container.JsonValue.Kind;
import org.qtally.internal.Text;

/** A location is a JSON value with its key or index, the step, in the parent that encloses it. */
record JsonLocation(JsonValue value, String step, @Nullable JsonLocation parent) {
  JsonLocation child(JsonValue member) {
    return new JsonLocation(member, member.key(), this);
  }

  String path() {
    return parent == null ? "" : parent.parent == null ? step : parent.path() + "." + step;
  }

  /** Returns the path in words for the note. */
  String place() {
    return parent == null ? "" : " at " + Text.quoted(path());
  }

  /** Returns this location and those that enclose it, innermost first. */
  Stream<JsonLocation> outwards() {
    return Stream.iterate(this, Objects::nonNull, JsonLocation::parent);
  }

  /** Returns the name of the nearest key, looking outwards through arrays; empty at the top. */
  String name() {
    return value.key().isEmpty() && parent != null ? parent.name() : value.name();
  }

  boolean isUnder(Set<String> names) {
    return names.contains(name()) || (parent != null && names.contains(parent.name()));
  }

  /**
   * Returns the innermost setting of this name in the objects that enclose the result, or in their
   * "header" or "metadata" (Qiskit) or "taskMetadata" (Braket).
   */
  Optional<JsonValue> setting(String name) {
    return outwards()
        .flatMap(JsonLocation::holders)
        .flatMap(holder -> holder.get(name).stream())
        .findFirst();
  }

  private Stream<JsonValue> holders() {
    if (value.kind() != Kind.OBJECT) {
      return Stream.empty();
    }
    Stream<JsonValue> own =
        Stream.concat(
            Stream.of(value),
            Stream.of("header", "taskmetadata", "metadata")
                .flatMap(key -> value.get(key).stream()));
    // Qiskit's SamplerResult has a list of metadata beside its list of distributions.
    if (parent != null && parent.parent != null && parent.value.kind() == Kind.ARRAY) {
      int index = Integer.parseInt(step);
      int size = parent.value.size();
      return Stream.concat(
          own,
          parent.parent.value.get("metadata").stream()
              .filter(list -> list.kind() == Kind.ARRAY && list.size() == size)
              .map(list -> list.items().get(index)));
    }
    return own;
  }

  /** Returns a whole number that the file states for this result, or 0 if it states none. */
  long statedNumber(String name, long most) {
    return setting(name)
        .filter(stated -> stated.kind() != Kind.BITS && stated.text().matches("\\d{1,18}(\\.0)?"))
        .map(stated -> NumberSyntax.wholeNumber(stated.key(), stated.text(), most))
        .orElse(0L);
  }
}
