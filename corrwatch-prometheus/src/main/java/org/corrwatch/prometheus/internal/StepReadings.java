package org.corrwatch.prometheus.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.corrwatch.io.internal.reply.CounterRate;
import org.corrwatch.io.internal.reply.Series;
import org.jspecify.annotations.Nullable;

/**
 * Turns the server's values into readings: counters become rates, a sample that the server repeats
 * is missing, and steps at which it has nothing new are refused. It remembers only the last {@link
 * #memory} steps, so a run that resumes can rebuild it from the server.
 */
final class StepReadings {
  /** Steps over which the series' liveliness is judged. */
  private static final int RECENT = CounterRate.RECENT;

  /** A series that moved so many times in a row gets a sample at every step, unlike a slow one. */
  private static final int LIVELY_MOVES = 4;

  /** For this long, by default, Prometheus repeats the last sample of a series that has stopped. */
  private static final long LOOKBACK_MILLIS = 300_000;

  /** So many lively series do not all stand still at once by chance. */
  private static final int LIVELY_SERIES = 3;

  private static final class Track {
    final @Nullable CounterRate counter;
    double last = Double.NaN;
    int moves;
    boolean paused;
    long seenAt;

    // Of a counter's last sample, in seconds: the step that showed it, its own time, and how long
    // after the one before that was.
    double shown;
    double sampled = Double.NaN;
    double interval;
    double rate = Double.NaN;

    Track(Series series) {
      counter = series.isCounter() ? new CounterRate() : null;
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
    Track track = tracks.computeIfAbsent(series.name(), name -> new Track(series.samples()));
    boolean same = value == track.last;
    track.seenAt = taken;
    track.last = value;
    if (track.counter != null) {
      return rate(track, track.counter, page, series, time);
    } else if (same && track.moves >= LIVELY_MOVES && clock.repeats(page, series, time)) {
      track.paused = true;
      return Double.NaN;
    }
    track.moves = same || track.paused ? 0 : Math.min(LIVELY_MOVES, track.moves + 1);
    track.paused = false;
    return value;
  }

  /** A counter keeps its rate between samples, as a gauge does its value, until one is overdue. */
  private double rate(
      Track track, CounterRate counter, SamplePage page, SamplePage.Variable series, long time)
      throws IOException {
    if (!toldOfCounters) {
      toldOfCounters = true;
      log.accept(CounterRate.notice(series.samples()));
    }
    double now = time / 1000.0;
    double sampled = clock.sampled(page, series, time);
    double between = sampled - track.sampled;
    if (between == 0) {
      boolean regular = track.interval * 1000 <= LOOKBACK_MILLIS;
      return regular && now - track.shown < track.interval ? track.rate : Double.NaN;
    }
    track.interval = between > 0 ? between : now - track.shown;
    track.shown = now;
    track.sampled = sampled;
    track.rate = counter.next(track.last, track.interval);
    return track.rate;
  }
}
