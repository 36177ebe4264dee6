package org.corrwatch.internal.engine;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.corrwatch.Event;
import org.corrwatch.internal.intake.Columns;
import org.corrwatch.internal.monitor.Change;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;
import org.jspecify.annotations.Nullable;

/** A change, from its alarm until it clears or is relearned. */
final class FixedAlarm {
  final int number;
  final long row;
  private final @Nullable Instant time;
  private final @Nullable Instant onsetTime;
  private final double statistic;

  Change change;

  /** How far it has gone towards its end, from 0 to 1. */
  double recovery;

  /** Whether the baseline has since been replaced, so that looking normal proves nothing. */
  boolean absorbed;

  FixedAlarm(
      int number,
      long row,
      @Nullable Instant time,
      @Nullable Instant onsetTime,
      double statistic,
      Change change) {
    this.number = number;
    this.row = row;
    this.time = time;
    this.onsetTime = onsetTime;
    this.statistic = statistic;
    this.change = change;
  }

  Event.Alarm alarm(Columns columns, int n) {
    List<String> names = columns.variables();
    List<Event.Pair> pairs =
        change.links().stream()
            .map(
                it -> new Event.Pair(names.get(it.a()), names.get(it.b()), it.before(), it.after()))
            .toList();
    return new Event.Alarm(
        number,
        row,
        time,
        row - (long) change.batches() * n + 1,
        onsetTime,
        columns.named(change.variables()),
        pairs,
        change.broad(),
        statistic,
        Double.isNaN(change.j()) ? null : change.j(),
        1,
        null,
        null,
        0);
  }

  void write(StoredOutput out) throws IOException {
    out.writeInt(number);
    out.writeLong(row);
    out.writeTime(time);
    out.writeTime(onsetTime);
    out.writeDouble(statistic);
    change.write(out);
    out.writeDouble(recovery);
    out.writeBoolean(absorbed);
  }

  static FixedAlarm read(StoredInput in, int p) throws IOException {
    FixedAlarm episode =
        new FixedAlarm(
            in.readInt(),
            in.readLong(),
            in.readTime(),
            in.readTime(),
            in.readDouble(),
            Change.read(in, p));
    episode.recovery = in.readDouble();
    episode.absorbed = in.readBoolean();
    return episode;
  }
}
