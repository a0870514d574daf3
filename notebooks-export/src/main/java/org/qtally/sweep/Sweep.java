package org.qtally.sweep;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.qtally.bayes.Prior;
import org.qtally.counting.QuantumCounting;
import org.qtally.export.internal.StandardErrorNotes;
import org.qtally.grid.internal.PointEvaluator;
import org.qtally.grid.internal.SweepPlan;
import org.qtally.internal.Job;
import org.qtally.internal.Require;
import org.qtally.internal.Text;
import org.qtally.noise.NoiseModel;
import org.qtally.provenance.internal.JavaSource;
import org.qtally.provenance.internal.Notation;
import org.qtally.provenance.internal.Origin;
import org.qtally.provenance.internal.experiment.ExperimentOrigins;
import org.qtally.sweep.internal.LocalRunner;
import org.qtally.sweep.internal.Shard;
import org.qtally.sweep.internal.SweepBase;
import org.qtally.sweep.internal.SweepFolder;
import org.qtally.sweep.internal.SweepRun;

/**
 * A sweep is an immutable grid of experiments, with the quantities to measure at each point, as in
 * {@code Sweep.of(experiment).vary("t", "6..12").measure("cfi_theta").run("out/by-t")}. It has at
 * most a million points and 64 measures. The results do not depend on the threads or on
 * interruptions.
 */
public final class Sweep extends SweepBase {
  /**
   * A measure is a quantity of your own to compute at each point. It is called from several threads
   * at once. If it throws, that point fails and the others go on.
   */
  @FunctionalInterface
  public interface Measure extends Serializable {
    /**
     * Returns the value at a point, or NaN for none.
     *
     * @param seed the point's seed, from which all random numbers must be drawn for the results to
     *     be reproducible
     */
    double of(QuantumCounting experiment, long seed);
  }

  private static final int MOST_THREADS = 4096;

  private final SweepPlan plan;
  private final Origin origin;
  private final int threads;

  private Sweep(SweepPlan plan, Origin origin, int threads) {
    this.plan = plan;
    this.origin = origin;
    this.threads = threads;
  }

  /**
   * Returns a sweep with no axes or measures yet. The experiment supplies all that is not varied.
   */
  public static Sweep of(QuantumCounting experiment) {
    return new Sweep(
        SweepPlan.of(experiment),
        Origin.of(ExperimentOrigins.of(experiment).into("Sweep.of").call()),
        Job.cores());
  }

  /**
   * Returns this sweep with one more varied parameter. The last one changes fastest in the rows.
   *
   * @param parameter "n", "N", "t", "M", "order", or a noise parameter such as "depolarizing.p"; a
   *     model that the experiment lacks is added after its own
   * @param values "6,8,10", "4..12", "lin:LOW:HIGH:COUNT" or "log:LOW:HIGH:COUNT"; ranges include
   *     both ends
   * @throws IllegalArgumentException if the parameter is unknown or already varied, both n and N
   *     are varied, M is varied although the marked items are listed, the values are malformed,
   *     repeated or out of range, or the grid would exceed a million points. Noise models check
   *     their keys and values when the sweep runs.
   */
  public Sweep vary(String parameter, String values) {
    return with(
        plan.vary(parameter, values), "vary", JavaSource.of(parameter), JavaSource.of(values));
  }

  /**
   * Returns this sweep with a parameter varied over these integers; see {@link #vary(String,
   * String)}.
   */
  public Sweep vary(String parameter, long... values) {
    return vary(
        parameter, Arrays.stream(values).mapToObj(Long::toString).collect(Collectors.joining(",")));
  }

  /**
   * Returns this sweep with a parameter varied over these numbers; see {@link #vary(String,
   * String)}.
   */
  public Sweep vary(String parameter, double... values) {
    return vary(
        parameter, Arrays.stream(values).mapToObj(Text::of).collect(Collectors.joining(",")));
  }

  /**
   * Returns this sweep with a varied parameter of your own.
   *
   * @param name the heading of its column
   * @param values numbers, written as for {@link #vary(String, String)}
   * @param model gives the noise model for a value, which is added after all other models
   * @throws IllegalArgumentException if the name is blank, in use or of the form of qtally's
   *     parameters, or the values are refused
   */
  public Sweep vary(String name, String values, DoubleFunction<NoiseModel> model) {
    return with(
        plan.vary(name, values, model),
        "vary",
        JavaSource.of(name),
        JavaSource.of(values),
        "yourModel");
  }

  /**
   * Returns this sweep with more measures, such as "cfi_theta" or "coverage".
   *
   * @throws IllegalArgumentException if a name is unknown, in which case the message lists the
   *     known ones, or is in use, or there would be more than 64 measures
   */
  public Sweep measure(String... names) {
    SweepPlan more = plan;
    for (String name : names) {
      more = more.measure(name);
    }
    return with(more, "measure", Arrays.stream(names).map(JavaSource::of).toArray(String[]::new));
  }

  /**
   * Returns this sweep with a measure of your own. A folder knows it by name only, so rename a
   * measure that you change.
   *
   * @throws IllegalArgumentException if the name is blank, in use or one of qtally's measures, or
   *     there would be more than 64 measures
   */
  public Sweep measure(String name, Measure measure) {
    Objects.requireNonNull(measure, "measure");
    return with(plan.measure(name, measure::of), "measure", JavaSource.of(name), "yourMeasure");
  }

  /**
   * Returns this sweep with a measure of your own that needs no seed; see {@link #measure(String,
   * Measure)}.
   */
  public Sweep measure(String name, ToDoubleFunction<QuantumCounting> measure) {
    Objects.requireNonNull(measure, "measure");
    return measure(name, (experiment, seed) -> measure.applyAsDouble(experiment));
  }

  /**
   * Returns this sweep with another seed; the default is 0. Each point's seed is derived from this
   * one and the point's values.
   */
  public Sweep withSeed(long seed) {
    return with(plan.with(plan.trials().withSeed(seed)), "withSeed", JavaSource.of(seed));
  }

  /**
   * Returns this sweep with this many shots in each trial and behind each bound on Var(M). Measures
   * of posteriors need it to be set; the bounds are otherwise for one shot.
   *
   * @throws IllegalArgumentException unless {@code shots} is in [1, 10^9]
   */
  public Sweep withShots(long shots) {
    return with(plan.with(plan.trials().withShots(shots)), "withShots", JavaSource.of(shots));
  }

  /**
   * Returns this sweep with this many simulated posteriors at each point; the default is 100.
   *
   * @throws IllegalArgumentException unless {@code trials} is in [1, 10^6]
   */
  public Sweep withTrials(int trials) {
    return with(plan.with(plan.trials().withCount(trials)), "withTrials", JavaSource.of(trials));
  }

  /**
   * Returns this sweep with this probability in each trial's credible interval; the default is
   * 0.95.
   *
   * @throws IllegalArgumentException unless {@code level} is in (0, 1)
   */
  public Sweep withLevel(double level) {
    return with(plan.with(plan.trials().withLevel(level)), "withLevel", JavaSource.of(level));
  }

  /**
   * Returns this sweep with its quantum Fisher information found variationally at every t, as
   * {@link org.qtally.fisher.Fisher#withTolerance} does.
   *
   * @throws IllegalArgumentException unless {@code tolerance} is from 1e-9 to below 1
   */
  public Sweep withTolerance(double tolerance) {
    return with(
        plan.with(plan.trials().withTolerance(tolerance)),
        "withTolerance",
        JavaSource.of(tolerance));
  }

  /**
   * Returns this sweep with this prior over M for the trials' posteriors; the default is uniform.
   * The prior also says which items each M is taken to mark; see {@link Prior#withMarkedSets}.
   */
  public Sweep withPrior(Prior prior) {
    return with(
        plan.with(plan.trials().withPrior(prior)), "withPrior", Notation.of(prior).source());
  }

  /**
   * Returns this sweep with this many points running at once; the default is one on each core.
   *
   * @throws IllegalArgumentException unless {@code count} is in [1, 4096]
   */
  public Sweep withThreads(int count) {
    return new Sweep(plan, origin, (int) Require.between("threads", count, 1, MOST_THREADS));
  }

  private Sweep with(SweepPlan changed, String method, String... arguments) {
    return new Sweep(changed, origin.then(method, arguments), threads);
  }

  /**
   * Runs all points, and keeps nothing on the disk. A point that fails does not stop the others.
   *
   * @return a row for each point, failed ones included
   * @throws IllegalArgumentException if there is no measure, a measure of posteriors has no shots,
   *     or a noise model refuses a varied key or value
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public SweepResult run() {
    return new SweepResult(prepareRun().run());
  }

  /**
   * Runs the points that the folder lacks or that failed, stores each as it is finished, and writes
   * {@code results.csv} there. A missing folder is made.
   *
   * @return a row for each point, those of earlier runs included
   * @throws IllegalArgumentException for the reasons of {@link #run()}, or if the folder belongs to
   *     another sweep or another run is writing in it
   * @throws java.io.UncheckedIOException if the folder cannot be written; the finished points stay
   */
  public SweepResult run(Path folder) {
    return new SweepResult(prepareRun().run(folder, Shard.WHOLE));
  }

  /** Runs the sweep in a folder, as {@link #run(Path)} does. */
  public SweepResult run(String folder) {
    return run(Path.of(folder));
  }

  /**
   * Runs one of several nearly equal parts of the grid, for {@link #merge} to join. The parts may
   * run in one folder at once, each in a process of its own.
   *
   * @param shard from 0 to {@code shards}; those two name the same part, so you may count from 0 or
   *     from 1
   * @param shards the number of parts, in [1, 10^6]
   * @return a row for each point of the whole grid, which is "missing" if neither this run nor an
   *     earlier one in the folder has reached it
   * @throws IllegalArgumentException if a number is out of range, or for the reasons of {@link
   *     #run(Path)}
   */
  public SweepResult runShard(String folder, int shard, int shards) {
    return new SweepResult(prepareRun().run(Path.of(folder), new Shard(shard, shards)));
  }

  /**
   * Writes {@code results.csv} from the shards in a folder.
   *
   * @param folder where the shards are joined; it may be new if there are others
   * @param others more folders of the same sweep, whose points are copied
   * @return a row for each point
   * @throws IllegalArgumentException if a point is missing, the folders' sweeps differ, or a run is
   *     writing in {@code folder}
   * @throws java.io.UncheckedIOException if a folder cannot be read or written
   */
  public static SweepResult merge(String folder, String... others) {
    return new SweepResult(
        SweepFolder.merge(
            Path.of(folder),
            Arrays.stream(others).map(Path::of).toList(),
            StandardErrorNotes::print));
  }

  /**
   * Returns what a folder holds so far, even while it is being written. It runs and changes
   * nothing.
   *
   * @throws IllegalArgumentException if its {@code sweep.json} was edited, or it holds another
   *     sweep's points
   * @throws java.io.UncheckedIOException if it has no {@code sweep.json}, or cannot be read
   */
  public static SweepResult open(String folder) {
    return new SweepResult(SweepFolder.read(Path.of(folder)));
  }

  @Override
  protected SweepRun prepareRun() {
    return new SweepRun(
        new PointEvaluator(plan),
        origin.then("run").call(),
        new LocalRunner(threads),
        StandardErrorNotes::print,
        false);
  }

  @Override
  public String toString() {
    return "Sweep["
        + plan.grid().size()
        + " points over "
        + plan.grid().names()
        + ", measuring "
        + plan.measures()
        + "]";
  }
}
