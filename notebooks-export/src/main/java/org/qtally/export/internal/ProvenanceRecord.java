package org.qtally.export.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.FilenameUtils;
import org.qtally.provenance.internal.JavaSource;

/**
 * This class builds the record {@code FILE.json} that goes beside an exported file and says what
 * made it. docs/export.md states the format.
 */
public final class ProvenanceRecord {
  private static final String KEY = "qtally_record";
  private static final int FORMAT = 1;
  private static final int LONGEST_NAME = 255;
  private static final Pattern RECORD_START = Pattern.compile("\\W*" + KEY + "\"");

  // Entries for every record, which say what is running: the command line, and a script's line.
  private static final Map<String, Object> CONTEXT = new ConcurrentSkipListMap<>();

  private ProvenanceRecord() {}

  /** Returns qtally's version, which the build writes into version.txt. */
  public static String version() {
    return JarResources.text(ProvenanceRecord.class, "version.txt").strip();
  }

  /** Adds an entry to every record, until the returned action is run. */
  public static Runnable during(String key, Object value) {
    Object before = CONTEXT.put(key, value);
    return () -> CONTEXT.compute(key, (same, now) -> before);
  }

  /** Returns a record's entry for a text file that was read: its path, and the text's SHA-256. */
  public static Map<String, Object> ofText(Path file, String text) {
    return Map.of("file", file.toString(), "sha256", DigestUtils.sha256Hex(text));
  }

  /** Returns the same entry for a file that is not text, with the hash of its bytes. */
  public static Map<String, Object> ofBytes(Path file, byte[] bytes) {
    return Map.of("file", file.toString(), "sha256", DigestUtils.sha256Hex(bytes));
  }

  /**
   * Returns the path of a file's record. It is empty, with a note, if the name would be too long or
   * belongs to a file that is not a record.
   */
  static Optional<Path> placeBeside(Path file, Consumer<String> notes) {
    String name = file.getFileName() + ".json";
    Path place = file.resolveSibling(name);
    if (name.getBytes(StandardCharsets.UTF_8).length > LONGEST_NAME) {
      notes.accept(file + " has no record, since its name is too long for one");
      return Optional.empty();
    }
    if (Files.exists(place) && !isRecord(place)) {
      notes.accept(file + " has no record, since " + name + " is not one and was left as it is");
      return Optional.empty();
    }
    return Optional.of(place);
  }

  /** Returns the existing {@code FILE} for a record {@code FILE.json}; empty for any other file. */
  static Optional<Path> fileDescribedBy(Path record) {
    String name = String.valueOf(record.getFileName());
    return name.endsWith(".json") && isRecord(record)
        ? Optional.of(record.resolveSibling(FilenameUtils.removeExtension(name)))
            .filter(Files::isRegularFile)
        : Optional.empty();
  }

  private static boolean isRecord(Path place) {
    if (!Files.isRegularFile(place)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(place)) {
      return RECORD_START
          .matcher(new String(in.readNBytes(64), StandardCharsets.UTF_8))
          .lookingAt();
    } catch (IOException e) {
      return false;
    }
  }

  static Map<String, Object> record(Path file, String sha256, Map<String, Object> provenance) {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put(KEY, FORMAT);
    record.put("version", version());
    record.put("file", String.valueOf(file.getFileName()));
    record.put("sha256", sha256);
    for (String key : List.of("problem", "noise", "engine", "seed", "call")) {
      record.put(key, provenance.getOrDefault(key, Optional.empty()));
    }
    record.put("needs", JavaSource.needs(String.valueOf(provenance.get("call"))));
    record.put("notes", provenance.getOrDefault("notes", List.of()));
    StableMapOrder.entries(provenance)
        .forEach(entry -> record.putIfAbsent(entry.getKey(), entry.getValue()));
    record.putAll(CONTEXT);
    return record;
  }
}
