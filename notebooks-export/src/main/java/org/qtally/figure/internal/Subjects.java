package org.qtally.figure.internal;

import java.util.List;
import java.util.Map;
import org.qtally.amplify.Searches;
import org.qtally.amplify.SuccessCurve;
import org.qtally.bayes.JointPosterior;
import org.qtally.counting.Distribution;
import org.qtally.diagnosis.StepSpectrum;
import org.qtally.estimate.Comparison;
import org.qtally.estimate.Estimates;
import org.qtally.phase.PhaseDistribution;
import org.qtally.tabular.Tabular;

/** The figure that belongs to each kind of result. */
public final class Subjects {
  private Subjects() {}

  public static Subject of(Tabular result) {
    if (result instanceof Distribution noisy && !noisy.experiment().noise().isEmpty()) {
      return Histograms.against(noisy.experiment().withoutNoise().distribution(), noisy);
    }
    if (result instanceof PhaseDistribution noisy && !noisy.experiment().noise().isEmpty()) {
      return Histograms.against(noisy.experiment().withoutNoise().distribution(), noisy);
    }
    if (!(result instanceof Distribution) && result.columns().equals(List.of("y", "probability"))) {
      return new Stems(Columns.of(result));
    }
    if (result instanceof StepSpectrum spectrum) {
      return new Disc(spectrum);
    }
    if (result instanceof SuccessCurve curve) {
      return Algorithms.of(curve);
    }
    if (result instanceof Comparison comparison) {
      return Algorithms.of(comparison);
    }
    if (result instanceof Estimates) {
      return Curves.of(
          Columns.of(result), "trial", List.of("estimate", "low", "high"), Curves.Law.NONE);
    }
    if (result instanceof Searches) {
      return Curves.of(Columns.of(result), "trial", List.of("oracle_calls"), Curves.Law.NONE);
    }
    return Histograms.of(
        Map.of("", result instanceof JointPosterior joint ? joint.marginal() : result));
  }

  /** The labels, where the columns' names would not do. */
  public static View view(Tabular result) {
    if (result instanceof SuccessCurve) {
      return labelled("steps k", "success probability");
    }
    if (result instanceof Searches) {
      return labelled("trial", "oracle calls");
    }
    if (result instanceof Comparison) {
      return labelled("oracle calls", "rms error in " + result.provenance().get("unit"));
    }
    return result instanceof Estimates
        ? labelled("trial", String.valueOf(result.provenance().get("unit")))
        : View.DEFAULT;
  }

  private static View labelled(String x, String y) {
    View view = View.DEFAULT;
    return view.withX(view.x().labelled(x)).withY(view.y().labelled(y));
  }
}
