package org.qtally.provenance.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.hipparchus.complex.Complex;
import org.qtally.internal.Text;
import org.qtally.linalg.ComplexMatrix;

/**
 * This class writes values as Java source, for the call in a record. What has no short source, such
 * as a user's lambda, is written as a variable whose name starts with "your".
 */
public final class JavaSource {
  /** The most values that are written out. */
  public static final int MOST_VALUES = 256;

  private static final Pattern STRING_OR_VARIABLE =
      Pattern.compile("\"(?:\\\\.|[^\"\\\\])*+\"|\\b(your[A-Z]\\w*)");

  private JavaSource() {}

  public static String of(long value) {
    return value == (int) value ? Long.toString(value) : value + "L";
  }

  public static String of(double value) {
    return Double.isFinite(value)
        ? Text.of(value)
        : Double.isNaN(value)
            ? "Double.NaN"
            : value > 0 ? "Double.POSITIVE_INFINITY" : "Double.NEGATIVE_INFINITY";
  }

  public static String of(String text) {
    StringBuilder out = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      // Octal, since the compiler reads a Unicode escape before it finds the end of a line.
      out.append(
          c < ' '
              ? String.format(Locale.ROOT, "\\%03o", (int) c)
              : c == '"' || c == '\\' ? "\\" + c : String.valueOf(c));
    }
    return out.append('"').toString();
  }

  public static String of(ComplexMatrix matrix) {
    return (long) matrix.rows() * matrix.columns() > MOST_VALUES
        ? "yourMatrix"
        : call(
            "ComplexMatrix.of",
            part(matrix, Complex::getReal),
            part(matrix, Complex::getImaginary));
  }

  private static String part(ComplexMatrix matrix, ToDoubleFunction<Complex> part) {
    return IntStream.range(0, matrix.rows())
        .mapToObj(
            row ->
                list(
                    IntStream.range(0, matrix.columns())
                        .mapToDouble(column -> part.applyAsDouble(matrix.get(row, column)))
                        .toArray()))
        .collect(Collectors.joining("}, {", "new double[][] {{", "}}"));
  }

  /** Writes the values with commas between them. */
  public static String list(double... values) {
    return Arrays.stream(values).mapToObj(JavaSource::of).collect(Collectors.joining(", "));
  }

  public static String list(LongStream values) {
    return values.mapToObj(JavaSource::of).collect(Collectors.joining(", "));
  }

  /** Writes an array, or the name of a variable for one that is too long. */
  public static String array(long[] values, String variable) {
    return values.length > MOST_VALUES
        ? variable
        : "new long[] {" + list(Arrays.stream(values)) + "}";
  }

  public static String call(String method, String... arguments) {
    return method + "(" + String.join(", ", arguments) + ")";
  }

  /** Returns the "your…" variables that must be declared before this source runs. */
  public static List<String> needs(String source) {
    return STRING_OR_VARIABLE
        .matcher(source)
        .results()
        .map(found -> found.group(1))
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }
}
