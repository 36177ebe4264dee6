package org.corrwatch.prometheus.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Turns the server's values into readings: counters become rates, a sample that the server repeats
 * is missing, and steps at which it has nothing new are refused. It remembers only the last {@link
 * #memory} steps, so a run that resumes can rebuild it from the server.
 */
final class StepReadings {
  /** Steps over which a counter's falls, and the series' liveliness, are judged. */
  private static final int RECENT = 9;

  /** A series that moved so many times in a row gets a sample at every step, unlike a slow one. */
  private static final int LIVELY_MOVES = 4;

  /** For this long, by default, Prometheus repeats the last sample of a series that has stopped. */
  private static final long LOOKBACK_MILLIS = 300_000;

  /** So many lively series do not all stand still at once by chance. */
  private static final int LIVELY_SERIES = 3;

  private static final Pattern COUNTER = Pattern.compile("[^:]+_(total|count|sum|bucket)");

  private static final class Track {
    final boolean counter;
    double last = Double.NaN;
    long lastTime;
    int moves;
    boolean paused;
    long seenAt;
    long fellAt = -RECENT;

    Track(String metric) {
      counter = COUNTER.matcher(metric).matches();
    }
  }

  private final long step;
  private final SampleClock clock;
  private final Consumer<String> log;
  private final Map<String, Track> tracks = new HashMap<>();
  private long taken;
  private long lastTime;
  private long livelySteps;
  private boolean toldOfCounters;

  StepReadings(Duration step, SampleClock clock, Consumer<String> log) {
    this.step = step.toMillis();
    this.clock = clock;
    this.log = log;
  }

  int memory() {
    return RECENT + (int) (LOOKBACK_MILLIS / Math.max(1000, step));
  }

  /**
   * Returns a reading for each series, with NaN for none. Returns null, and changes nothing, if the
   * step has no new sample; it may then be offered again.
   */
  double @Nullable [] take(SamplePage page, long time) throws IOException {
    List<SamplePage.Variable> series = page.variables();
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
        moved == 0 && livelySteps >= RECENT - 1 && time - lastTime <= LOOKBACK_MILLIS;
    if (present == 0 || repeated) {
      return null;
    }
    taken++;
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(values[i])) {
        values[i] = read(page, series.get(i), values[i], time);
      }
    }
    tracks.values().removeIf(track -> track.seenAt != taken);
    livelySteps = moved >= LIVELY_SERIES ? livelySteps + 1 : 0;
    lastTime = time;
    return values;
  }

  private double read(SamplePage page, SamplePage.Variable series, double value, long time)
      throws IOException {
    Track track = tracks.computeIfAbsent(series.name(), name -> new Track(series.metric()));
    double change = value - track.last;
    track.seenAt = taken;
    if (change == 0 && track.moves >= LIVELY_MOVES && clock.repeats(page, series, time)) {
      track.paused = true;
      return Double.NaN;
    }
    double seconds = (time - track.lastTime) / 1000.0;
    track.moves = change == 0 || track.paused ? 0 : Math.min(LIVELY_MOVES, track.moves + 1);
    track.paused = false;
    track.last = value;
    track.lastTime = time;
    if (!track.counter) {
      return value;
    }
    if (!toldOfCounters) {
      toldOfCounters = true;
      log.accept("Counters such as " + series.metric() + " are watched as their rate per second.");
    }
    if (change < 0) {
      // A lone fall is a reset, with an unknown increase. Frequent falls are a misnamed gauge's.
      boolean reset = taken - track.fellAt >= RECENT;
      track.fellAt = taken;
      if (reset) {
        return Double.NaN;
      }
    }
    return change / seconds;
  }
}
