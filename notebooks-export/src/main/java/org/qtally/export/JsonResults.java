package org.qtally.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.qtally.export.CountsFile.BitOrder;
import org.qtally.export.Json.Kind;
import org.qtally.export.Tally.Spelling;
import org.qtally.export.Tally.Unit;
import org.qtally.internal.Require;
import org.qtally.internal.Text;

/** Finds the results in a JSON file, wherever they are nested, and collects the rows of one. */
final class JsonResults {
  private static final int MOST_RESULTS = 1_000_000;
  private static final Pattern FRACTIONS = Pattern.compile("probabilit|quasi");
  private static final Pattern TALLIES = Pattern.compile("counts|histogram|probabilit|quasi");
  private static final Set<String> SHOT_LISTS =
      Set.of("memory", "measurements", "records", "samples", "shots", "bitstrings");
  // Views of the same shots. Of those that one object has, the first is read.
  private static final List<List<String>> VIEWS =
      List.of(
          List.of("measurements", "measurementcounts", "measurementprobabilities"),
          List.of("counts", "memory"));

  /** A value, and the way to it from the top. */
  private record Place(Json value, String step, @Nullable Place parent) {
    String path() {
      return parent == null ? "" : parent.parent == null ? step : parent.path() + "." + step;
    }

    /** This value and those around it, innermost first. */
    Stream<Json> outwards() {
      return Stream.concat(Stream.of(value), parent == null ? Stream.empty() : parent.outwards());
    }

    /** The nearest key, through any arrays; empty at the top. */
    String name() {
      return value.key().isEmpty() && parent != null ? parent.name() : value.name();
    }

    boolean isUnder(Set<String> names) {
      return names.contains(name()) || (parent != null && names.contains(parent.name()));
    }
  }

  private JsonResults() {}

  static Tally select(Json top, String wanted) {
    List<Place> found = new ArrayList<>();
    find(new Place(top, "", null), found);
    if (found.isEmpty()) {
      throw Require.refusal(
          "the JSON",
          "counts such as {\"01\": 5}, or a result of Qiskit, Braket or Cirq",
          "none of these");
    }
    if (wanted.isEmpty()) {
      // A map such as a layout, {"0": 3, "1": 5}, looks like counts and is read only on request.
      List<Place> named = found.stream().filter(JsonResults::isNamed).toList();
      List<Place> likely = found.stream().filter(p -> isNamed(p) || hasBitKeys(p.value)).toList();
      if (likely.size() == 1 && (found.size() == 1 || named.size() == 1)) {
        return tally(likely.get(0));
      }
      if (found.size() == 1) {
        throw Choices.refusal(List.of(found.get(0).path()), wanted);
      }
    }
    return tally(Choices.select(found, Place::path, wanted));
  }

  private static void find(Place place, List<Place> found) {
    Json value = place.value;
    if (isPacked(value) || isMap(place) || isShotList(place)) {
      found.add(place);
      Require.between("the number of results", found.size(), 0, MOST_RESULTS);
      return;
    }
    List<String> skipped = value.kind() == Kind.OBJECT ? otherViews(place) : List.of();
    for (int i = 0; i < value.items().size(); i++) {
      Json item = value.items().get(i);
      if (!item.items().isEmpty() && !skipped.contains(item.name())) {
        String step = value.kind() == Kind.OBJECT ? item.key() : Integer.toString(i);
        find(new Place(item, step, place), found);
      }
    }
  }

  private static List<String> otherViews(Place place) {
    List<String> skipped = new ArrayList<>();
    for (List<String> views : VIEWS) {
      views.stream()
          .filter(
              name ->
                  place
                      .value
                      .get(name)
                      .map(view -> new Place(view, "", place))
                      .filter(view -> isMap(view) || isShotList(view))
                      .isPresent())
          .skip(1)
          .forEach(skipped::add);
    }
    return skipped;
  }

  private static boolean isPacked(Json value) {
    return value.kind() == Kind.OBJECT && value.get("packeddigits").isPresent();
  }

  /** One good entry is enough, so that a damaged result is refused and not passed over. */
  private static boolean isMap(Place place) {
    Json value = place.value;
    return value.kind() == Kind.OBJECT
        && value.items().stream()
            .anyMatch(
                item ->
                    (item.kind() == Kind.LITERAL || item.kind() == Kind.STRING)
                        && Numerals.isOutcome(item.key()));
  }

  private static boolean isShotList(Place place) {
    return place.value.kind() == Kind.ARRAY
        && (place.name().isEmpty() || place.isUnder(SHOT_LISTS))
        && place.value.items().stream()
            .anyMatch(
                item ->
                    item.kind() == Kind.BITS
                        || (item.kind() == Kind.STRING && Numerals.isOutcome(item.text())));
  }

  private static boolean isNamed(Place place) {
    return place.name().isEmpty()
        || !isMap(place)
        || place.outwards().anyMatch(value -> TALLIES.matcher(value.name()).find());
  }

  private static boolean hasBitKeys(Json map) {
    List<String> keys = map.items().stream().map(item -> Numerals.bare(item.key())).toList();
    return keys.stream().anyMatch(key -> Numerals.isHex(key) || Numerals.isSurelyBits(key))
        || keys.stream().allMatch(key -> key.length() > 1 && Numerals.isBits(key));
  }

  private static Tally tally(Place place) {
    Json value = place.value;
    String at = place.parent == null ? "" : " at " + Text.quoted(place.path());
    if (isPacked(value)) {
      return CirqRecord.tally(value, "Cirq's JSON" + at);
    }
    Optional<Json> qubits = nearest(place, "measuredqubits");
    boolean braket = qubits.isPresent() || VIEWS.get(0).subList(1, 3).contains(place.name());
    boolean map = isMap(place);
    boolean arrays = !map && value.items().stream().anyMatch(item -> item.kind() == Kind.BITS);
    String format = braket ? "Braket's JSON" : arrays ? "JSON lists of bits" : "Qiskit-style JSON";
    Unit unit = FRACTIONS.matcher(place.name()).find() ? Unit.FRACTION : Unit.EITHER;
    Tally tally =
        new Tally(
            format + at + qubits.map(JsonResults::describe).orElse(""),
            arrays || braket ? Spelling.WHOLE_BITS : Spelling.KEYS,
            map ? unit : Unit.COUNT,
            arrays || braket ? BitOrder.LEFTMOST : BitOrder.RIGHTMOST);
    tally.width = (int) stated(place, "memoryslots", Integer.MAX_VALUE);
    if (tally.width == 0) {
      tally.width = (int) stated(place, "numbits", Integer.MAX_VALUE);
    }
    tally.shots = stated(place, "shots", 1L << 53);
    for (Json item : value.items()) {
      if (map && item.kind() != Kind.BITS) {
        tally.add(item.key(), item.text(), item.line());
      } else if (!map && item.kind() == (arrays ? Kind.BITS : Kind.STRING)) {
        tally.add(item.text(), "1", item.line());
      } else {
        String rule = map ? "a number" : arrays ? "a list of 0s and 1s" : "a string";
        String got = item.texts().isEmpty() ? item.text() : item.texts().toString();
        throw item.refusal(map ? "count" : "a shot", rule, got);
      }
    }
    return tally;
  }

  /**
   * Bits are numbered by position, so the user must hear when the qubits are numbered otherwise.
   */
  private static String describe(Json qubits) {
    List<String> names = qubits.texts();
    return IntStream.range(0, names.size()).allMatch(i -> names.get(i).equals(Integer.toString(i)))
        ? ""
        : " (qubits " + Text.quoted(String.join(",", names)) + " from the left)";
  }

  private static long stated(Place place, String name, long most) {
    return nearest(place, name)
        .filter(value -> value.kind() != Kind.BITS && value.text().matches("\\d{1,18}"))
        .map(value -> Require.between(value.key(), Long.parseLong(value.text()), 0, most))
        .orElse(0L);
  }

  /** A setting beside the result or further out, also in Qiskit's header or Braket's metadata. */
  private static Optional<Json> nearest(Place place, String name) {
    return place
        .outwards()
        .filter(value -> value.kind() == Kind.OBJECT)
        .flatMap(
            value -> Stream.of(Optional.of(value), value.get("header"), value.get("taskmetadata")))
        .flatMap(holder -> holder.flatMap(value -> value.get(name)).stream())
        .findFirst();
  }
}
