package org.qtally.estimate.internal.measured;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.hipparchus.complex.Complex;
import org.qtally.amplify.Amplification;
import org.qtally.amplify.GoodSubspace;
import org.qtally.engine.internal.model.AmplificationProblem;
import org.qtally.engine.internal.model.CountingProblem;
import org.qtally.estimate.internal.trial.HitCount;
import org.qtally.fisher.AmplificationFisher;
import org.qtally.fisher.FisherMatrix;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.noise.NoiseFamily;
import org.qtally.noise.NoiseModel;
import org.qtally.noise.internal.StepNoise;
import org.qtally.problem.SearchSpace;
import org.qtally.problem.internal.StartAngle;

/** This class gives the Cramér–Rao bound of measured depths and shots, at an estimate. */
public final class ScheduleBound {
  private ScheduleBound() {}

  /**
   * Returns the least standard deviation of a or M, or nothing where it is undefined or infinite.
   */
  public static OptionalDouble of(
      AmplificationProblem model,
      double value,
      List<HitCount> data,
      Optional<NoiseFamily> family,
      double[] strengths) {
    CountingProblem problem = model.search();
    SearchSpace space = problem.space();
    boolean isSearch = StartAngle.of(space).isEven();
    double scale = isSearch ? (double) space.size() : 1;
    if (value <= 0 || value >= scale || (!isSearch && space.markedCount() % space.size() == 0)) {
      return OptionalDouble.empty();
    }
    Amplification known =
        (isSearch ? Amplification.of(space.withMarkedCount((long) value)) : prepared(space, value))
            .withEncoding(problem.encoding())
            .with(problem.protocol().models().toArray(NoiseModel[]::new));
    List<NoiseModel> all =
        family.map(unknown -> known.with(unknown.at(strengths))).orElse(known).noise();
    // Noise on qubits sees the difference between a user's start state and the even one used here.
    if (!isSearch && space.size() > 2 && StepNoise.of(all).actsOnQubits()) {
      return OptionalDouble.empty();
    }
    long[] depths = data.stream().mapToLong(HitCount::depth).toArray();
    long[] shots = data.stream().mapToLong(HitCount::shots).toArray();
    double variance =
        family.isPresent()
            ? FisherMatrix.classical(known, depths, shots, family.get(), strengths)
                .varianceBound(0, 1)
            : AmplificationFisher.of(known)
                .classical(depths, shots)
                .cramerRaoBoundOnGoodWeight(1)
                .orElse(Double.NaN);
    return Double.isFinite(variance)
        ? OptionalDouble.of(scale * Math.sqrt(variance))
        : OptionalDouble.empty();
  }

  /** Returns a start with the weight a spread evenly over the marked items. */
  private static Amplification prepared(SearchSpace space, double a) {
    double good = Math.sqrt(a / (double) space.markedCount());
    double bad = Math.sqrt((1 - a) / (double) (space.size() - space.markedCount()));
    return Amplification.of(
        ComplexMatrix.of(
            (int) space.size(), 1, (x, j) -> new Complex(space.isMarked(x) ? good : bad)),
        GoodSubspace.where(space::isMarked));
  }
}
