package org.qtally.engine;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.qtally.catalogue.Channels;
import org.qtally.catalogue.Noise;
import org.qtally.channel.Channel;
import org.qtally.noise.NoiseModel;

/** This class lists the noise on which the trajectories engine is compared with the exact ones. */
final class TrajectoryCases {
  private TrajectoryCases() {}

  /** Each entry holds text forms with spaces between them, for three search qubits. */
  private static final List<String> ON_ANY_RUN =
      List.of(
          "local-depolarizing:p=0.03",
          "local-depolarizing:p=1.3",
          "local-dephasing:p=0.02",
          "local-pauli:x=0.05/0/0.01,y=0/0.04/0,z=0.01",
          "local-damping:gamma=0.08,twirl=true",
          "local-thermal:t1=30/40/50,t2=20,duration=1,excited=0.2,twirl=true",
          "failing-oracle:p=0.1 local-depolarizing:p=0.02",
          "failing-oracle:p=0.8",
          "imperfect-ancilla:error=0.3 local-dephasing:p=0.01",
          "imperfect-ancilla:error=0.4,reuse=true local-pauli:x=0.02",
          "rtn:amplitude=0.6,switch=0.1 local-pauli:y=0.02",
          "rtn:amplitude=0.9,switch=1",
          "markov-phase:offsets=0/0.7/-2,transition=0.8/0.1/0.1/0.3/0.2/0.5/0/0.1/0.9",
          "oracle-phase:delta=0.4 local-depolarizing:p=0.03",
          "global-phase:alpha=0.7 over-rotation:epsilon=0.2 local-depolarizing:p=0.03",
          "preparation:x=0.3,y=-0.5,z=0.4 oracle-phase:delta=0.5 local-pauli:y=0.02",
          "leakage:rate=0.05 local-depolarizing:p=0.03 global-phase:alpha=0.5",
          "leakage:rate=0.1,seepage=0.2 depolarizing:p=0.05 local-dephasing:p=0.02",
          "depolarizing:p=0.04 leakage:rate=0.2,seepage=0.5 leakage:rate=0.3,seepage=0.4",
          "depolarizing:p=0.05",
          "readout:p0to1=0.1,p1to0=0.25 local-depolarizing:p=0.02",
          "local-depolarizing:p=0.01 failing-oracle:p=0.03 imperfect-ancilla:error=0.1,reuse=true"
              + " rtn:amplitude=0.3,switch=0.2 oracle-phase:delta=0.2 depolarizing:p=0.01"
              + " leakage:rate=0.02,seepage=0.1 readout:p0to1=0.02,p1to0=0.05");

  private static final List<String> ON_COUNTING =
      List.of(
          "counting-dephasing:p=0.01 local-depolarizing:p=0.02",
          "counting-dephasing:p=0.97,idle=false oracle-phase:delta=0.4",
          "counting-depolarizing:p=0.03 global-phase:alpha=0.6 local-depolarizing:p=0.02",
          "counting-depolarizing:p=0.1,idle=false oracle-phase:delta=0.5 local-pauli:x=0.03",
          "counting-damping:gamma=0.05,twirl=true leakage:rate=0.05,seepage=0.3",
          "readout:p0to1=0.1/0/0.3/0.05,p1to0=0.02 local-dephasing:p=0.02",
          "assignment:matrix=0.9/0.1/0/0.2/0.05/0.7/0.1/0/0.05/0/0.9/0.1/0/0.2/0/0.7,bits=2/0"
              + " local-depolarizing:p=0.02",
          "local-depolarizing:p=0.01 failing-oracle:p=0.03 rtn:amplitude=0.3,switch=0.2"
              + " leakage:rate=0.02,seepage=0.1 depolarizing:p=0.01 counting-dephasing:p=0.003"
              + " counting-depolarizing:p=0.02,idle=false readout:p0to1=0.02,p1to0=0.05");

  static Stream<List<NoiseModel>> withoutCountingQubits() {
    Channel correlated =
        Channel.mix(
            new double[] {0.9, 0.1},
            Channel.identity(4),
            Channels.bitFlip(1).tensor(Channels.pauli(0, 0.3, 0.7)));
    return Stream.concat(
        ON_ANY_RUN.stream().map(TrajectoryCases::parse),
        Stream.of(
            List.of(Noise.onEveryQubit(Channels.pauli(0.01, 0.02, 0.03))),
            List.of(Noise.onQubits(Channels.bitFlip(0.1), 2), Noise.onQubits(correlated, 2, 0)),
            List.of(Noise.onQubits(Channels.depolarizing(4, 0.1), 1, 2)),
            List.of(Noise.onRegister(Channels.phaseFlip(0.1).tensor(correlated)))));
  }

  static Stream<List<NoiseModel>> all() {
    return Stream.of(
            withoutCountingQubits(),
            ON_COUNTING.stream().map(TrajectoryCases::parse),
            Stream.of(
                List.of(
                    Noise.countingChannel(Channels.pauli(0.04, 0.01, 0), true),
                    Noise.globalPhase(0.8),
                    Noise.localDephasing(0.02))))
        .flatMap(Function.identity());
  }

  static List<NoiseModel> parse(String texts) {
    return Arrays.stream(texts.split(" ")).map(Noise::parse).toList();
  }

  /** Returns Pearson's p-value. Cells that expect fewer than ten shots are pooled. */
  static double pValue(double[] probabilities, long[] seen) {
    double shots = (double) Arrays.stream(seen).sum();
    double statistic = 0;
    double restExpected = 0;
    double restSeen = 0;
    int cells = 0;
    for (int i = 0; i < seen.length; i++) {
      double expected = shots * probabilities[i];
      if (expected < 10) {
        restExpected += expected;
        restSeen += (double) seen[i];
      } else {
        statistic += Math.pow((double) seen[i] - expected, 2) / expected;
        cells++;
      }
    }
    statistic += Math.pow(restSeen - restExpected, 2) / Math.max(1, restExpected);
    return Gamma.regularizedGammaQ(
        Math.max(1, cells - (restExpected < 1 ? 1 : 0)) / 2.0, statistic / 2);
  }
}
