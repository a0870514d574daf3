package org.qtally.engine.internal.trajectories;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.qtally.engine.internal.model.AmplificationProblem;
import org.qtally.engine.internal.spi.AmplificationSimulator.Chance;
import org.qtally.engine.internal.spi.SampleMeans;
import org.qtally.engine.internal.spi.SampledAmplification;
import org.qtally.engine.internal.trajectories.history.Categorical;
import org.qtally.engine.internal.trajectories.history.ErrorHistory;
import org.qtally.engine.internal.trajectories.history.EventSource;
import org.qtally.engine.internal.trajectories.history.NoiseProcess;
import org.qtally.engine.internal.trajectories.history.QuietRun;
import org.qtally.engine.internal.trajectories.history.Segment;
import org.qtally.engine.internal.trajectories.state.FrameState;
import org.qtally.engine.internal.trajectories.state.ItemClasses;
import org.qtally.engine.internal.trajectories.state.PauliFrame;
import org.qtally.engine.internal.trajectories.state.SectorOperator;
import org.qtally.internal.Job;
import org.qtally.internal.Memory;
import org.qtally.noise.internal.ReadoutErrors;
import org.qtally.problem.SearchSpace;

/**
 * This simulator runs amplitude amplification one trajectory at a time. The steps have no control,
 * so a trajectory is a single pure state.
 */
final class TrajectoryAmplification implements SampledAmplification {
  private static final int MOST_DEPTHS_AT_ONCE = 1 << 12;
  // A run escapes this many errors with the probability exp(−40) = 4e-18.
  private static final double ERRORS_THAT_NO_RUN_ESCAPES = 40;

  private final SearchSpace space;
  private final NoiseProcess process;

  TrajectoryAmplification(AmplificationProblem problem) {
    space = problem.search().space();
    process = new NoiseProcess(problem.search(), problem.schedule());
  }

  @Override
  public SampleMeans estimate(long[] depths, long trajectories, long seed) {
    Memory.require("the curve", 6.0 * Long.BYTES * depths.length);
    long[] distinct = Arrays.stream(depths).sorted().distinct().toArray();
    List<long[]> groups = new ArrayList<>();
    for (int from = 0, to = 0; from < distinct.length; from = to) {
      while (to < distinct.length
          && to - from < MOST_DEPTHS_AT_ONCE
          && mayShare(distinct[from], distinct[to])) {
        to++;
      }
      groups.add(Arrays.copyOfRange(distinct, from, to));
    }
    if (!groups.isEmpty()) {
      TrajectoryBudget deepest = budget(distinct[distinct.length - 1]);
      double updates = groups.stream().mapToDouble(this::updates).sum();
      TrajectoryMean.require(deepest, trajectories, 64.0 * MOST_DEPTHS_AT_ONCE, updates);
    }
    SplittableRandom seeds = new SplittableRandom(seed);
    List<SampleMeans> parts = new ArrayList<>();
    for (long[] group : groups) {
      TrajectoryBudget budget = budget(group[group.length - 1]);
      long[] marked = budget.markedItems();
      parts.add(
          TrajectoryMean.estimate(
              budget,
              trajectories,
              seeds.nextLong(),
              updates(group),
              events -> new Run(group, marked, events).successes()));
    }
    return SampleMeans.joined(parts)
        .select(Arrays.stream(depths).mapToInt(k -> Arrays.binarySearch(distinct, k)).toArray());
  }

  /**
   * Whether a depth may take its trajectories from a greater one. Those all have an event, so the
   * shallow depth must not see it too rarely, nor escape it too rarely while that still matters.
   */
  private boolean mayShare(long shallow, long deep) {
    double rate = process.frameChangeChance();
    return deep <= 2 * shallow
        && (rate * (double) (deep - shallow) <= 1
            || rate * (double) shallow > ERRORS_THAT_NO_RUN_ESCAPES);
  }

  private TrajectoryBudget budget(long steps) {
    return new TrajectoryBudget(space, process, steps, 0);
  }

  private double updates(long... depths) {
    return budget(depths[depths.length - 1]).updates(2, 2.0 * depths.length);
  }

  @Override
  public Runs runsOf(long steps) {
    TrajectoryBudget budget = budget(steps);
    double updates = updates(steps);
    budget.requireTime(1, updates);
    budget.requireMemory(0);
    long[] depths = {steps};
    long[] marked = budget.markedItems();
    QuietRun<Chance> quiet = new QuietRun<>(events -> new Run(depths, marked, events).finish());
    return new Runs() {
      @Override
      public double eventChance() {
        return quiet.eventChance();
      }

      @Override
      public Chance withoutEvents() {
        return quiet.result();
      }

      @Override
      public long hitsWithEvents(long shots, ReadoutErrors readout, long seed) {
        budget.requireTime((double) shots, updates);
        long[] hits = {0};
        budget.run(
            shots,
            seed,
            updates,
            16,
            random -> quiet.drawEventful(random).read(readout).good() > random.nextDouble(),
            hit -> hits[0] += hit ? 1 : 0);
        return hits[0];
      }

      @Override
      public OptionalLong drawMarkedItem(SplittableRandom random) {
        Run run = new Run(depths, marked, new EventSource(random));
        return random.nextDouble() < run.finish().good()
            ? OptionalLong.of(run.drawPlaceOfItem(random))
            : OptionalLong.empty();
      }
    };
  }

  /** This class is one trajectory, which is looked at after each of several ascending depths. */
  private final class Run {
    /** Holds the steps since the last depth, and the register's frame and level at this one. */
    private record Leg(
        List<Segment> segments, PauliFrame frame, boolean replaced, boolean leaked) {}

    private final List<Leg> legs = new ArrayList<>();
    private final Set<PauliFrame> frames = new HashSet<>();
    private final long[] marked;

    // The state's sectors in the present frame, and the steps that the whole state is behind them.
    private PauliFrame frame = PauliFrame.NONE;
    private SectorOperator sectors;
    private SectorOperator pending = SectorOperator.IDENTITY;
    // This is null until the first error, since the state lies in the plane until then.
    private @Nullable FrameState whole;

    Run(long[] depths, long[] marked, EventSource events) {
      this.marked = marked;
      ErrorHistory history = new ErrorHistory(process, events);
      history.openWindow(depths[depths.length - 1]);
      sectors = history.start();
      for (int i = 0; i < depths.length; i++) {
        List<Segment> segments = history.advance(depths[i] - (i == 0 ? 0 : depths[i - 1]));
        legs.add(new Leg(segments, history.frame(), history.wasReplaced(), history.isLeaked()));
        if (!history.wasReplaced()) {
          segments.forEach(segment -> frames.add(segment.frame()));
          frames.add(history.frame());
        }
      }
    }

    double[] successes() {
      return legs.stream().mapToDouble(leg -> follow(leg).good()).toArray();
    }

    /** Follows a run that has one depth. */
    Chance finish() {
      return follow(legs.get(0));
    }

    private Chance follow(Leg leg) {
      if (leg.replaced) {
        // No step or Pauli error changes I/N, so its exact mean stands in for the drawn state.
        double share = leg.leaked ? 0 : (double) space.markedCount() / (double) space.size();
        return new Chance(share, 1 - share, 0, 0);
      }
      for (Segment segment : leg.segments) {
        enter(segment.frame());
        sectors = segment.whenOne().times(sectors);
        pending = segment.whenOne().times(pending);
      }
      enter(leg.frame);
      return new Chance(sectors.markedWeight(), sectors.unmarkedWeight(), 0, 0);
    }

    private void enter(PauliFrame next) {
      if (!next.equals(frame)) {
        sectors = wholeState().inSectors(next, 1);
        frame = next;
        Job.advance(0);
      }
    }

    private FrameState wholeState() {
      if (whole == null) {
        whole = FrameState.inPlane(new ItemClasses(space.size(), marked, frames), sectors);
      } else {
        whole.apply(frame, pending);
      }
      pending = SectorOperator.IDENTITY;
      return whole;
    }

    /** Draws the place of the measured item among the marked ones, given that it is marked. */
    long drawPlaceOfItem(SplittableRandom random) {
      return whole == null
          ? random.nextLong(space.markedCount())
          : new Categorical(wholeState().markedItemWeights(frame)).draw(random);
    }
  }
}
