package org.corrwatch.flink;

import java.time.Duration;
import java.util.Locale;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.corrwatch.AfterAlarm;
import org.corrwatch.Baseline;
import org.corrwatch.BaselineSource;
import org.corrwatch.Method;
import org.corrwatch.Settings;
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
  private static final int FORGET_BATCHES = 100;

  private final Settings settings;
  private final @Nullable Baseline baseline;
  private boolean trace;
  private long step;
  private long offset;
  private long expiry;
  private int maxVariables;
  private int blocks;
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
   * Rejects records that would give a key more variables than this, so that one producer cannot
   * fill the heap. The default is 5,000 for {@link #keyed} and the most there can be for {@link
   * #wide}.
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
   * Sets how many blocks {@link #wide} cuts the variables into, which affects speed and memory
   * alone. The default is the fewest whose B(B+1)/2 searches occupy the job's parallelism.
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
    Recipe recipe = new Recipe(settings, baseline, trace);
    SingleOutputStreamOperator<KeyedEvent> events =
        rows(
            readings,
            "keyed",
            KeyedEvent.class,
            KEYED_MAX_VARIABLES,
            (key, out) -> new DetectorSink(recipe, key, out));
    return new Results(events, events.getSideOutput(RowOperator.REJECTED));
  }

  /**
   * Watches very wide streams. The task slots share out the pairs of blocks of each batch's
   * variables, and the merged result is exactly that of one process. Checkpointing must be enabled,
   * and aligned as it is by default.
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
    Recipe recipe = new Recipe(settings, null, trace);
    int count =
        blocks == 0
            ? BatchSink.blocksFor(readings.getExecutionEnvironment().getParallelism())
            : blocks;
    CodecType<WideMessage> messages = new CodecType<>(WideMessage.class);
    SingleOutputStreamOperator<WideMessage> batches =
        rows(
            readings,
            "wide-batch",
            WideMessage.class,
            Settings.MAX_VARIABLES,
            (key, out) -> new BatchSink(recipe, count, key, out));
    DataStream<KeyedEvent> events =
        batches
            .partitionCustom((Long slot, int slots) -> (int) (slot % slots), WideMessage::slot)
            .map(new SearchFunction(settings.k()), messages)
            .name(uid + "-wide-search")
            .uid(uid + "-wide-search")
            .keyBy(WideMessage::key, Types.STRING)
            .transform(
                uid + "-wide-merge", new CodecType<>(KeyedEvent.class), new MergeOperator(recipe))
            .uid(uid + "-wide-merge");
    return new Results(events, batches.getSideOutput(RowOperator.REJECTED));
  }

  private static void requireForWide(boolean holds, String needed, Enum<?> given) {
    if (!holds) {
      throw new IllegalArgumentException(
          "a wide stream needs " + needed + ", not " + given.name().toLowerCase(Locale.ROOT));
    }
  }

  private <R extends Reading, T> SingleOutputStreamOperator<T> rows(
      DataStream<R> readings,
      String role,
      Class<T> type,
      int defaultLimit,
      RowSink.Factory<T> sinks) {
    int limit = maxVariables == 0 ? defaultLimit : maxVariables;
    int n = settings.batchSize();
    // Only a detector that learns can let go of a variable.
    int forgetRows = settings.baseline() == BaselineSource.INDEPENDENT ? 0 : FORGET_BATCHES * n;
    Assembly assembly = new Assembly(step, offset, expiry, limit, n, forgetRows);
    return readings
        .keyBy(Reading::key, Types.STRING)
        .transform(uid + "-" + role, new CodecType<>(type), new RowOperator<>(assembly, sinks))
        .uid(uid + "-" + role);
  }

  /**
   * What the operators give.
   *
   * @param events each key's events, in order
   * @param rejected the late and malformed records
   */
  public record Results(DataStream<KeyedEvent> events, DataStream<Rejected> rejected) {}
}
