package org.qtally.export.internal.counts;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.qtally.provenance.internal.JavaSource;

/**
 * This record holds the options that the user has set on a {@code CountsFile}. An option that is
 * not set is null, empty or 0.
 *
 * @param columns the column of outcomes, and then that of counts if there is one
 * @param registers the registers that make an outcome, least significant first
 */
public record CountsReadOptions(
    @Nullable BitZeroEnd order,
    String result,
    List<Integer> bits,
    long shots,
    int radix,
    List<String> columns,
    List<String> registers) {
  public static final CountsReadOptions NONE =
      new CountsReadOptions(null, "", List.of(), 0, 0, List.of(), List.of());

  public CountsReadOptions withOrder(BitZeroEnd value) {
    return new CountsReadOptions(value, result, bits, shots, radix, columns, registers);
  }

  public CountsReadOptions withResult(String value) {
    return new CountsReadOptions(order, value, bits, shots, radix, columns, registers);
  }

  public CountsReadOptions withBits(List<Integer> value) {
    return new CountsReadOptions(order, result, value, shots, radix, columns, registers);
  }

  public CountsReadOptions withShots(long value) {
    return new CountsReadOptions(order, result, bits, value, radix, columns, registers);
  }

  public CountsReadOptions withRadix(int value) {
    return new CountsReadOptions(order, result, bits, shots, value, columns, registers);
  }

  public CountsReadOptions withColumns(List<String> value) {
    return new CountsReadOptions(order, result, bits, shots, radix, value, registers);
  }

  public CountsReadOptions withRegisters(List<String> value) {
    return new CountsReadOptions(order, result, bits, shots, radix, columns, value);
  }

  /** Returns the columns and registers that the user asked for by name or number. */
  List<String> named() {
    return columns.isEmpty() ? registers : columns;
  }

  /** Returns the Java source of the calls on {@code CountsFile} that set these options. */
  public String calls() {
    return (order == null ? "" : ".withBitOrder(CountsFile.BitOrder." + order + ")")
        + (result.isEmpty() ? "" : ".withResult(" + JavaSource.of(result) + ")")
        + (bits.isEmpty() ? "" : ".withBits" + bits.toString().replace('[', '(').replace(']', ')'))
        + (shots == 0 ? "" : ".withShots(" + shots + "L)")
        + (radix == 0 ? "" : ".withRadix(" + radix + ")")
        + call("withColumns", columns)
        + call("withRegisters", registers);
  }

  private static String call(String method, List<String> names) {
    return names.isEmpty()
        ? ""
        : names.stream()
            .map(JavaSource::of)
            .collect(Collectors.joining(", ", "." + method + "(", ")"));
  }
}
