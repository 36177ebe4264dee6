package org.corrwatch.flink;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.corrwatch.StoredDataException;
import org.jspecify.annotations.Nullable;

/** Turns one key's readings into rows that are in time order and in the same columns. */
final class KeyStream implements KeyCache.Saved {
  private static final Instant EARLIEST = Instant.parse("0001-01-01T00:00:00Z");
  private static final Instant LATEST = Instant.parse("9999-12-31T23:59:59Z");

  /** What the operator does for the current key. */
  interface Host {
    long watermark();

    void wakeAt(long watermark);

    void reject(Rejected rejected);
  }

  private final String key;
  private final Assembly assembly;
  private final RowSink sink;
  private final Host host;
  private final OpenRows open;
  private final Columns columns;

  /** A stream may begin with only some of its variables, so its first rows wait for the others. */
  private final List<Row> first = new ArrayList<>();

  /** How many columns the sink was last told of, or 0 until it has begun. */
  private int sinkColumns;

  private int rowsSinceForgetting;
  private @Nullable Instant last;
  private long lastSeen = Long.MIN_VALUE;
  private @Nullable Long endTimer;

  KeyStream(String key, Assembly assembly, RowSink sink, Host host) {
    this.key = key;
    this.assembly = assembly;
    this.sink = sink;
    this.host = host;
    open = new OpenRows(assembly.maxVariables());
    columns = new Columns(assembly.maxVariables());
  }

  void add(Reading reading) throws IOException {
    Instant time = reading.time();
    try {
      if (time.isBefore(EARLIEST) || time.isAfter(LATEST)) {
        throw Refusal.malformed("the time is not in the years 1 to 9999");
      }
      lastSeen = Math.max(lastSeen, time.toEpochMilli());
      if (reading instanceof Row row) {
        closeRows(opened -> !opened.isAfter(time));
        accept(row);
      } else {
        gather((Sample) reading);
      }
    } catch (Refusal refusal) {
      host.reject(refusal.of(reading));
    }
    // A key that lags behind the others is not idle.
    lastSeen = Math.max(lastSeen, host.watermark());
    long ending = assembly.ending(lastSeen);
    if (endTimer == null || ending < endTimer) {
      endAt(ending);
    }
  }

  private void gather(Sample sample) throws Refusal {
    Instant row = assembly.rowOf(sample.time());
    requireAfterLast(row);
    long closing = assembly.closing(row);
    if (closing <= host.watermark()) {
      throw Refusal.late("the watermark had passed " + row + "; allow more lateness");
    }
    if (open.add(row, sample)) {
      host.wakeAt(closing);
    }
  }

  private void requireAfterLast(Instant time) throws Refusal {
    if (last != null && !time.isAfter(last)) {
      throw Refusal.late("the stream had reached " + last + " already");
    }
  }

  /** Handles a timer, and returns whether the key has ended. */
  boolean wake(long timer) throws IOException {
    closeRows(opened -> assembly.closing(opened) <= timer);
    if (endTimer == null || timer != endTimer) {
      return false;
    }
    long ending = assembly.ending(lastSeen);
    if (ending > timer) {
      endAt(ending);
      return false;
    }
    closeRows(opened -> true);
    release();
    if (sinkColumns > 0) {
      String idle = Duration.ofMillis(assembly.expiry()).toString().substring(2);
      sink.end(
          host.watermark() == Long.MAX_VALUE
              ? null
              : "Nothing came for "
                  + idle.toLowerCase(Locale.ROOT)
                  + ", so this stream is forgotten. If it returns, it starts afresh.");
    }
    return true;
  }

  private void endAt(long watermark) {
    endTimer = watermark;
    host.wakeAt(watermark);
  }

  private void closeRows(Predicate<Instant> due) throws IOException {
    for (Instant time = open.oldest(); time != null && due.test(time); time = open.oldest()) {
      Row row = open.close(key);
      try {
        accept(row);
      } catch (Refusal refusal) {
        host.reject(refusal.of(row));
      }
    }
  }

  private void accept(Row row) throws Refusal, IOException {
    requireAfterLast(row.time());
    double[] values = columns.align(row);
    last = row.time();
    if (sinkColumns > 0) {
      send(row.time(), values);
      forgetAbsent();
    } else {
      first.add(row);
      if (first.size() >= assembly.firstRows()) {
        release();
      }
    }
  }

  /** Series come and go, as the containers that they describe do, and must not pile up. */
  private void forgetAbsent() throws IOException {
    if (assembly.forgetRows() > 0 && ++rowsSinceForgetting >= assembly.forgetRows()) {
      rowsSinceForgetting = 0;
      if (columns.dropUnnamed()) {
        open.dropAbsent();
        announce();
      }
    }
  }

  private void announce() throws IOException {
    sink.columns(columns.names());
    sinkColumns = columns.size();
  }

  private void release() throws IOException {
    for (Row row : first) {
      try {
        send(row.time(), columns.align(row));
      } catch (Refusal refusal) {
        host.reject(refusal.of(row));
      }
    }
    first.clear();
  }

  private void send(Instant time, double[] values) throws Refusal, IOException {
    try {
      if (sinkColumns != columns.size()) {
        announce();
      }
      sink.add(time, values);
    } catch (IllegalArgumentException e) {
      throw Refusal.malformed(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public void save(DataOutput out) throws IOException {
    out.writeLong(assembly.step());
    out.writeLong(assembly.offset());
    out.writeLong(lastSeen);
    Wire.writeOptional(endTimer, (timer, to) -> to.writeLong(timer), out);
    Wire.writeOptional(last, Wire::writeTime, out);
    open.save(out);
    columns.save(out);
    Wire.writeList(first, new ReadingCodec()::write, out);
    out.writeInt(rowsSinceForgetting);
    out.writeInt(sinkColumns);
    if (sinkColumns > 0) {
      sink.save(out);
    }
  }

  @Override
  public void restore(DataInput in) throws IOException {
    long step = in.readLong();
    long offset = in.readLong();
    if (step != assembly.step() || offset != assembly.offset()) {
      throw new StoredDataException(
          "it was saved with another step, of " + step + " ms at an offset of " + offset + " ms");
    }
    lastSeen = in.readLong();
    endTimer = Wire.readOptional(DataInput::readLong, in);
    last = Wire.readOptional(Wire::readTime, in);
    open.restore(in);
    columns.restore(in);
    for (Reading row : Wire.readList(new ReadingCodec()::read, in)) {
      first.add((Row) row);
    }
    rowsSinceForgetting = in.readInt();
    sinkColumns = in.readInt();
    if (sinkColumns > 0) {
      sink.restore(columns.names(), in);
    }
  }
}
