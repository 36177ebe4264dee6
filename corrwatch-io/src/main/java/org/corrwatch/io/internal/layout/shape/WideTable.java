package org.corrwatch.io.internal.layout.shape;

import java.io.IOException;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.InputSource;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.layout.names.NamePatterns;
import org.corrwatch.io.internal.layout.records.ClassifiedRow;
import org.corrwatch.io.internal.layout.records.RowQueue;
import org.corrwatch.io.internal.layout.roles.ColumnRole;
import org.corrwatch.io.internal.layout.roles.TableLayout;
import org.corrwatch.io.internal.layout.times.Observations;
import org.corrwatch.io.internal.layout.times.Rollover;
import org.corrwatch.io.internal.layout.times.TimeGrid;
import org.corrwatch.io.internal.layout.values.DataRows;
import org.corrwatch.io.internal.layout.values.MissingMarkers;
import org.corrwatch.io.internal.layout.values.OtherTables;
import org.corrwatch.io.internal.spelling.CellKind;
import org.corrwatch.io.internal.spelling.Clocks;
import org.corrwatch.io.internal.spelling.Stamp;
import org.jspecify.annotations.Nullable;

/** A table with a column for each variable, streamed in file order. */
public final class WideTable extends RowCursor {
  private final TableLayout layout;
  private final RowQueue queue;
  private final OtherTables sections;
  private final DataRows body;
  private final BitSet suspects;
  private final boolean newestFirst;
  private final boolean sorted;
  private final Rollover rollover;
  private boolean toldOfClocks;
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
    this.body = new DataRows(layout, chosen, suspects, queue, options, log);
    this.newestFirst = layout.isDated() && layout.spacing.isNewestFirst();
    this.sorted = options.sort || (queue.rows.isScattered() && layout.isDated());
    this.rollover = layout.rollover();
  }

  /** Returns the table, put in order and aligned if it must be. */
  public static RowCursor of(
      TableLayout layout,
      BitSet suspects,
      InputSource source,
      RowQueue queue,
      OtherTables sections,
      ReadOptions options,
      ReadLog log)
      throws IOException {
    BitSet chosen = NamePatterns.kept(layout.names, options, log);
    chosen.and(layout.roles.with(ColumnRole.VALUE));
    NamePatterns.noticeIdleExclusions(layout.names, options, log);
    layout.roles.tell(layout.header, log);
    log.describe("shape", "wide");
    WideTable wide = new WideTable(layout, chosen, suspects, queue, sections, options, log);
    TimeStyle style = wide.timeStyle();
    TimeGrid grid = style == null ? null : grid(layout, chosen, style, options, log);
    wide.mayRepeat = grid != null;
    RowCursor table = wide;
    if (options.guessesMissing()) {
      table = new MarkerFilter(wide, queue, new MissingMarkers(layout.header.above, log));
    }
    if (wide.sorted || wide.newestFirst) {
      log.describe("order", wide.sorted ? "sorted by time" : "newest first, so reversed");
      table = new ReorderedTable(table, wide.newestFirst, wide.sorted, source);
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
    List<@Nullable Stamp> stamps = layout.stamps;
    for (int i = 0; i < stamps.size(); i++) {
      Stamp stamp = stamps.get(i);
      for (int c = chosen.nextSetBit(0); c >= 0 && stamp != null; c = chosen.nextSetBit(c + 1)) {
        CellKind kind = layout.sample.data.get(i).kind(c);
        if (kind.isValue()) {
          seen.add(Stamp.micros(stamp.instant()), c);
        }
      }
    }
    return TimeGrid.of(seen, chosen.length(), style, options, log);
  }

  @Override
  public boolean next() throws IOException {
    if (!body.next(values)) {
      sections.tell();
      return false;
    }
    Instant last = time;
    Instant read = body.time();
    order = read == null ? null : rollover.next(read);
    time = layout.isDated() ? order : null;
    if (last != null && time != null) {
      Instant earlier = newestFirst ? time : last;
      Instant later = newestFirst ? last : time;
      int step = later.compareTo(earlier);
      if (step < 0 || (step == 0 && !mayRepeat)) {
        TimeStyle style = timeStyle();
        outOfOrder(
            step == 0,
            style != null
                && style.offset() == null
                && Clocks.wentBack(earlier, later, (double) layout.spacing.step() / 1e6));
      }
    }
    return true;
  }

  private void outOfOrder(boolean repeats, boolean clocksChanged) throws IOException {
    if ((clocksChanged ? toldOfClocks : told) && suspects.isEmpty()) {
      return;
    }

    for (int column = suspects.nextSetBit(0);
        column >= 0;
        column = suspects.nextSetBit(column + 1)) {
      if (!body.text(column).equals(layout.sample.data.get(0).row.text(column))) {
        throw log.refuse(
            "at %s the time starts again with %s, so this looks like long form. Pass "
                + "--series-column %s, or --exclude that column.",
            body.place(),
            CellRow.quote(body.text(column)),
            CellRow.quote(layout.names.get(column)));
      }
    }
    if (clocksChanged && !toldOfClocks && !queue.rows.isScattered()) {
      log.notice(
          "An hour repeats at %s, as when summer time ends. %s",
          body.place(),
          sorted
              ? "Sorting interleaves its two halves, so sort only if the file is out of order elsewhere."
              : "The rows are kept in file order, which is right.");
    } else if (!clocksChanged && !told && !sorted) {
      log.notice(
          "The time %s at %s. The rows are kept in file order; %s, and --series-column reads "
              + "long form.",
          repeats ? "repeats" : "steps back",
          body.place(),
          repeats ? "--step averages those that share a time" : "--sort orders them by time");
    }
    toldOfClocks |= clocksChanged;
    told |= !clocksChanged;
  }

  @Override
  public double progress() {
    return queue.rows.progress();
  }
}
