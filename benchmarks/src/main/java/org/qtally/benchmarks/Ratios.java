package org.qtally.benchmarks;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs JMH with its usual arguments, then prints the ratios that have a target. */
final class Ratios {
  private record Target(String measured, String baseline, double most) {}

  private static final List<Target> TARGETS =
      List.of(
          new Target("distributionT22", "fftT22", 1),
          new Target("distributionT22OneThread", "fftT22", 1),
          new Target("nanosN60", "nanosN10", 1.1),
          new Target("likelihoodT40", "likelihoodT10", 5),
          new Target("setUpAndLikelihoodT40", "setUpAndLikelihoodT10", 5),
          new Target("choiToKraus", "bareZheevd", 1.5));

  private Ratios() {}

  public static void main(String[] args) throws RunnerException, CommandLineOptionException {
    var options =
        new OptionsBuilder()
            .parent(new CommandLineOptions(args))
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.MICROSECONDS);
    Map<String, Double> times = new HashMap<>();
    for (RunResult result : new Runner(options.build()).run()) {
      times.put(result.getPrimaryResult().getLabel(), result.getPrimaryResult().getScore());
      result.getSecondaryResults().forEach((name, counter) -> times.put(name, counter.getScore()));
    }
    for (Target target : TARGETS) {
      Double measured = times.get(target.measured);
      Double baseline = times.get(target.baseline);
      if (measured != null && baseline != null) {
        System.out.printf(
            Locale.ROOT,
            "%s / %s = %.3f (target: at most %s)%n",
            target.measured,
            target.baseline,
            measured / baseline,
            target.most);
      }
    }
  }
}
