package org.qtally.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.qtally.catalogue.Noise;
import org.qtally.contract.Experiments;
import org.qtally.contract.GeneratedNoise;
import org.qtally.contract.GeneratedNoise.Kind;
import org.qtally.counting.QuantumCounting;
import org.qtally.engine.internal.select.Engines;
import org.qtally.engine.internal.spi.AmplitudeBounds;
import org.qtally.engine.internal.spi.EnvelopeBounds;
import org.qtally.engine.internal.spi.ProbabilityEnvelope;
import org.qtally.engine.internal.spi.Simulator;
import org.qtally.generators.Strengths;
import org.qtally.problem.Order;
import org.qtally.problem.SearchSpace;

/** The search over M drops a range on the word of these limits. */
@Tag("slow")
class EnvelopeTest {
  enum Reading {
    EXACT,
    FLIPPED,
    CORRELATED,
    ITERATIVE,
    VOTED
  }

  @Provide
  Arbitrary<List<GeneratedNoise>> mixes() {
    return GeneratedNoise.mixes(Strengths.withEdges(), Kind.CUSTOM, Kind.READOUT);
  }

  @Property(tries = 400, seed = "41")
  @StatisticsReport(onFailureOnly = true)
  void everyProbabilityStaysWithinItsEnvelope(
      @ForAll @IntRange(min = 1, max = 14) int t,
      @ForAll Order order,
      @ForAll Reading reading,
      @ForAll("mixes") List<GeneratedNoise> mix,
      @ForAll long seed) {
    Random random = Experiments.random(seed);
    long size = 8 + random.nextLong(1L << (2 + random.nextInt(30)));
    long low = random.nextInt(4) == 0 ? 1 : 1 + random.nextLong(size - 2);
    long high = low + (long) Math.pow((double) (size - 1 - low), random.nextDouble());
    // Strengths are per run and not per step, so that a long run keeps its peaks.
    QuantumCounting experiment =
        QuantumCounting.of(SearchSpace.ofSize(size).withMarkedCount((low + high) / 2), t)
            .withOrder(order)
            .with(
                GeneratedNoise.models(
                    mix.stream().map(model -> model.times(Math.scalb(1.0, -t))).toList()));
    check(read(experiment, reading, random), low, high, random);
  }

  /** Ranges of many fringes, with outcomes that only the states outside the plane explain. */
  @Property(tries = 250, seed = "42")
  @StatisticsReport(onFailureOnly = true)
  void runsThatLeaveThePlaneAreBoundedOverManyFringes(@ForAll Reading reading, @ForAll long seed) {
    Random random = Experiments.random(seed);
    int t = 12;
    long size = 1L << (16 + random.nextInt(20));
    long low = random.nextBoolean() ? 1 : 1 + random.nextLong(size * 9 / 10);
    long high = low + 1 + (size >> (4 + random.nextInt(20)));
    double perRun =
        Math.scalb(random.nextDouble(), List.of(-3, -8, -8, -11).get(random.nextInt(4)));
    QuantumCounting experiment =
        QuantumCounting.of(SearchSpace.ofSize(size).withMarkedCount((low + high) / 2), t)
            .withOrder(random.nextInt(3) == 0 ? Order.ASCENDING : Order.DESCENDING)
            .with(
                List.of(
                        Noise.depolarizing(perRun),
                        Noise.leakage(perRun),
                        Noise.leakage(perRun, perRun))
                    .get(random.nextInt(3)),
                List.of(Noise.failingOracle(0), Noise.telegraph(0.01, 0.01), Noise.globalPhase(1))
                    .get(random.nextInt(3)));
    check(read(experiment, reading, random), low, high, random);
  }

  private static QuantumCounting read(QuantumCounting experiment, Reading reading, Random random) {
    int t = experiment.countingQubits();
    double most = random.nextBoolean() ? 0.02 : 0.7;
    QuantumCounting flipped =
        experiment.with(
            Noise.readout(
                random.doubles(t, 0, most).toArray(), random.doubles(t, 0, most).toArray()));
    double[][] bothAtOnce = {
      {0.99, 0, 0, 0.02}, {0, 1, 0.01, 0}, {0, 0, 0.99, 0}, {0.01, 0, 0, 0.98}
    };
    return switch (reading) {
      case EXACT -> experiment;
      case FLIPPED -> flipped;
      case CORRELATED -> t < 2 ? flipped : experiment.with(Noise.assignment(bothAtOnce, t - 1, 0));
      case ITERATIVE -> (random.nextBoolean() ? experiment : flipped).iterative(1);
      case VOTED -> flipped.iterative(3 + 2 * random.nextInt(2));
    };
  }

  private static void check(QuantumCounting experiment, long low, long high, Random random) {
    int t = experiment.countingQubits();
    Simulator middle = Engines.open(experiment);
    ProbabilityEnvelope envelope =
        middle.require(EnvelopeBounds.class).envelope(low, high).orElseThrow();
    for (long m : new long[] {low, high, random.nextLong(low, high + 1)}) {
      Simulator other = middle.withMarkedCount(m);
      long peak = Math.round(Math.scalb(other.problem().space().theta() / Math.PI, t));
      double distance =
          middle
              .require(AmplitudeBounds.class)
              .amplitudeDistance(middle.problem().space().markedCount(), m);
      long shot = other.shots().draw(1, m).firstKey();
      for (long y : new long[] {peak, peak + 1, 0, 5, shot, random.nextLong(1L << t)}) {
        long outcome = y % (1L << t);
        ProbabilityEnvelope.Limits limits = envelope.at(outcome, true);
        // Limits of 0 and 1 would hold whatever the engine did.
        Statistics.label("the limits are within 0.1")
            .collect(limits.high() - limits.low() < 0.1)
            .coverage(seen -> seen.check(true).percentage(share -> share > 30));
        assertThat(other.probabilities().probability(outcome))
            .isBetween(
                limits.low(), Math.min(limits.high(), envelope.at(outcome, false).high()) + 1e-15);
        assertThat(Math.sqrt(other.probabilities().probability(outcome)))
            .isCloseTo(
                Math.sqrt(middle.probabilities().probability(outcome)), within(distance + 1e-12));
        assertThat(limits.middle())
            .isCloseTo(
                middle.probabilities().probability(outcome), within(ProbabilityEnvelope.ERROR));
      }
    }
  }
}
