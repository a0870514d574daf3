package org.qtally.grid.internal;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.qtally.bayes.CredibleInterval;
import org.qtally.bayes.Posterior;
import org.qtally.counting.QuantumCounting;
import org.qtally.fisher.Fisher;
import org.qtally.fisher.Information;
import org.qtally.internal.Job;
import org.qtally.noise.internal.StepNoise;

/** One point while it is measured. Its measures share what they compute. */
final class Point {
  /** Means over the trials. */
  record Posteriors(double width, double deviation, double squaredError, double coverage) {}

  // Notes with a trial's own numbers in them would otherwise pile up.
  private static final int MOST_NOTES = 8;

  final QuantumCounting experiment;
  final Trials trials;
  final Set<String> notes = new LinkedHashSet<>();

  private final LongSupplier seed;
  private @Nullable Fisher fisher;
  private @Nullable Posteriors posteriors;
  private @Nullable RuntimeException noPosteriors;

  Point(QuantumCounting experiment, Trials trials, LongSupplier seed) {
    this.experiment = experiment;
    this.trials = trials;
    this.seed = seed;
  }

  long seed() {
    return seed.getAsLong();
  }

  /** Empty only where it is undefined; out of reach is a failure. */
  Information information(Function<Fisher, Information> kind) {
    fisher = fisher == null ? Fisher.of(experiment) : fisher;
    Information information = kind.apply(fisher);
    if (information.aboutTheta().isEmpty() && StepNoise.hasPlane(experiment.space())) {
      throw new IllegalArgumentException(information.notes().get(0));
    }
    notes.addAll(information.notes());
    return information;
  }

  Posteriors posteriors() {
    if (noPosteriors != null) {
      throw noPosteriors;
    }
    try {
      posteriors = posteriors == null ? runTrials() : posteriors;
    } catch (RuntimeException e) {
      noPosteriors = e;
      throw e;
    }
    return posteriors;
  }

  private Posteriors runTrials() {
    long marked = experiment.space().markedCount();
    SplittableRandom seeds = new SplittableRandom(seed());
    double width = 0;
    double deviation = 0;
    double squaredError = 0;
    int covered = 0;
    int poorFits = 0;
    for (int trial = 0; trial < trials.count(); trial++) {
      Job.advance(0);
      Posterior posterior =
          Posterior.of(
              experiment, experiment.sample(trials.shots(), seeds.nextLong()), trials.prior());
      CredibleInterval interval = posterior.credibleInterval(trials.level());
      width += (double) (interval.high() - interval.low() + 1);
      deviation += posterior.standardDeviation();
      double error = posterior.mean() - (double) marked;
      squaredError += error * error;
      covered += interval.contains(marked) ? 1 : 0;
      for (String note : posterior.notes()) {
        if (note.startsWith("no M explains")) {
          poorFits++;
        } else if (notes.size() < MOST_NOTES) {
          notes.add(note);
        }
      }
    }
    // One in a thousand does so by chance.
    if (poorFits > 1 + trials.count() / 100) {
      notes.add(
          "in "
              + poorFits
              + " trials no M explained the counts; check the prior and the marked items");
    }
    double count = trials.count();
    return new Posteriors(width / count, deviation / count, squaredError / count, covered / count);
  }
}
