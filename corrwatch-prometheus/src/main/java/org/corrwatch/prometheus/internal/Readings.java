package org.corrwatch.prometheus.internal;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Turns the server's values into readings: counters become rates, and steps at which the server has
 * nothing new are refused. It remembers only the last {@link #MEMORY} steps that it took, so a run
 * that resumes can rebuild it from the server.
 */
final class Readings {
  static final int MEMORY = 9;

  /** For this long, by default, Prometheus repeats the last sample of a series that has stopped. */
  private static final long LOOKBACK_MILLIS = 300_000;

  /** So many lively series do not all stand still at once by chance. */
  private static final int LIVELY_SERIES = 3;

  private static final Pattern COUNTER = Pattern.compile("[^:]+_(total|count|sum|bucket)");

  private static final class Track {
    final boolean counter;
    double last = Double.NaN;
    long seenAt;
    long fellAt = -MEMORY;

    Track(String metric) {
      counter = COUNTER.matcher(metric).matches();
    }
  }

  private final long step;
  private final Consumer<String> log;
  private final Map<String, Track> tracks = new HashMap<>();
  private long taken;
  private long lastTime;
  private long livelySteps;
  private boolean toldOfCounters;

  Readings(Duration step, Consumer<String> log) {
    this.step = step.toMillis();
    this.log = log;
  }

  /**
   * Returns a reading for each series, with NaN for none. Returns null, and changes nothing, if the
   * step has no new sample; it may then be offered again.
   */
  double @Nullable [] take(List<SamplePage.Variable> series, long time) {
    double[] values = new double[series.size()];
    int present = 0;
    int moved = 0;
    for (int i = 0; i < values.length; i++) {
      values[i] = series.get(i).at(time, step);
      if (!Double.isNaN(values[i])) {
        Track track = tracks.get(series.get(i).name());
        present++;
        moved += track == null || track.last != values[i] ? 1 : 0;
      }
    }
    boolean repeated =
        moved == 0 && livelySteps >= MEMORY - 1 && time - lastTime <= LOOKBACK_MILLIS;
    if (present == 0 || repeated) {
      return null;
    }
    taken++;
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(values[i])) {
        values[i] = read(series.get(i), values[i], (time - lastTime) / 1000.0);
      }
    }
    tracks.values().removeIf(track -> track.seenAt != taken);
    livelySteps = moved >= LIVELY_SERIES ? livelySteps + 1 : 0;
    lastTime = time;
    return values;
  }

  private double read(SamplePage.Variable series, double value, double seconds) {
    Track track = tracks.computeIfAbsent(series.name(), name -> new Track(series.metric()));
    double change = value - track.last;
    track.last = value;
    track.seenAt = taken;
    if (!track.counter) {
      return value;
    }
    if (!toldOfCounters) {
      toldOfCounters = true;
      log.accept("Counters such as " + series.metric() + " are watched as their rate per second.");
    }
    if (change < 0) {
      // A lone fall is a reset, with an unknown increase. Frequent falls are a misnamed gauge's.
      boolean reset = taken - track.fellAt >= MEMORY;
      track.fellAt = taken;
      if (reset) {
        return Double.NaN;
      }
    }
    return change / seconds;
  }
}
