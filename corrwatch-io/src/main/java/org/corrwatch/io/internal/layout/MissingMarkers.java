package org.corrwatch.io.internal.layout;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.spelling.Numbers;

/** Numbers that stand for no value: those the user names, or else -999 and its kin where plain. */
final class MissingMarkers {
  private static final double[] USUAL = {
    -99.99, -999, -999.25, -999.9, -999.99, -9999, -9999.9, -99_999, -999_999
  };

  private final double[] markers;
  private final double highest;
  private final boolean guessed;
  private final ReadLog log;

  /** For each marker, the variables in which it could be a real value. */
  private final BitSet[] real;

  private final BitSet told = new BitSet();

  /** Judges the usual markers by the first rows, and by whether a title speaks of them. */
  MissingMarkers(List<double[]> sample, List<CellRow> titles, ReadOptions options, ReadLog log) {
    this.log = log;
    guessed = options.missing.isEmpty();
    markers = guessed ? USUAL : numbers(options.missing);
    real = new BitSet[markers.length];
    double top = Double.NEGATIVE_INFINITY;
    for (int m = 0; m < markers.length; m++) {
      top = Math.max(top, markers[m]);
      real[m] = new BitSet();
    }
    highest = top;
    for (int j = 0; guessed && !sample.isEmpty() && j < sample.get(0).length; j++) {
      judge(sample, j);
    }
    for (int m = 0; m < markers.length; m++) {
      if (!real[m].isEmpty() && isMentioned(markers[m], titles)) {
        real[m].clear();
      }
    }
  }

  static boolean isAmong(String text, List<String> words) {
    for (String word : words) {
      if (word.equalsIgnoreCase(text)) {
        return true;
      }
    }
    return false;
  }

  private static double[] numbers(List<String> texts) {
    double[] numbers = new double[texts.size()];
    int count = 0;
    for (String text : texts) {
      numbers[count] = Numbers.EITHER.parse(text.strip());
      count += Double.isNaN(numbers[count]) ? 0 : 1;
    }
    return Arrays.copyOf(numbers, count);
  }

  /** A marker is real where other values come halfway to it, unless it recurs below them all. */
  private void judge(List<double[]> sample, int variable) {
    double lowest = 0;
    List<Integer> hits = new ArrayList<>();
    for (double[] row : sample) {
      int marker = row[variable] <= highest ? indexOf(row[variable]) : -1;
      if (marker >= 0) {
        hits.add(marker);
      } else if (row[variable] < lowest) {
        lowest = row[variable];
      }
    }
    for (int m = 0; m < markers.length; m++) {
      boolean recurs = hits.indexOf(m) != hits.lastIndexOf(m) && lowest > markers[m];
      real[m].set(variable, lowest <= markers[m] / 2 && !recurs);
    }
  }

  private static boolean isMentioned(double marker, List<CellRow> titles) {
    for (CellRow row : titles) {
      for (int column = 0; column < Math.min(row.size(), 20); column++) {
        if (row.text(column).contains(spell(marker))) {
          return true;
        }
      }
    }
    return false;
  }

  private int indexOf(double value) {
    for (int m = 0; m < markers.length; m++) {
      if (markers[m] == value || (float) markers[m] == value) {
        return m;
      }
    }
    return -1;
  }

  /** Turns the markers of a row into NaN. */
  void blank(double[] values) {
    double bound = Math.max(highest, (float) highest);
    for (int j = 0; j < values.length; j++) {
      if (values[j] <= bound) {
        blank(values, j);
      }
    }
  }

  private void blank(double[] values, int variable) {
    int marker = indexOf(values[variable]);
    if (marker < 0 || real[marker].get(variable)) {
      return;
    }
    values[variable] = Double.NaN;
    if (guessed && !told.get(marker)) {
      told.set(marker);
      log.notice(
          spell(markers[marker])
              + " is taken to mark a missing value. If it is real, pass --missing NA.");
    }
  }

  private static String spell(double marker) {
    return BigDecimal.valueOf(marker).stripTrailingZeros().toPlainString();
  }
}
