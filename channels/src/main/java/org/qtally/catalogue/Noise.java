package org.qtally.catalogue;

import java.util.List;
import org.apache.commons.numbers.core.DD;
import org.qtally.internal.Require;
import org.qtally.internal.Text;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.noise.NoiseModel;
import org.qtally.noise.internal.Mechanism;
import org.qtally.noise.internal.OracleFaults;
import org.qtally.noise.internal.OracleFaults.Call;
import org.qtally.noise.internal.OracleFaults.Regime;
import org.qtally.noise.internal.RegisterChannel;
import org.qtally.noise.internal.RegisterChannel.Keep;
import org.qtally.noise.internal.RegisterChannel.Part;
import org.qtally.noise.internal.RegisterChannel.Replace;
import org.qtally.state.DensityMatrix;

/**
 * The noise models. They combine freely, and zero strength is always the ideal algorithm. Every
 * probability is per step, in [0, 1].
 */
public final class Noise {
  private static final long LARGEST_ANGLE = 1000;
  // Lets a pure state through whose coordinates were rounded.
  private static final double BLOCH_TOLERANCE = 1e-8;

  private Noise() {}

  /** Reads a text form, such as {@code leakage:rate=0.03,seepage=0.1}. */
  public static NoiseModel parse(String text) {
    return NoiseText.parse(text);
  }

  /** Each oracle call is skipped with probability p; the diffusion still runs. */
  public static NoiseModel failingOracle(double p) {
    return inOracle(
        "failing-oracle", probability("p", p), OracleFaults.memoryless(Call.skipping(DD.of(p))));
  }

  /** The kickback ancilla is (1 − error)|−⟩⟨−| + error|0⟩⟨0|, fresh for each call. */
  public static NoiseModel imperfectAncilla(double error) {
    return imperfectAncilla(error, false);
  }

  /** The same ancilla, kept for the whole run if {@code reuse} is true. */
  public static NoiseModel imperfectAncilla(double error, boolean reuse) {
    return ancilla(probability("error", error), DD.of(error / 2), reuse);
  }

  /** The kickback ancilla is any one-qubit state, fresh for each call or kept for the whole run. */
  public static NoiseModel imperfectAncilla(DensityMatrix state, boolean reuse) {
    if (state.dimension() != 2) {
      throw Require.refusal("state", "of dimension 2", state.dimension());
    }
    ComplexMatrix rho = state.matrix();
    double trace = rho.trace().getReal();
    return blochAncilla(
        2 * rho.get(1, 0).getReal() / trace,
        2 * rho.get(1, 0).getImaginary() / trace,
        (rho.get(0, 0).getReal() - rho.get(1, 1).getReal()) / trace,
        reuse);
  }

  /**
   * Random telegraph noise: the oracle's phase is π ± amplitude, in radians. The sign starts even,
   * flips with {@code switchProbability} after each step, and keeps its memory for the whole run.
   */
  public static NoiseModel telegraph(double amplitude, double switchProbability) {
    Require.inRange("amplitude", amplitude, -LARGEST_ANGLE, LARGEST_ANGLE);
    String settings =
        "amplitude=" + Text.of(amplitude) + "," + probability("switch", switchProbability);
    DD flip = DD.of(switchProbability);
    DD stay = DD.ONE.subtract(flip);
    return inOracle(
        "rtn",
        settings,
        new OracleFaults(
            List.of(
                new Regime(DD.of(0.5), List.of(stay, flip), List.of(Call.withOffset(amplitude))),
                new Regime(
                    DD.of(0.5), List.of(flip, stay), List.of(Call.withOffset(-amplitude))))));
  }

  /** After each step the whole search register is replaced by I/N with probability p. */
  public static NoiseModel depolarizing(double p) {
    return afterStep(
        "depolarizing",
        probability("p", p),
        new RegisterChannel(
            List.of(
                new Keep(DD.ofDifference(1, p), Part.EVERYTHING), new Keep(DD.of(p), Part.LEAKED)),
            List.of(new Replace(DD.of(p), Part.ITEMS, Part.ITEMS))));
  }

  /** After each step the register moves for good, with this probability, to a level G ignores. */
  public static NoiseModel leakage(double rate) {
    return leakage(rate, 0);
  }

  /** Leakage, where a leaked register returns as I/N with probability {@code seepage} a step. */
  public static NoiseModel leakage(double rate, double seepage) {
    return afterStep(
        "leakage",
        probability("rate", rate) + "," + probability("seepage", seepage),
        new RegisterChannel(
            List.of(
                new Keep(DD.ofDifference(1, rate), Part.ITEMS),
                new Keep(DD.ofDifference(1, seepage), Part.LEAKED)),
            List.of(
                new Replace(DD.of(rate), Part.ITEMS, Part.LEAKED),
                new Replace(DD.of(seepage), Part.LEAKED, Part.ITEMS))));
  }

  /** The ancilla (I + xX + yY + zZ)/2. */
  static NoiseModel blochAncilla(double x, double y, double z, boolean reuse) {
    String settings = "x=" + Text.of(x) + ",y=" + Text.of(y) + ",z=" + Text.of(z);
    if (!(x * x + y * y + z * z <= 1 + BLOCH_TOLERANCE)) {
      throw Require.refusal("the Bloch vector", "of length at most 1", settings);
    }
    return ancilla(settings, DD.ofSum(1, Math.max(-1, Math.min(1, x))).scalb(-1), reuse);
  }

  /**
   * The oracle leaves |+⟩ alone and kicks |−⟩, and the ancilla is traced out in the end. So all
   * that counts is its weight on |+⟩: the odds of skipping one call if fresh, and every call if
   * kept.
   */
  private static NoiseModel ancilla(String state, DD plus, boolean reuse) {
    OracleFaults faults =
        reuse
            ? new OracleFaults(
                List.of(
                    new Regime(
                        DD.ONE.subtract(plus), List.of(DD.ONE, DD.ZERO), Call.skipping(DD.ZERO)),
                    new Regime(plus, List.of(DD.ZERO, DD.ONE), Call.skipping(DD.ONE))))
            : OracleFaults.memoryless(Call.skipping(plus));
    return inOracle("imperfect-ancilla", state + ",reuse=" + reuse, faults);
  }

  private static NoiseModel inOracle(String name, String settings, OracleFaults faults) {
    return new Mechanism(name, settings, faults, List.of());
  }

  private static NoiseModel afterStep(String name, String settings, RegisterChannel channel) {
    return new Mechanism(name, settings, OracleFaults.NONE, List.of(channel));
  }

  /** Checks a probability, and gives its part of the text form. */
  private static String probability(String key, double value) {
    return key + "=" + Text.of(Require.probability(key, value));
  }
}
