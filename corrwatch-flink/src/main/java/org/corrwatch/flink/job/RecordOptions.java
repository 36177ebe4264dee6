package org.corrwatch.flink.job;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.types.Either;
import org.corrwatch.flink.Reading;
import org.corrwatch.flink.Rejected;
import picocli.CommandLine.Option;

/** How records are understood, and how long a row waits for its samples. */
final class RecordOptions {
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
      description = "How far a sample may be behind the newest of its partition (default: 30s).")
  Duration lateness = Duration.ofSeconds(30);

  @Option(
      names = "--idle-partition",
      paramLabel = "TIME",
      description = "How long a silent partition holds the others' rows back (default: 1min).")
  Duration idlePartition = Duration.ofMinutes(1);

  @Option(
      names = "--max-ahead",
      paramLabel = "TIME",
      description = "A time further past the clock than this is malformed (default: 5min).")
  Duration maxAhead = Duration.ofMinutes(5);

  ReadingSchema schema() {
    return new ReadingSchema(
        new JsonReadings(key, time, series, value, Set.copyOf(excluded)), maxAhead);
  }

  WatermarkStrategy<Either<Rejected, Reading>> watermarks() {
    return WatermarkStrategy.<Either<Rejected, Reading>>forBoundedOutOfOrderness(lateness)
        .withTimestampAssigner(
            (parsed, kafkaTime) ->
                parsed.isRight() ? parsed.right().time().toEpochMilli() : Long.MIN_VALUE)
        .withIdleness(idlePartition);
  }
}
