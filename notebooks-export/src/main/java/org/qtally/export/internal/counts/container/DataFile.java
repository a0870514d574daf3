package org.qtally.export.internal.counts.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.qtally.export.internal.InputBytes;
import org.qtally.export.internal.ProvenanceRecord;
import org.qtally.export.internal.TextFile;
import org.qtally.internal.Require;

/**
 * A {@code DataFile} is a user's file with its container opened. The first bytes decide the
 * container, and never the file's name.
 */
public final class DataFile {
  /** A format is the container that the file has, after any gzip is removed. */
  public enum Format {
    TEXT,
    WORKBOOK,
    NUMPY
  }

  private static final String GZIP = "\u001F\u008B";
  private static final String ZIP = "PK\u0003\u0004";
  private static final Map<String, String> UNREAD_SIGNATURES =
      Map.of(
          "\u00D0\u00CF\u0011\u00E0",
          "an .xls or encrypted workbook",
          "\u0089HDF",
          "HDF5",
          "PAR1\u0015",
          "Parquet",
          "\u0080\u0004\u0095",
          "a Python pickle",
          "\u0080\u0005\u0095",
          "a Python pickle",
          "\u00FD7zXZ",
          "an xz archive",
          "BZh91AY",
          "a bzip2 archive",
          "%PDF-",
          "a PDF",
          GZIP,
          "gzip within gzip");
  // These would break a message's line, or upset a terminal.
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{C}\\p{Zl}\\p{Zp}\uFFFD]");
  private static final int SAMPLE = 4096;

  private final Format format;
  private final List<DelimitedText> sheets;
  private final Map<String, Object> provenance;

  private DataFile(Path file, byte[] stored) {
    boolean packed = startsWith(stored, GZIP);
    byte[] bytes = packed ? gunzip(stored) : stored;
    UNREAD_SIGNATURES.forEach(
        (signature, kind) -> {
          if (startsWith(bytes, signature)) {
            throw unreadable(kind);
          }
        });
    if (startsWith(bytes, ZIP)) {
      format = Format.WORKBOOK;
      sheets = WorkbookSheets.read(bytes);
    } else if (startsWith(bytes, NpyArray.SIGNATURE)) {
      format = Format.NUMPY;
      sheets = List.of(NpyArray.of(bytes).asText());
    } else {
      format = Format.TEXT;
      // Numbers are ASCII, so a guess at the encoding can change only the labels.
      sheets = List.of(new DelimitedText("", TextFile.text(file, bytes, guess -> {})));
    }
    provenance =
        format == Format.TEXT && !packed
            ? ProvenanceRecord.ofText(file, sheets.get(0).text())
            : ProvenanceRecord.ofBytes(file, stored);
  }

  /**
   * Opens the file, and returns what the reader makes of it. Any refusal, the reader's included,
   * becomes one printable line that starts with the file's name.
   */
  public static <T> T read(Path file, Function<DataFile, T> reader) {
    byte[] bytes = InputBytes.read(file);
    try {
      DataFile data = new DataFile(file, bytes);
      try {
        return reader.apply(data);
      } catch (IllegalArgumentException e) {
        throw data.looksBinary() ? unreadable("binary data of another kind") : e;
      }
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          file + ": " + UNPRINTABLE.matcher(String.valueOf(e.getMessage())).replaceAll("?"), e);
    }
  }

  public Format format() {
    return format;
  }

  /** Returns the sheets of a workbook that are not blank, or the one text of any other file. */
  public List<DelimitedText> sheets() {
    return sheets;
  }

  /** Returns the file's name and hash, for the "input" of a record. */
  public Map<String, Object> provenance() {
    return provenance;
  }

  /**
   * Returns the tree of a text that starts as JSON or a printed Python value does. A table's title
   * may start with a bracket too, so callers look for a header first.
   */
  public Optional<JsonValue> json() {
    return format == Format.TEXT
        ? PythonLiteral.asJson(sheets.get(0).text()).map(JsonValue::parse)
        : Optional.empty();
  }

  /** Whether the text starts with an object, in whose lines no header should be sought. */
  public boolean startsAsJsonObject() {
    String text = sheets.get(0).text();
    return format == Format.TEXT
        && text.substring(0, Math.min(SAMPLE, text.length()))
            .matches("(?s)[\\s\\[]*+\\{\\s*+[\"'].*");
  }

  /** Text has no zero bytes and few control characters, and in any script its numbers are ASCII. */
  private boolean looksBinary() {
    String text = sheets.get(0).text();
    String sample = text.substring(0, Math.min(SAMPLE, text.length()));
    long controls = sample.chars().filter(c -> c < ' ' && !Character.isWhitespace(c)).count();
    long ascii = sample.chars().filter(c -> c < 0x80).count();
    return format == Format.TEXT
        && (sample.indexOf(0) >= 0
            || controls > 1 + sample.length() / 50
            || 10 * ascii < sample.length());
  }

  private static IllegalArgumentException unreadable(String kind) {
    return Require.refusal("the file", "text, JSON, .xlsx or .npy, or gzip of one of these", kind);
  }

  private static boolean startsWith(byte[] bytes, String signature) {
    return new String(bytes, 0, Math.min(bytes.length, signature.length()), ISO_8859_1)
        .equals(signature);
  }

  private static byte[] gunzip(byte[] bytes) {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
      return InputBytes.read("the unpacked content", in);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "a gzip file must be whole, got one that is cut short or damaged", e);
    }
  }
}
