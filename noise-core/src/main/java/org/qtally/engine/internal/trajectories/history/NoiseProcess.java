package org.qtally.engine.internal.trajectories.history;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.DD;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.qtally.engine.internal.model.CountingProblem;
import org.qtally.engine.internal.model.Protocol;
import org.qtally.engine.internal.model.RepeatedStep;
import org.qtally.engine.internal.trajectories.state.SectorOperator;
import org.qtally.noise.internal.FiveLevelChannel;
import org.qtally.noise.internal.OracleFaults;
import org.qtally.noise.internal.QubitNoise;
import org.qtally.noise.internal.RegisterChannel;
import org.qtally.noise.internal.StartBlochVector;
import org.qtally.noise.internal.StepNoise;
import org.qtally.problem.SearchSpace;

/**
 * This class restates a problem's noise on the search register and the oracle as a classical random
 * process, from which each {@link ErrorHistory} draws. It is immutable, and is shared by all runs.
 */
public final class NoiseProcess {
  /** This record holds a regime of {@link OracleFaults}: its calls, and the regime after it. */
  record Regime(Alternatives calls, Alternatives next) {}

  final RegisterErrors register;
  final Alternatives firstRegime;
  final List<Regime> regimes = new ArrayList<>();
  final List<RepeatedStep> schedule;
  private final SearchSpace space;
  private final StepNoise noise;
  // The powers of a step, by its entry in the schedule, the regime and the call.
  private final Map<RepeatedStep, StepPowers[][]> powers = new ConcurrentHashMap<>();
  // A mixed start is one of two opposite pure states.
  private final List<SectorOperator> starts;
  private final double chanceOfOppositeStart;

  /** The problem must have no {@link #obstacle}. */
  public NoiseProcess(CountingProblem problem, List<RepeatedStep> schedule) {
    this.schedule = schedule;
    space = problem.space();
    noise = problem.noise();
    register = new RegisterErrors(noise, Long.numberOfTrailingZeros(space.size()));
    List<OracleFaults.Regime> given = noise.oracle().regimes();
    firstRegime = Alternatives.of(rounded(given.stream().map(OracleFaults.Regime::initial)));
    for (OracleFaults.Regime regime : given) {
      regimes.add(
          new Regime(
              Alternatives.of(rounded(regime.calls().stream().map(OracleFaults.Call::probability))),
              Alternatives.besides(regimes.size(), rounded(regime.next().stream()))));
    }
    StartBlochVector bloch = noise.preparationIn(space);
    DD length = bloch.x().square().add(bloch.y().square()).add(bloch.z().square()).sqrt();
    double shortfall = DD.ONE.subtract(length).hi();
    chanceOfOppositeStart = shortfall > 1e-28 ? shortfall / 2 : 0;
    double polar = FastMath.atan2(FastMath.hypot(bloch.x().hi(), bloch.y().hi()), bloch.z().hi());
    double azimuth = FastMath.atan2(bloch.y().hi(), bloch.x().hi());
    starts = List.of(pureStart(polar, azimuth), pureStart(polar + Math.PI, azimuth));
  }

  private static double[] rounded(Stream<DD> values) {
    return values.mapToDouble(DD::hi).toArray();
  }

  /** Returns the state at these angles on the sphere of {@link StartBlochVector}. */
  private SectorOperator pureStart(double polar, double azimuth) {
    double sin = Math.sqrt((double) space.markedCount() / (double) space.size());
    double cos = Math.sqrt((double) (space.size() - space.markedCount()) / (double) space.size());
    double along = FastMath.cos(polar / 2);
    Complex across =
        new Complex(FastMath.cos(azimuth), FastMath.sin(azimuth)).multiply(FastMath.sin(polar / 2));
    return SectorOperator.state(
        across.multiply(cos).add(along * sin), across.multiply(-sin).add(along * cos), 0, 0);
  }

  /** Names the first model that is no such process, and says why, if there is one. */
  public static Optional<String> obstacle(CountingProblem problem) {
    int n = Long.numberOfTrailingZeros(problem.space().size());
    Protocol protocol = problem.protocol();
    return protocol
        .find(noise -> noise.afterStep().stream().anyMatch(channel -> hasNoTwirl(channel, n)))
        .map(model -> model + ", which is not a Pauli channel")
        .or(
            () ->
                protocol
                    .find(noise -> !isPauli(noise, n))
                    .map(
                        model ->
                            model
                                + ", which is not a Pauli channel until you twirl it (twirl=true,"
                                + " Noise.pauliTwirl)"));
  }

  private static boolean hasNoTwirl(RegisterChannel channel, int n) {
    return channel instanceof FiveLevelChannel
        || (channel instanceof QubitNoise.Collective collective
            && PauliChannel.of(collective, n).isEmpty());
  }

  private static boolean isPauli(StepNoise noise, int n) {
    return noise.counting().stream().allMatch(channel -> PauliChannel.isPauli(channel.transfer()))
        && noise.afterStep().stream()
            .allMatch(
                channel ->
                    !(channel instanceof QubitNoise local)
                        || PauliChannel.of(local, n).isPresent());
  }

  SectorOperator drawStart(EventSource source) {
    return starts.get(source.happens(EventKind.OPPOSITE_START, chanceOfOppositeStart) ? 1 : 0);
  }

  /** Returns the powers of a step of the schedule, by the regime and then the call. */
  StepPowers[][] powersOf(RepeatedStep step) {
    StepPowers[][] known = powers.get(step);
    return known != null ? known : powers.computeIfAbsent(step, this::square);
  }

  private StepPowers[][] square(RepeatedStep step) {
    return noise.oracle().regimes().stream()
        .map(
            regime ->
                regime.calls().stream()
                    .map(call -> new StepPowers(space, noise, step, call))
                    .toArray(StepPowers[]::new))
        .toArray(StepPowers[][]::new);
  }

  /** Returns a generous estimate of the memory that the powers of all steps take. */
  public double bytesOfPowers() {
    double calls = noise.oracle().regimes().stream().mapToInt(each -> each.calls().size()).sum();
    return calls
        * schedule.stream()
            .mapToDouble(step -> 256 + 128 * Math.log1p((double) step.steps()) / Math.log(2))
            .sum();
  }

  /** Returns about the probability that a step on the items changes the Pauli frame. */
  public double frameChangeChance() {
    return Math.min(1, register.errorChance() + register.replacementChance(false));
  }

  /** Returns about how often the Pauli frame changes in a run of this many steps. */
  public double frameChanges(long steps) {
    return register.stepsOnItems((double) steps) * frameChangeChance();
  }

  /** Returns at most about how many other events such a run has, each of which costs O(1). */
  public double oracleEvents(long steps) {
    double calls = 0;
    double changes = 0;
    for (Regime regime : regimes) {
      calls = Math.max(calls, regime.calls.eventChance());
      changes = Math.max(changes, regime.next.eventChance());
    }
    return calls * register.stepsOnItems((double) steps)
        + changes * (double) steps
        + Math.max(0, schedule.size() - 1);
  }
}
