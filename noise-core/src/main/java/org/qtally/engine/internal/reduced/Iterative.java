package org.qtally.engine.internal.reduced;

import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;
import org.qtally.engine.internal.AllOutcomes;
import org.qtally.engine.internal.Bits;
import org.qtally.engine.internal.Problem;
import org.qtally.engine.internal.Remeasured;
import org.qtally.engine.internal.Rounds;
import org.qtally.engine.internal.Shots;
import org.qtally.engine.internal.Simulator;
import org.qtally.internal.Job;
import org.qtally.linalg.internal.DdMatrix;
import org.qtally.linalg.internal.Memory;
import org.qtally.linalg.internal.Phase;

/** An iterative run on the reduced engine. One outcome or shot costs O(t), misreading included. */
public final class Iterative extends Remeasured {
  private static final int FEWEST_QUBITS_TO_SHARE = 8;

  private final NoisyStep step;
  private volatile @Nullable Run plain;

  public Iterative(Problem problem) {
    this(new ReducedSimulator(problem));
  }

  private Iterative(ReducedSimulator exact) {
    super(exact);
    step = exact.step();
  }

  @Override
  public Simulator withMarkedCount(long count) {
    return new Iterative(((ReducedSimulator) exact).withMarkedCount(count));
  }

  @Override
  public double[] distribution() {
    return new AllOutcomes(() -> outcomeSeries(Variation.ANGLE, 1)[0]).toArray();
  }

  @Override
  public double probability(long outcome) {
    Shots.Branch branch = marginals();
    for (int m = 0; m < problem().t(); m++) {
      branch = branch.split().get((int) ((outcome >> m) & 1));
    }
    return branch.probability() <= 10 * roundOff() ? 0 : Math.min(1, branch.probability());
  }

  @Override
  public boolean resolves(long outcome) {
    return probability(outcome) > 1e7 * roundOff();
  }

  @Override
  public Shots.Branch marginals() {
    Run run = plain;
    if (run == null) {
      run = run(Variation.ANGLE, 1);
      plain = run;
    }
    return root(run);
  }

  @Override
  public Optional<Shots.Branch> marginalSeries(Variation variation) {
    return Optional.of(root(run(variation, 3)));
  }

  private Shots.Branch root(Run run) {
    return new Node(run, new Bits<>(run, problem().circuit()), 0, 0, run.root());
  }

  @Override
  public double[][] outcomeSeries(Variation variation, int terms) {
    Memory.require(
        "the distribution", (double) terms * (double) problem().outcomes() * Double.BYTES);
    Bits<DdMatrix> bits = new Bits<>(run(variation, terms), problem().circuit());
    return Job.run("the outcomes", problem().t() >= FEWEST_QUBITS_TO_SHARE, () -> bits.all(terms));
  }

  /** Each repetition runs all steps again. */
  @Override
  public double amplitudeDistance(long count, long otherCount) {
    return problem().circuit().repetitions() * exact.amplitudeDistance(count, otherCount);
  }

  @Override
  public double roundOff() {
    return problem().circuit().repetitions() * exact.roundOff();
  }

  private Run run(Variation variation, int terms) {
    return new Run(Chain.open(problem(), step, Angle.of(problem().space(), terms, variation)));
  }

  /** The later rounds preserve the trace, so a node's own is the probability of its bits. */
  private record Node(Run run, Bits<DdMatrix> bits, int round, long prefix, DdMatrix state)
      implements Shots.Branch {
    @Override
    public double probability() {
      return run.close(state)[0];
    }

    @Override
    public double[] series() {
      return run.close(state);
    }

    @Override
    public List<Shots.Branch> split() {
      List<DdMatrix> next = bits.next(round, prefix, state);
      return List.of(
          new Node(run, bits, round + 1, prefix, next.get(0)),
          new Node(run, bits, round + 1, prefix | (1L << round), next.get(1)));
    }
  }

  private record Run(Chain.Open chain) implements Rounds<DdMatrix> {
    @Override
    public DdMatrix root() {
      return chain.root();
    }

    @Override
    public List<DdMatrix> measure(int round, Phase phase, DdMatrix node) {
      Job.advance(1);
      Level level = chain.levels().get(round);
      return List.of(level.apply(phase, node), level.apply(phase.negate(), node));
    }

    @Override
    public DdMatrix sum(double[] weights, List<DdMatrix> nodes) {
      DdMatrix sum = new DdMatrix(root().rows(), 1);
      for (int i = 0; i < weights.length; i++) {
        sum.add(DD.of(weights[i]), nodes.get(i));
      }
      return sum;
    }

    @Override
    public double[] close(DdMatrix node) {
      return chain.last().times(node).firstColumn();
    }

    @Override
    public double work(int round) {
      return 1;
    }

    @Override
    public boolean isMirrored() {
      return false;
    }

    @Override
    public boolean forks(int round) {
      return chain.levels().size() - round >= FEWEST_QUBITS_TO_SHARE;
    }
  }
}
