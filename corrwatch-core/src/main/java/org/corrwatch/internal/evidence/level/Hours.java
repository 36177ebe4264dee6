package org.corrwatch.internal.evidence.level;

import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.corrwatch.internal.evidence.Scene;
import org.corrwatch.internal.intake.RowHistory;
import org.corrwatch.internal.state.Section;

/**
 * Each variable's range in each half hour of the day, over the last one to two weeks. A row is held
 * against its own half hour and the two beside it, and never against today's rows.
 */
final class Hours {
  private static final int DAY = 86_400;
  private static final int WEEK = 7;

  /**
   * After so many days, how far a variable strays goes into its record. It is judged after a week.
   */
  private static final int FIRST_DAYS = 3;

  private static final int MOST_PARTS = 48;

  /** With fewer rows in a day, three beats are longer than what happens at an hour. */
  private static final int LEAST_PARTS = 24;

  /** Today, the week so far, and the week before. */
  private static final int SPANS = 3;

  /** The least half width of a range, in grains. */
  private static final double LEAST_HALF = 2;

  /** By span and part of the day, each variable's highest value and minus its lowest, or none. */
  private float[][] tops = new float[0][];

  private int parts;
  private long part = Long.MIN_VALUE;

  /** For each variable, the first day of its table, or NaN. */
  private double[] firstDay = {};

  /** The middle and half the width of its range in this part of the day. */
  private double[] middle = {};

  private double[] half = {};

  /** Its least distance in this beat and in the two before. */
  private double[][] distances = new double[3][0];

  /** 1 if it is not judged until it is back in its range, and else 0. */
  private int[] excused = {};

  /** Takes the latest row, and learns from the variables that are not held. */
  void add(Scene scene, int[] holds) {
    RowHistory rows = scene.rows();
    Instant time = rows.time(rows.last());
    if (parts == 0 && scene.step() > 0 && DAY / scene.step() >= LEAST_PARTS - 0.5) {
      parts = DAY / scene.step() >= MOST_PARTS - 0.5 ? MOST_PARTS : LEAST_PARTS;
      tops = new float[SPANS * parts][0];
    }
    if (time == null || parts == 0) {
      return;
    }
    if (firstDay.length < rows.variables()) {
      rearrange(Slots.grown(firstDay.length, rows.variables()));
    }
    long now = partOf(time);
    if (now != part) {
      enter(now);
    }
    // Where rows are many, every second or fourth tells as much.
    if (rows.last()
            % Integer.highestOneBit(
                (int) Math.max(1, Math.min(Views.BEAT, DAY / (3.0 * parts) / scene.step())))
        != 0) {
      return;
    }
    float[] today = table(Math.floorMod(now, parts));
    double[] row = rows.row(rows.last());
    double[] last = rows.row(rows.last() - 1);
    double[] earlier = rows.row(rows.last() - 2);
    double[] least = distances[0];
    for (int j = 0; j < earlier.length; j++) {
      float value = (float) Slots.median(row[j], last[j], earlier[j]);
      double distance = Math.abs(value - middle[j]);
      least[j] = distance < least[j] || Double.isNaN(least[j]) ? distance : least[j];
      if ((value > today[2 * j] || -value > today[2 * j + 1])
          && !(j < holds.length && holds[j] > 0)) {
        today[2 * j] = Math.max(today[2 * j], value);
        today[2 * j + 1] = Math.max(today[2 * j + 1], -value);
        firstDay[j] = Double.isNaN(firstDay[j]) ? (double) now / parts : firstDay[j];
      }
    }
  }

  private float[] table(int place) {
    int old = tops[place].length;
    if (old < 2 * firstDay.length) {
      tops[place] = Arrays.copyOf(tops[place], 2 * firstDay.length);
      Arrays.fill(tops[place], old, tops[place].length, Float.NEGATIVE_INFINITY);
    }
    return tops[place];
  }

  private static void raise(float[] tops, float[] to) {
    for (int i = 0; i < to.length; i++) {
      tops[i] = Math.max(tops[i], to[i]);
    }
  }

  private void enter(long now) {
    long day = Math.floorDiv(now, parts);
    long lastDay = Math.floorDiv(part, parts);
    for (int k = 0; k < parts && day != lastDay; k++) {
      raise(table(parts + k), tops[k]);
      tops[k] = new float[0];
      if (day / WEEK != lastDay / WEEK) {
        tops[2 * parts + k] = tops[parts + k];
        tops[parts + k] = new float[0];
      }
    }
    if (part != Long.MIN_VALUE && day - lastDay > WEEK) {
      Arrays.fill(firstDay, Double.NaN); // so long a gap leaves less than a week
    }
    part = now;
    float[] range = range(now);
    for (int j = 0; j < firstDay.length; j++) {
      boolean ready = (double) now / parts - firstDay[j] >= FIRST_DAYS;
      middle[j] = ready ? 0.5 * range[2 * j] - 0.5 * range[2 * j + 1] : Double.NaN;
      half[j] = 0.5 * range[2 * j] + 0.5 * range[2 * j + 1];
    }
  }

  /** Returns each variable's highest value and minus its lowest, around some part of a day. */
  private float[] range(long around) {
    float[] range = new float[2 * firstDay.length];
    Arrays.fill(range, Float.NEGATIVE_INFINITY);
    for (long near = around - 1; near <= around + 1; near++) {
      raise(range, tops[parts + Math.floorMod(near, parts)]);
      raise(range, tops[2 * parts + Math.floorMod(near, parts)]);
    }
    return range;
  }

  /** Returns how far a variable has lain beyond the range of its hour, in each row from one on. */
  double[] beyond(RowHistory rows, int variable, long first) {
    double[] beyond = Steps.values(rows, variable, first, rows.last());
    Map<Long, float[]> ranges = new HashMap<>();
    for (int i = 0; i < beyond.length; i++) {
      Instant time = rows.time(first + i);
      float[] range = ranges.computeIfAbsent(time == null ? part : partOf(time), this::range);
      beyond[i] -= Slots.median(beyond[i], range[2 * variable], -range[2 * variable + 1]);
    }
    return beyond;
  }

  /** Returns how far a value lies above a variable's range of this hour, or below it. */
  double beyond(int variable, double value) {
    return value - Slots.median(value, low(variable), high(variable));
  }

  private long partOf(Instant time) {
    return Math.floorDiv(time.getEpochSecond(), DAY / parts);
  }

  /** Ends a beat, and gives the views theirs. */
  void show(Views views) {
    double[] values = views.of(View.HOUR);
    double[] peaks = views.peaks[View.HOUR.index];
    double[] beat = distances[0];
    for (int j = 0; j < firstDay.length; j++) {
      Profile own = views.relations[j].own();
      beat[j] /= Math.max(half[j], LEAST_HALF * own.grain() * own.basis().unit(own.centre()));
      values[j] = Math.min(beat[j], Math.min(distances[1][j], distances[2][j]));
      if (excused[j] > 0) {
        excused[j] = values[j] > 1 ? 1 : 0;
        values[j] = Double.NaN;
      }
      peaks[j] = values[j] > peaks[j] ? values[j] : peaks[j];
      values[j] = (double) part / parts - firstDay[j] >= WEEK ? values[j] : Double.NaN;
    }
    distances = new double[][] {distances[2], beat, distances[1]};
    Arrays.fill(distances[0], Double.NaN);
  }

  /** Leaves a variable unjudged until it is back in its range, and its record as it was. */
  void excuse(int variable, Views views) {
    excused[variable] = 1;
    views.peaks[View.HOUR.index][variable] = 0;
  }

  double low(int variable) {
    return middle[variable] - half[variable];
  }

  double high(int variable) {
    return middle[variable] + half[variable];
  }

  /** Begins a variable's table anew. */
  void forget(int variable) {
    if (variable < firstDay.length) {
      firstDay[variable] = middle[variable] = Double.NaN;
      for (float[] table : tops) {
        if (2 * variable < table.length) {
          table[2 * variable] = table[2 * variable + 1] = Float.NEGATIVE_INFINITY;
        }
      }
    }
  }

  void select(int[] kept) {
    rearrange(Arrays.stream(kept).filter(j -> j < firstDay.length).toArray());
  }

  private void rearrange(int[] from) {
    for (int k = 0; k < tops.length; k++) {
      float[] old = tops[k];
      tops[k] = new float[old.length == 0 ? 0 : 2 * from.length];
      for (int i = 0; i < tops[k].length; i++) {
        int place = 2 * from[i / 2] + i % 2;
        tops[k][i] = place >= 0 && place < old.length ? old[place] : Float.NEGATIVE_INFINITY;
      }
    }
    firstDay = Slots.take(firstDay, from, Double.NaN);
    excused = Slots.take(excused, from);
    middle = Slots.take(middle, from, Double.NaN);
    half = Slots.take(half, from, Double.NaN);
    Arrays.setAll(distances, k -> Slots.take(distances[k], from, Double.NaN));
  }

  void keep(Section section) {
    parts = section.keep("parts", parts);
    part = section.keep("part", part);
    tops = section.keep("tops", tops);
    firstDay = section.keep("first day", firstDay);
    excused = section.keep("excused", excused);
    middle = section.keep("middle", middle);
    half = section.keep("half", half);
    distances = section.keep("distances", distances);
  }
}
