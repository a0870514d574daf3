package org.qtally.fisher;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.qtally.engine.internal.Problem;
import org.qtally.engine.internal.Simulator;
import org.qtally.engine.internal.Simulator.Variation;
import org.qtally.engine.internal.StateBlock;
import org.qtally.linalg.internal.Memory;
import org.qtally.problem.SearchSpace;

/** What may be measured, with the reach and the computation of the information in each. */
enum Measurement {
  CLASSICAL("the classical Fisher information"),
  COUNTING_REGISTER("the counting register's quantum Fisher information"),
  JOINT_STATE("the joint state's quantum Fisher information");

  // The SVD's time grows eightfold with each doubling.
  private static final int MOST_ROWS = 4096;

  private final String title;

  Measurement(String title) {
    this.title = title;
  }

  Information information(Simulator simulator) {
    SearchSpace space = simulator.problem().space();
    long marked = space.markedCount();
    if (marked == 0 || marked == space.size()) {
      return Information.empty(
          "Fisher information is undefined at M = 0 and M = N, where the Grover plane does not exist");
    }
    Optional<String> obstacle = obstacle(simulator);
    if (obstacle.isPresent()) {
      return Information.empty(title + " is out of reach: " + obstacle.get());
    }
    boolean weightsMatter = simulator.problem().noise().leavesPlane();
    boolean total = weightsMatter && simulator.followsWeights() && this != JOINT_STATE;
    double[] values =
        compute(simulator, total ? List.of(Variation.values()) : List.of(Variation.ANGLE))
            .map(value -> value <= simulator.roundOff() ? 0 : value)
            .toArray();
    double slopeOfMSquared = 4.0 * (double) marked * (double) (space.size() - marked);
    return new Information(
        OptionalDouble.of(values[0]),
        OptionalDouble.of(values[values.length - 1] / slopeOfMSquared),
        weightsMatter && !total
            ? Optional.of(
                title
                    + " about M is the angle's share: it leaves out how the weights in I/N depend on M")
            : Optional.empty());
  }

  private DoubleStream compute(Simulator simulator, List<Variation> variations) {
    double roundOff = simulator.roundOff();
    return switch (this) {
      case CLASSICAL -> variations.stream().mapToDouble(v -> ClassicalInformation.of(simulator, v));
      case COUNTING_REGISTER -> {
        StateBlock state = simulator.countingState(Variation.ANGLE);
        QuantumInformation information = new QuantumInformation(state, roundOff);
        yield variations.stream()
            .mapToDouble(
                v -> information.along(v == Variation.ANGLE ? state : simulator.countingState(v)));
      }
      case JOINT_STATE ->
          DoubleStream.of(
              simulator
                  .jointState()
                  .mapToDouble(block -> new QuantumInformation(block, roundOff).along(block))
                  .sum());
    };
  }

  private Optional<String> obstacle(Simulator simulator) {
    Problem problem = simulator.problem();
    if (this == CLASSICAL) {
      return problem.t() > Problem.MOST_QUBITS_FOR_ALL_OUTCOMES
          ? Optional.of(
              "t must be at most " + Problem.MOST_QUBITS_FOR_ALL_OUTCOMES + ", got " + problem.t())
          : Optional.empty();
    }
    double rows = this == JOINT_STATE ? simulator.largestJointBlock() : (double) problem.outcomes();
    if (rows > MOST_ROWS) {
      return Optional.of(
          "the state must have at most "
              + MOST_ROWS
              + " rows, got "
              + (long) rows
              + " at t = "
              + problem.t());
    }
    return Memory.shortage(
        "the state", 2 * StateBlock.bytes(rows) + QuantumInformation.workspace(rows));
  }
}
