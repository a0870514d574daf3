package org.qtally.engine.internal.reduced;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.core.DD;
import org.qtally.linalg.internal.Memory;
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
  private final Series oracleOnLeft;
  private final Series oracleOnBothSides;

  NoisyStep(StepNoise noise) {
    this.noise = noise;
    sectors = new Sectors(noise);
    oracleOnLeft = Series.complexZero(1, size(), size());
    oracleOnBothSides = Series.realZero(1, size(), size());
    int at = 0;
    for (OracleFaults.Regime regime : noise.oracle().regimes()) {
      for (OracleFaults.Call call : regime.calls()) {
        Series oracle = sectors.oracle(call.kick());
        oracleOnLeft.addBlock(at, at, call.probability(), oracle);
        oracleOnBothSides.addBlock(at, at, call.probability(), oracle.timesOwnConjugate());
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

  /** The blocks of 2^b steps, for each b below t. */
  List<Blocks> powers(Angle angle, int t) {
    // The chain built from these holds each map again, once for every pair of terms.
    double matrices = t * (4.0 * angle.terms() + 3.0 * angle.terms() * angle.terms());
    Memory.require("the noise's transfer matrices", matrices * size() * size() * 2 * Double.BYTES);
    List<Blocks> powers = new ArrayList<>(t);
    powers.add(oneStep(angle));
    for (int b = 1; b < t; b++) {
      powers.add(powers.get(b - 1).squared());
    }
    return powers;
  }

  private Blocks oneStep(Angle angle) {
    Series channels = Series.realZero(angle.terms(), sectors.size(), sectors.size());
    for (int i = 0; i < sectors.size(); i++) {
      channels.real(0).add(i, i, DD.ONE);
    }
    for (RegisterChannel channel : noise.afterStep()) {
      channels = sectors.channel(channel, angle).times(channels);
    }
    Series diffusion = sectors.diffusion(angle);
    return new Blocks(
        withMemory(channels),
        withMemory(channels.times(diffusion.timesOwnConjugate())).times(oracleOnBothSides),
        withMemory(channels.times(diffusion)).times(oracleOnLeft));
  }

  /** The memory's transition matrix ⊗ map. */
  private Series withMemory(Series map) {
    Series product = map.zeroLike(size(), size());
    for (int from = 0; from < noise.regimes(); from++) {
      List<DD> next = noise.oracle().regimes().get(from).next();
      for (int to = 0; to < next.size(); to++) {
        product.addBlock(to * sectors.size(), from * sectors.size(), next.get(to), map);
      }
    }
    return product;
  }
}
