package org.corrwatch.cli.internal.theory;

import java.util.List;

/** The content of a line chart. */
public record Figure(int number, String title, String xLabel, String yLabel, List<Curve> curves) {

  /** A named line: through simulated points, or exact. */
  public record Curve(String name, boolean simulated, List<Point> points) {}

  /** A point and the standard errors of its coordinates, which are 0 where they are exact. */
  public record Point(double x, double y, double xError, double yError) {
    Point(double x, double y) {
      this(x, y, 0, 0);
    }
  }
}
