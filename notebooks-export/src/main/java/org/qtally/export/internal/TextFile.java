package org.qtally.export.internal;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.qtally.internal.Require;
import org.qtally.linalg.internal.Memory;

/** Reads a user's text file, in UTF-8 or UTF-16, with or without a byte-order mark. */
public final class TextFile {
  private static final int MOST_BYTES = 256 << 20;
  // The bytes, the text, and what a reader builds from them.
  private static final int MEMORY_PER_BYTE = 12;

  private TextFile() {}

  /** The text with line feeds. Bytes of another encoding become U+FFFD. */
  public static String read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      requireSize(file, Files.size(file));
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      // A pipe's size is known only now.
      requireSize(file, bytes.length);
      String text = new String(bytes, charset(bytes));
      return text.substring(text.startsWith("\uFEFF") ? 1 : 0)
          .replace("\r\n", "\n")
          .replace('\r', '\n');
    } catch (IOException e) {
      throw FileErrors.cannot("read", file, e);
    }
  }

  private static void requireSize(Path file, long bytes) {
    if (bytes > MOST_BYTES) {
      throw Require.refusal(
          file.toString(), "at most " + (MOST_BYTES >> 20) + " MiB", bytes + " bytes");
    }
    Memory.require(file.toString(), (double) bytes * MEMORY_PER_BYTE);
  }

  /** UTF-16 shows in its mark, or in the zero byte of a first character that is ASCII. */
  private static Charset charset(byte[] bytes) {
    if (bytes.length < 2) {
      return UTF_8;
    }
    if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
      return UTF_16BE;
    }
    return bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) ? UTF_16LE : UTF_8;
  }
}
