package org.corrwatch;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Something that a {@link Detector} reports. Rows are counted from 1, and an event's {@code time}
 * is that of its {@code row}, or null when the rows came without times.
 *
 * <p>Later releases may add types of event, and components to each record. So pass over types that
 * you do not know, read a record by its accessors, and make one only with {@link #of}.
 */
public interface Event {
  /** Returns the row at which it was reported. */
  long row();

  /** Returns that row's time. */
  @Nullable Instant time();

  /** Returns the name of its type, such as {@code alarm}. */
  default String type() {
    return getClass().getSimpleName().toLowerCase(Locale.ROOT);
  }

  /**
   * Returns its {@code type} and all its other fields, by their names in JSON. An event that is no
   * record must override this.
   */
  default Fields fields() {
    return Fields.NONE.with("type", type()).with(Fields.of((Record) this));
  }

  /**
   * Makes the event that has these {@link #fields}, passing over those that it does not know.
   *
   * @throws IllegalArgumentException if no detector reports that type, or a value does not suit it
   */
  static Event of(Fields fields) {
    String type = String.valueOf(fields.get("type"));
    return switch (type) {
      case "start" -> fields.as(Start.class);
      case "batch" -> fields.as(Batch.class);
      case "alarm" -> fields.as(Alarm.class);
      case "clear" -> fields.as(Clear.class);
      case "relearn" -> fields.as(Relearn.class);
      case "departure" -> fields.as(Departure.class);
      case "excursion" -> fields.as(Excursion.class);
      case "return" -> fields.as(Return.class);
      case "excursion_end" -> fields.as(Excursion.End.class);
      case "incident" -> fields.as(Incident.class);
      case "coverage" -> fields.as(Coverage.class);
      case "notice" -> fields.as(Notice.class);
      case "summary" -> fields.as(Summary.class);
      default -> throw new IllegalArgumentException("unknown type of event: " + type);
    };
  }

  /**
   * Watching begins. It is the first event, and comes once any training is over.
   *
   * @param row the last training row, or 0
   * @param time that row's time
   * @param settings the settings in force
   * @param threshold what a batch's statistic must exceed
   * @param form how pairs are followed: {@code full}, or the name of a reduced form for wide data
   * @param variables the variables watched
   * @param leftOut the others
   */
  record Start(
      long row,
      @Nullable Instant time,
      Settings settings,
      double threshold,
      String form,
      List<String> variables,
      List<LeftOut> leftOut)
      implements Event {}

  /**
   * A batch was examined. Reported only when {@linkplain Detector.Builder#trace tracing}.
   *
   * @param batch its number, counting training batches too
   * @param row its last row
   * @param time that row's time
   * @param v the paper's V; for {@link Method#SCAN}, the size of the most deviant correlation
   * @param y how many pairs as extreme as that chance would give, the paper's Y
   * @param statistic the evidence of a change, on the log scale and never below 0
   * @param variables those behind {@code v}
   */
  record Batch(
      long batch,
      long row,
      @Nullable Instant time,
      double v,
      double y,
      double statistic,
      List<String> variables)
      implements Event {}

  /**
   * Correlations have changed.
   *
   * @param alarm its number, from 1
   * @param row the last row of the batch that gave it
   * @param time that row's time
   * @param onsetRow the estimated first row of the change
   * @param onsetTime that row's time
   * @param variables those involved, most to blame first
   * @param pairs the pairs that changed most, in that order; at most 10
   * @param broad whether the change is spread over many variables, of which these are the foremost
   * @param statistic the evidence, on the scale of the threshold
   * @param j the estimate of the paper's J since the onset; null for {@link Method#SCAN}
   * @param scaleRows how many rows were averaged to see the change; 1 for moves from row to row
   * @param beforeRow the first row behind the pairs' {@code before}; null if that comes from the
   *     baseline and not from rows of this stream
   * @param overall how all pairs changed together; null unless the alarm is broad and that is known
   * @param incident the number of its incident
   */
  record Alarm(
      int alarm,
      long row,
      @Nullable Instant time,
      long onsetRow,
      @Nullable Instant onsetTime,
      List<String> variables,
      List<Pair> pairs,
      boolean broad,
      double statistic,
      @Nullable Double j,
      int scaleRows,
      @Nullable Long beforeRow,
      @Nullable Overall overall,
      int incident)
      implements Finding {
    /** Copies the lists. */
    public Alarm {
      variables = List.copyOf(variables);
      pairs = List.copyOf(pairs);
    }

    @Override
    public int number() {
      return alarm;
    }

    @Override
    public Ending ending(long row, @Nullable Instant time, boolean accepted) {
      return accepted ? new Relearn(alarm, row, time) : new Clear(alarm, row, time);
    }
  }

  /**
   * A held change has ended.
   *
   * @param alarm the number of its alarm
   * @param row the last row of the batch that showed it
   * @param time that row's time
   */
  record Clear(int alarm, long row, @Nullable Instant time) implements Ending {
    @Override
    public String findingType() {
      return "alarm";
    }

    @Override
    public int number() {
      return alarm;
    }

    @Override
    public boolean accepted() {
      return false;
    }
  }

  /**
   * A held change has lasted, and is now taken as normal.
   *
   * @param alarm the number of its alarm
   * @param row the last row learned from
   * @param time that row's time
   */
  record Relearn(int alarm, long row, @Nullable Instant time) implements Ending {
    @Override
    public String findingType() {
      return "alarm";
    }

    @Override
    public int number() {
      return alarm;
    }

    @Override
    public boolean accepted() {
      return true;
    }
  }

  /**
   * Something about the data that its owner should know, such as a stuck sensor.
   *
   * @param row the row at which it was seen
   * @param time that row's time
   * @param kind one word for programs, such as {@code gap}; later releases may add kinds
   * @param message a sentence for people
   */
  record Notice(long row, @Nullable Instant time, String kind, String message) implements Event {}

  /**
   * The totals so far.
   *
   * @param threshold what a batch's statistic must exceed
   * @param rows rows taken
   * @param skipped those of them that were neither learned from nor watched
   * @param variables variables in each row
   * @param unwatched those of them that cannot be watched now
   * @param batches complete batches, training included
   * @param alarms alarms given
   * @param departures departures given
   * @param excursions excursions given
   * @param incidents incidents opened
   * @param open the numbers of the incidents that are neither over nor accepted
   * @param training whether the baseline is still being learned, so that nothing was watched yet
   * @param kernel the arithmetic kernel in use, which affects speed alone
   */
  record Summary(
      double threshold,
      long rows,
      long skipped,
      int variables,
      int unwatched,
      long batches,
      int alarms,
      int departures,
      int excursions,
      int incidents,
      List<Integer> open,
      boolean training,
      String kernel)
      implements Event {
    @Override
    public long row() {
      return rows;
    }

    /** Returns null: totals have no time. */
    @Override
    public @Nullable Instant time() {
      return null;
    }
  }

  /**
   * Two variables and their correlation. With a learned baseline it is the correlation of their
   * moves: of what each one's own past does not predict.
   *
   * @param a one variable
   * @param b the other
   * @param before their correlation in normal times
   * @param after their correlation since the onset; for a method other than {@link Method#SCAN},
   *     its mean in those batches since the onset in which they were the most extreme pair
   * @param normalLow the lowest correlation that they have surely shown in normal times
   * @param normalHigh the highest, which for a steady pair is the same
   */
  record Pair(
      String a, String b, double before, double after, double normalLow, double normalHigh) {
    /** Makes a steady pair, whose normal is {@code before}. */
    public Pair(String a, String b, double before, double after) {
      this(a, b, before, after, before, before);
    }
  }

  /**
   * The mean correlation of all pairs, and the mean of its size, which tells ties that tighten or
   * loosen whatever their signs.
   *
   * @param meanBefore the mean in normal times
   * @param meanAfter the mean since the onset
   * @param strengthBefore the mean size in normal times
   * @param strengthAfter the mean since the onset, each pair taken with its normal sign
   */
  record Overall(
      double meanBefore, double meanAfter, double strengthBefore, double strengthAfter) {}

  /**
   * A variable that is not watched.
   *
   * @param variable its name
   * @param reason why, such as {@code constant}
   */
  record LeftOut(String variable, String reason) {}
}
