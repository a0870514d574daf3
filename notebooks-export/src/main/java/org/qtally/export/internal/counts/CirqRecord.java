package org.qtally.export.internal.counts;

import java.util.HexFormat;
import java.util.List;
import java.util.function.IntFunction;
import org.qtally.export.internal.counts.RawCounts.Notation;
import org.qtally.export.internal.counts.container.CellTable;
import org.qtally.export.internal.counts.container.JsonValue;
import org.qtally.export.internal.counts.container.JsonValue.Kind;
import org.qtally.export.internal.counts.container.NpyArray;
import org.qtally.internal.Memory;

/**
 * This class unpacks the shots that Cirq's JSON stores under one measurement key. They are an array
 * of shape (shots, instances, qubits), or (shots, qubits) in older files, written in hex. The
 * instances of a repeated key follow each other as further bits of one outcome.
 */
final class CirqRecord {
  private CirqRecord() {}

  static boolean isOne(JsonValue value) {
    return value.kind() == Kind.OBJECT && value.get("packeddigits").isPresent();
  }

  static ResultTable table(JsonLocation location) {
    JsonValue record = location.value();
    JsonValue packed = member(record, "packeddigits");
    List<String> sizes = member(record, "shape").texts();
    if (sizes.size() < 2
        || sizes.size() > 3
        || !sizes.stream().allMatch(size -> size.matches("[1-9]\\d{0,8}"))) {
      throw record.refusal("shape", "2 or 3 sizes of at least 1", sizes.toString());
    }
    List<Integer> shape = sizes.stream().map(Integer::valueOf).toList();
    byte[] bytes;
    try {
      bytes = HexFormat.of().parseHex(packed.text());
    } catch (IllegalArgumentException e) {
      throw packed.refusal("packed_digits", "pairs of hex digits", packed.text());
    }
    // The size is a double, since a wrong shape can overflow a long.
    double size = shape.stream().mapToDouble(n -> n).reduce(1, (a, b) -> a * b);
    JsonValue binary = member(record, "binary");
    IntFunction<String> digit =
        switch (binary.text()) {
          case "true" -> bits(packed, bytes, size);
          case "false" -> npy(packed, bytes, shape);
          default -> throw binary.refusal("binary", "true or false", binary.text());
        };
    int shots = shape.get(0);
    int width = (int) (size / shots);
    Memory.require("a shot", 4.0 * width);
    CellTable.Builder cells = new CellTable.Builder(List.of(""));
    for (int shot = 0; shot < shots; shot++) {
      StringBuilder outcome = new StringBuilder();
      for (int i = 0; i < width; i++) {
        String value = digit.apply(shot * width + i);
        if (!value.equals("0") && !value.equals("1")) {
          throw packed.refusal(
              "each digit of shot " + (shot + 1), "0 or 1, as a qubit's is", value);
        }
        outcome.append(value);
      }
      cells.add(List.of(outcome.toString()), packed.line());
    }
    ResultTable result = new ResultTable(cells.build());
    result.outcome = 0;
    result.format = "Cirq's JSON";
    result.place = location.place();
    result.notation = Notation.PADDED_BITS;
    result.order = BitZeroEnd.LEFTMOST;
    return result;
  }

  private static JsonValue member(JsonValue record, String name) {
    return record
        .get(name)
        .orElseThrow(() -> record.refusal("a Cirq record", "saved with its " + name, record.key()));
  }

  /** Returns digit i of packed bits: eight to a byte, highest bit first, the last byte padded. */
  private static IntFunction<String> bits(JsonValue packed, byte[] bytes, double size) {
    double wanted = Math.ceil(size / 8);
    if (bytes.length != wanted) {
      throw packed.refusal(
          "packed_digits", (long) wanted + " bytes, as its shape says", bytes.length + " bytes");
    }
    return i -> ((bytes[i / 8] >> (7 - i % 8)) & 1) == 0 ? "0" : "1";
  }

  /** Returns digit i of a NumPy array, which is how Cirq saves digits that it does not pack. */
  private static IntFunction<String> npy(JsonValue packed, byte[] bytes, List<Integer> shape) {
    NpyArray array = NpyArray.of(bytes);
    if (!array.shape().equals(shape)) {
      throw packed.refusal("packed_digits", "an array of shape " + shape, array.shape().toString());
    }
    return array::text;
  }
}
