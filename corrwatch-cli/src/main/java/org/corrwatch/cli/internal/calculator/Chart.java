package org.corrwatch.cli.internal.calculator;

import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.corrwatch.cli.internal.theory.Figure;
import org.corrwatch.cli.internal.theory.Figure.Curve;
import org.corrwatch.cli.internal.theory.Figure.Point;

/** Draws a figure as SVG. Simulated points are dots with bars of two standard errors each way. */
final class Chart {
  /** Okabe and Ito's colours, which stay distinct for colour-blind readers. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#555555");

  private static final double LEFT = 64;
  private static final double RIGHT = 544;
  private static final double TOP = 48;
  private static final double BOTTOM = 368;

  private final StringBuilder svg = new StringBuilder();
  private final Axis x;
  private final Axis y;

  private Chart(Figure figure) {
    List<Point> points = figure.curves().stream().flatMap(c -> c.points().stream()).toList();
    x = Axis.covering(points.stream().flatMapToDouble(p -> bar(p.x(), p.xError())), LEFT, RIGHT);
    y =
        Axis.covering(
            points.stream().flatMapToDouble(p -> DoubleStream.of(0, p.y() + 2 * p.yError())),
            BOTTOM,
            TOP);
  }

  static String of(Figure figure) {
    Chart chart = new Chart(figure);
    chart.frame(figure);
    boolean anySimulated = figure.curves().stream().anyMatch(Curve::simulated);
    for (int i = 0; i < figure.curves().size(); i++) {
      Curve curve = figure.curves().get(i);
      chart.curve(curve, i, anySimulated && !curve.simulated());
    }
    return chart.svg.append("</svg>\n").toString();
  }

  private void frame(Figure figure) {
    String title = "Figure " + figure.number() + ". " + figure.title();
    svg.append(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"780\" height=\"424\"")
        .append(" viewBox=\"0 0 780 424\" font-family=\"sans-serif\" font-size=\"13\">\n")
        .append("<title>" + escape(title) + "</title>\n")
        .append("<rect width=\"780\" height=\"424\" fill=\"white\"/>\n");
    text(LEFT, 26, "font-size=\"15\" font-weight=\"bold\"", title);
    for (double tick : x.ticks()) {
      line(x.pixel(tick), TOP, x.pixel(tick), BOTTOM, "stroke=\"#e4e4e4\"");
      text(x.pixel(tick), BOTTOM + 18, "text-anchor=\"middle\"", AnswerWriter.number(tick));
    }
    for (double tick : y.ticks()) {
      line(LEFT, y.pixel(tick), RIGHT, y.pixel(tick), "stroke=\"#e4e4e4\"");
      text(LEFT - 8, y.pixel(tick) + 4, "text-anchor=\"end\"", AnswerWriter.number(tick));
    }
    text((LEFT + RIGHT) / 2, BOTTOM + 42, "text-anchor=\"middle\"", figure.xLabel());
    String upright = "text-anchor=\"middle\" transform=\"rotate(-90)\"";
    text(-(TOP + BOTTOM) / 2, 20, upright, figure.yLabel());
  }

  private void curve(Curve curve, int index, boolean dashed) {
    String colour = COLOURS.get(index % COLOURS.size());
    String thin = "stroke=\"" + colour + "\"";
    String pen = thin + " stroke-width=\"2\"" + (dashed ? " stroke-dasharray=\"6 4\"" : "");
    svg.append("<polyline fill=\"none\" " + pen + " points=\"");
    for (Point p : curve.points()) {
      svg.append(pixels(x.pixel(p.x())) + "," + pixels(y.pixel(p.y())) + " ");
    }
    svg.append("\"/>\n");
    for (Point p : curve.simulated() ? curve.points() : List.<Point>of()) {
      double[] across = bar(p.x(), p.xError()).map(x::pixel).toArray();
      double[] up = bar(p.y(), p.yError()).map(y::pixel).toArray();
      line(across[0], up[1], across[2], up[1], thin);
      line(across[1], up[0], across[1], up[2], thin);
      svg.append("<circle cx=\"" + pixels(across[1]) + "\" cy=\"" + pixels(up[1]))
          .append("\" r=\"3\" fill=\"" + colour + "\"/>\n");
    }
    double row = TOP + 10 + 22.0 * index;
    line(RIGHT + 16, row, RIGHT + 42, row, pen);
    text(RIGHT + 48, row + 4, "text-anchor=\"start\"", curve.name());
  }

  private void line(double x1, double y1, double x2, double y2, String pen) {
    svg.append("<path d=\"M" + pixels(x1) + " " + pixels(y1))
        .append("L" + pixels(x2) + " " + pixels(y2) + "\" " + pen + "/>\n");
  }

  private void text(double left, double base, String style, String words) {
    svg.append("<text x=\"" + pixels(left) + "\" y=\"" + pixels(base) + "\" " + style + ">")
        .append(escape(words) + "</text>\n");
  }

  private static DoubleStream bar(double value, double error) {
    return DoubleStream.of(value - 2 * error, value, value + 2 * error);
  }

  private static String pixels(double value) {
    return String.format(Locale.ROOT, "%.1f", value);
  }

  private static String escape(String words) {
    return words.replace("&", "&amp;").replace("<", "&lt;");
  }
}
