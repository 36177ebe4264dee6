package org.corrwatch.io.event;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.corrwatch.Event;
import org.corrwatch.Fields;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.text.Phrases;
import org.corrwatch.io.internal.text.SafeCells;
import org.corrwatch.io.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** One record an event, in the same columns for every type. An alarm shows its first pair. */
public final class CsvEventWriter implements EventWriter {
  /** Keeps a list of names well inside the 32,767 characters of a spreadsheet's cell. */
  private static final int MOST_NAMES = 100;

  /** The names of the fields that have a column. New ones go at the end. */
  private static final List<String> COLUMNS =
      List.of(
          ("type,row,time,alarm,onset_row,onset_time,variables,a,b,before,after,batch,v,y,statistic,"
                  + "threshold,message,scale_rows,departure,observed,expected,partners,accepted,"
                  + "incident,status,severity,score,like,excursion,kind,together,observed_row,usual,"
                  + "usual_low,usual_high,before_row,variable,smallest_step,reason,unit")
              .split(","));

  /** How many columns this release writes. */
  public static final int ALL_COLUMNS = COLUMNS.size();

  private final List<String> columns;
  private final CsvWriter csv;
  private final TimeStyle times;

  private boolean headerDue;

  /** Writes only the first {@code columns}, which lets an older file go on under its header. */
  public CsvEventWriter(OutputStream out, @Nullable TimeStyle times, boolean header, int columns) {
    this.csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    this.times = Objects.requireNonNullElse(times, TimeStyle.UTC);
    this.columns = COLUMNS.subList(0, columns);
    this.headerDue = header;
  }

  @Override
  public void write(@Nullable String unit, Event event) throws IOException {
    Fields fields = flat(event).with("unit", unit);
    try {
      if (headerDue) {
        csv.writeRecord(columns);
        headerDue = false;
      }
      csv.writeRecord(columns.stream().map(column -> cell(fields.get(column))).toList());
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  @Override
  public void flush() throws IOException {
    csv.flush();
  }

  /** Brings into the columns what would otherwise have none. */
  private static Fields flat(Event event) {
    Fields fields = event.fields();
    if (event instanceof Event.Alarm alarm && !alarm.pairs().isEmpty()) {
      return fields.with(Fields.of(alarm.pairs().get(0)));
    } else if (event instanceof Event.Start start) {
      String watched = Words.plural(start.variables().size(), "variable");
      return fields
          .with("variables", null)
          .with("message", watched + " watched, " + start.leftOut().size() + " left out");
    } else if (event instanceof Event.Summary summary) {
      return fields
          .with("variables", null)
          .with("row", summary.rows())
          .with("batch", summary.batches())
          .with(
              "message",
              Phrases.totals(summary.alarms(), summary.departures(), summary.excursions()));
    }
    return fields;
  }

  private String cell(@Nullable Object value) {
    if (value instanceof Double number) {
      return SafeCells.number(number);
    } else if (value instanceof Instant time) {
      return times.format(time);
    } else if (value instanceof String text) {
      return SafeCells.text(text);
    } else if (value instanceof List<?> names) {
      int more = names.size() - MOST_NAMES;
      String shown =
          names.stream().limit(MOST_NAMES).map(Object::toString).collect(Collectors.joining("; "));
      return SafeCells.text(more > 0 ? shown + "; and " + more + " more" : shown);
    }
    return Objects.toString(value, "");
  }
}
