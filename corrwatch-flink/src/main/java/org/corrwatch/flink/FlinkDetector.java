package org.corrwatch.flink;

import java.time.Duration;
import java.util.Locale;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.corrwatch.AfterAlarm;
import org.corrwatch.Baseline;
import org.corrwatch.BaselineSource;
import org.corrwatch.Method;
import org.corrwatch.Settings;
import org.corrwatch.flink.internal.keyed.DetectorRecipe;
import org.corrwatch.flink.internal.rows.RefusedReading;
import org.corrwatch.flink.internal.rows.RowRules;
import org.corrwatch.flink.internal.wide.MergeOperator;
import org.jspecify.annotations.Nullable;

/**
 * Adds a {@link org.corrwatch.Detector} for each key to a Flink job.
 *
 * <pre>{@code
 * Settings settings = Detector.builder().batchSize(12).arl(10_000).settings();
 * FlinkDetector.of(settings).keyed(rows).events().print();
 * }</pre>
 *
 * <p>A key begins with the variables of its first batch, and more may join. Samples and expiry need
 * watermarks that follow {@link Reading#time()}. When a key expires or the input ends, its last
 * event is a summary.
 */
public final class FlinkDetector {
  private static final int KEYED_MAX_VARIABLES = 5_000;
  private static final int MAX_STREAMS = 20_000;

  private final Settings settings;
  private final @Nullable Baseline baseline;
  private boolean trace;

  private long lateness = -1;
  private long step;
  private long offset;
  private long expiry;
  private int maxVariables;
  private int maxStreams = MAX_STREAMS;
  private int blocks = 1;
  private String uid = "corrwatch";

  private FlinkDetector(Settings settings, @Nullable Baseline baseline) {
    if ((settings.baseline() == BaselineSource.FITTED) != (baseline != null)) {
      throw new IllegalArgumentException(
          "a fitted baseline must be both named in the settings and passed with them");
    }
    this.settings = settings;
    this.baseline = baseline;
  }

  /**
   * Begins with settings that learn a baseline for each key, or assume independence.
   *
   * @param settings from {@link org.corrwatch.Detector.Builder#settings()}
   * @return a new builder
   */
  public static FlinkDetector of(Settings settings) {
    return new FlinkDetector(settings, null);
  }

  /**
   * Begins with one fitted baseline for every key.
   *
   * @param settings from a builder that was given {@code baseline}
   * @param baseline normal behaviour
   * @return a new builder
   */
  public static FlinkDetector of(Settings settings, Baseline baseline) {
    return new FlinkDetector(settings, baseline);
  }

  /**
   * Sets whether every batch is reported. By default it is not.
   *
   * @param trace whether to report every batch
   * @return this builder
   */
  public FlinkDetector trace(boolean trace) {
    this.trace = trace;
    return this;
  }

  /**
   * Keeps a row open, whatever the watermark, until its own stream's samples are this far past it,
   * or the stream has been silent for as long. Then a stream whose clock is ahead cannot make the
   * others late. By default the watermark alone closes rows.
   *
   * @param lateness a whole number of milliseconds, or zero
   * @return this builder
   */
  public FlinkDetector lateness(Duration lateness) {
    this.lateness = lateness.isZero() ? 0 : millis("lateness", lateness);
    return this;
  }

  /**
   * Gathers samples into rows of this length, counted from the epoch, and averages those of one
   * series. By default samples share a row only if their times are equal.
   *
   * @param step a whole number of milliseconds
   * @return this builder
   */
  public FlinkDetector step(Duration step) {
    return step(step, Duration.ZERO);
  }

  /**
   * Gathers samples into rows that begin this long after each multiple of the step. Half a step
   * suits samples that jitter around the multiples, and would otherwise fall on both sides.
   *
   * @param step a whole number of milliseconds
   * @param offset likewise, or zero
   * @return this builder
   */
  public FlinkDetector step(Duration step, Duration offset) {
    this.step = millis("step", step);
    this.offset = offset.isZero() ? 0 : millis("step-offset", offset) % this.step;
    return this;
  }

  /**
   * Forgets a key, baseline included, that has been silent for this long. By default none is.
   *
   * @param idle in event time, so that an outage of the job expires nothing
   * @return this builder
   */
  public FlinkDetector expireAfter(Duration idle) {
    this.expiry = millis("expire-after", idle);
    return this;
  }

  private static long millis(String name, Duration duration) {
    if (duration.compareTo(Duration.ofMillis(1)) < 0
        || duration.toDays() > 36_500
        || duration.toNanos() % 1_000_000 != 0) {
      throw new IllegalArgumentException(
          name + " must be a whole number of milliseconds, from 1 ms to 100 years");
    }
    return duration.toMillis();
  }

  /**
   * Limits a key's variables, so that one producer cannot fill the heap. A new variable takes the
   * place of the one that has been absent longest, and what would give one row more is rejected.
   * The default is 5,000 for {@link #keyed} and the most there can be for {@link #wide}.
   *
   * @param limit from 2 to {@link Settings#MAX_VARIABLES}
   * @return this builder
   */
  public FlinkDetector maxVariables(int limit) {
    if (limit < 2 || limit > Settings.MAX_VARIABLES) {
      throw new IllegalArgumentException(
          "max-variables must be from 2 to " + Settings.MAX_VARIABLES + ", not " + limit);
    }
    this.maxVariables = limit;
    return this;
  }

  /**
   * Rejects the records of new keys while their task slot has this many. The default is 20,000.
   *
   * @param limit at least 1
   * @return this builder
   */
  public FlinkDetector maxStreams(int limit) {
    if (limit < 1) {
      throw new IllegalArgumentException("max-streams must be at least 1, not " + limit);
    }
    this.maxStreams = limit;
    return this;
  }

  /**
   * Sets how many blocks {@link #wide} cuts the variables into, which affects speed and memory
   * alone. The default of 1 deals whole batches out to the slots in turn, which is fastest. More
   * make each search smaller, but send every value B times.
   *
   * @param count B, from 1 to 1,000
   * @return this builder
   */
  public FlinkDetector blocks(int count) {
    if (count < 1 || count > 1000) {
      throw new IllegalArgumentException("blocks must be from 1 to 1000, not " + count);
    }
    this.blocks = count;
    return this;
  }

  /**
   * Sets how the operators' ids begin, which savepoints depend on. Two detectors in one job need
   * different ones.
   *
   * @param prefix by default {@code corrwatch}
   * @return this builder
   */
  public FlinkDetector uid(String prefix) {
    this.uid = prefix;
    return this;
  }

  /**
   * Watches many streams, each on one task slot, with any method.
   *
   * @param readings rows or samples; they need not be keyed
   * @return the events and the rejected records
   */
  public Results keyed(DataStream<? extends Reading> readings) {
    DetectorRecipe recipe = new DetectorRecipe(settings, baseline, trace);
    return Topology.keyed(uid, readings, rules(false), recipe);
  }

  /**
   * Watches very wide streams. The task slots share out the searches of the batches, and the result
   * is exactly that of one process. Checkpointing must be enabled, and aligned as it is by default.
   *
   * @param readings rows or samples, usually of one key
   * @return the events and the rejected records
   * @throws IllegalArgumentException unless the method is glr, cusum or sr, the baseline is
   *     independent, and an alarm is followed by a restart or a stop
   */
  public Results wide(DataStream<? extends Reading> readings) {
    requireForWide(settings.method() != Method.SCAN, "method glr, cusum or sr", settings.method());
    requireForWide(
        settings.baseline() == BaselineSource.INDEPENDENT,
        "baseline independent",
        settings.baseline());
    requireForWide(
        settings.afterAlarm() != AfterAlarm.HOLD,
        "after-alarm restart or stop",
        settings.afterAlarm());
    MergeOperator.requireAlignedCheckpoints(
        readings.getExecutionEnvironment().getCheckpointConfig());
    DetectorRecipe recipe = new DetectorRecipe(settings, null, trace);
    return Topology.wide(uid, readings, rules(true), recipe, blocks);
  }

  private static void requireForWide(boolean holds, String needed, Enum<?> given) {
    if (!holds) {
      throw new IllegalArgumentException(
          "a wide stream needs " + needed + ", not " + given.name().toLowerCase(Locale.ROOT));
    }
  }

  private RowRules rules(boolean wide) {
    int defaultMaxVariables = wide ? Settings.MAX_VARIABLES : KEYED_MAX_VARIABLES;
    int limit = maxVariables == 0 ? defaultMaxVariables : maxVariables;
    return new RowRules(
        step, offset, lateness, expiry, limit, maxStreams, settings.batchSize(), wide);
  }

  /** What the operators give. */
  public static final class Results {
    private final DataStream<KeyedEvent> events;
    private final DataStream<Rejected> rejected;
    private final DataStream<RefusedReading> refused;

    Results(
        DataStream<KeyedEvent> events,
        DataStream<Rejected> rejected,
        DataStream<RefusedReading> refused) {
      this.events = events;
      this.rejected = rejected;
      this.refused = refused;
    }

    /**
     * Returns each key's events.
     *
     * @return all that {@link org.corrwatch.Detector#add} gives, in that order
     */
    public DataStream<KeyedEvent> events() {
      return events;
    }

    /**
     * Is another name for {@link #events}.
     *
     * @return each key's events
     */
    public DataStream<KeyedEvent> findings() {
      return events;
    }

    /**
     * Returns what was set aside.
     *
     * @return the late and malformed records
     */
    public DataStream<Rejected> rejected() {
      return rejected;
    }

    /**
     * Serves the Kafka job, which writes a rejected reading as its producer would.
     *
     * @return the rejected readings, whole
     */
    public DataStream<RefusedReading> refused() {
      return refused;
    }
  }
}
