package org.corrwatch.internal.episode;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.corrwatch.Finding;
import org.corrwatch.Status;
import org.corrwatch.internal.intake.Columns;
import org.corrwatch.internal.intake.Timeline;
import org.corrwatch.internal.state.Records;
import org.corrwatch.internal.state.Section;

/**
 * Remembers the changes that came and went, and knows a routine: one that comes at even intervals,
 * or that has filled a fair share of the time in several visits.
 */
public final class Routines {
  /** The {@link Visit#period} of a routine that keeps no time. */
  static final double IRREGULAR = -1;

  /** A visit is like an earlier one only up to so many times its size. */
  static final double LARGER = 2;

  private static final int REMEMBERED = 200;

  /** An hour, a day and a week, in seconds. */
  private static final double[] CALENDAR = {3600, 86_400, 604_800};

  /** An onset may be off by so many batches, and by as long as the change took to show. */
  private static final double SLACK = 1.5;

  /** A known routine may be passed over so many times, as at a weekend. */
  private static final int MOST_MISSED = 3;

  /** So many visits that fill this share of the time are how the series behave. */
  private static final int HABITUAL = 3;

  private static final double FAIR_SHARE = 1.0 / 3;

  /**
   * A level's visit of fewer batches is a spike, and takes so many before it to be a routine: on
   * servers, a tenth of the incidents that operators label are a daily spike's third to sixth.
   */
  private static final int BRIEF = 7;

  private static final int BRIEF_VISITS = 6;

  /**
   * A change that has ended.
   *
   * @param clock its onset in seconds where rows have times, and else in rows
   * @param period that of the routine that it was taken for, or 0
   * @param incident the last that reported it or its like
   * @param shifted whether it left its first variable at another level, as a start-up does
   */
  public record Visit(
      Likeness likeness,
      double clock,
      long onsetRow,
      long endRow,
      double size,
      double period,
      int incident,
      boolean shifted) {
    long rows() {
      return endRow - onsetRow;
    }
  }

  /** A routine's period on the clock, its latest visit, and whether it was known before. */
  record Match(double period, Visit latest, boolean known) {}

  private final List<Visit> visits = new ArrayList<>();

  static double clock(Finding finding) {
    Instant time = finding.onsetTime();
    return time == null ? (double) finding.onsetRow() : time.toEpochMilli() / 1000.0;
  }

  void add(Visit visit) {
    visits.add(visit);
    if (visits.size() > REMEMBERED) {
      visits.remove(0);
    }
  }

  /** Returns the visits like a change, oldest first. */
  List<Visit> like(Likeness likeness) {
    return visits.stream().filter(it -> it.likeness.like(likeness)).toList();
  }

  /** Returns the most rows that a change like this one has lasted of late. */
  long longest(Likeness likeness) {
    List<Visit> akin = visits.stream().filter(it -> it.likeness.akin(likeness)).toList();
    return akin.stream()
        .skip(Math.max(0, akin.size() - HABITUAL))
        .mapToLong(Visit::rows)
        .max()
        .orElse(0);
  }

  /**
   * Returns the routine that a change belongs to.
   *
   * @param n the rows in a batch
   * @param step how long a row lasts on the clock
   */
  Optional<Match> match(Finding finding, Likeness likeness, double size, int n, double step) {
    double slack = (SLACK * n + (double) (finding.row() - finding.onsetRow())) * step;
    List<Visit> akin =
        visits.stream()
            .filter(it -> it.likeness.akin(likeness) && size <= LARGER * it.size)
            .toList();
    List<Visit> like = akin.stream().filter(it -> it.likeness.like(likeness)).toList();
    boolean timed = finding.onsetTime() != null;
    return due(akin, clock(finding), slack)
        .or(() -> timed ? byCalendar(akin, clock(finding), slack, n) : Optional.empty())
        .or(() -> even(like, clock(finding), slack, n))
        .or(() -> frequent(like, finding.onsetRow()));
  }

  private static Optional<Match> due(List<Visit> like, double clock, double slack) {
    for (int later = like.size() - 1; later >= 0; later--) {
      Visit visit = like.get(later);
      double since = clock - visit.clock;
      double times = Math.rint(since / visit.period);
      if (times >= 1 && times <= MOST_MISSED && Math.abs(since - times * visit.period) <= slack) {
        double period = visit.period + (since / times - visit.period) / 4;
        return Optional.of(new Match(period, visit, true));
      }
    }
    return Optional.empty();
  }

  /** Among many visits some are evenly spaced by chance, so the calendar must vouch for them. */
  private static Optional<Match> byCalendar(List<Visit> akin, double clock, double slack, int n) {
    return Arrays.stream(CALENDAR)
        .mapToObj(period -> run(akin, clock, period, slack, n))
        .flatMap(Optional::stream)
        .findFirst();
  }

  /** Or else they must be the latest: two if they are all, and otherwise three. */
  private static Optional<Match> even(List<Visit> like, double clock, double slack, int n) {
    if (like.size() < 2) {
      return Optional.empty();
    }
    double period = (clock - like.get(like.size() - 2).clock) / 2;
    boolean even = Math.abs(clock - period - like.get(like.size() - 1).clock) <= slack / 2;
    if (like.size() > 2) {
      even &= Math.abs(clock - 3 * period - like.get(like.size() - 3).clock) <= slack;
    }
    return even ? run(like, clock, period, slack, n) : Optional.empty();
  }

  /** Returns a routine if enough of some visits came one, two and more periods before a moment. */
  private static Optional<Match> run(
      List<Visit> some, double clock, double period, double slack, int n) {
    List<Visit> run = new ArrayList<>();
    for (int back = 1;
        back <= BRIEF_VISITS && back <= run.size() + 1 && period > 4 * slack;
        back++) {
      double expected = clock - back * period;
      some.stream()
          .filter(it -> Math.abs(it.clock - expected) <= slack)
          .max(Comparator.comparingLong(Visit::rows))
          .ifPresent(run::add);
    }
    boolean brief =
        run.stream()
            .limit(2)
            .anyMatch(it -> !it.likeness.ofPairs() && !it.shifted && it.rows() < (long) BRIEF * n);
    // A job's spikes are of a size. Erratic ones at one hour are trouble that something sets off.
    DoubleSummaryStatistics sizes = run.stream().mapToDouble(Visit::size).summaryStatistics();
    return (brief
            ? run.size() >= BRIEF_VISITS && sizes.getMax() <= LARGER * sizes.getMin()
            : run.size() >= 2)
        ? Optional.of(new Match(period, run.get(0), false))
        : Optional.empty();
  }

  private static Optional<Match> frequent(List<Visit> like, long row) {
    if (like.size() < HABITUAL) {
      return Optional.empty();
    }
    List<Visit> latest = like.subList(like.size() - HABITUAL, like.size());
    // By the middle one, since one long visit makes no habit of two short ones.
    long filled =
        HABITUAL * latest.stream().mapToLong(Visit::rows).sorted().toArray()[HABITUAL / 2];
    Visit last = latest.get(HABITUAL - 1);
    return filled >= FAIR_SHARE * (double) (row - latest.get(0).onsetRow)
        ? Optional.of(new Match(IRREGULAR, last, like.stream().anyMatch(it -> it.period < 0)))
        : Optional.empty();
  }

  /** Returns a sentence on a routine, whose period is in seconds if it is timed. */
  static String describe(Likeness likeness, double period, boolean timed) {
    String every = timed ? Timeline.words(period) : Math.round(period) + " rows";
    return (likeness.broad()
            ? "A broad change"
            : "The change of " + Columns.list(likeness.foremost()))
        + (period == IRREGULAR ? " keeps coming and going" : " comes about every " + every)
        + ", and counts as routine. It is still reported if it "
        + (period == IRREGULAR ? "grows rare" : "comes at another time")
        + ", is far larger, or lasts.";
  }

  /** Returns each routine that is known, as of its latest visit. */
  List<Status.Learned> learned(boolean timed) {
    List<Visit> latest = new ArrayList<>();
    for (Visit visit : visits) {
      if (visit.period != 0) {
        latest.removeIf(it -> it.likeness.akin(visit.likeness));
        latest.add(visit);
      }
    }
    return latest.stream()
        .map(it -> new Status.Learned(it.incident, describe(it.likeness, it.period, timed)))
        .toList();
  }

  /** Returns whether some visit goes back to an incident. */
  boolean mentions(int incident) {
    return visits.stream().anyMatch(it -> it.incident == incident);
  }

  void keep(Section section) {
    Records.keep(section, "visits", visits, Visit.class);
  }
}
