package org.corrwatch.cli.internal.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.corrwatch.cli.internal.theory.Figure.Curve;
import org.corrwatch.cli.internal.theory.Figure.Point;
import org.corrwatch.coherence.CoherenceLaw;
import org.corrwatch.sequential.ExponentialFamily;
import org.corrwatch.sequential.GlrBounds;

/** The paper's figures that need no simulation. */
final class ExactFigures {
  private static final int STEPS = 200;
  private static final double HIGHEST_MOMENT = 1.5;

  private ExactFigures() {}

  static Figure density() {
    CoherenceLaw law = CoherenceLaw.of(PaperExperiment.N, PaperExperiment.P, 1);
    List<Curve> curves =
        DoubleStream.of(1, 1.99, 3.5, 5.97, 21.45)
            .mapToObj(j -> new Curve(label(j), false, trace(0.85, 1, v -> law.density(v, j))))
            .toList();
    return new Figure(1, "Density of V for n = 10, p = 100", "V", "Density", curves);
  }

  static Figure moment() {
    GlrBounds bounds = GlrBounds.of(ExponentialFamily.coherence(), 0.9);
    List<Curve> curves = new ArrayList<>();
    for (double j : new double[] {0.4, 1.9, 5, 10, 15}) {
      List<Point> points = trace(0, 1.6, kappa -> bounds.moment(j, 1.1, kappa));
      String name = label(j) + ": κ = " + Math.round(100 * bounds.kappa(j, 1.1)) / 100.0;
      curves.add(
          new Curve(name, false, points.stream().filter(p -> p.y() <= HIGHEST_MOMENT).toList()));
    }
    curves.add(new Curve("Integral = 1", false, List.of(new Point(0, 1), new Point(1.6, 1))));
    return new Figure(
        2,
        "The integral that defines κ, for J0 = 1.1",
        "κ",
        "Mean of the likelihood ratio to the power κ",
        curves);
  }

  static String label(double j) {
    return "J = " + (j == Math.rint(j) ? Long.toString((long) j) : Double.toString(j));
  }

  private static List<Point> trace(double from, double to, DoubleUnaryOperator function) {
    return IntStream.rangeClosed(0, STEPS)
        .mapToDouble(i -> (from * (STEPS - i) + to * i) / STEPS)
        .mapToObj(x -> new Point(x, function.applyAsDouble(x)))
        .toList();
  }
}
