package org.qtally.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "sample", description = "Exact random shots: y,count.")
final class SampleCommand implements Runnable {
  @Mixin private ProblemOptions problem = new ProblemOptions();
  @Mixin private Output output = new Output();

  @Option(
      names = "--shots",
      paramLabel = "K",
      required = true,
      order = 20,
      description = "1 to 10^9.")
  private long shots;

  @Option(
      names = "--seed",
      paramLabel = "S",
      required = true,
      order = 21,
      description = "The same seed gives the same counts.")
  private long seed;

  @Override
  public void run() {
    output.write(() -> problem.experiment().sample(shots, seed));
  }
}
