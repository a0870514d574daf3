package org.qtally.engine.internal.reduced;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.DD;
import org.qtally.engine.internal.Problem;
import org.qtally.linalg.internal.DdMatrix;
import org.qtally.linalg.internal.Memory;
import org.qtally.linalg.internal.Phase;
import org.qtally.linalg.internal.Series;
import org.qtally.noise.internal.OracleFaults;
import org.qtally.noise.internal.RegisterChannel;
import org.qtally.noise.internal.StepNoise;

/**
 * Builds one noisy step on memory ⊗ sectors. It keeps the oracle's part, which does not depend on
 * M, so that a posterior can share it among its candidates.
 */
final class NoisyStep {
  private final StepNoise noise;
  private final Sectors sectors;
  private final DdMatrix transition;
  private final Series oracleOnLeft;
  private final Series oracleOnBothSides;

  NoisyStep(StepNoise noise) {
    this.noise = noise;
    sectors = new Sectors(noise);
    oracleOnLeft = Series.complexZero(1, size(), size());
    oracleOnBothSides = Series.realZero(1, size(), size());
    transition = new DdMatrix(noise.regimes(), noise.regimes());
    int at = 0;
    for (OracleFaults.Regime regime : noise.oracle().regimes()) {
      for (OracleFaults.Call call : regime.calls()) {
        Series oracle = sectors.oracle(call.kick());
        oracleOnLeft.addBlock(at, at, call.probability(), oracle);
        oracleOnBothSides.addBlock(at, at, call.probability(), oracle.timesOwnConjugate());
      }
      for (int to = 0; to < noise.regimes(); to++) {
        transition.add(to, at / sectors.size(), regime.next().get(to));
      }
      at += sectors.size();
    }
  }

  /** The number of coordinates. */
  int size() {
    return noise.regimes() * sectors.size();
  }

  Sectors sectors() {
    return sectors;
  }

  /** The start state, as a column. */
  Series start(Angle angle) {
    Series state = Series.realZero(angle.terms(), size(), 1);
    Series register = sectors.start(angle);
    for (int i = 0; i < noise.regimes(); i++) {
      state.addBlock(i * sectors.size(), 0, noise.oracle().regimes().get(i).initial(), register);
    }
    return state;
  }

  /** The trace, as a row. */
  Series trace(int terms) {
    Series row = Series.realZero(terms, 1, sectors.size());
    for (int i = 0; i < sectors.size(); i++) {
      row.real(0).add(0, i, Sectors.isWeight(i) ? DD.ONE : DD.ZERO);
    }
    return ignoringMemory(row);
  }

  /** Extends rows that read the sectors to rows that sum that reading over the memory. */
  Series ignoringMemory(Series rows) {
    Series extended = rows.zeroLike(rows.rows(), size());
    for (int i = 0; i < noise.regimes(); i++) {
      extended.addBlock(0, i * sectors.size(), DD.ONE, rows);
    }
    return extended;
  }

  /** For each counting qubit b, the blocks of its 2^b steps and of its time spent idle. */
  List<Blocks> powers(Angle angle, Problem problem) {
    // The chain built from these holds each map again, once for every pair of terms.
    double matrices = (problem.t() * (4.0 + 3.0 * angle.terms()) + 48) * angle.terms();
    Memory.require("the noise's transfer matrices", matrices * size() * size() * 2 * Double.BYTES);
    Blocks step = blocks(angle, true);
    return noise.counting().isEmpty()
        ? Stream.iterate(step, Blocks::squared).limit(problem.t()).toList()
        : NoisyControl.powers(step, problem);
  }

  /** One step, without the counting qubit's own noise. */
  Blocks blocks(Angle angle, boolean withJumps) {
    Series channels = channels(angle, withJumps);
    Series afterOracle = sectors.afterOracle(angle, Phase.ONE);
    return new Blocks(
        channels.within(transition),
        onBothSides(channels, afterOracle),
        channels.times(afterOracle).within(transition).times(oracleOnLeft));
  }

  /** One step with no control. */
  Series uncontrolled(Angle angle, Phase reflectionError) {
    return onBothSides(channels(angle, true), sectors.afterOracle(angle, reflectionError));
  }

  private Series onBothSides(Series channels, Series afterOracle) {
    return channels
        .times(afterOracle.timesOwnConjugate())
        .within(transition)
        .times(oracleOnBothSides);
  }

  private Series channels(Angle angle, boolean withJumps) {
    Series channels = Series.realZero(angle.terms(), sectors.size(), sectors.size());
    channels.real(0).add(DD.ONE, DdMatrix.identity(sectors.size()));
    for (RegisterChannel channel : noise.afterStep()) {
      channels = sectors.channel(channel, angle, withJumps).times(channels);
    }
    return channels;
  }
}
