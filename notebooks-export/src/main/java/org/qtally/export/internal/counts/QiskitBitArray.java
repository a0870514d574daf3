package org.qtally.export.internal.counts;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.zip.InflaterInputStream;
import org.qtally.export.internal.InputBytes;
import org.qtally.export.internal.counts.JsonResult.Evidence;
import org.qtally.export.internal.counts.RawCounts.Notation;
import org.qtally.export.internal.counts.container.CellTable;
import org.qtally.export.internal.counts.container.JsonValue;
import org.qtally.export.internal.counts.container.JsonValue.Kind;
import org.qtally.export.internal.counts.container.NpyArray;
import org.qtally.internal.Memory;
import org.qtally.internal.Require;
import org.qtally.internal.Text;

/**
 * This class unpacks one register of a SamplerV2 result, as Qiskit's {@code RuntimeEncoder} saves
 * it: base64 of zlib of a NumPy array of bytes. The last axis holds one shot, most significant byte
 * first, and the one before it counts the shots. Any earlier axes are those of a parameter sweep,
 * each of whose points is a result of its own.
 */
final class QiskitBitArray {
  private QiskitBitArray() {}

  static boolean isOne(JsonValue value) {
    return value.kind() == Kind.OBJECT
        && value.items().stream()
            .anyMatch(item -> item.key().equals("__type__") && item.text().equals("BitArray"));
  }

  static List<JsonResult> results(JsonLocation location) {
    JsonValue fields = member(location.value(), "value");
    JsonValue array = member(member(fields, "array"), "value");
    List<Integer> shape = NpyArray.shapeOf(unpack(array, true));
    if (shape.size() < 2) {
      throw array.refusal("a BitArray", "an array of shots by bytes", shape.toString());
    }
    List<Integer> sweep = shape.subList(0, shape.size() - 2);
    double points = sweep.stream().mapToDouble(n -> n).reduce(1, (a, b) -> a * b);
    Require.between("the number of results", (long) points, 0, JsonResultFinder.MOST_RESULTS);
    String path = withoutWrappers(location);
    Memory.require("the results", points * (300 + 2 * path.length()));
    JsonLocation parent = location.parent();
    String experiment = parent == null ? "" : withoutWrappers(parent);
    List<JsonResult> results = new ArrayList<>();
    for (int i = 0; i < points; i++) {
      int point = i;
      String index = index(point, sweep);
      results.add(
          new JsonResult(
              path + index,
              Evidence.LABELLED,
              location.value().key(),
              experiment + index,
              () -> table(fields, array, point, path + index)));
    }
    return results;
  }

  private static String withoutWrappers(JsonLocation location) {
    return location.path().replaceAll("(^|\\.)__value__(?=\\.|$)", "").replaceFirst("^\\.", "");
  }

  /** Returns the point's index on each axis, as in [1][0]. */
  private static String index(int point, List<Integer> sweep) {
    StringBuilder index = new StringBuilder();
    int rest = point;
    for (int axis = sweep.size() - 1; axis >= 0; axis--) {
      index.insert(0, "[" + rest % sweep.get(axis) + "]");
      rest /= sweep.get(axis);
    }
    return index.toString();
  }

  private static ResultTable table(JsonValue fields, JsonValue packed, int point, String path) {
    NpyArray array = NpyArray.of(unpack(packed, false));
    List<Integer> shape = array.shape();
    int shots = shape.get(shape.size() - 2);
    int bytes = shape.get(shape.size() - 1);
    JsonValue stated = member(fields, "numbits");
    long bits = NumberSyntax.wholeNumber("num_bits", stated.text(), Integer.MAX_VALUE);
    if (!array.holdsBytes() || (bits + 7) / 8 != bytes) {
      throw stated.refusal(
          "a BitArray of " + bits + " bits",
          "of type uint8, with " + (bits + 7) / 8 + " bytes a shot",
          shape.toString());
    }
    Memory.require("a shot", 3.0 * bits);
    CellTable.Builder cells = new CellTable.Builder(List.of(""));
    char[] outcome = new char[(int) bits];
    for (int shot = 0; shot < shots; shot++) {
      int last = (point * shots + shot + 1) * bytes - 1;
      // The unused high bits of the first byte may hold anything, and Qiskit masks them too.
      for (int bit = 0; bit < outcome.length; bit++) {
        outcome[outcome.length - 1 - bit] =
            (char) ('0' + ((array.unsignedByte(last - bit / 8) >> (bit % 8)) & 1));
      }
      cells.add(List.of(new String(outcome)), packed.line());
    }
    ResultTable result = new ResultTable(cells.build());
    result.outcome = 0;
    result.format = "Qiskit's BitArray";
    result.place = path.isEmpty() ? "" : " at " + Text.quoted(path);
    result.notation = Notation.PADDED_BITS;
    return result;
  }

  private static JsonValue member(JsonValue object, String name) {
    return object
        .get(name)
        .orElseThrow(
            () ->
                object.refusal(
                    "a BitArray", "saved by RuntimeEncoder, with its " + name, object.key()));
  }

  /** Listing the results needs only each array's header, so the rest is not inflated for that. */
  private static byte[] unpack(JsonValue packed, boolean headerOnly) {
    byte[] compressed;
    try {
      compressed = Base64.getDecoder().decode(packed.text());
    } catch (IllegalArgumentException e) {
      throw packed.refusal("a BitArray's array", "in base64", packed.text());
    }
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(compressed))) {
      return headerOnly
          ? in.readNBytes(NpyArray.LONGEST_HEADER)
          : InputBytes.read("the unpacked BitArray", in);
    } catch (IOException e) {
      throw packed.refusal("a BitArray's array", "whole, and compressed with zlib", packed.text());
    }
  }
}
