package org.qtally.figure.internal;

import java.util.List;
import java.util.Map;
import org.qtally.bayes.JointPosterior;
import org.qtally.counting.Distribution;
import org.qtally.diagnosis.StepSpectrum;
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
    return Histograms.of(
        Map.of("", result instanceof JointPosterior joint ? joint.marginal() : result));
  }
}
