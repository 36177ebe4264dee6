package org.corrwatch;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that a {@link Detector} reports. Rows are counted from 1, and an event's {@code time}
 * is that of its {@code row}, or null when the rows came without times.
 */
public sealed interface Event extends Finding {

  /**
   * Watching begins. It is the first event, and comes once any training is over.
   *
   * @param row the last training row, or 0
   * @param time that row's time
   * @param settings the settings in force
   * @param threshold what a batch's statistic must exceed
   * @param form how pairs are followed: {@code full}, or the name of a reduced form for wide data
   * @param watched the variables watched
   * @param leftOut the others
   */
  record Start(
      long row,
      @Nullable Instant time,
      Settings settings,
      double threshold,
      String form,
      List<String> watched,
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
      @Nullable Double j)
      implements Event {}

  /**
   * A held change has ended.
   *
   * @param alarm the number of its alarm
   * @param row the last row of the batch that showed it
   * @param time that row's time
   */
  record Clear(int alarm, long row, @Nullable Instant time) implements Event {}

  /**
   * A held change has lasted, and is now taken as normal.
   *
   * @param alarm the number of its alarm
   * @param row the last row learned from
   * @param time that row's time
   */
  record Relearn(int alarm, long row, @Nullable Instant time) implements Event {}

  /**
   * Something about the data that its owner should know, such as a stuck sensor.
   *
   * @param row the row at which it was seen
   * @param time that row's time
   * @param message a sentence for people
   */
  record Notice(long row, @Nullable Instant time, String message) implements Event {}

  /**
   * The totals so far.
   *
   * @param threshold what a batch's statistic must exceed
   * @param rows rows taken
   * @param variables variables in each row
   * @param batches complete batches, training included
   * @param alarms alarms given
   * @param kernel the arithmetic kernel in use, which affects speed alone
   */
  record Summary(
      double threshold, long rows, int variables, long batches, int alarms, String kernel)
      implements Event {}

  /**
   * Two variables and their correlation. With a learned baseline it is the correlation of their
   * moves: of what each one's own past does not predict.
   *
   * @param a one variable
   * @param b the other
   * @param before their correlation in normal times
   * @param after their correlation since the onset; for a method other than {@link Method#SCAN},
   *     its mean in those batches since the onset in which they were the most extreme pair
   */
  record Pair(String a, String b, double before, double after) {}

  /**
   * A variable that is not watched.
   *
   * @param variable its name
   * @param reason why, such as {@code constant}
   */
  record LeftOut(String variable, String reason) {}
}
