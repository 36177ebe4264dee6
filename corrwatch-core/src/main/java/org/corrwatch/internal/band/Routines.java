package org.corrwatch.internal.band;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.corrwatch.Event;
import org.corrwatch.internal.monitor.Change;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/** Remembers the changes that came and went, and knows one that comes at even intervals. */
final class Routines {
  private static final int REMEMBERED = 100;
  private static final int FOREMOST = 3;

  /** An hour, a day and a week, in seconds. */
  private static final double[] CALENDAR = {3600, 86_400, 604_800};

  /** An onset may be this many batches from where it is expected. */
  private static final int SLACK = 3;

  /** A known routine may be passed over so many times, as at a weekend. */
  private static final int MOST_MISSED = 3;

  /**
   * A change that has ended.
   *
   * @param variables none if it was broad
   * @param tighter whether its foremost pair grew stronger
   * @param clock its onset in seconds where rows have times, and else in rows
   * @param period that of the routine that it was taken for, or 0
   */
  record Visit(
      List<String> variables,
      boolean tighter,
      double clock,
      long onsetRow,
      long endRow,
      double period) {}

  /** A routine's period on the clock, its latest visit, and whether it was known before. */
  record Match(double period, Visit latest, boolean known) {}

  private final List<Visit> visits = new ArrayList<>();

  static double clock(Event.Alarm alarm) {
    Instant time = alarm.onsetTime();
    return time == null ? (double) alarm.onsetRow() : time.toEpochMilli() / 1000.0;
  }

  private static List<String> foremost(List<String> variables) {
    return List.copyOf(variables.subList(0, Math.min(FOREMOST, variables.size())));
  }

  void ended(Event.Alarm alarm, long row, double period) {
    visits.add(new Visit(who(alarm), tighter(alarm), clock(alarm), alarm.onsetRow(), row, period));
    if (visits.size() > REMEMBERED) {
      visits.remove(0);
    }
  }

  /** Which variables lead a broad change is mostly chance. */
  private static List<String> who(Event.Alarm alarm) {
    return alarm.broad() ? List.of() : alarm.variables();
  }

  private static boolean tighter(Event.Alarm alarm) {
    return alarm.pairs().stream()
        .limit(1)
        .anyMatch(it -> Math.abs(it.after()) > Math.abs(it.before()));
  }

  private List<Visit> like(Event.Alarm alarm) {
    return visits.stream()
        .filter(it -> it.tighter == tighter(alarm))
        .filter(it -> within(it.variables, who(alarm)) && within(who(alarm), it.variables))
        .toList();
  }

  private static boolean within(List<String> some, List<String> others) {
    if (some.isEmpty()) {
      return others.isEmpty();
    }
    return others.contains(some.get(0))
        && foremost(some).stream().filter(others::contains).count() >= 2;
  }

  /** Returns how many times a change like this one has come, out of routine, since a row. */
  long recurrences(Event.Alarm alarm, long since) {
    return like(alarm).stream().filter(it -> it.period == 0 && it.onsetRow >= since).count();
  }

  /** Returns whether a change on one of the same variables was still on at this one's onset. */
  boolean overlaps(Event.Alarm alarm) {
    List<String> foremost = foremost(alarm.variables());
    return visits.stream()
        .anyMatch(
            it ->
                it.endRow > alarm.onsetRow()
                    && it.variables.stream().limit(1).anyMatch(foremost::contains));
  }

  /**
   * Returns the routine that a change belongs to: it is the third at even intervals, or a later
   * one.
   *
   * @param batch how long a batch lasts on the clock
   */
  Optional<Match> match(Event.Alarm alarm, double batch) {
    List<Visit> like = like(alarm);
    double slack = SLACK * batch;
    for (int later = like.size() - 1; later >= 0; later--) {
      Visit visit = like.get(later);
      double since = clock(alarm) - visit.clock;
      double times = Math.rint(since / visit.period);
      if (times >= 1 && times <= MOST_MISSED && Math.abs(since - times * visit.period) <= slack) {
        return Optional.of(
            new Match(visit.period + (since / times - visit.period) / 4, visit, true));
      }
    }
    for (int later = like.size() - 1; later > 0; later--) {
      double since = clock(alarm) - like.get(later).clock;
      // Among many visits some three are evenly spaced by chance, so they must be the latest three
      // unless the calendar vouches for them.
      boolean calendar =
          alarm.onsetTime() != null
              && Arrays.stream(CALENDAR).anyMatch(period -> Math.abs(since - period) <= slack);
      for (int earlier = later - 1; earlier >= (calendar ? 0 : like.size() - 2); earlier--) {
        double before = like.get(later).clock - like.get(earlier).clock;
        if (before > 4 * slack && Math.abs(since - before) <= slack) {
          return Optional.of(new Match((since + before) / 2, like.get(later), false));
        }
      }
    }
    return Optional.empty();
  }

  void save(StoredOutput out) throws IOException {
    out.writeInt(visits.size());
    for (Visit visit : visits) {
      out.writeTexts(visit.variables);
      out.writeBoolean(visit.tighter);
      out.writeDouble(visit.clock);
      out.writeLong(visit.onsetRow);
      out.writeLong(visit.endRow);
      out.writeDouble(visit.period);
    }
  }

  void restore(StoredInput in) throws IOException {
    for (int left = in.readCount(REMEMBERED); left > 0; left--) {
      visits.add(
          new Visit(
              in.readTexts(Change.MOST_VARIABLES),
              in.readBoolean(),
              in.readDouble(),
              in.readLong(),
              in.readLong(),
              in.readDouble()));
    }
  }
}
