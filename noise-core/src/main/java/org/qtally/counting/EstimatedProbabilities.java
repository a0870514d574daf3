package org.qtally.counting;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.qtally.engine.internal.spi.SampleMeans;
import org.qtally.internal.Require;
import org.qtally.provenance.internal.Origin;
import org.qtally.tabular.Tabular;

/**
 * This table holds probabilities of a {@link QuantumCounting} experiment that are means over random
 * trajectories. It is immutable, and its columns are {@code y,probability,standard_error}.
 *
 * <p>The errors fall as 1/√K with the number K of trajectories, and any bias as 1/K. All rows come
 * from the same trajectories, so their errors are correlated.
 */
public final class EstimatedProbabilities implements Tabular {
  // This is null if the table has all outcomes, so that row y is outcome y.
  private final long @Nullable [] outcomes;
  private final SampleMeans estimates;
  private final Origin origin;

  EstimatedProbabilities(long @Nullable [] outcomes, SampleMeans estimates, Origin origin) {
    this.outcomes = outcomes;
    this.estimates = estimates;
    this.origin = origin;
  }

  /**
   * Returns the estimate of P(y).
   *
   * @throws IllegalArgumentException if the table has no row for y
   */
  public double probability(long y) {
    return estimates.means()[rowOf(y)];
  }

  /**
   * Returns the standard error of that estimate, from the scatter between the trajectories.
   *
   * @throws IllegalArgumentException if the table has no row for y
   */
  public double standardError(long y) {
    return estimates.standardErrors()[rowOf(y)];
  }

  /** Returns a warning if some standard errors rest on too few trajectories, and otherwise none. */
  public List<String> notes() {
    return estimates.notes("y", this::outcomeOf);
  }

  private int size() {
    return estimates.means().length;
  }

  private long outcomeOf(int row) {
    return outcomes == null ? row : outcomes[row];
  }

  private int rowOf(long y) {
    return outcomes == null
        ? (int) Require.between("y", y, 0, size() - 1L)
        : IntStream.range(0, size())
            .filter(row -> outcomeOf(row) == y)
            .findFirst()
            .orElseThrow(() -> Require.refusal("y", "one of the outcomes that were estimated", y));
  }

  @Override
  public Map<String, Object> provenance() {
    return origin.noting(notes()).entries();
  }

  @Override
  public List<String> columns() {
    return List.of("y", "probability", "standard_error");
  }

  @Override
  public Stream<List<Object>> rows() {
    return IntStream.range(0, size())
        .mapToObj(
            row ->
                List.of(outcomeOf(row), estimates.means()[row], estimates.standardErrors()[row]));
  }

  @Override
  public String toString() {
    return "EstimatedProbabilities["
        + size()
        + " outcomes, "
        + origin.entries().get("trajectories")
        + " trajectories"
        + (notes().isEmpty() ? "" : "; see notes()")
        + "]";
  }
}
