package org.qtally.export;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HexFormat;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** These methods build binary files from the formats' descriptions, without the code under test. */
final class CountsFixtures {
  static final Path AWKWARD = Path.of("src/test/resources/awkward-counts");

  private CountsFixtures() {}

  static byte[] npy(String type, boolean fortran, String shape, String hex) {
    String header =
        "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n"
            .formatted(type, fortran ? "True" : "False", shape);
    String data = new String(HexFormat.of().parseHex(hex), ISO_8859_1);
    return ("\u0093NUMPY\u0001\0" + (char) header.length() + "\0" + header + data)
        .getBytes(ISO_8859_1);
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  /** Returns a register of SamplerV2 as JSON. */
  static String bitArray(int bits, String shape, String hex) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed)) {
      out.write(npy("|u1", false, shape, hex));
    }
    return "{'__type__': 'BitArray', '__value__': {'array': {'__type__': 'ndarray', '__value__': '%s'}, 'num_bits': %s}}"
        .formatted(Base64.getEncoder().encodeToString(packed.toByteArray()), bits);
  }

  static String dataBin(String fields) {
    return "{'data': {'__type__': 'DataBin', '__value__': {'shape': [], 'fields': {"
        + fields
        + "}}}}";
  }

  /** Returns a zip archive of one part, which repeats this text. */
  static byte[] zip(String name, String text, int times) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    byte[] block = text.getBytes(UTF_8);
    try (ZipOutputStream out = new ZipOutputStream(packed)) {
      out.putNextEntry(new ZipEntry(name));
      for (int i = 0; i < times; i++) {
        out.write(block);
      }
    }
    return packed.toByteArray();
  }
}
