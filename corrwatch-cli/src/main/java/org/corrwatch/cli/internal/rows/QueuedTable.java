package org.corrwatch.cli.internal.rows;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.table.Table;
import org.jspecify.annotations.Nullable;

/** A table whose rows were read earlier than they are asked for, with their notices. */
abstract class QueuedTable implements Table {
  /** All that a table shows at one place: at a row, before the first, or after the last. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Place(
      boolean isRow,
      List<String> variables,
      @Nullable Instant time,
      double[] values,
      List<String> notices,
      double progress) {
    /** What a row's record and time weigh, in cells. */
    private static final int OVERHEAD = 12;

    /** Returns the memory that it takes, in cells. */
    int weight() {
      return values.length + OVERHEAD;
    }

    /** Moves the table on, and returns what it then shows, which is good until it moves again. */
    static Place next(Table table) throws IOException {
      return table.next()
          ? new Place(
              true,
              table.variables(),
              table.time(),
              table.values(),
              table.takeNotices(),
              table.progress())
          : outside(table);
    }

    /** Returns one that stays as it is. */
    Place copy() {
      return new Place(isRow, variables, time, values.clone(), notices, progress);
    }

    static Place outside(Table table) {
      return new Place(
          false, table.variables(), null, new double[0], table.takeNotices(), table.progress());
    }
  }

  private final @Nullable TimeStyle timeStyle;
  private final List<String> notices = new ArrayList<>();
  private Place place;
  private boolean ended;

  /** Begins where the source stands, before its first row. */
  QueuedTable(Table source) {
    timeStyle = source.timeStyle();
    place = Place.outside(source);
    notices.addAll(place.notices);
  }

  /** Returns the next place. It is not called again after the end. */
  abstract Place take() throws IOException;

  @Override
  public final boolean next() throws IOException {
    if (!ended) {
      place = take();
      notices.addAll(place.notices);
      ended = !place.isRow;
    }
    return !ended;
  }

  @Override
  public final List<String> variables() {
    return place.variables;
  }

  @Override
  public final @Nullable TimeStyle timeStyle() {
    return timeStyle;
  }

  @Override
  public final double[] values() {
    return place.values;
  }

  @Override
  public final @Nullable Instant time() {
    return place.time;
  }

  @Override
  public final List<String> takeNotices() {
    List<String> taken = List.copyOf(notices);
    notices.clear();
    return taken;
  }

  @Override
  public final double progress() {
    return place.progress;
  }
}
