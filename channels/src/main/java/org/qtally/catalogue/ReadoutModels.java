package org.qtally.catalogue;

import java.util.Arrays;
import java.util.List;
import org.qtally.internal.Require;
import org.qtally.internal.TextForm;
import org.qtally.noise.NoiseModel;
import org.qtally.noise.internal.AssignmentMatrix;
import org.qtally.noise.internal.BitFlips;
import org.qtally.noise.internal.ReadoutErrors;
import org.qtally.noise.internal.StepNoise;

/** This class builds the models of readout errors that {@link Noise} offers. */
final class ReadoutModels {
  private static final int MOST_BITS = 40;

  private ReadoutModels() {}

  static NoiseModel flips(double[] p0to1, double[] p1to0) {
    double[] up = rates("p0to1", p0to1);
    double[] down = rates("p1to0", p1to0);
    if (up.length != down.length && up.length > 1 && down.length > 1) {
      throw Require.refusal("p1to0", "one rate, or " + up.length + " as p0to1 is", down.length);
    }
    BitFlips flips =
        new BitFlips(Arrays.stream(up).boxed().toList(), Arrays.stream(down).boxed().toList());
    return new NoiseModelBuilder("readout")
        .numbers("p0to1", up)
        .numbers("p1to0", down)
        .build(StepNoise.inReadout(new ReadoutErrors(List.of(flips))));
  }

  private static double[] rates(String key, double[] rates) {
    Require.between("the number of rates in " + key, rates.length, 1, MOST_BITS);
    return Arrays.stream(rates).map(rate -> Require.probability(key, rate)).toArray();
  }

  static NoiseModel assignment(double[][] matrix, int... bits) {
    AssignmentMatrix stage = new AssignmentMatrix(matrix, bits);
    NoiseModelBuilder builder =
        new NoiseModelBuilder("assignment")
            .numbers("matrix", Arrays.stream(matrix).flatMapToDouble(Arrays::stream).toArray());
    return (bits.length == 0 ? builder : builder.integers("bits", bits))
        .build(StepNoise.inReadout(new ReadoutErrors(List.of(stage))));
  }

  static NoiseModel assignment(TextForm text) {
    double[] entries = text.numbers("matrix");
    int size = (int) Math.round(Math.sqrt(entries.length));
    if (size * size != entries.length) {
      throw Require.refusal("matrix", "4^k numbers for k bits, row by row", entries.length);
    }
    return assignment(
        TextForm.rows(entries, size),
        Arrays.stream(text.has("bits") ? text.integers("bits") : new long[0])
            .mapToInt(bit -> (int) Require.between("each of bits", bit, 0, MOST_BITS - 1))
            .toArray());
  }
}
