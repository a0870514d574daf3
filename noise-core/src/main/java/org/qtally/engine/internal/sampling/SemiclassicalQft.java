package org.qtally.engine.internal.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.qtally.engine.internal.model.Protocol;
import org.qtally.engine.internal.spi.ControlRounds;
import org.qtally.internal.Job;
import org.qtally.linalg.internal.PhaseFactor;
import org.qtally.noise.internal.BitFlips;

/**
 * The inverse QFT and the measurement, done one qubit at a time (Griffiths and Niu, 1996). The
 * lowest bit of y is read first, and the bits so far set the phase by which the next qubit is
 * turned back. So the outcomes are the leaves of a binary tree, which this class walks.
 *
 * <p>In an iterative run a node's bits are those that were read and voted on, right or wrong, and
 * they set the phase of every later round.
 *
 * @param <N> the engine's form of the register's state at a node
 */
public final class SemiclassicalQft<N> {
  private final ControlRounds<N> rounds;
  private final int t;
  private final int repetitions;
  private final BitFlips flips;
  private final boolean mirrored;

  public SemiclassicalQft(ControlRounds<N> rounds, Protocol protocol) {
    this.rounds = rounds;
    t = protocol.t();
    repetitions = Math.max(1, protocol.repetitions());
    flips =
        protocol.isIterative()
            ? protocol.noise().readout().independent().orElseThrow()
            : BitFlips.NONE;
    mirrored = rounds.isMirrored() && flips.isSymmetric();
  }

  /** Returns the Taylor terms in θ of every P(y), by term and y. The walk is depth first. */
  public double[][] all(int terms) {
    double[][] series = new double[terms][1 << t];
    double measurements = repetitions * (repetitions + 1) / 2.0;
    Job.expect(
        IntStream.range(0, t)
            .mapToDouble(
                m -> (mirrored ? (1 << m) / 2 + 1 : 1 << m) * measurements * rounds.work(m))
            .sum());
    walk(0, 0, rounds.root(), series);
    return series;
  }

  private void walk(int round, int prefix, N node, double[][] series) {
    if (round == t) {
      double[] terms = rounds.close(node);
      rounds.release(node);
      for (int k = 0; k < terms.length; k++) {
        series[k][prefix] = terms[k];
        series[k][mirrored ? -prefix & ((1 << t) - 1) : prefix] = terms[k];
      }
      return;
    }
    List<N> children = next(round, prefix, node);
    // Below a prefix that is its own mirror image, the two branches are each other's.
    boolean twins = mirrored && 2 * prefix == 1 << round;
    if (twins) {
      rounds.release(children.get(1));
    }
    Job.each(
        twins ? 1 : 2,
        rounds.forks(round),
        bit -> walk(round + 1, prefix | (bit << round), children.get(bit), series));
  }

  /** Returns the nodes for the next bit being read as 0 and as 1, and releases the given one. */
  public List<N> next(int round, long prefix, N node) {
    PhaseFactor phase = PhaseFactor.ofTurns(prefix, round + 1);
    // Entry k is the state in which k of the repetitions so far were read as 1.
    List<N> tally = List.of(node);
    for (int vote = 0; vote < repetitions; vote++) {
      List<N> grown = new ArrayList<>();
      for (N before : tally) {
        List<N> read = read(round, rounds.measure(round, phase, before));
        rounds.release(before);
        grown.add(
            grown.isEmpty()
                ? read.get(0)
                : merged(List.of(grown.remove(grown.size() - 1), read.get(0))));
        grown.add(read.get(1));
      }
      tally = grown;
    }
    int majority = (repetitions + 1) / 2;
    return List.of(
        merged(tally.subList(0, majority)), merged(tally.subList(majority, tally.size())));
  }

  private List<N> read(int bit, List<N> measured) {
    if (flips.isExact()) {
      return measured;
    }
    List<N> read =
        List.of(
            rounds.sum(new double[] {flips.chance(bit, 0, 0), flips.chance(bit, 0, 1)}, measured),
            rounds.sum(new double[] {flips.chance(bit, 1, 0), flips.chance(bit, 1, 1)}, measured));
    measured.forEach(rounds::release);
    return read;
  }

  private N merged(List<N> nodes) {
    if (nodes.size() == 1) {
      return nodes.get(0);
    }
    N sum = rounds.sum(nodes.stream().mapToDouble(node -> 1).toArray(), nodes);
    nodes.forEach(rounds::release);
    return sum;
  }
}
