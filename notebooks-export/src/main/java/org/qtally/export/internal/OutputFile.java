package org.qtally.export.internal;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.UUID;

/** A file that is replaced whole or not at all. */
public final class OutputFile {
  /** Writes a file's text. */
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private final Path file;

  private OutputFile(Path file) {
    this.file = file;
  }

  /** Refuses a path that plainly cannot be written, so that callers can ask before a long run. */
  public static OutputFile at(Path file) {
    Path existing = file.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (Files.isDirectory(file)) {
      throw FileErrors.cannot("write", file, new IOException("it is a folder"));
    }
    if (!Files.exists(file) && !Files.isDirectory(existing)) {
      throw FileErrors.cannot("write", file, new IOException(existing + " is not a folder"));
    }
    if (!Files.isWritable(existing)) {
      throw FileErrors.cannot("write", file, new AccessDeniedException(existing.toString()));
    }
    return new OutputFile(file);
  }

  public void write(Content content) {
    try {
      if (!Files.exists(file)) {
        replace(file.toAbsolutePath(), content);
      } else if (Files.isRegularFile(file)) {
        replace(file.toRealPath(), content);
      } else {
        // A pipe or a device must not be renamed over.
        fill(file, content);
      }
    } catch (IOException e) {
      throw FileErrors.cannot("write", file, e);
    }
  }

  private static void replace(Path target, Content content) throws IOException {
    Path draft = target.resolveSibling(".qtally-" + UUID.randomUUID() + ".tmp");
    Path folder = Objects.requireNonNull(draft.getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    try {
      fill(draft, content);
      if (Files.exists(target)
          && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void fill(Path path, Content content) throws IOException {
    try (Writer out = Files.newBufferedWriter(path)) {
      content.writeTo(out);
    }
  }
}
