package org.corrwatch.io.internal.layout;

import java.io.IOException;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.spelling.CellKind;
import org.corrwatch.io.internal.spelling.Stamp;
import org.jspecify.annotations.Nullable;

/** A table with a column for each variable, streamed in file order. */
final class WideTable extends RowCursor {
  private final TableLayout layout;
  private final RowQueue queue;
  private final OtherTables sections;
  private final DataRows body;
  private final BitSet suspects;
  private final boolean newestFirst;
  private final boolean sorted;
  private boolean mayRepeat;
  private boolean told;

  private WideTable(
      TableLayout layout,
      BitSet chosen,
      BitSet suspects,
      RowQueue queue,
      OtherTables sections,
      ReadOptions options,
      ReadLog log) {
    super(log, NamePatterns.pick(layout.names, chosen), layout.timeStyle());
    this.layout = layout;
    this.queue = queue;
    this.sections = sections;
    this.suspects = suspects;
    this.body = new DataRows(layout, chosen, queue, options, log);
    this.newestFirst = layout.isDated() && isNewestFirst(layout.stamps());
    this.sorted = options.sort;
  }

  /** Returns the table, put in order and aligned if it must be. */
  static RowCursor of(
      TableLayout layout,
      BitSet suspects,
      RowQueue queue,
      OtherTables sections,
      ReadOptions options,
      ReadLog log)
      throws IOException {
    BitSet chosen = NamePatterns.kept(layout.names, options, log);
    chosen.and(layout.numeric);
    NamePatterns.noticeIdleExclusions(layout.names, options, log);
    layout.noticeLeftOut(layout.labels, options, log);
    log.describe("shape", "wide");
    WideTable wide = new WideTable(layout, chosen, suspects, queue, sections, options, log);
    TimeStyle style = wide.timeStyle();
    TimeGrid grid = style == null ? null : grid(layout, chosen, style, options, log);
    wide.mayRepeat = grid != null;
    RowCursor table = wide;
    if (options.sort || wide.newestFirst) {
      log.describe("order", options.sort ? "sorted by time" : "newest first, so reversed");
      table = new ReorderedTable(wide, wide.body, wide.newestFirst, options.sort);
    }
    return grid == null ? table : new AlignedTable(table, grid, options.growing);
  }

  private static @Nullable TimeGrid grid(
      TableLayout layout, BitSet chosen, TimeStyle style, ReadOptions options, ReadLog log) {
    long filled = 0;
    for (ClassifiedRow row : layout.sample.data) {
      filled += row.values - 1;
    }
    if (options.step == null && filled > 0.7 * chosen.cardinality() * layout.sample.data.size()) {
      return null;
    }
    Observations seen = new Observations();
    List<@Nullable Stamp> stamps = layout.stamps();
    for (int i = 0; i < stamps.size(); i++) {
      Stamp stamp = stamps.get(i);
      for (int c = chosen.nextSetBit(0); c >= 0 && stamp != null; c = chosen.nextSetBit(c + 1)) {
        CellKind kind = layout.sample.data.get(i).kind(c);
        if (kind.isValue()) {
          seen.add(Stamp.micros(stamp.instant()), c, 0);
        }
      }
    }
    return TimeGrid.of(seen, chosen.length(), style, options, log);
  }

  private static boolean isNewestFirst(List<@Nullable Stamp> stamps) {
    int ups = 0;
    int downs = 0;
    Instant last = null;
    for (Stamp stamp : stamps) {
      if (stamp != null) {
        ups += last != null && stamp.instant().isAfter(last) ? 1 : 0;
        downs += last != null && stamp.instant().isBefore(last) ? 1 : 0;
        last = stamp.instant();
      }
    }
    return downs > 3 * ups;
  }

  @Override
  public boolean next() throws IOException {
    if (!body.next(values)) {
      sections.tell();
      return false;
    }
    Instant last = time;
    time = layout.isDated() ? body.time() : null;
    if (last != null && time != null) {
      int step = newestFirst ? last.compareTo(time) : time.compareTo(last);
      if (step < 0 || (step == 0 && !mayRepeat)) {
        outOfOrder(step == 0);
      }
    }
    return true;
  }

  private void outOfOrder(boolean repeats) throws IOException {
    if (told && suspects.isEmpty()) {
      return;
    }
    CellRow row = body.row();
    for (int column = suspects.nextSetBit(0);
        column >= 0;
        column = suspects.nextSetBit(column + 1)) {
      if (!row.text(column).equals(layout.sample.data.get(0).row.text(column))) {
        throw log.refuse(
            "at "
                + queue.place(row)
                + " the time starts again with "
                + CellRow.quote(row.text(column))
                + ", so this looks like long form. Pass --series-column "
                + CellRow.quote(layout.names.get(column))
                + ", or --exclude that column.");
      }
    }
    if (!told && !sorted) {
      log.notice(
          "The time "
              + (repeats ? "repeats" : "steps back")
              + " at "
              + queue.place(row)
              + ". The rows are kept in file order; "
              + (repeats
                  ? "--step averages those that share a time."
                  : "--sort orders them by time."));
    }
    told = true;
  }

  @Override
  public double progress() {
    return queue.rows.progress();
  }
}
