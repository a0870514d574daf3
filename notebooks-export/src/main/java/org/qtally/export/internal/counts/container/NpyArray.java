package org.qtally.export.internal.counts.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.qtally.internal.Require;
import org.qtally.internal.Text;

/**
 * An {@code NpyArray} is an array as {@code numpy.save} writes it: a signature, the version, the
 * header's length, a Python dict with the type and the shape, and then the elements. It holds
 * booleans, integers, floats or strings. Arrays of objects are pickles, and are never opened.
 */
public final class NpyArray {
  static final String SIGNATURE = "\u0093NUMPY";

  /** The signature, the version and the longest header that is read fit in this many bytes. */
  public static final int LONGEST_HEADER = 1 << 14;

  private static final Pattern TYPE =
      Pattern.compile("'descr': *'([<>|])(b1|[iu][1248]|f[48]|[SU][1-9]\\d{0,5})'");
  private static final Pattern ORDER = Pattern.compile("'fortran_order': *(True|False)");
  private static final Pattern SHAPE = Pattern.compile("'shape': *\\(([\\d, ]{0,200})\\)");
  private static final Pattern COMMAS = Pattern.compile("[, ]+");

  private final ByteBuffer bytes;
  private final int start;
  private final char kind;
  private final int elementBytes;
  private final boolean fortranOrder;
  private final List<Integer> shape;

  private NpyArray(byte[] data) {
    bytes = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
    if (data.length < 12
        || !new String(data, 0, SIGNATURE.length(), ISO_8859_1).equals(SIGNATURE)
        || data[6] < 1
        || data[6] > 3) {
      throw Require.refusal("a NumPy array", "in .npy format 1, 2 or 3", "other bytes");
    }
    // Version 1 gives the header's length in two bytes, and later versions in four.
    int prefix = data[6] == 1 ? 10 : 12;
    long length = data[6] == 1 ? bytes.getChar(8) : Integer.toUnsignedLong(bytes.getInt(8));
    long room = Math.min(data.length, LONGEST_HEADER) - (long) prefix;
    start = prefix + (int) Require.between("the length of a NumPy header", length, 0, room);
    String header = new String(data, prefix, start - prefix, ISO_8859_1);
    Matcher type = TYPE.matcher(header);
    Matcher order = ORDER.matcher(header);
    Matcher sizes = SHAPE.matcher(header);
    if (!type.find() || !order.find() || !sizes.find()) {
      throw Require.refusal(
          "a NumPy array",
          "of plain numbers or strings, not of objects or records",
          Text.quoted(header.strip().replaceAll("[^ -~]", "?")));
    }
    bytes.order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    kind = type.group(2).charAt(0);
    elementBytes = Integer.parseInt(type.group(2).substring(1)) * (kind == 'U' ? 4 : 1);
    fortranOrder = order.group(1).equals("True");
    shape =
        COMMAS
            .splitAsStream(sizes.group(1).strip())
            .filter(size -> !size.isEmpty())
            .map(NpyArray::size)
            .toList();
  }

  private static int size(String digits) {
    if (!digits.matches("[1-9]\\d{0,8}")) {
      throw Require.refusal("each size of a NumPy array", "in [1, 10^9)", Text.quoted(digits));
    }
    return Integer.parseInt(digits);
  }

  /** Returns the array in these bytes, which must be exactly as many as its header says. */
  public static NpyArray of(byte[] data) {
    NpyArray array = new NpyArray(data);
    // The size is a double, since a wrong shape can overflow a long.
    double wanted =
        array.start
            + array.shape.stream().mapToDouble(n -> n).reduce(array.elementBytes, (a, b) -> a * b);
    if (data.length != wanted) {
      throw Require.refusal(
          "a NumPy array", (long) wanted + " bytes, as its shape says", data.length + " bytes");
    }
    return array;
  }

  /** Returns the shape of an array from its first {@link #LONGEST_HEADER} bytes. */
  public static List<Integer> shapeOf(byte[] firstBytes) {
    return new NpyArray(firstBytes).shape;
  }

  public List<Integer> shape() {
    return shape;
  }

  /** Whether the type is uint8. */
  public boolean holdsBytes() {
    return kind == 'u' && elementBytes == 1;
  }

  /** Returns an element as text. The index counts in C order, with the last axis fastest. */
  public String text(int index) {
    int at = offset(index);
    return switch (kind) {
      case 'f' -> decimal(elementBytes == 4 ? bytes.getFloat(at) : bytes.getDouble(at));
      case 'S', 'U' -> string(at);
      case 'i' -> Long.toString(signed(at));
      default -> Long.toUnsignedString(signed(at) & (-1L >>> (64 - 8 * elementBytes)));
    };
  }

  /** Returns an element of an array that {@link #holdsBytes}, from 0 to 255. */
  public int unsignedByte(int index) {
    return bytes.get(offset(index)) & 0xFF;
  }

  private int offset(int index) {
    int place = index;
    if (fortranOrder) {
      place = 0;
      int rest = index;
      for (int axis = shape.size() - 1; axis >= 0; axis--) {
        place = place * shape.get(axis) + rest % shape.get(axis);
        rest /= shape.get(axis);
      }
    }
    return start + place * elementBytes;
  }

  private long signed(int at) {
    return switch (elementBytes) {
      case 1 -> bytes.get(at);
      case 2 -> bytes.getShort(at);
      case 4 -> bytes.getInt(at);
      default -> bytes.getLong(at);
    };
  }

  private static String decimal(double value) {
    return value == Math.rint(value) && Math.abs(value) <= 0x1p53
        ? Long.toString((long) value)
        : Text.of(value);
  }

  /** Returns a string without the zeros that pad it. Outcomes are ASCII, so the rest becomes ?. */
  private String string(int at) {
    StringBuilder text = new StringBuilder();
    int step = kind == 'U' ? 4 : 1;
    for (int i = at; i < at + elementBytes; i += step) {
      int code = kind == 'U' ? bytes.getInt(i) : bytes.get(i);
      if (code != 0) {
        text.append(code >= ' ' && code <= '~' ? (char) code : '?');
      }
    }
    return text.toString();
  }

  /** Returns a line for each row. Inner axes of size 1, as in Cirq's records, are left out. */
  DelimitedText asText() {
    List<Integer> inner = shape.stream().skip(1).filter(size -> size > 1).toList();
    if (shape.isEmpty() || inner.size() > 1) {
      throw Require.refusal("a NumPy array", "a list or a table", "the shape " + shape);
    }
    int width = inner.isEmpty() ? 1 : inner.get(0);
    DelimitedText.Writer writer = new DelimitedText.Writer();
    for (int i = 0; i < shape.get(0) * width; i++) {
      writer.add(text(i), (i + 1) % width == 0);
    }
    return writer.build("");
  }
}
