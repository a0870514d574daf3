package org.qtally.design;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;
import org.qtally.catalogue.Noise;
import org.qtally.counting.QuantumCounting;
import org.qtally.engine.internal.model.CountingProblem;
import org.qtally.engine.internal.select.Engines;
import org.qtally.engine.internal.spi.MarginalDerivatives;
import org.qtally.engine.internal.spi.Simulator;
import org.qtally.fisher.Estimate;
import org.qtally.fisher.Fisher;
import org.qtally.fisher.Information;
import org.qtally.internal.Job;
import org.qtally.internal.Require;
import org.qtally.noise.internal.StepNoise;
import org.qtally.provenance.internal.JavaSource;
import org.qtally.provenance.internal.experiment.ExperimentOrigins;
import org.qtally.tabular.Tabular;

/**
 * A design chooses the number t of counting qubits, the shots and a known phase offset that give
 * the lowest Cramér–Rao bound on M, Var(M) ≥ 1/(shots · F_M), for a budget of oracle calls. A shot
 * costs 2^t − 1 calls, times the repetitions of an iterative run. The offset is a global phase on
 * G; it moves the peaks off the integer outcomes, near which noise hides most of the information.
 *
 * <p>Its columns are {@code t,shots,offset,cfi_m,standard_error,cfi_m_no_offset,crb_m}, with a row
 * for each t that was tried.
 */
public final class Design implements Tabular {
  /**
   * A row is the best design for one t.
   *
   * @param information the classical Fisher information about M in one shot, at the offset
   * @param standardError the error of that information if it was sampled, and otherwise 0
   * @param withoutOffset the information at offset 0
   */
  private record Row(
      int t,
      long shots,
      double offset,
      double information,
      double standardError,
      double withoutOffset) {
    double bound() {
      return 1 / ((double) shots * information);
    }

    double informationPerCall() {
      return information / (Math.scalb(1.0, t) - 1);
    }
  }

  private static final int MOST_QUBITS_EXACTLY = 16;
  private static final int OFFSETS = 16;
  private static final int SAMPLES_TO_SEARCH = 200;
  private static final int SAMPLES_TO_REPORT = 4000;
  private static final int MOST_QUBITS_ALWAYS_TRIED = 5;
  private static final double OUTCOMES_TO_SEPARATE_PEAKS = 16;
  private static final double LEAST_SHARE_OF_THE_BEST = 0.1;
  // Information grows fourfold with each qubit at Heisenberg's limit, and twofold at that of shot
  // noise.
  private static final double LEAST_HEISENBERG_GAIN = Math.sqrt(8);
  private static final long FEW_SHOTS = 20;

  private final QuantumCounting template;
  private final List<Row> rows = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final Row best;
  private final List<String> budgetArguments;

  private Design(QuantumCounting template, long oracleCalls, long fewestShots) {
    this.template = template;
    budgetArguments = List.of(JavaSource.of(oracleCalls), JavaSource.of(fewestShots));
    long repetitions = Math.max(1, template.repetitions());
    StepNoise noise = StepNoise.of(template.noise());
    int first = noise.qft().dropped() + 1;
    boolean dependsOnBits = noise.hasReadoutErrors() || noise.altersQft();
    // Under readout errors, Fisher sums all outcomes wherever it can.
    boolean canSample =
        Simulator.of(template).find(MarginalDerivatives.class).isPresent()
            && (template.repetitions() > 0 || !noise.hasReadoutErrors());
    if (dependsOnBits) {
      notes.add(
          "this noise depends on the bits of y, so an offset beyond the 2 pi / T that was searched may do some percent better");
    }
    long callsPerShot = repetitions * ((1L << first) - 1);
    Require.between("fewestShots", fewestShots, 1, Long.MAX_VALUE / callsPerShot);
    Require.between("oracleCalls", oracleCalls, fewestShots * callsPerShot, Long.MAX_VALUE);
    for (int t = first; t <= CountingProblem.MOST_QUBITS; t++) {
      long shots = oracleCalls / (repetitions * ((1L << t) - 1));
      if (shots < fewestShots) {
        break;
      }
      if (t > MOST_QUBITS_ALWAYS_TRIED && !canSample && isPastUsefulQubits(t)) {
        notes.add(
            "t above "
                + (t - 1)
                + " was not tried, since the information for each call had fallen to a tenth of its peak");
        break;
      }
      try {
        rows.add(bestRowFor(t, shots));
      } catch (IllegalArgumentException e) {
        if (rows.isEmpty()) {
          throw e;
        }
        notes.add("t above " + (t - 1) + " was not tried: " + e.getMessage());
        break;
      }
    }
    best = Collections.min(rows, Comparator.comparingDouble(Row::bound));
    if (best.shots < FEW_SHOTS) {
      notes.add("with so few shots an estimate's error is well above the bound; give fewestShots");
    }
    if (best.bound() < 1) {
      notes.add(
          "M is an integer, so a bound on Var(M) well below 1 says little; a smaller budget may do");
    }
  }

  /**
   * Returns the best design for a budget of oracle calls over all shots.
   *
   * @param experiment gives N, the expected M, the noise and the circuit; its t plays no part
   * @throws IllegalArgumentException unless 0 &lt; M &lt; N and the budget pays for one shot, or if
   *     the Fisher information is out of reach even at the smallest t
   */
  public static Design of(QuantumCounting experiment, long oracleCalls) {
    return of(experiment, oracleCalls, 1);
  }

  /**
   * Returns the best design among those with at least {@code fewestShots} shots. An estimate comes
   * near the bound only with many shots.
   *
   * @param experiment gives N, the expected M, the noise and the circuit; its t plays no part
   * @param fewestShots from 1 to 10^9
   * @throws IllegalArgumentException unless 0 &lt; M &lt; N, {@code fewestShots} is in its range
   *     and the budget pays for that many, or if the Fisher information is out of reach even at the
   *     smallest t
   */
  public static Design of(QuantumCounting experiment, long oracleCalls, long fewestShots) {
    Require.between("fewestShots", fewestShots, 1, 1_000_000_000);
    StepNoise.requirePlane(experiment.space());
    return Job.run(
        "the design",
        true,
        () -> Job.run("its runs", true, () -> new Design(experiment, oracleCalls, fewestShots)));
  }

  /**
   * Returns whether the information per call has fallen so far that t need not be tried. It may yet
   * rise steeply until the peaks have moved away from y = 0 and T/2.
   */
  private boolean isPastUsefulQubits(int t) {
    double theta = template.space().theta();
    return Math.scalb(Math.min(theta, Math.PI / 2 - theta) / Math.PI, t)
            > OUTCOMES_TO_SEPARATE_PEAKS
        && !rows.isEmpty()
        && rows.get(rows.size() - 1).informationPerCall()
            <= LEAST_SHARE_OF_THE_BEST * mostEfficientRow().informationPerCall();
  }

  private Row mostEfficientRow() {
    return Collections.max(rows, Comparator.comparingDouble(Row::informationPerCall));
  }

  /**
   * Finds the best offset for one t. An offset of 2π/T moves every peak by one outcome, so one such
   * period is searched on a grid. Where the information is exact, the method of Brent (1973)
   * refines the best point.
   */
  private Row bestRowFor(int t, long shots) {
    double step = Math.scalb(2 * Math.PI / OFFSETS, -t);
    boolean exact = t <= MOST_QUBITS_EXACTLY;
    DoubleUnaryOperator information =
        offset -> {
          Fisher fisher = Fisher.of(experimentAt(t, offset));
          return exact
              ? aboutM(fisher.classical())
              : fisher.sampledAboutM(SAMPLES_TO_SEARCH, t).value();
        };
    List<Double> grid =
        Job.map(
            OFFSETS,
            Engines.open(experimentAt(t, step)).cost().fitsOnEveryCore(),
            i -> information.applyAsDouble(i * step));
    double offset = grid.indexOf(Collections.max(grid)) * step;
    if (!exact) {
      // The search's own samples favour whichever offset they overrate, so fresh ones decide.
      Estimate withoutOffset = Fisher.of(experimentAt(t, 0)).sampledAboutM(SAMPLES_TO_REPORT, -t);
      Estimate withOffset = Fisher.of(experimentAt(t, offset)).sampledAboutM(SAMPLES_TO_REPORT, -t);
      Estimate better = withOffset.value() > withoutOffset.value() ? withOffset : withoutOffset;
      return new Row(
          t,
          shots,
          withOffset.value() > withoutOffset.value() ? offset : 0,
          better.value(),
          better.standardError(),
          withoutOffset.value());
    }
    UnivariatePointValuePair top =
        new BrentOptimizer(1e-9, step / 100)
            .optimize(
                new MaxEval(100),
                new UnivariateObjectiveFunction(information::applyAsDouble),
                GoalType.MAXIMIZE,
                new SearchInterval(offset - step, offset + step, offset));
    // An offset that gains only round-off is reported as 0.
    boolean gains = top.getValue() > grid.get(0) * (1 + 1e-9);
    Fisher.of(experimentAt(t, gains ? top.getPoint() : 0)).classical().notes().stream()
        .filter(note -> note.contains("angle's share"))
        .forEach(notes::add);
    return new Row(
        t, shots, gains ? top.getPoint() : 0, gains ? top.getValue() : grid.get(0), 0, grid.get(0));
  }

  private static double aboutM(Information information) {
    return information
        .aboutM()
        .orElseThrow(() -> new IllegalArgumentException(information.notes().get(0)));
  }

  private QuantumCounting experimentAt(int t, double offset) {
    QuantumCounting experiment = template.withCountingQubits(t);
    return offset == 0 ? experiment : experiment.with(Noise.globalPhase(offset));
  }

  /**
   * Returns the best experiment. Its offset, unless 0, is a {@code global-phase} after the other
   * noise.
   */
  public QuantumCounting experiment() {
    return experimentAt(best.t, best.offset);
  }

  /** Returns the number of shots of the best experiment that the budget pays for. */
  public long shots() {
    return best.shots;
  }

  /** Returns the phase offset of the best experiment, in radians for each step. */
  public double offset() {
    return best.offset;
  }

  /**
   * Returns the lower bound on the variance of an unbiased estimate of M from all the shots of the
   * best experiment.
   */
  public double cramerRaoBound() {
    return best.bound();
  }

  /**
   * Returns where Heisenberg scaling ends: the last t, up to the peak of the information for each
   * call, whose information is more than √8 times that of t − 1, which is midway to the scaling of
   * shot noise. It is empty if that is the largest t tried.
   */
  public OptionalInt heisenbergEnd() {
    int last =
        IntStream.rangeClosed(1, rows.indexOf(mostEfficientRow()))
            .filter(
                i -> rows.get(i).information > LEAST_HEISENBERG_GAIN * rows.get(i - 1).information)
            .max()
            .orElse(0);
    return last == rows.size() - 1 ? OptionalInt.empty() : OptionalInt.of(rows.get(last).t);
  }

  /**
   * Returns warnings to read before relying on the design, such as values of t that were not tried.
   */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  @Override
  public Map<String, Object> provenance() {
    return ExperimentOrigins.of(template)
        .into("Design.of", budgetArguments.toArray(String[]::new))
        .noting(notes())
        .entries();
  }

  @Override
  public List<String> columns() {
    return List.of("t", "shots", "offset", "cfi_m", "standard_error", "cfi_m_no_offset", "crb_m");
  }

  @Override
  public Stream<List<Object>> rows() {
    return rows.stream()
        .map(
            r ->
                List.of(
                    (long) r.t,
                    r.shots,
                    r.offset,
                    r.information,
                    r.standardError,
                    r.withoutOffset,
                    r.bound()));
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "Design[t=%d, %d shots, offset %.3g%s]",
        best.t,
        best.shots,
        best.offset,
        notes.isEmpty() ? "" : ", see notes()");
  }
}
