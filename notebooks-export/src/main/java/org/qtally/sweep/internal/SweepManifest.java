package org.qtally.sweep.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;
import org.qtally.export.internal.JsonInput;
import org.qtally.export.internal.JsonOutput;
import org.qtally.export.internal.OutputFile;
import org.qtally.export.internal.ProvenanceRecord;
import org.qtally.export.internal.TextFile;
import org.qtally.grid.internal.ParameterGrid;
import org.qtally.grid.internal.SweepAxis;
import org.qtally.internal.Require;
import org.qtally.internal.Text;

/**
 * A manifest is the content of a folder's {@code sweep.json}, which says what sweep the folder
 * belongs to. docs/sweeps.md states the format.
 *
 * @param id a hash of the definition, which ties the journals to it
 * @param version the version of qtally that began the sweep
 * @param call the Java expression that runs the sweep
 * @param definition everything that decides the results; the grid and the measures are read from it
 */
record SweepManifest(
    String id,
    String version,
    String call,
    Map<?, ?> definition,
    ParameterGrid grid,
    List<String> measures) {
  private static final String FORMAT_KEY = "qtally_sweep";
  private static final String MARKED_SETS = "marked_sets";
  private static final long FORMAT = 1;
  private static final int ID_DIGITS = 12;

  static SweepManifest of(Map<String, Object> definition, String call) {
    return of(idOf(definition), ProvenanceRecord.version(), call, definition);
  }

  private static String idOf(Map<?, ?> entries) {
    Map<String, Object> definition = new LinkedHashMap<>();
    entries.forEach((key, value) -> definition.put(String.valueOf(key), value));
    MessageDigest digest = DigestUtils.getSha256Digest();
    try {
      OutputFile.text(out -> JsonOutput.write(definition, out))
          .writeTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
    } catch (IOException e) {
      throw Require.refusal("the names in a sweep", "valid Unicode", e);
    }
    return HexFormat.of().formatHex(digest.digest()).substring(0, ID_DIGITS);
  }

  private static SweepManifest of(String id, String version, String call, Map<?, ?> definition) {
    List<SweepAxis> axes = new ArrayList<>();
    for (Object each : entry(definition, "vary", List.class)) {
      Map<?, ?> axis = as(each, "an axis", Map.class);
      List<?> values = entry(axis, "values", List.class);
      axes.add(new SweepAxis(entry(axis, "name", String.class), List.copyOf(values)));
    }
    List<?> measures = entry(definition, "measure", List.class);
    return new SweepManifest(
        id,
        version,
        call,
        definition,
        new ParameterGrid(axes),
        measures.stream().map(name -> as(name, "a measure", String.class)).toList());
  }

  static SweepManifest read(Path file) {
    // A guessed encoding needs no note: a wrong guess fails the check of the id below.
    String text = TextFile.read(file, guess -> {});
    try {
      Map<?, ?> json = as(JsonInput.parse(text), "the content", Map.class);
      long format = entry(json, FORMAT_KEY, Long.class);
      if (format != FORMAT) {
        throw Require.refusal(
            "its format", "version " + FORMAT + ", so use a later qtally", format);
      }
      String id = entry(json, "id", String.class);
      Map<?, ?> definition = entry(json, "sweep", Map.class);
      // The journals know a point by its row alone, so an edited grid would relabel their values.
      if (!id.equals(idOf(definition))) {
        throw new IllegalArgumentException(
            "it was changed, and no longer fits its id; restore it, or run the sweep in a new folder");
      }
      return of(
          id, entry(json, "version", String.class), entry(json, "call", String.class), definition);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          file + " cannot be used as a sweep's: " + e.getMessage(), e);
    }
  }

  private static <T> T entry(Map<?, ?> map, String key, Class<T> type) {
    return as(map.get(key), key, type);
  }

  private static <T> T as(@Nullable Object value, String name, Class<T> type) {
    if (!type.isInstance(value)) {
      throw Require.refusal(
          name,
          "a " + type.getSimpleName(),
          value == null ? "none" : Text.quoted(value.toString()));
    }
    return Objects.requireNonNull(type.cast(value));
  }

  /** Returns this manifest with the version and the call of the run that began the folder. */
  SweepManifest withOriginOf(SweepManifest stored) {
    return new SweepManifest(id, stored.version, stored.call, definition, grid, measures);
  }

  /**
   * Returns a note if another version of qtally began the sweep. A table's record names only the
   * version that wrote the table.
   */
  List<String> notes() {
    return version.equals(ProvenanceRecord.version())
        ? List.of()
        : List.of("the sweep was begun by qtally " + version + ", whose values are kept");
  }

  void write(Path file) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put(FORMAT_KEY, FORMAT);
    json.put("version", version);
    json.put("id", id);
    json.put("call", call);
    json.put("sweep", definition);
    OutputFile.at(file).write(OutputFile.text(out -> JsonOutput.write(json, out)));
  }

  /**
   * Refuses the folder that holds this manifest, unless the wanted sweep has the same definition.
   */
  void requireSame(SweepManifest wanted, Path folder) {
    List<String> differing =
        Stream.concat(wanted.definition.keySet().stream(), definition.keySet().stream())
            .distinct()
            .filter(key -> !Objects.equals(definition.get(key), wanted.definition.get(key)))
            .map(String::valueOf)
            .toList();
    if (!differing.isEmpty()) {
      throw new IllegalArgumentException(
          folder
              + " belongs to another sweep, which differs in "
              + String.join(" and ", differing)
              + " (see its sweep.json); choose another folder"
              + (differing.equals(List.of(MARKED_SETS)) ? remedyForMarkedSets() : ""));
    }
  }

  private String remedyForMarkedSets() {
    return definition.containsKey(MARKED_SETS)
        ? ", or go on with the mean over all marked sets, as its posteriors take it (--marked-sets any)"
        : ", or go on with items 0 to M - 1 marked, as its posteriors take them (--marked-sets first, MarkedSets.FIRST)";
  }
}
