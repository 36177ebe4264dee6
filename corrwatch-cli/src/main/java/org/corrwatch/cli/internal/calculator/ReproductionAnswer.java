package org.corrwatch.cli.internal.calculator;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.corrwatch.Fields;
import org.corrwatch.cli.internal.theory.Figure;
import org.corrwatch.cli.internal.theory.Reproduction;

/** The answer of {@code reproduce}: two files for each figure, and a table of numbers. */
public final class ReproductionAnswer {
  private static final String LINE = "%-40s %8s %8s";

  private ReproductionAnswer() {}

  /** Writes the figures into a directory, and the table to {@code out}. */
  public static void write(Reproduction.Result result, Path directory, OutputStream out)
      throws IOException {
    for (Figure figure : result.figures()) {
      String name = "figure-" + figure.number();
      Files.writeString(directory.resolve(name + ".svg"), Chart.of(figure));
      try (OutputStream file = Files.newOutputStream(directory.resolve(name + ".csv"))) {
        points(figure, new AnswerWriter(AnswerFormat.CSV, file));
      }
    }
    AnswerWriter sheet = new AnswerWriter(AnswerFormat.TEXT, out);
    sheet.text(String.format(Locale.ROOT, LINE, "", "Paper", "Here"));
    for (Reproduction.Comparison row : result.comparisons()) {
      String paper = AnswerWriter.number(row.paper());
      sheet.text(
          String.format(
              Locale.ROOT, LINE, row.quantity(), paper, AnswerWriter.number(row.found())));
    }
    sheet.text("\nFigures 1 to 5 are in " + directory + ", as SVG and CSV.");
  }

  private static void points(Figure figure, AnswerWriter sheet) throws IOException {
    sheet.columns("curve", "x", "y", "x_error", "y_error");
    for (Figure.Curve curve : figure.curves()) {
      for (Figure.Point point : curve.points()) {
        Fields row =
            Fields.NONE.with("curve", curve.name()).with("x", point.x()).with("y", point.y());
        sheet.row(row.with("x_error", point.xError()).with("y_error", point.yError()));
      }
    }
  }
}
