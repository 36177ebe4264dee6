package org.corrwatch.flink.internal.rows;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.flink.streaming.api.operators.TimestampedCollector;
import org.corrwatch.StoredDataException;
import org.corrwatch.flink.Control;
import org.corrwatch.flink.Reading;
import org.corrwatch.flink.Row;
import org.corrwatch.flink.Sample;
import org.corrwatch.flink.internal.codec.ReadingCodec;
import org.corrwatch.flink.internal.codec.Wire;
import org.corrwatch.flink.internal.state.LiveState;
import org.jspecify.annotations.Nullable;

/** Turns one stream's readings into rows that are in time order and in the same columns. */
final class RowStream extends LiveState.Saved {
  /** A variable leaves when no row has named it for so many batches. */
  private static final int ABSENT_BATCHES = 100;

  final String key;
  final StreamClock clock;
  final RowSink sink;

  /** The watermark at which the operator will next come for the rows that are complete. */
  long wakesAt = StreamClock.NEVER;

  private final RowRules rules;
  private final Consumer<RefusedReading> refused;
  private final OpenRows open;
  private final StreamColumns columns;
  private final StepAdvice advice = new StepAdvice();

  /** A stream may begin with only some of its variables, so its first rows wait for the others. */
  private final List<Row> first = new ArrayList<>();

  /** Whether the sink has columns, and of which revision. */
  private boolean begun;

  private int announced;
  private int rowsInBatch;
  private @Nullable Instant last;

  RowStream(String key, RowRules rules, RowSink sink, Consumer<RefusedReading> refused) {
    this.key = key;
    this.rules = rules;
    this.sink = sink;
    this.refused = refused;
    clock = new StreamClock(rules);
    open = new OpenRows(rules.maxVariables());
    columns = new StreamColumns(rules.maxVariables(), !rules.wide());
  }

  void add(Parcel parcel, long watermark) throws IOException {
    changed();
    try {
      if (parcel instanceof Parcel.OfRow one) {
        Instant time = one.row().time();
        hear(time, watermark);
        closeRows(opened -> !opened.isAfter(time));
        accept(one.row());
      } else if (parcel instanceof Parcel.OfSamples samples) {
        gather(samples, watermark);
      } else if (parcel instanceof Parcel.OfControl one) {
        obey(one.control());
      }
    } catch (Refusal refusal) {
      refusal.ofEach(parcel, refused);
    }
  }

  private void obey(Control control) throws Refusal {
    if (!begun) {
      throw Refusal.malformed("the stream has had no batch of rows yet");
    }
    try {
      sink.obey(control);
    } catch (IllegalArgumentException e) {
      throw Refusal.malformed(String.valueOf(e.getMessage()));
    }
  }

  private void hear(Instant time, long watermark) throws Refusal {
    if (!RowRules.inRange(time)) {
      throw Refusal.malformed("the time is not in the years 1 to 9999");
    }
    clock.heard(time.toEpochMilli(), watermark);
  }

  private void gather(Parcel.OfSamples samples, long watermark) throws Refusal {
    for (int i = 0; i < samples.times().size(); i++) {
      hear(samples.times().get(i), watermark);
    }
    Instant row = rules.rowOf(samples.times().get(0));
    requireAfterLast(row);
    if (rules.closing(row) <= Math.min(watermark, clock.complete())) {
      throw Refusal.late("the watermark had passed " + row + "; allow more lateness");
    }
    for (Sample sample : open.add(row, samples)) {
      refused.accept(Refusal.tooWide(rules.maxVariables()).of(sample));
    }
  }

  private void requireAfterLast(Instant time) throws Refusal {
    if (last != null && !time.isAfter(last)) {
      throw Refusal.late("the stream had reached " + last + " already");
    }
  }

  /**
   * Examines the rows that are complete, each with its closing as the output's timestamp, and
   * returns the watermark that the next one awaits.
   */
  long closeComplete(long watermark, TimestampedCollector<?> output) throws IOException {
    for (Instant time = open.oldest(); time != null; time = open.oldest()) {
      long closing = rules.closing(time);
      if (!open.overfull()) {
        if (closing > clock.complete()) {
          break;
        }
        if (closing > watermark) {
          return closing;
        }
      }
      output.setAbsoluteTimestamp(closing);
      closeOldest();
    }
    return StreamClock.NEVER;
  }

  /** Takes a watermark, and returns whether it has made the stream expire. */
  boolean expires(long watermark) throws IOException {
    if (watermark < clock.deadline()) {
      return false;
    }
    changed();
    if (!clock.expiresAt(watermark)) {
      return false;
    }
    end(
        "Nothing came for "
            + RowRules.spell(rules.expiry())
            + ", so this stream is forgotten. If it returns, it starts afresh.");
    return true;
  }

  /** Examines what is left; {@code notice} says why, unless the input has simply ended. */
  void end(@Nullable String notice) throws IOException {
    closeRows(opened -> true);
    release();
    if (begun) {
      if (notice != null) {
        sink.notice(notice);
      }
      sink.end();
    }
  }

  /** Returns whether all of its readings so far were refused. */
  boolean isEmpty() {
    return last == null && open.size() == 0;
  }

  int openRows() {
    return open.size();
  }

  private void closeRows(Predicate<Instant> due) throws IOException {
    for (Instant time = open.oldest(); time != null && due.test(time); time = open.oldest()) {
      closeOldest();
    }
  }

  private void closeOldest() throws IOException {
    changed();
    Row row = open.close(key);
    try {
      accept(row);
    } catch (Refusal refusal) {
      refused.accept(refusal.of(row));
    }
    String message = advice.add(row);
    if (message != null) {
      sink.notice(message);
    }
  }

  private void accept(Row row) throws Refusal, IOException {
    requireAfterLast(row.time());
    double[] values = columns.align(row);
    last = row.time();
    if (begun) {
      send(row.time(), values);
    } else {
      first.add(row);
      if (first.size() >= rules.batchSize()) {
        release();
      }
    }
  }

  private void release() throws IOException {
    for (Row row : first) {
      try {
        send(row.time(), columns.align(row));
      } catch (Refusal refusal) {
        refused.accept(refusal.of(row));
      }
    }
    first.clear();
  }

  private void send(Instant time, double[] values) throws Refusal, IOException {
    try {
      announce();
      sink.add(time, values);
      if (++rowsInBatch >= rules.batchSize()) {
        rowsInBatch = 0;
        columns.dropAbsent((long) ABSENT_BATCHES * rules.batchSize());
        announce();
      }
    } catch (IllegalArgumentException e) {
      throw Refusal.malformed(String.valueOf(e.getMessage()));
    }
  }

  private void announce() throws IOException {
    if (!begun || announced != columns.revision()) {
      sink.columns(columns.names());
      announced = columns.revision();
      begun = true;
    }
  }

  @Override
  protected void save(DataOutput out) throws IOException {
    out.writeLong(rules.step());
    out.writeLong(rules.offset());
    clock.save(out);
    Wire.writeOptional(last, Wire::writeTime, out);
    open.save(out);
    columns.save(out);
    Wire.writeList(first, new ReadingCodec()::write, out);
    out.writeInt(rowsInBatch);
    out.writeInt(begun ? columns.names().size() : 0);
    if (begun) {
      sink.save(out);
    }
  }

  @Override
  protected void restore(DataInput in, int version) throws IOException {
    long step = in.readLong();
    long offset = in.readLong();
    if (step != rules.step() || offset != rules.offset()) {
      throw new StoredDataException(
          "it was saved with another step, of " + step + " ms at an offset of " + offset + " ms");
    }
    clock.restore(in, version);
    last = Wire.readOptional(Wire::readTime, in);
    open.restore(in, version);
    columns.restore(in, version);
    for (Reading row : Wire.readList(new ReadingCodec()::read, in)) {
      first.add((Row) row);
    }
    rowsInBatch = in.readInt() % rules.batchSize();
    begun = in.readInt() > 0;
    if (begun) {
      sink.restore(columns.names(), in);
    }
  }
}
