package org.qtally.amplify;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.qtally.amplify.internal.AmplificationParts;
import org.qtally.engine.internal.model.CountingProblem;
import org.qtally.engine.internal.model.RepeatedStep;
import org.qtally.engine.internal.select.Engines;
import org.qtally.internal.Job;
import org.qtally.internal.Require;
import org.qtally.internal.SeededTrials;
import org.qtally.noise.internal.ReadoutErrors;
import org.qtally.provenance.internal.JavaSource;

/**
 * QSearch finds a good state without knowing its weight a, by runs of random length whose limit
 * grows geometrically. It is from Brassard, Høyer, Mosca and Tapp (2002), arXiv:quant-ph/0005055.
 * {@link Amplification#search(int, long, double, long)} describes the rounds.
 */
record QSearch(
    Amplification amplification,
    CountingProblem problem,
    SearchMeasurement measurement,
    double growth,
    long mostCalls) {
  QSearch {
    if (!(growth > 1 && growth < 2)) {
      throw Require.refusal("the growth c", "in (1, 2)", growth);
    }
    Require.between("the cap on calls", mostCalls, 1, RepeatedStep.MOST_STEPS);
  }

  Searches run(int trials, long seed) {
    return new Searches(
        SeededTrials.run(
            trials,
            seed,
            !Engines.choose(AmplificationParts.of(amplification).problem()).holdsWholeRegister(),
            this::trial),
        mostCalls,
        amplification
            .origin()
            .then(
                "search",
                JavaSource.of(trials),
                JavaSource.of(seed),
                JavaSource.of(growth),
                JavaSource.of(mostCalls))
            .with("seed", seed));
  }

  private Searches.Trial trial(SplittableRandom random) {
    ReadoutErrors readout = problem.noise().readout();
    long calls = 0;
    double mostSteps = 1;
    for (boolean withoutSteps = true; ; withoutSteps = !withoutSteps) {
      mostSteps *= withoutSteps ? 1 : growth;
      long steps = withoutSteps ? 0 : 1 + random.nextLong((long) Math.ceil(mostSteps));
      if (calls + steps + 1 > mostCalls) {
        return new Searches.Trial(Searches.Outcome.CAPPED, OptionalLong.empty(), calls);
      }
      calls += steps + 1;
      Job.advance(0);
      Optional<Supplier<OptionalLong>> found = measurement.measure(steps, random);
      boolean good = found.isPresent();
      boolean flipped = random.nextDouble() < (good ? readout.oneToZero() : readout.zeroToOne());
      if (good != flipped) {
        return good
            ? new Searches.Trial(Searches.Outcome.FOUND, found.get().get(), calls)
            : new Searches.Trial(Searches.Outcome.MISREAD, OptionalLong.empty(), calls);
      }
    }
  }
}
