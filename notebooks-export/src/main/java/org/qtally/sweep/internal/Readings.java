package org.qtally.sweep.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.qtally.grid.internal.Lattice;
import org.qtally.grid.internal.Measures;
import org.qtally.grid.internal.Plan;
import org.qtally.grid.internal.Reading;
import org.qtally.internal.Require;
import org.qtally.internal.Text;
import org.qtally.linalg.internal.Memory;
import org.qtally.tabular.Tabular;
import org.qtally.tabular.internal.Origin;

/** What is known so far of each point of a sweep, as its table. */
public final class Readings implements Tabular {
  private static final int BYTES_PER_POINT = 100;
  private static final int BYTES_PER_VALUE = 32;

  private final Manifest manifest;
  private final Lattice lattice;
  private final AtomicReferenceArray<@Nullable Reading> byPoint;
  // Most points repeat another's notes.
  private final Map<List<String>, List<String>> knownNotes = new ConcurrentHashMap<>();

  Readings(Manifest manifest) {
    this.manifest = manifest;
    lattice = manifest.lattice();
    Memory.require(
        "the sweep's results",
        (double) lattice.size() * (BYTES_PER_POINT + BYTES_PER_VALUE * manifest.measures().size()));
    byPoint = new AtomicReferenceArray<>(lattice.size());
  }

  /** A finished point stays as it is. */
  void add(Reading reading) {
    Require.between("a stored point", reading.point(), 0, lattice.size() - 1L);
    Require.between(
        "the number of its values",
        reading.values().size(),
        manifest.measures().size(),
        manifest.measures().size());
    Reading lean =
        reading.notes().isEmpty()
            ? reading
            : new Reading(
                reading.point(),
                reading.values(),
                reading.failure(),
                knownNotes.computeIfAbsent(reading.notes(), same -> same));
    byPoint.updateAndGet(reading.point(), known -> known == null || known.failed() ? lean : known);
  }

  boolean isFinished(int point) {
    Reading reading = byPoint.get(point);
    return reading != null && !reading.failed();
  }

  Stream<Reading> all() {
    return IntStream.range(0, lattice.size()).mapToObj(byPoint::get).filter(Objects::nonNull);
  }

  public long failed() {
    return all().filter(Reading::failed).count();
  }

  public long missing() {
    return lattice.size() - all().count();
  }

  /** Those of the failed points that pass the test, each with its reason. */
  public Stream<String> reasons(IntPredicate point) {
    return all()
        .filter(reading -> reading.failed() && point.test(reading.point()))
        .map(reading -> lattice.describe(reading.point()) + ": " + reading.failure());
  }

  public String summary() {
    return lattice.size()
        + " points"
        + (failed() == 0 ? "" : ", " + failed() + " FAILED")
        + (missing() == 0 ? "" : ", " + missing() + " missing");
  }

  public double[] values(String measure) {
    int m = manifest.measures().indexOf(measure);
    if (m < 0) {
      throw Require.refusal("measure", "one of " + manifest.measures(), Text.quoted(measure));
    }
    return IntStream.range(0, lattice.size())
        .mapToDouble(point -> value(byPoint.get(point), m))
        .toArray();
  }

  private static double value(@Nullable Reading reading, int measure) {
    return reading == null ? Double.NaN : reading.values().get(measure);
  }

  public Tabular failures() {
    return new Messages(
        "reason", reading -> reading.failed() ? List.of(reading.failure()) : List.of());
  }

  public Tabular notes() {
    return new Messages("note", Reading::notes);
  }

  @Override
  public List<String> columns() {
    return Stream.of(lattice.names(), manifest.measures(), List.of(Plan.STATUS))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Stream<List<Object>> rows() {
    int calls = manifest.measures().indexOf(Measures.CALLS);
    return IntStream.range(0, lattice.size())
        .mapToObj(
            point -> {
              Reading reading = byPoint.get(point);
              List<Object> row = new ArrayList<>(lattice.at(point));
              for (int m = 0; m < manifest.measures().size(); m++) {
                double value = value(reading, m);
                row.add(
                    Double.isNaN(value) ? "" : m == calls ? (Object) (long) value : (Object) value);
              }
              row.add(reading == null ? "missing" : reading.failed() ? "failed" : "ok");
              return row;
            });
  }

  @Override
  public Map<String, Object> provenance() {
    Origin origin = Origin.of(manifest.call());
    for (Map.Entry<?, ?> entry : manifest.definition().entrySet()) {
      origin =
          origin.with(
              String.valueOf(entry.getKey()),
              entry.getKey().equals("vary") ? lattice.names() : entry.getValue());
    }
    long noted = all().filter(reading -> !reading.notes().isEmpty()).count();
    return origin
        .noting(failed() + missing() == 0 ? List.of() : List.of(summary()))
        .noting(noted == 0 ? List.of() : List.of(noted + " of the points have notes of their own"))
        .entries();
  }

  /** A row for each text that a point has. */
  private final class Messages implements Tabular {
    private final String column;
    private final Function<Reading, List<String>> texts;

    Messages(String column, Function<Reading, List<String>> texts) {
      this.column = column;
      this.texts = texts;
    }

    @Override
    public List<String> columns() {
      return Stream.concat(lattice.names().stream(), Stream.of(column)).toList();
    }

    @Override
    public Stream<List<Object>> rows() {
      return all()
          .flatMap(
              reading ->
                  texts.apply(reading).stream()
                      .map(
                          text ->
                              Stream.concat(lattice.at(reading.point()).stream(), Stream.of(text))
                                  .toList()));
    }

    @Override
    public String toString() {
      return "Table["
          + rows().count()
          + " rows of "
          + String.join(",", columns())
          + "; see Notebook.show]";
    }
  }
}
