package org.qtally.amplify;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qtally.engine.internal.spi.SampleMeans;
import org.qtally.internal.Memory;
import org.qtally.provenance.internal.Origin;
import org.qtally.tabular.Tabular;

/**
 * A success curve gives the probability that an {@link Amplification} answers "good", against its
 * number of steps k. It is immutable, and its columns are {@code k,success,oracle_calls}. A curve
 * that is estimated from trajectories also has {@code standard_error}.
 */
public final class SuccessCurve implements Tabular {
  private final Amplification amplification;
  private final IntToLongFunction stepsOfRow;
  private final double[] successes;
  // This is empty if the successes are exact.
  private final Optional<SampleMeans> estimates;
  private final Function<Amplification, SuccessCurve> exactCurveOf;
  private final UnaryOperator<Origin> call;

  SuccessCurve(
      Amplification amplification,
      IntToLongFunction stepsOfRow,
      double[] successes,
      Optional<SampleMeans> estimates,
      Function<Amplification, SuccessCurve> exactCurveOf,
      UnaryOperator<Origin> call) {
    this.amplification = amplification;
    this.stepsOfRow = stepsOfRow;
    this.successes = successes;
    this.estimates = estimates;
    this.exactCurveOf = exactCurveOf;
    this.call = call;
  }

  /** Returns the amplification that has this curve. */
  public Amplification amplification() {
    return amplification;
  }

  /** Computes the exact curve at the same numbers of steps, without any noise. */
  public SuccessCurve withoutNoise() {
    return exactCurveOf.apply(amplification.withoutNoise());
  }

  /**
   * Returns a copy of the column {@code success}. For a curve from {@link Amplification#curve}, the
   * index is k.
   */
  public double[] toArray() {
    Memory.require("a copy of the curve", (double) successes.length * Double.BYTES);
    return successes.clone();
  }

  /** Returns a copy of each row's standard error, which is 0 unless the curve is an estimate. */
  public double[] standardErrors() {
    Memory.require("a copy of the curve", (double) successes.length * Double.BYTES);
    return estimates
        .map(found -> found.standardErrors().clone())
        .orElseGet(() -> new double[successes.length]);
  }

  /** Returns a warning if some standard errors rest on too few trajectories, and otherwise none. */
  public List<String> notes() {
    return estimates.map(found -> found.notes("k", stepsOfRow)).orElse(List.of());
  }

  @Override
  public Map<String, Object> provenance() {
    return call.apply(amplification.origin()).noting(notes()).entries();
  }

  @Override
  public List<String> columns() {
    return estimates.isEmpty()
        ? List.of("k", "success", "oracle_calls")
        : List.of("k", "success", "oracle_calls", "standard_error");
  }

  @Override
  public Stream<List<Object>> rows() {
    return IntStream.range(0, successes.length)
        .mapToObj(
            row -> {
              long k = stepsOfRow.applyAsLong(row);
              long calls = amplification.oracleCalls(k);
              return estimates.isEmpty()
                  ? List.of(k, successes[row], calls)
                  : List.of(k, successes[row], calls, estimates.get().standardErrors()[row]);
            });
  }

  @Override
  public String toString() {
    return "SuccessCurve["
        + successes.length
        + " rows, "
        + amplification.engine()
        + (notes().isEmpty() ? "" : "; see notes()")
        + "]";
  }
}
