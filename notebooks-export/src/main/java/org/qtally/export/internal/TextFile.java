package org.qtally.export.internal;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.qtally.internal.Text;

/**
 * This class reads a user's text file, in UTF-8 or UTF-16, with or without a byte-order mark. Bytes
 * that are not UTF-8 are read as Windows-1252, which is what older Windows editors save.
 */
public final class TextFile {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private TextFile() {}

  /**
   * Returns the text, with every line ending as a line feed, and adds the file to the {@link
   * InputFiles}.
   *
   * @param notes receives a line if some bytes had to be read as Windows-1252
   */
  public static String read(Path file, Consumer<String> notes) {
    return text(file, InputBytes.read(file), notes);
  }

  /** Returns the text of bytes that came from this file, as {@link #read} does. */
  public static String text(Path file, byte[] bytes, Consumer<String> notes) {
    Charset charset = charset(bytes);
    String text = charset.equals(UTF_8) ? decode(file, bytes, notes) : new String(bytes, charset);
    return text.substring(text.startsWith("\uFEFF") ? 1 : 0)
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  /** Decodes UTF-8, taking only the invalid bytes as Windows-1252, so that they spoil no others. */
  private static String decode(Path file, byte[] bytes, Consumer<String> notes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    CharsetDecoder decoder = UTF_8.newDecoder();
    int first = -1;
    while (decoder.decode(in, out, true).isError()) {
      first = first < 0 ? out.position() : first;
      out.put(new String(new byte[] {in.get()}, WINDOWS));
    }
    String text = out.flip().toString();
    if (first >= 0) {
      notes.accept(
          file
              + " is not UTF-8, and is read as Windows-1252, which gives "
              + Text.quoted(text.substring(first, first + 1))
              + " in line "
              + text.substring(0, first + 1).lines().count()
              + "; if that is wrong, save it as UTF-8");
    }
    return text;
  }

  /** Detects UTF-16 by its byte-order mark, or by the zero byte of an ASCII first character. */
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
