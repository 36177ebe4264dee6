package org.corrwatch.io.internal.event;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.corrwatch.AlarmDetail;
import org.corrwatch.Departure;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.Finding;
import org.corrwatch.Return;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.text.Phrases;
import org.corrwatch.io.internal.text.SafeCells;
import org.corrwatch.io.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** One record an event, in the same columns for every type. An alarm shows its first pair. */
public final class CsvEventWriter extends FindingWriter {
  /** Keeps a list of names well inside the 32,767 characters of a spreadsheet's cell. */
  private static final int MOST_NAMES = 100;

  private enum Column {
    TYPE,
    ROW,
    TIME,
    ALARM,
    ONSET_ROW,
    ONSET_TIME,
    VARIABLES,
    A,
    B,
    BEFORE,
    AFTER,
    BATCH,
    V,
    Y,
    STATISTIC,
    THRESHOLD,
    MESSAGE,
    SCALE_ROWS,
    DEPARTURE,
    OBSERVED,
    EXPECTED,
    PARTNERS,
    ACCEPTED
  }

  /** How many columns this release writes. */
  public static final int ALL_COLUMNS = Column.values().length;

  /** How many release 1.0 wrote. */
  public static final int FIRST_COLUMNS = EnumSet.range(Column.TYPE, Column.MESSAGE).size();

  private final List<Column> columns;
  private final CsvWriter csv;
  private final TimeStyle times;
  private final Map<Column, String> cells = new EnumMap<>(Column.class);
  private boolean headerDue;

  /** Writes only the first {@code columns}, which lets an older file go on under its header. */
  public CsvEventWriter(OutputStream out, @Nullable TimeStyle times, boolean header, int columns) {
    this.csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    this.times = Objects.requireNonNullElse(times, TimeStyle.UTC);
    this.columns = Stream.of(Column.values()).limit(columns).toList();
    this.headerDue = header;
  }

  @Override
  void write(Finding finding, @Nullable AlarmDetail detail, @Nullable Detector detector)
      throws IOException {
    cells.clear();
    fill(finding, detector);
    if (detail != null) {
      cells.put(Column.SCALE_ROWS, Integer.toString(detail.scaleRows()));
    }
    try {
      if (headerDue) {
        csv.writeRecord(columns.stream().map(c -> c.name().toLowerCase(Locale.ROOT)).toList());
        headerDue = false;
      }
      csv.writeRecord(columns.stream().map(column -> cells.getOrDefault(column, "")).toList());
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  @Override
  public void flush() throws IOException {
    csv.flush();
  }

  private void fill(Finding event, @Nullable Detector detector) {
    if (event instanceof Event.Batch batch) {
      begin("batch", batch.row(), batch.time());
      cells.put(Column.BATCH, Long.toString(batch.batch()));
      cells.put(Column.V, SafeCells.number(batch.v()));
      cells.put(Column.Y, SafeCells.number(batch.y()));
      cells.put(Column.STATISTIC, SafeCells.number(batch.statistic()));
      names(Column.VARIABLES, batch.variables());
    } else if (event instanceof Event.Alarm alarm) {
      alarm(alarm);
    } else if (event instanceof Departure departure) {
      departure(departure);
    } else if (event instanceof Return back) {
      begin("return", back.row(), back.time());
      cells.put(Column.DEPARTURE, Integer.toString(back.departure()));
      cells.put(Column.ACCEPTED, Boolean.toString(back.accepted()));
    } else if (event instanceof Event.Start start) {
      begin("start", start.row(), start.time());
      cells.put(Column.THRESHOLD, SafeCells.number(start.threshold()));
      String watched = Words.plural(start.watched().size(), "variable");
      cells.put(Column.MESSAGE, watched + " watched, " + start.leftOut().size() + " left out");
    } else if (event instanceof Event.Clear clear) {
      begin("clear", clear.row(), clear.time());
      cells.put(Column.ALARM, Integer.toString(clear.alarm()));
    } else if (event instanceof Event.Relearn relearn) {
      begin("relearn", relearn.row(), relearn.time());
      cells.put(Column.ALARM, Integer.toString(relearn.alarm()));
    } else if (event instanceof Event.Notice notice) {
      begin("notice", notice.row(), notice.time());
      cells.put(Column.MESSAGE, SafeCells.text(notice.message()));
    } else {
      Event.Summary summary = (Event.Summary) event;
      begin("summary", summary.rows(), null);
      cells.put(Column.BATCH, Long.toString(summary.batches()));
      cells.put(Column.THRESHOLD, SafeCells.number(summary.threshold()));
      cells.put(
          Column.MESSAGE,
          Phrases.totals(summary.alarms(), detector == null ? 0 : detector.departures()));
    }
  }

  private void alarm(Event.Alarm alarm) {
    begin("alarm", alarm.row(), alarm.time());
    cells.put(Column.ALARM, Integer.toString(alarm.alarm()));
    cells.put(Column.ONSET_ROW, Long.toString(alarm.onsetRow()));
    time(Column.ONSET_TIME, alarm.onsetTime());
    cells.put(Column.STATISTIC, SafeCells.number(alarm.statistic()));
    names(Column.VARIABLES, alarm.variables());
    if (!alarm.pairs().isEmpty()) {
      Event.Pair pair = alarm.pairs().get(0);
      cells.put(Column.A, SafeCells.text(pair.a()));
      cells.put(Column.B, SafeCells.text(pair.b()));
      cells.put(Column.BEFORE, SafeCells.number(pair.before()));
      cells.put(Column.AFTER, SafeCells.number(pair.after()));
    }
  }

  private void departure(Departure departure) {
    begin("departure", departure.row(), departure.time());
    cells.put(Column.DEPARTURE, Integer.toString(departure.departure()));
    cells.put(Column.ONSET_ROW, Long.toString(departure.onsetRow()));
    time(Column.ONSET_TIME, departure.onsetTime());
    names(Column.VARIABLES, departure.variables());
    cells.put(Column.OBSERVED, SafeCells.number(departure.observed()));
    cells.put(Column.EXPECTED, SafeCells.number(departure.expected()));
    names(Column.PARTNERS, departure.partners());
  }

  private void begin(String type, long row, @Nullable Instant time) {
    cells.put(Column.TYPE, type);
    cells.put(Column.ROW, Long.toString(row));
    time(Column.TIME, time);
  }

  private void time(Column column, @Nullable Instant time) {
    if (time != null) {
      cells.put(column, times.format(time));
    }
  }

  private void names(Column column, List<String> names) {
    int shown = Math.min(names.size(), MOST_NAMES);
    String rest = shown < names.size() ? "; and " + (names.size() - shown) + " more" : "";
    cells.put(column, SafeCells.text(String.join("; ", names.subList(0, shown)) + rest));
  }
}
