package org.corrwatch.flink.job;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.types.Either;
import org.corrwatch.flink.Reading;
import org.corrwatch.flink.internal.RejectedRecord;
import org.corrwatch.io.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How records are understood, and how long a row waits for its samples. */
final class RecordOptions {
  private static final int DRIFT_STEPS = 100;
  private static final Duration DRIFT = Duration.ofHours(1);

  /** A paused partition waits up to this long for the news that it may go on. */
  private static final Duration ALIGN_EVERY = Duration.ofMillis(50);

  @Option(
      names = "--key-column",
      paramLabel = "FIELD",
      description =
          "Names the stream. Without it the record's Kafka key does, or else the topic (default: key).")
  String key = "key";

  @Option(
      names = "--time-column",
      paramLabel = "FIELD",
      description = "ISO 8601, or epoch s, ms, us or ns (default: time).")
  String time = "time";

  @Option(
      names = "--series-column",
      paramLabel = "FIELD",
      description = "Names a sample's variable (default: series).")
  String series = "series";

  @Option(
      names = "--value-column",
      paramLabel = "FIELD",
      description = "A sample's value (default: value).")
  String value = "value";

  @Option(
      names = "--exclude",
      split = ",",
      paramLabel = "NAME",
      description = "Fields and series that are not to be watched.")
  List<String> excluded = new ArrayList<>();

  @Option(
      names = "--lateness",
      paramLabel = "TIME",
      description = "How far a sample may be behind the newest of its stream (default: 30s).")
  Duration lateness = Duration.ofSeconds(30);

  @Option(
      names = "--idle-partition",
      paramLabel = "TIME",
      description =
          "How long a partition whose time stands still holds the others' rows back (default: 1min).")
  Duration idlePartition = Duration.ofMinutes(1);

  @Option(
      names = "--max-ahead",
      paramLabel = "TIME",
      description = "A time further past the clock than this is malformed (default: 5min).")
  Duration maxAhead = Duration.ofMinutes(5);

  @Option(
      names = "--max-drift",
      paramLabel = "TIME",
      description =
          "Pause a partition that is this far ahead of the slowest, which bounds the open rows in a catch-up (default: 100 steps, or 1h).")
  @Nullable Duration maxDrift;

  ReadingSchema schema() {
    return new ReadingSchema(
        new JsonReadings(key, time, series, value, Set.copyOf(excluded)), maxAhead);
  }

  WatermarkStrategy<Either<RejectedRecord, Reading>> watermarks(@Nullable Duration step)
      throws InputException {
    Duration drift =
        maxDrift != null ? maxDrift : step != null ? step.multipliedBy(DRIFT_STEPS) : DRIFT;
    if (drift.toMillis() < 1 || idlePartition.toMillis() < 1) {
      throw new InputException("--max-drift and --idle-partition must be at least 1ms");
    }
    return watermarks(lateness, idlePartition)
        .withTimestampAssigner(
            (parsed, kafkaTime) ->
                parsed.isRight() ? parsed.right().time().toEpochMilli() : Long.MIN_VALUE)
        .withWatermarkAlignment("corrwatch", drift, ALIGN_EVERY);
  }

  private static WatermarkStrategy<Either<RejectedRecord, Reading>> watermarks(
      Duration lateness, Duration idle) {
    return context -> new PartitionWatermarks(lateness, idle, context.getInputActivityClock());
  }
}
