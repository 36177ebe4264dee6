package org.corrwatch.io.internal.layout.times;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.corrwatch.io.DateOrder;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.layout.header.ColumnSteps;
import org.corrwatch.io.internal.layout.header.FirstRows;
import org.corrwatch.io.internal.layout.header.TableHeader;
import org.corrwatch.io.internal.layout.names.ColumnNames;
import org.corrwatch.io.internal.layout.names.NamePatterns;
import org.corrwatch.io.internal.spelling.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the time of a table's rows. The candidates are ranked by name and form, and the first is
 * taken unless another orders the rows clearly more finely and evenly.
 */
public final class TimeFinder {
  /** How much better a candidate must be to pass one that is ranked above it. */
  private static final double MARGIN = 1.2;

  /** A time of upload is often finer than that of the readings, and never the one that is meant. */
  private static final double UPLOAD_WEIGHT = 0.3;

  private static final double[] UNITS = {1, 1e-3, 1e-6, 1e-9, 60, 3600};

  private record Candidate(TimeColumn time, int rank, TimeSpacing spacing, double merit) {}

  private final FirstRows sample;
  private final List<String> names;
  private final TimeSpellings spellings;
  private final ReadOptions options;
  private final ReadLog log;
  private final List<Candidate> candidates = new ArrayList<>();

  public TimeFinder(FirstRows sample, TableHeader header, ReadOptions options, ReadLog log) {
    this.sample = sample;
    this.names = header.names;
    this.spellings = new TimeSpellings(sample, header);
    this.options = options;
    this.log = log;
  }

  /** Times and counts stand at either end of a wide table. */
  public static int next(int column, List<String> names) {
    return column == 63 && names.size() > 128 ? names.size() - 64 : column + 1;
  }

  /** Returns the column of times; failing that, one that counts the rows; failing that, null. */
  public @Nullable TimeColumn find() throws InputException {
    String asked = options.timeColumn;
    if (asked != null && (names.contains(asked) || !asked.equals("none"))) {
      return named(asked);
    }
    TimeColumn found = asked == null ? best(new BitSet()) : null;
    BitSet wanted = NamePatterns.spelledOut(names, options.columns);
    for (int column = 0; column < names.size() && found == null; column = next(column, names)) {
      boolean counts = !wanted.get(column) && spellings.isCount(column);
      found = counts ? spellings.count(column, asked == null) : null;
    }
    return found;
  }

  /** Returns whether another column could have been the time. */
  public boolean hadRivals(TimeColumn chosen) {
    for (Candidate other : candidates) {
      if (!chosen.uses(other.time.columns[0])) {
        return true;
      }
    }
    return false;
  }

  private TimeColumn named(String name) throws InputException {
    BitSet asked = new BitSet();
    if (name.matches("[1-9]\\d{0,6}") && !names.contains(name)) {
      asked.set(Integer.parseInt(name) - 1);
    } else {
      asked = NamePatterns.required(names, List.of(name), "--time-column", log);
    }
    int column = Math.max(0, asked.nextSetBit(0));
    TimeColumn time = asked.cardinality() > 1 ? best(asked) : null;
    time = time != null || column >= names.size() ? time : spellings.named(column);
    if (time == null) {
      throw log.refuse(
          "--time-column %s holds no dates, but %s. Write them like 2024-01-31 14:30:00, or "
              + "use --time-column none.",
          CellRow.quote(name), CellRow.quote(sample.data.get(0).row.text(column)));
    }
    return asked.cardinality() > 1 || !time.isDated()
        ? time
        : new TimeParts(sample, names, spellings, asked).completed(time);
  }

  /** Chooses among the columns in {@code only}, or among all if it is empty. */
  private @Nullable TimeColumn best(BitSet only) {
    TimeParts parts = new TimeParts(sample, names, spellings, only);
    TimeColumn calendar = parts.calendar();
    for (int column = 0; column < names.size(); column = next(column, names)) {
      if (!only.isEmpty() && !only.get(column)) {
        continue;
      }
      TimeColumn dated = calendar != null && calendar.uses(column) ? null : spellings.dated(column);
      if (dated != null) {
        String name = names.get(column);
        int rank = (ColumnNames.isTime(name) || name.isEmpty() ? 4 : 2) + (dated.isText() ? 3 : 0);
        propose(parts, dated, dated.lack == TimeColumn.Lack.NOTHING ? rank : 1);
      } else if (spellings.isClock(column)) {
        addIfOrdered(parts.withHalf(spellings.clock(column)));
      }
    }
    if (calendar != null) {
      propose(parts, calendar, 1);
    } else if (candidates.isEmpty()) {
      addIfOrdered(parts.hoursAlone());
    }
    Candidate best = null;
    for (Candidate candidate : candidates) {
      best = best == null || candidate.rank > best.rank ? candidate : best;
    }
    if (best == null) {
      return null;
    }
    for (Candidate candidate : candidates) {
      boolean moves =
          best.spacing.distinct() < 2
              && candidate.spacing.distinct() > 1
              && candidate.time.columns.length == 1;
      if (candidate.merit > MARGIN * best.merit && (moves || candidate.spacing.isOrdered())) {
        best = candidate;
      }
    }
    return only.isEmpty() ? withElapsed(best) : best.time;
  }

  private void propose(TimeParts parts, TimeColumn date, int rank) {
    TimeColumn time = parts.completed(inLikelyOrder(date));
    add(time, rank);
    for (TimeColumn finer : parts.refinements(time)) {
      add(finer, 0);
    }
  }

  /** {@link DayOrMonth} settles the order; until then, the one that reads more rows will do. */
  private TimeColumn inLikelyOrder(TimeColumn date) {
    if (options.dateOrder != null) {
      return date.in(options.dateOrder);
    }
    if (!date.isText() || !DayOrMonth.hasOrder(sample.data.get(0).row.text(date.columns[0]))) {
      return date;
    }
    TimeColumn other = date.in(DateOrder.MDY);
    TimeSpacing dayFirst = TimeSpacing.of(date.stamps(sample));
    TimeSpacing monthFirst = TimeSpacing.of(other.stamps(sample));
    boolean better =
        monthFirst.read() == dayFirst.read()
            ? monthFirst.step() / monthFirst.spread() < dayFirst.step() / dayFirst.spread()
            : monthFirst.read() > dayFirst.read();
    return better ? other : date;
  }

  private void addIfOrdered(@Nullable TimeColumn clock) {
    // Long form that is sorted by series, and a night's log, begin again now and then.
    TimeSpacing spacing = clock == null ? null : TimeSpacing.of(clock.stamps(sample));
    boolean named = clock != null && ColumnNames.isTime(names.get(clock.columns[0]));
    if (clock != null
        && spacing != null
        && (spacing.isOrdered() || (named && Math.abs(spacing.order()) > 0.5))) {
      add(clock, -1);
    }
  }

  private void add(TimeColumn time, int rank) {
    TimeSpacing spacing = TimeSpacing.of(time.stamps(sample));
    boolean upload = ColumnNames.isUpload(names.get(time.columns[0]));
    double weight = upload ? UPLOAD_WEIGHT : time.lack == TimeColumn.Lack.NOTHING ? 1 : 0.7;
    candidates.add(new Candidate(time, rank, spacing, weight * spacing.merit()));
  }

  /** Where rows share a time and an elapsed time parts them, counts that from the first row's. */
  private TimeColumn withElapsed(Candidate best) {
    List<@Nullable Stamp> stamps = best.time.stamps(sample);
    Stamp first = stamps.get(0);
    Stamp last = stamps.get(stamps.size() - 1);
    if (first == null || last == null || 3 * best.spacing.distinct() > 2 * stamps.size()) {
      return best.time;
    }
    double span = (double) (Stamp.micros(last.instant()) - Stamp.micros(first.instant())) / 1e6;
    for (int column = 0; column < names.size(); column = next(column, names)) {
      String name = names.get(column);
      if (best.time.uses(column) || !ColumnNames.isElapsed(name) || !spellings.isCount(column)) {
        continue;
      }
      double[] counts = sample.numbers(column);
      double length = counts[counts.length - 1] - counts[0];
      double unit = span == 0 ? ColumnNames.secondsInUnit(name) : 0;
      for (double usual : UNITS) {
        unit =
            span > 0 && Math.abs(length * usual - span) <= best.spacing.step() / 1e6 ? usual : unit;
      }
      ColumnSteps steps = ColumnSteps.of(sample, column);
      if (unit > 0
          && counts[0] >= 0
          && steps.ups() == counts.length - 1
          && unit * counts[0] < 1e9) {
        TimeColumn time = TimeColumn.ofPart(column, TimePart.ELAPSED);
        long before = span == 0 && !first.clock() ? 0 : Math.round(unit * counts[0] * 1e6);
        time.unit = unit;
        time.origin =
            new Stamp(first.instant().minus(before, ChronoUnit.MICROS), first.offset(), true);
        return time;
      }
    }
    return best.time;
  }
}
