package org.qtally.estimate;

import java.util.SplittableRandom;
import java.util.function.Function;
import org.qtally.internal.Require;

/** One trial of Brassard, Høyer, Mosca and Tapp's approximate or exact counting. */
final class Counting {
  private final Setup setup;
  private final Fourier fourier;
  private final SplittableRandom random;
  private final long size;
  private long calls;
  private boolean capped;
  private Fourier.Count finest = new Fourier.Count(0, 1);

  private Counting(Setup setup, Fourier fourier, SplittableRandom random) {
    this.setup = setup;
    this.fourier = fourier;
    this.random = random;
    size = setup.space().size();
  }

  static Method approximate(Setup setup) {
    return method(setup, Counting::approximately);
  }

  static Method exact(Setup setup) {
    return method(setup, Counting::exactly);
  }

  private static Method method(Setup setup, Function<Counting, Finding> algorithm) {
    if (!setup.isSearch()) {
      throw Require.refusal(
          "the problem, for counting,", "a search space", "a preparation; see canonical");
    }
    Fourier fourier = new Fourier(setup);
    return random -> algorithm.apply(new Counting(setup, fourier, random));
  }

  private Finding approximately() {
    double points = 2;
    while (count(points).y() == 0 && points < 2 * Math.sqrt((double) size) && !capped) {
      points *= 2;
    }
    double epsilon = setup.epsilon();
    long m = rounded(count(20 * Math.PI * Math.PI * points / epsilon));
    // The M with |m − M| ≤ εM, as distances from m, which a double may not hold.
    double slack = (double) m * epsilon * (1 + 1e-12);
    return finding(
        m,
        m - Math.min(m, (long) (slack / (1 + epsilon))),
        m + Math.min(size - m, (long) (slack / (1 - epsilon))));
  }

  private Finding exactly() {
    double points = 14 * Math.PI * Math.sqrt((double) size);
    long m = rounded(count(Math.min(finer(count(points)), finer(count(points)))));
    return finding(m, m, m);
  }

  private double finer(Fourier.Count count) {
    return 30 * Math.sqrt((count.good() * (double) size + 1) * (count.bad() * (double) size + 1));
  }

  /** Where the cap allows no such grid, the largest that it does. */
  private Fourier.Count count(double points) {
    long wanted = fourier.atLeast(points);
    long taken = Math.min(wanted, fourier.within(setup.mostCalls() - calls));
    capped |= taken < wanted;
    calls += taken - 1;
    Fourier.Count count = fourier.count(taken, random);
    finest = taken >= finest.points() ? count : finest;
    return count;
  }

  private long rounded(Fourier.Count count) {
    return count.good() <= 0.5
        ? Math.round(count.good() * (double) size)
        : size - Math.round(count.bad() * (double) size);
  }

  /** A capped trial has only the error bound of its finest grid. */
  private Finding finding(long m, long low, long high) {
    if (!capped) {
      return new Finding(m, low, high, calls, false);
    }
    Bracket a = finest.bracket();
    return new Finding(
        rounded(finest),
        (long) Math.floor(a.low() * (double) size),
        a.high() == 1 ? size : Math.min(size, (long) Math.ceil(a.high() * (double) size)),
        calls,
        true);
  }
}
