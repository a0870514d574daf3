package org.qtally.figure.internal;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.qtally.diagnosis.StepSpectrum;

/** A step's eigenvalues in the unit disc. */
final class Disc extends Subject {
  private static final int SEGMENTS = 360;

  private final StepSpectrum spectrum;

  Disc(StepSpectrum spectrum) {
    this.spectrum = spectrum;
  }

  @Override
  public String title() {
    return "eigenvalues in the unit disc";
  }

  @Override
  public void requireAxis(boolean horizontal, boolean log) {
    if (log) {
      throw new IllegalStateException("the unit disc has linear axes");
    }
  }

  @Override
  Scene scene(View view) {
    Extent disc = new Extent(-1, 1).padded(0.05);
    Scene scene =
        new Scene(
            Scale.of(view.x(), "Re λ", false, false, disc),
            Scale.of(view.y(), "Im λ", false, false, disc));
    scene.equalUnits = view.x().range().isEmpty() && view.y().range().isEmpty();
    // Points at the height of each column of the page keep the circle round in a close view.
    Extent up = scene.y.places();
    DoubleStream close =
        IntStream.rangeClosed(0, COLUMNS)
            .mapToDouble(i -> Math.asin(up.low() + up.length() * i / COLUMNS))
            .filter(angle -> !scene.equalUnits && !Double.isNaN(angle));
    List<Complex> circle =
        DoubleStream.concat(
                IntStream.rangeClosed(0, SEGMENTS)
                    .mapToDouble(i -> Math.PI * (2.0 * i / SEGMENTS - 1)),
                close)
            .sorted()
            .mapToObj(angle -> new Complex(Math.cos(angle), Math.sin(angle)))
            .toList();
    add(scene, "", circle, Pen.guide(0));
    add(scene, "effective Grover operator", spectrum.eigenvalues(), Pen.number(0).markersOnly());
    add(
        scene,
        "step as a channel",
        spectrum.superoperatorEigenvalues(),
        Pen.rings(Pen.number(4).colour()));
    return scene;
  }

  private static void add(Scene scene, String label, List<Complex> points, Pen pen) {
    scene.lines.add(
        new Scene.Line(
            label,
            points.stream().mapToDouble(Complex::getReal).toArray(),
            points.stream().mapToDouble(Complex::getImaginary).toArray(),
            pen));
  }
}
