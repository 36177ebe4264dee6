package org.corrwatch.internal.state.released;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.corrwatch.Fields;
import org.corrwatch.internal.state.StoredInput;
import org.jspecify.annotations.Nullable;

/**
 * The departures of version 2. Their rows, open findings and routines are taken over. Relations and
 * records were learned from those rows, and are learned from them again.
 */
final class OldLevels {
  /** So many blank rows stood for a gap, or for any longer run of them. */
  private static final int BREAK = 3;

  /** The latest rows that had times. */
  private static final int STAMPED = 64;

  private static final int VIEWS = 4;

  /** Rows, of which the first had this place among all that were ever stored. */
  record Rows(long start, List<double[]> values) {
    long end() {
      return start + values.size();
    }

    double at(long row, int column) {
      double[] cells =
          row < start || row >= end() ? new double[0] : values.get((int) (row - start));
      return column >= 0 && column < cells.length ? cells[column] : Double.NaN;
    }
  }

  private OldLevels() {}

  static Rows readRows(StoredInput in, int p) throws IOException {
    in.readCount(p);
    Rows rows = new Rows(in.readLong(), new ArrayList<>());
    for (int left = in.readCount(4096); left > 0; left--) {
      rows.values.add(in.readDoubles(in.readCount(p)));
    }
    return rows;
  }

  static void read(OldDetector old, OldRows kept) throws IOException {
    StoredInput in = old.in;
    int p = old.names.size();
    in.skipNBytes(2 * Integer.BYTES + 2); // how far the training is, and whether a gap is on
    Rows rows = readRows(in, p);
    skipModel(in, p);
    @Nullable Instant[] times = new Instant[STAMPED];
    for (int k = 0; k < STAMPED; k++) {
      in.readLong();
      times[k] = in.readTime();
    }
    in.readTime();
    in.readDouble();
    keepRows(rows, times, kept);
    in.readInt();
    old.findings.departures = in.readInt();
    readRoutines(old, rows);
    for (int left = in.readCount(Integer.MAX_VALUE); left > 0; left--) {
      old.findings.hold(readDeparture(in));
    }
  }

  private static void skipModel(StoredInput in, int p) throws IOException {
    in.readSet(p);
    in.readSet(p);
    in.readLong();
    int tied = in.readCount(p);
    for (int left = tied; left > 0; left--) {
      in.skipNBytes(in.readCount(64) * 20L + 25); // the relation's terms and its scalars
      in.readFloats((in.readCount(1 << 16) + 3) * VIEWS + 1); // the record
      in.skipNBytes(9);
    }
    in.skipNBytes(tied * (12L * Double.BYTES + Integer.BYTES) + Integer.BYTES); // the views
    for (int limit = 0; limit < 2; limit++) {
      in.readFloats(in.readCount(1 << 16));
      in.readDoubles(4);
    }
  }

  private static void keepRows(Rows rows, @Nullable Instant[] times, OldRows kept) {
    int blanks = 0;
    for (long t = rows.start; t < rows.end(); t++) {
      double[] row = rows.values.get((int) (t - rows.start));
      if (Arrays.stream(row).allMatch(Double::isNaN)) {
        blanks++;
        continue;
      }
      if (blanks >= BREAK) {
        kept.gap();
      }
      for (blanks %= BREAK; blanks > 0; blanks--) {
        kept.add(new double[0], null);
      }
      kept.add(row, t >= rows.end() - STAMPED ? times[(int) (t % STAMPED)] : null);
    }
    for (; blanks > 0; blanks--) {
      kept.add(new double[0], null);
    }
  }

  /** Neither the way nor the length of a job's run was stored. The rows may still show the way. */
  private static void readRoutines(OldDetector old, Rows rows) throws IOException {
    StoredInput in = old.in;
    double step = old.time == null ? 1 : old.step;
    double now = old.time == null ? (double) old.rows : old.time.toEpochMilli() / 1000.0;
    for (int left = in.readCount(64); left > 0; left--) {
      long row = in.readLong();
      List<String> variables = in.readTexts(Short.MAX_VALUE);
      in.readDouble();
      long interval = in.readLong();
      if (interval > 0) {
        int lead = old.names.indexOf(variables.get(0));
        String way = rows.at(row + 2, lead) < rows.at(row - 2, lead) ? "low" : "high";
        long ago = rows.end() - 1 - row;
        long onset = old.rows - ago;
        old.findings.visit(
            way,
            variables,
            now - (double) ago * step,
            onset,
            onset + interval / 8,
            (double) interval * step);
      }
    }
  }

  private static Fields readDeparture(StoredInput in) throws IOException {
    in.readInt();
    Fields departure =
        OldFindings.readHead(in, "departure")
            .with("onset_row", in.readLong())
            .with("onset_time", in.readTime())
            .with("variables", in.readTexts(Short.MAX_VALUE))
            .with("kind", "level")
            .with("observed", in.readDouble())
            .with("expected", in.readDouble())
            .with("partners", in.readTexts(Short.MAX_VALUE));
    in.skipNBytes(2 * Long.BYTES + Integer.BYTES + Double.BYTES);
    return departure
        .with("observed_row", departure.get("row"))
        .with("usual", departure.get("expected"));
  }
}
