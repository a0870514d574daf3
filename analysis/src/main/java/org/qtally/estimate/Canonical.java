package org.qtally.estimate;

import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Amplitude estimation by phase estimation, boosted by a median. */
final class Canonical implements Method {
  // The median of 5 runs that are each good with 8/π² is good with 94.99%, and that of 7 with
  // 97.2%.
  private static final int RUNS = 7;

  private final Setup setup;
  private final Fourier fourier;
  private final long wanted;
  private final long points;

  Canonical(Setup setup) {
    this.setup = setup;
    fourier = new Fourier(setup);
    // The bound 2π√(a(1 − a))/P + π²/P², at its worst.
    wanted =
        fourier.atLeast(Math.PI * (1 + Math.sqrt(1 + 4 * setup.epsilon())) / (2 * setup.epsilon()));
    points = Math.min(wanted, fourier.within(setup.mostCalls() / RUNS));
  }

  @Override
  public Finding trial(SplittableRandom random) {
    Fourier.Count median =
        Stream.generate(() -> fourier.count(points, random))
            .limit(RUNS)
            .sorted(Comparator.comparingLong(Fourier.Count::y))
            .toList()
            .get(RUNS / 2);
    Bracket a = median.bracket();
    return setup.finding(a, RUNS * (points - 1), points < wanted && a.error() > setup.epsilon());
  }
}
