package org.qtally.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qtally.counting.Counts;
import org.qtally.engine.internal.model.RepeatedStep;
import org.qtally.estimate.internal.trial.HitCount;
import org.qtally.internal.Require;
import org.qtally.provenance.internal.JavaSource;
import org.qtally.provenance.internal.Origin;
import org.qtally.tabular.Tabular;

/**
 * Hits are measured runs of amplitude amplification: each row has a number of Grover steps, how
 * many shots were taken with it, and how many of them ended in a good state. They are immutable,
 * and their columns are {@code depth,shots,hits}. A depth may stand in several rows.
 */
public final class Hits implements Tabular {
  private static final int MOST_ROWS = 10_000;
  private static final long MOST_SHOTS = 1_000_000_000_000L;

  private final List<HitCount> rows;

  private Hits(List<HitCount> rows) {
    Require.between("the number of rows of hits", rows.size(), 1, MOST_ROWS);
    this.rows = rows;
  }

  /**
   * Returns hits from three columns of equal length, with 1 to 10,000 rows.
   *
   * @param depths the numbers of Grover steps, each from 0 to 2^40
   * @param shots each from 1 to 10^12
   * @param hits each from 0 to its row's shots
   * @throws IllegalArgumentException if the lengths differ, or a number is outside its range
   */
  public static Hits of(long[] depths, long[] shots, long[] hits) {
    if (shots.length != depths.length || hits.length != depths.length) {
      throw Require.refusal(
          "depths, shots and hits",
          "of one length",
          depths.length + ", " + shots.length + " and " + hits.length);
    }
    return new Hits(
        IntStream.range(0, depths.length)
            .mapToObj(i -> row(depths[i], shots[i], hits[i]))
            .toList());
  }

  /** Returns one row, from the counts of a circuit with this many Grover steps. */
  public static Hits of(long depth, Counts counts, LongPredicate isGood) {
    long hits = Arrays.stream(counts.outcomes()).filter(isGood).map(counts::count).sum();
    return new Hits(List.of(row(depth, counts.shots(), hits)));
  }

  private static HitCount row(long depth, long shots, long hits) {
    return new HitCount(
        Require.between("a depth", depth, 0, RepeatedStep.MOST_STEPS),
        Require.between("the shots at depth " + depth, shots, 1, MOST_SHOTS),
        Require.between("the hits at depth " + depth, hits, 0, shots));
  }

  /** Returns these rows followed by more. */
  public Hits and(Hits more) {
    return new Hits(Stream.concat(rows.stream(), more.rows.stream()).toList());
  }

  List<HitCount> counts() {
    return rows;
  }

  long[] column(ToLongFunction<HitCount> column) {
    return rows.stream().mapToLong(column).toArray();
  }

  @Override
  public Map<String, Object> provenance() {
    return Origin.of(
            rows.size() > JavaSource.MOST_VALUES
                ? "yourHits"
                : JavaSource.call(
                    "Hits.of",
                    JavaSource.array(column(HitCount::depth), ""),
                    JavaSource.array(column(HitCount::shots), ""),
                    JavaSource.array(column(HitCount::hits), "")))
        .entries();
  }

  @Override
  public List<String> columns() {
    return List.of("depth", "shots", "hits");
  }

  @Override
  public Stream<List<Object>> rows() {
    return rows.stream().map(row -> List.of(row.depth(), row.shots(), row.hits()));
  }

  @Override
  public String toString() {
    return "Hits["
        + rows.size()
        + " rows, "
        + Arrays.stream(column(HitCount::shots)).sum()
        + " shots]";
  }
}
