package org.qtally.export.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.qtally.internal.Memory;
import org.qtally.internal.Require;

/** This class reads a user's file, or what is unpacked from it, within limits on size and heap. */
public final class InputBytes {
  private static final int MOST_BYTES = 256 << 20;
  // The heap needed for each byte of the file: the bytes, the text, and what a parser builds.
  private static final int MEMORY_PER_BYTE = 12;
  private static final int CHUNK = 1 << 20;

  private InputBytes() {}

  /** Returns the file's bytes, and adds the file to the {@link InputFiles}. */
  public static byte[] read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      requireSize(file.toString(), Files.size(file));
      byte[] bytes = read(file.toString(), in);
      InputFiles.add(file);
      return bytes;
    } catch (IOException e) {
      throw FileErrors.cannot("read", file, e);
    }
  }

  /** Returns the bytes of a pipe or a decompressor, whose size is known only as it is read. */
  public static byte[] read(String what, InputStream in) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (byte[] chunk = in.readNBytes(CHUNK); chunk.length > 0; chunk = in.readNBytes(CHUNK)) {
      requireSize(what, (long) bytes.size() + chunk.length);
      bytes.writeBytes(chunk);
    }
    return bytes.toByteArray();
  }

  /**
   * Refuses content of this many bytes if it is above the limit, or could not be parsed in the
   * heap.
   */
  public static void requireSize(String what, long bytes) {
    if (bytes > MOST_BYTES) {
      throw Require.refusal(what, "at most " + (MOST_BYTES >> 20) + " MiB", bytes + " bytes");
    }
    Memory.require(what, (double) bytes * MEMORY_PER_BYTE);
  }
}
