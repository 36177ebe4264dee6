package org.corrwatch.io.internal.layout.roles;

import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.corrwatch.io.InputException;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.layout.header.FirstRows;
import org.corrwatch.io.internal.layout.header.TableHeader;
import org.corrwatch.io.internal.layout.names.ColumnNames;
import org.corrwatch.io.internal.layout.records.RowQueue;
import org.corrwatch.io.internal.layout.times.DayOrMonth;
import org.corrwatch.io.internal.layout.times.OwnTimes;
import org.corrwatch.io.internal.layout.times.Rollover;
import org.corrwatch.io.internal.layout.times.TimeColumn;
import org.corrwatch.io.internal.layout.times.TimeFinder;
import org.corrwatch.io.internal.layout.times.TimeSpacing;
import org.corrwatch.io.internal.layout.times.TitleDate;
import org.corrwatch.io.internal.spelling.Durations;
import org.corrwatch.io.internal.spelling.Stamp;
import org.jspecify.annotations.Nullable;

/** What the first rows show of a table: its header, its time and the roles of its columns. */
public final class TableLayout {
  /**
   * What is known before the roles are.
   *
   * @param times the table's time, or one for each series, or none
   * @param dates the times of the first rows, or none unless all series share them and they are
   *     real
   */
  record Found(
      FirstRows sample, TableHeader header, List<TimeColumn> times, List<@Nullable Stamp> dates) {}

  public final FirstRows sample;
  public final TableHeader header;
  public final @Nullable TimeColumn time;

  /** The time of each series, if each has its own; else empty. */
  public final List<TimeColumn> ownTimes;

  public final ColumnRoles roles;
  public final List<String> names;

  /** The times of the first rows, with null for those that have none. */
  public final List<@Nullable Stamp> stamps;

  public final TimeSpacing spacing;

  public TableLayout(FirstRows sample, RowQueue queue, ReadOptions options, ReadLog log)
      throws IOException {
    this.sample = sample;
    header = new TableHeader(sample, queue, options, log);
    TimeFinder finder = new TimeFinder(sample, header, options, log);
    TimeColumn found = finder.find();
    List<TimeColumn> own = found == null ? List.of() : OwnTimes.find(sample, header);
    if (!own.isEmpty() && options.timeColumn != null) {
      log.notice(
          "Each series seems to have its own column of times, but with --time-column they are joined by position.");
      own = List.of();
    }
    found = own.isEmpty() ? found : own.get(0);
    TimeColumn settled =
        found == null ? null : DayOrMonth.settle(found, sample, queue, options, log);
    // The next file's times would begin again, and a resumed run would skip them as seen.
    boolean adrift =
        settled != null
            && settled.lack != TimeColumn.Lack.NOTHING
            && options.growing
            && TitleDate.of(header.above) == null;
    time = settled != null && adrift ? settled.undated() : settled;
    ownTimes = new ArrayList<>();
    for (TimeColumn other : own) {
      ownTimes.add(settled == null ? other : other.in(settled.order));
    }
    stamps = time == null ? List.of() : time.stamps(sample);
    spacing = TimeSpacing.of(stamps);
    List<TimeColumn> times = time == null || !own.isEmpty() ? ownTimes : List.of(time);
    roles =
        new ColumnRoles(
            new Found(sample, header, times, isDated() && own.isEmpty() ? stamps : List.of()),
            queue,
            options,
            log);
    names = roles.names;
    if (time != null && time.isDated()) {
      tellOfTime(
          time,
          own.isEmpty()
              && options.timeColumn == null
              && (time.columns.length > 1 || finder.hadRivals(time)),
          log);
    } else {
      tellOfNoTime(options, log);
    }
  }

  private void tellOfTime(TimeColumn chosen, boolean guessed, ReadLog log) {
    List<String> parts = new ArrayList<>();
    for (int column : chosen.columns) {
      parts.add(names.get(column));
    }
    log.describe(
        "time",
        (ownTimes.isEmpty() ? ReadLog.some(parts) : "a column for each series")
            + ", as "
            + chosen.spelling());
    if (guessed) {
      log.notice(
          "The time is taken from " + ReadLog.some(parts) + ". Choose another with --time-column.");
    }
    if (chosen.lack != TimeColumn.Lack.NOTHING) {
      LocalDate day = LocalDate.ofInstant(chosen.origin.instant(), ZoneOffset.UTC);
      log.notice(
          "The times in %s %s. --time-column none reads the rows without times.",
          ReadLog.some(parts),
          switch (chosen.lack) {
            case YEAR -> "have no year, so they are shown as of " + day.getYear();
            case START ->
                "are taken to count units of "
                    + Durations.format(Duration.ofNanos(Math.round(chosen.unit * 1e9)))
                    + " since "
                    + chosen.origin;
            default -> "have no date, so they count from " + day;
          });
    }
  }

  private void tellOfNoTime(ReadOptions options, ReadLog log) {
    log.describe("time", "none; rows count from 1");
    if (time != null) {
      String name = CellRow.quote(names.get(time.columns[0]));
      log.describe("index", name + ", not a variable");
      if (!ColumnNames.isIndex(header.names.get(time.columns[0]))
          && options.timeColumn == null
          && !ColumnNames.isCount(names.get(time.columns[0]))) {
        log.notice(
            name
                + " only orders the rows, so it is no variable. To watch it, name it in --columns.");
      }
    }
    int column = roles.worded.nextSetBit(0);
    while (column >= 0 && !looksLikeTimes(column)) {
      column = roles.worded.nextSetBit(column + 1);
    }
    if (column < 0 && time != null && isUnreadDate(time.columns[0])) {
      column = time.columns[0];
    }
    if (column >= 0 && options.timeColumn == null) {
      log.notice(
          "%s looks like times, but %s cannot be read as one, so the rows have no times and "
              + "are kept in file order. Write them like 2024-01-31 14:30:00.",
          CellRow.quote(names.get(column)), CellRow.quote(sample.data.get(0).row.text(column)));
    }
  }

  /** Six digits may be a year, month and day in any order. */
  private boolean isUnreadDate(int column) {
    return ColumnNames.isAmong(" date datum fecha ", names.get(column))
        && sample.data.get(0).row.text(column).matches("\\d{6}");
  }

  private boolean looksLikeTimes(int column) {
    String name = names.get(column);
    String cell = sample.data.get(0).row.text(column);
    boolean named = ColumnNames.isTime(name) || ColumnNames.mentionsTime(name);
    return roles.role(column) != ColumnRole.TIME
        && cell.length() < 80
        && cell.matches(
            named
                ? ".*\\d.*"
                : "(.*\\D)?(\\d\\d?:\\d\\d|(19|20)\\d\\d\\D\\d\\d?\\D\\d\\d?)(\\D.*)?");
  }

  public boolean isDated() {
    return time != null && time.isDated();
  }

  /** Returns what counts the days or years that the times lack. */
  public Rollover rollover() {
    return new Rollover(
        time == null ? TimeColumn.Lack.NOTHING : time.lack, spacing.isNewestFirst());
  }

  public @Nullable TimeStyle timeStyle() {
    Stamp first = null;
    boolean clock = false;
    for (Stamp stamp : stamps) {
      first = first != null ? first : stamp;
      clock |= stamp != null && stamp.clock();
    }
    return isDated() ? new TimeStyle(!clock, first == null ? null : first.offset()) : null;
  }

  /** Refuses the options that need times, in a table that has none. */
  public void checkTimeOptions(ReadOptions options, ReadLog log) throws InputException {
    if ((options.step != null && !isDated()) || (options.sort && time == null)) {
      throw log.refuse(
          (options.sort ? "--sort" : "--step")
              + " needs times, and none were found. Name their column with --time-column.");
    }
  }
}
