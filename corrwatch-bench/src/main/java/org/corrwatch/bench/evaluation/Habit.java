package org.corrwatch.bench.evaluation;

import java.util.List;
import java.util.SplittableRandom;

/**
 * Ways in which real series behave, as generated rows with one true change. Twelve variables move
 * in three groups, and unless a kind says otherwise the first leaves its group. Each seed draws
 * other periods, duty cycles and lags.
 */
enum Habit {
  QUIET_NIGHTS(4000, 500, 0),
  /** The first two are reported, each by an excursion and an alarm, before they are a routine. */
  QUIET_WEEKENDS(9000, 900, 4),
  /** A job ties a variable of each group at even intervals. */
  ROUTINE_JOB(9000, 300, 3),
  /** Another variable changes its group with the product that is being made. */
  TWO_PRODUCTS(8000, 300, 2),
  /** While the machine is off, sensors read 0, repeat their last value, or show bare noise. */
  ON_AND_OFF(5000, 1000, 0),
  FAULT_AT_RESTART(2500, 400, 1),
  /** A historian keeps some points and draws lines between them. */
  COMPRESSED(4000, 1000, 0),
  SLOW_UNDER_NOISE(9000, 3000, 0),
  /** Noisy series turn slow after the training, which changes no correlation. */
  TURNING_SLOW(15_000, 120, 4),
  ROUNDED(3000, 1000, 0),
  CARRIED_FORWARD(9000, 3000, 0),
  LATE(5000, 1000, 0),
  /** Unrelated rare counts, until the first becomes a copy of the second. */
  SPARSE_COUNTS(5000, 1000, 0),
  /** The fault has already come and gone within the training rows. */
  INCIDENT_IN_TRAINING(2500, 300, 0),
  /** The fault begins within the training rows. */
  CHANGE_IN_TRAINING(250, 400, 0),
  SLOW_FADE(3000, 3000, 1),
  SAME_FAULT_TWICE(4000, 100, 1),
  /** The first starts to follow a variable that another began to follow shortly before. */
  SECOND_PARTNER(1200, 100, 1),
  /** The first starts to follow another while a new common factor is held. */
  DURING_A_BROAD_CHANGE(1250, 150, 1),
  /** One variable after another starts to follow the first. */
  SPREADING(1000, 500, 0),
  /** Another variable keeps leaving its group for a short while, at no set times. */
  FLICKERING(6000, 300, 4);

  private static final int P = 12;

  /** The row of the change, the rows in which to find it, and the alarms that the habit excuses. */
  private final int start;

  private final int within;
  private final int excused;

  Habit(int start, int within, int excused) {
    this.start = start;
    this.within = within;
    this.excused = excused;
  }

  /** Whether the change was named in time, and how many alarms had no cause. */
  record Outcome(boolean named, int others) {}

  Outcome watch(Contender contender, long seed) {
    List<Contender.Alarm> alarms = contender.watch().apply(rows(new SplittableRandom(seed)));
    long right = alarms.stream().filter(it -> it.row() > start && it.names(0)).count();
    return new Outcome(right > 0, (int) Math.max(0, alarms.size() - Math.min(right, 2) - excused));
  }

  int batches() {
    return (start + within) / Contender.BATCH;
  }

  private double[][] rows(SplittableRandom random) {
    int n = start + within;
    GroupedRows rows = new GroupedRows(n, P, random);
    switch (this) {
      case QUIET_NIGHTS -> {
        double day = random.nextInt(200, 400);
        rows.tie(1, start).smooth(0.6).load(t -> 0.6 - 0.4 * Math.cos(2 * Math.PI * t / day));
      }
      case QUIET_WEEKENDS -> {
        int day = random.nextInt(200, 300);
        rows.tie(1, start).smooth(0.6).load(t -> t / day % 7 < 5 ? 1 : 0.15);
      }
      case ROUTINE_JOB -> {
        int period = random.nextInt(700, 1500);
        int lasts = random.nextInt(40, 90);
        rows.tie(0.85, start).smooth(0.6);
        for (int t = period - lasts; t < n; t++) {
          double job = (t + lasts) % period < lasts ? 8 + 3 * random.nextGaussian() : 0;
          for (int j = 1; j < P; j += 4) {
            rows.values[t][j] += job;
          }
        }
      }
      case TWO_PRODUCTS -> {
        int run = random.nextInt(600, 900);
        rows.tie(0.85, start);
        for (int from = run; from < n; from += 2 * run) {
          rows.loosen(4, from, from + run).follow(4, 8, 0.85, from, from + run);
        }
        rows.smooth(0.7);
      }
      case ON_AND_OFF -> {
        int reading = random.nextInt(3);
        rows.tie(0.85, start).smooth(0.7);
        for (int from = random.nextInt(150, 400); from < n; from += random.nextInt(150, 400)) {
          int to = from + random.nextInt(60, 250);
          rows.idle(from, to, reading);
          from = to;
        }
      }
      case FAULT_AT_RESTART ->
          rows.tie(0.85, start).smooth(0.7).idle(random.nextInt(1000, 2000), start, 2);
      case COMPRESSED -> rows.tie(0.85, start).smooth(0.95).compress(random.nextDouble(0.4, 0.7));
      case SLOW_UNDER_NOISE -> {
        double memory = random.nextDouble(0.95, 0.98);
        rows.tie(1, start).smooth(memory).smooth(memory).blur(random.nextDouble(0.4, 0.7));
      }
      case TURNING_SLOW -> rows.tie(0.85, start).smooth(0.998, random.nextInt(600, 1500));
      case ROUNDED -> rows.tie(0.95, start).smooth(0.95).round(random.nextDouble(0.6, 1.1));
      case CARRIED_FORWARD -> rows.tie(0.85, start).smooth(0.9).hold(0, random.nextInt(3, 8));
      case LATE -> rows.tie(0.95, start).smooth(0.9).delay(0, random.nextInt(1, 4));
      case SPARSE_COUNTS -> rows.count(random.nextDouble(0.04, 0.1)).follow(0, 1, 1, start, n);
      case INCIDENT_IN_TRAINING -> {
        int from = random.nextInt(50, 400);
        rows.tie(0.85, start).loosen(0, from, from + 50).smooth(0.7);
      }
      case CHANGE_IN_TRAINING -> rows.tie(0.85, start + random.nextInt(150)).smooth(0.7);
      case SLOW_FADE -> {
        rows.tie(0.85, n);
        for (int t = start; t < n; t++) {
          double left = 1 - (t - start) / (double) within;
          rows.values[t][0] =
              left * rows.values[t][0] + Math.sqrt(1 - left * left) * random.nextGaussian();
        }
        rows.smooth(0.7);
      }
      case SAME_FAULT_TWICE ->
          rows.tie(0.85, start).loosen(0, 1500, random.nextInt(1650, 1900)).smooth(0.7);
      case SECOND_PARTNER -> rows.follow(7, 3, 0.9, 1000, n).follow(0, 3, 0.9, start, n);
      case DURING_A_BROAD_CHANGE -> rows.share(0.6, 1000).follow(0, 1, 0.9, start, n);
      case SPREADING -> {
        for (int j = 1, from = start; j < 6; j++, from += random.nextInt(40, 80)) {
          rows.follow(j, 0, 0.85, from, n);
        }
      }
      case FLICKERING -> {
        rows.tie(0.9, start);
        for (int from = 700; from < start - 500; from += random.nextInt(250, 600)) {
          rows.loosen(5, from, from + 80);
        }
      }
    }
    return rows.values;
  }
}
