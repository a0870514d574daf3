package org.qtally.figure.internal;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The probabilities of some outcomes, with nothing drawn between them. */
final class Stems extends Subject {
  private final double[] outcomes;
  private final double[] probabilities;

  Stems(Columns table) {
    outcomes = table.numbers("y");
    probabilities = table.numbers("probability");
  }

  @Override
  public String title() {
    return "chosen outcomes";
  }

  @Override
  Scene scene(View view) {
    double[] fromZero =
        DoubleStream.concat(DoubleStream.of(0), Arrays.stream(probabilities)).toArray();
    Scene scene =
        new Scene(
            Scale.of(view.x(), "outcome y", false, outcomes),
            Scale.of(view.y(), "probability", false, fromZero));
    scene.noteLost("y", outcomes, scene.x.log());
    scene.noteLost("probability", probabilities, scene.y.log());
    double[] xs = scene.x.places(outcomes);
    double[] ys = scene.y.places(probabilities);
    double floor = scene.y.log() ? scene.y.places().low() : 0;
    scene.lines.add(
        new Scene.Line(
            "",
            Arrays.stream(xs).flatMap(x -> DoubleStream.of(x, x, x)).toArray(),
            Arrays.stream(ys).flatMap(y -> DoubleStream.of(floor, y, Double.NaN)).toArray(),
            Pen.number(0).lineOnly().thin()));
    scene.lines.add(new Scene.Line("", xs, ys, Pen.number(0).markersOnly()));
    return scene;
  }
}
