package org.corrwatch.internal.baseline;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/** What is normal for each variable on its own: its filter, and on what share of rows it moves. */
public final class Profile {
  private static final int BLOCK = 64;

  private final Habit[] habits;

  /** The activity is the share of a batch's rows on which the variable has a new value. */
  record Habit(Filter filter, double leastActivity, double mostActivity, boolean moved) {}

  private Profile(Habit[] habits) {
    this.habits = habits;
  }

  /** Learns from raw batches. A row may be shorter than p: the cells that it lacks are missing. */
  public static Profile fit(List<double[][]> batches, int p, Workers workers) {
    Habit[] habits = new Habit[p];
    workers.forEach(
        (p + BLOCK - 1) / BLOCK,
        block -> {
          double[] values = new double[batches.size() * batches.get(0).length];
          for (int j = block * BLOCK; j < Math.min(p, (block + 1) * BLOCK); j++) {
            habits[j] = habit(batches, j, values);
          }
        });
    // A link survives filtering best when both ends are filtered alike, and filtering too much
    // costs less than filtering too little. So no variable is filtered less than the typical one.
    Filter typical = new Filter(median(habits, Filter::first), median(habits, Filter::second));
    for (int j = 0; j < p; j++) {
      Habit own = habits[j];
      if (own.filter.persistence() < typical.persistence()) {
        habits[j] = new Habit(typical, own.leastActivity, own.mostActivity, own.moved);
      }
    }
    return new Profile(habits);
  }

  private static Habit habit(List<double[][]> batches, int j, double[] values) {
    double[] activity = new double[batches.size()];
    int count = 0;
    boolean moved = false;
    for (int b = 0; b < activity.length; b++) {
      int moves = 0;
      for (double[] row : batches.get(b)) {
        if (j < row.length && Double.isFinite(row[j])) {
          if (count > 0 && row[j] != values[count - 1]) {
            moves++;
            moved = true;
          }
          values[count++] = row[j];
        }
      }
      activity[b] = (double) moves / batches.get(b).length;
    }
    Arrays.sort(activity);
    int tenth = activity.length / 10;
    return new Habit(
        Filter.fit(values, count), activity[tenth], activity[activity.length - 1 - tenth], moved);
  }

  private static double median(Habit[] habits, ToDoubleFunction<Filter> coefficient) {
    double[] sorted =
        Arrays.stream(habits)
            .filter(Habit::moved)
            .map(Habit::filter)
            .mapToDouble(coefficient)
            .sorted()
            .toArray();
    return sorted.length == 0 ? 0 : sorted[(sorted.length - 1) / 2];
  }

  /**
   * Returns this profile with some variables' habits taken from an older one.
   *
   * @param kept for each variable, its column in the older profile, or −1 to keep its own habit
   */
  public Profile keeping(Profile older, int[] kept) {
    Habit[] merged = new Habit[habits.length];
    Arrays.setAll(merged, j -> kept[j] < 0 ? habits[j] : older.habits[kept[j]]);
    return new Profile(merged);
  }

  public int variables() {
    return habits.length;
  }

  /** Returns whether the variable ever changed its value in training. */
  public boolean moved(int variable) {
    return habits[variable].moved;
  }

  /** Returns whether the variable changed its value in nine training batches of ten. */
  public boolean lively(int variable) {
    return habits[variable].leastActivity > 0;
  }

  /** Returns whether the variable seldom changed its value in training. */
  public boolean sluggish(int variable) {
    return habits[variable].mostActivity <= 0.3;
  }

  public Filter filter(int variable) {
    return habits[variable].filter;
  }

  /** Returns about the share of rows on which the variable has a new value. */
  public double activity(int variable) {
    return (habits[variable].leastActivity + habits[variable].mostActivity) / 2;
  }

  Habit habit(int variable) {
    return habits[variable];
  }

  public void write(StoredOutput out) throws IOException {
    out.writeInt(habits.length);
    for (Habit habit : habits) {
      out.writeDouble(habit.filter.first());
      out.writeDouble(habit.filter.second());
      out.writeDouble(habit.leastActivity);
      out.writeDouble(habit.mostActivity);
      out.writeBoolean(habit.moved);
    }
  }

  public static Profile read(StoredInput in, int mostVariables) throws IOException {
    Habit[] habits = new Habit[in.readCount(mostVariables)];
    for (int j = 0; j < habits.length; j++) {
      Filter filter = new Filter(in.readDouble(), in.readDouble());
      habits[j] = new Habit(filter, in.readDouble(), in.readDouble(), in.readBoolean());
    }
    return new Profile(habits);
  }
}
