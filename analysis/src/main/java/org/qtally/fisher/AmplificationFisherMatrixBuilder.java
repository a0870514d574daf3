package org.qtally.fisher;

import java.util.List;
import java.util.stream.DoubleStream;
import org.qtally.amplify.Amplification;
import org.qtally.amplify.internal.AmplificationParts;
import org.qtally.engine.internal.spi.AmplificationSimulator.Chance;
import org.qtally.engine.internal.spi.Variation;
import org.qtally.fisher.AmplificationRuns.Run;
import org.qtally.fisher.internal.matrix.ClassicalFisherMetric;
import org.qtally.fisher.internal.matrix.FisherMatrixInverse;
import org.qtally.fisher.internal.matrix.ParameterDerivatives;
import org.qtally.internal.Require;
import org.qtally.noise.NoiseFamily;
import org.qtally.provenance.internal.JavaSource;
import org.qtally.provenance.internal.Origin;

/**
 * This builder computes the classical {@link FisherMatrix} of a schedule of amplifications, over a
 * and the strengths of a noise family. The expected numbers of good and bad answers take the place
 * of probabilities, which sums the information over all shots.
 */
final class AmplificationFisherMatrixBuilder {
  private final Amplification amplification;
  private final List<Run> schedule;
  private final NoiseFamily family;
  private final double[] strengths;
  private final Origin origin;

  AmplificationFisherMatrixBuilder(
      Amplification amplification,
      long[] depths,
      long[] shots,
      NoiseFamily family,
      double[] strengths) {
    this.amplification = amplification;
    this.family = family;
    this.strengths = strengths.clone();
    schedule = Run.schedule(depths, shots);
    origin =
        originOf(amplification)
            .into(
                "FisherMatrix.classical",
                AmplificationFisher.source(depths),
                AmplificationFisher.source(shots),
                Origin.source(family),
                JavaSource.list(strengths))
            .taking(originOf(amplification.with(family.at(strengths))), "noise", "engine");
  }

  private static Origin originOf(Amplification amplification) {
    return AmplificationParts.of(amplification).origin().get();
  }

  FisherMatrix build() {
    List<String> names = FisherMatrix.namesWith("a", family);
    AmplificationRuns runs = runsAt(strengths);
    double slopeOfWeight = Math.sqrt(runs.slopeOfGoodWeightSquared());
    if (slopeOfWeight == 0) {
      throw Require.refusal("a", "strictly between 0 and 1", amplification.goodWeight());
    }
    double[] answers = answers(runs);
    ClassicalFisherMetric metric =
        new ClassicalFisherMetric(
            answers,
            i -> {
              Run run = schedule.get(i / 2);
              return answers[i] > (double) run.shots() * runs.resolution(run.depth());
            });
    ParameterDerivatives derivatives = new ParameterDerivatives(names, metric);
    derivatives.slopes.add(
        schedule.stream()
            .flatMapToDouble(
                run -> {
                  double slope = runs.chance(run.depth(), runs.variationWithGoodWeight()).slope();
                  return perRun(run, slope / slopeOfWeight, -slope / slopeOfWeight);
                })
            .toArray());
    long deepest = schedule.stream().mapToLong(Run::depth).max().orElseThrow();
    long mostShots = schedule.stream().mapToLong(Run::shots).max().orElseThrow();
    derivatives.differentiate(
        metric,
        at -> answers(runsAt(at)),
        strengths,
        0x1p-14 / ((double) deepest + 1),
        1e-16 * (double) mostShots);
    if (metric.hasZeros()) {
      derivatives.notes.add(FisherMatrix.LIMITS_LEFT_OUT);
    }
    if (runs.isAnglesShare()) {
      derivatives.notes.add(
          "the bound on a is the angle's share: it leaves out how the noise itself depends on a");
    }
    double[][] matrix = derivatives.matrix();
    double variance = FisherMatrixInverse.diagonal(matrix, derivatives.error())[0];
    return new FisherMatrix(
        derivatives,
        matrix,
        runs.searchSize().stream().map(size -> variance * size * size).findFirst(),
        origin);
  }

  private AmplificationRuns runsAt(double[] point) {
    return new AmplificationRuns(amplification.with(family.at(point)));
  }

  /** Returns the expected numbers of good and of bad answers, for one run after the other. */
  private double[] answers(AmplificationRuns runs) {
    return schedule.stream()
        .flatMapToDouble(
            run -> {
              Chance chance = runs.chance(run.depth(), Variation.ANGLE_AND_WEIGHTS);
              return perRun(run, chance.good(), chance.bad());
            })
        .toArray();
  }

  private static DoubleStream perRun(Run run, double good, double bad) {
    return DoubleStream.of(good, bad).map(value -> value * (double) run.shots());
  }
}
