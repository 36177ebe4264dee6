package org.corrwatch.report.internal;

import static org.corrwatch.report.internal.PastPage.text;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.corrwatch.io.internal.text.Phrases;
import org.corrwatch.io.internal.text.Words;
import org.corrwatch.past.Regime;

/**
 * The pictures of a {@link PastPage}, as SVG. Places are in percent, so that text keeps its size.
 */
final class PastPictures {
  /** A regime narrower than this percentage has no room for its figures. */
  private static final double NARROW = 4;

  private static final int CELL = 30;
  private static final int LETTER = 8;
  private static final int LONGEST_NAME = 18;

  private PastPictures() {}

  /** Draws a series between its least and greatest values, shaded from a moment on. */
  static String strip(String name, double[] values, int moment) {
    DoubleSummaryStatistics range =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    double height = range.getMax() - range.getMin();
    StringBuilder path = new StringBuilder();
    for (int t = 0; t < values.length; t++) {
      if (Double.isFinite(values[t])) {
        boolean joined = t > 0 && Double.isFinite(values[t - 1]);
        double y = height > 0 ? 96 - 92 * ((values[t] - range.getMin()) / height) : 50;
        path.append(
            format(joined ? "L%.2f %.1f" : "M%.2f %.1fh0", 100 * (t + 0.5) / values.length, y));
      }
    }
    List<String> ends =
        range.getCount() == 0 ? List.of("", "") : Words.apart(range.getMax(), range.getMin());
    return format(
        """
        <p class="note"><bdi>%s</bdi></p><div class="strip"><p><span>%s</span><span>%s</span></p>\
        <svg viewBox="0 0 100 100" preserveAspectRatio="none" role="img"><title>%1$s</title>\
        <rect class="after" x="%.2f" width="100" height="100"/><path d="%s"/></svg></div>""",
        text(name), ends.get(0), ends.get(1), 100.0 * moment / values.length, path);
  }

  /** Names the start of the strips above, and their moment, which is at a share of their width. */
  static String axis(List<String> labels, double moment) {
    return format(
        """
        <div class="strip"><p></p><svg class="axis"><text y="14">%s</text>\
        <text class="moment" x="%.2f%%" y="30" text-anchor="end">%s ▲</text>\
        <text x="100%%" y="14" text-anchor="end">%s</text></svg></div>""",
        text(labels.get(0)), 100 * moment + 0.8, text(labels.get(1)), text(labels.get(2)));
  }

  /** Draws each regime as a bar as wide as its rows and as high as its mean correlation. */
  static String timeline(List<Regime> regimes, IntFunction<String> labels) {
    double[] means =
        regimes.stream()
            .mapToDouble(Regime::meanCorrelation)
            .map(r -> Double.isNaN(r) ? 0 : r)
            .toArray();
    double high = Math.max(0.1, Arrays.stream(means).max().orElseThrow());
    double low = Math.min(0, Arrays.stream(means).min().orElseThrow());
    double scale = 120 / (high - low);
    double zero = 40 + high * scale;
    int rows = regimes.get(regimes.size() - 1).lastRow();
    StringBuilder svg = new StringBuilder("<svg class=\"timeline\" height=\"205\" width=\"100%\">");
    for (int k = 0; k < means.length; k++) {
      Regime regime = regimes.get(k);
      double x = 100.0 * (regime.firstRow() - 1) / rows;
      double width = 100.0 * regime.lastRow() / rows - x;
      double end = zero - means[k] * scale;
      String mean = Phrases.correlation(means[k]);
      svg.append(
          format(
              """
              <a href="#regime-%d"><title>Regime %1$d, from %s: %s</title>\
              <rect class="span" x="%.2f%%" width="%.2f%%" height="182"/>\
              <rect class="%s" x="%4$.2f%%" width="%5$.2f%%" y="%.1f" height="%.1f"/>\
              <text class="number" x="%.2f%%" y="15">%s</text>\
              <text class="mean" x="%9$.2f%%" y="%.1f">%s</text></a>""",
              k + 1,
              text(labels.apply(regime.firstRow() - 1)),
              mean,
              x,
              width,
              means[k] < 0 ? "opposite" : "together",
              Math.min(zero, end),
              Math.max(1, Math.abs(zero - end)),
              x + width / 2,
              width < NARROW / 3 ? "" : k + 1,
              means[k] < 0 ? end + 15 : end - 5,
              width < NARROW ? "" : mean));
    }
    for (int quarter = 0; quarter <= 4; quarter++) {
      svg.append(
          format(
              "<text class=\"%s\" x=\"%d%%\" y=\"200\" text-anchor=\"%s\">%s</text>",
              quarter % 4 == 0 ? "" : "inner",
              25 * quarter,
              quarter == 0 ? "start" : quarter == 4 ? "end" : "middle",
              text(labels.apply((int) ((rows - 1L) * quarter / 4)))));
    }
    return svg + "</svg>";
  }

  /**
   * Draws the lower half of a matrix. Columns are headed by the rows' numbers, as names do not fit.
   */
  static String map(List<String> names, Regime regime) {
    int left =
        LETTER
            * (4 + Math.min(LONGEST_NAME, names.stream().mapToInt(String::length).max().orElse(0)));
    int side = CELL * names.size();
    StringBuilder svg =
        new StringBuilder(
            format(
                "<svg class=\"map\" width=\"%d\" viewBox=\"%d 0 %1$d %d\">",
                left + side, -left, side));
    for (int a = 0; a < names.size(); a++) {
      svg.append(
          format(
              "<text x=\"%d\" y=\"%d\">%d</text><text class=\"row\" x=\"-5\" y=\"%2$d\"><title>%s</title>%s %3$d</text>",
              CELL * a + CELL / 2,
              CELL * a + 19,
              a + 1,
              text(names.get(a)),
              PageText.html(PageText.printable(names.get(a), LONGEST_NAME - 1))));
      for (int b = 0; b < a; b++) {
        double r = regime.correlation(names.get(a), names.get(b));
        if (!Double.isNaN(r)) {
          String figure = Phrases.correlation(r);
          svg.append(
              format(
                  "<g><title>%s and %s: %s</title><rect class=\"%s\" x=\"%d\" y=\"%d\" width=\"29\" height=\"29\" fill-opacity=\"%.2f\"/><text x=\"%d\" y=\"%d\">%s</text></g>",
                  text(names.get(a)),
                  text(names.get(b)),
                  figure,
                  r < 0 ? "opposite" : "together",
                  CELL * b,
                  CELL * a,
                  Math.abs(r),
                  CELL * b + CELL / 2,
                  CELL * a + 19,
                  figure.replace("0.", ".")));
        }
      }
    }
    return svg + "</svg>";
  }

  private static String format(String template, Object... values) {
    return String.format(Locale.ROOT, template, values);
  }
}
