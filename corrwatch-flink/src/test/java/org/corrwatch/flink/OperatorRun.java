package org.corrwatch.flink;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.legacy.SinkFunction;
import org.apache.flink.streaming.api.functions.source.legacy.SourceFunction;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.corrwatch.Detector;
import org.corrwatch.Event;

/**
 * Feeds lists to the operators on the local cluster and gathers what they give, over as many jobs
 * as a test needs. Source and sinks keep no state, so a savepoint holds only Corrwatch's. One runs
 * at a time.
 */
@SuppressWarnings("deprecation") // only the older kind of source can do without state
final class OperatorRun {
  /** How far the watermark stays behind the newest reading. It moves with every one. */
  static final Duration LATENESS = Duration.ofMinutes(3);

  private static volatile OperatorRun current;

  private final Function<DataStream<Reading>, FlinkDetector.Results> operators;
  private final Queue<KeyedEvent> events = new ConcurrentLinkedQueue<>();

  private final Queue<Rejected> rejected = new ConcurrentLinkedQueue<>();
  private final List<String> config = new ArrayList<>();
  private volatile List<? extends Reading> input;
  private volatile boolean fed;

  OperatorRun(Function<DataStream<Reading>, FlinkDetector.Results> operators) {
    this.operators = operators;
  }

  /** Returns what the plain library reports for each key of the rows. */
  static Map<String, List<Event>> library(Detector.Builder builder, List<Row> rows) {
    Map<String, Detector> detectors = new TreeMap<>();
    Map<String, List<Event>> events = new TreeMap<>();
    for (Row row : rows) {
      Detector detector =
          detectors.computeIfAbsent(row.key(), key -> builder.variables(row.variables()).build());
      List<Event> said = events.computeIfAbsent(row.key(), key -> new ArrayList<>());
      said.addAll(detector.columns(row.variables()));
      said.addAll(detector.add(row.time(), row.values()));
    }
    detectors.forEach((key, detector) -> events.get(key).add(detector.summary()));
    return events;
  }

  OperatorRun with(String name, String value) {
    config.addAll(List.of(name, value));
    return this;
  }

  OperatorRun from(String savepoint) {
    return with("execution.state-recovery.path", savepoint);
  }

  /** Runs to the end of the input. */
  OperatorRun finish(int parallelism, List<? extends Reading> readings) throws Exception {
    try (LocalFlink.Job job = submit(parallelism, readings, false)) {
      job.finish();
    }
    return this;
  }

  /** Feeds the readings, stops, and returns the savepoint. ForSt writes no canonical one. */
  String suspend(int parallelism, List<? extends Reading> readings) throws Exception {
    try (LocalFlink.Job job = submit(parallelism, readings, true)) {
      job.await("the readings to be fed", () -> fed);
      return job.stop(
          config.contains("forst") ? SavepointFormatType.NATIVE : SavepointFormatType.CANONICAL);
    }
  }

  /** Feeds the readings, waits for the condition, and cancels the job. */
  void until(List<? extends Reading> readings, Callable<Boolean> condition) throws Exception {
    try (LocalFlink.Job job = submit(1, readings, true)) {
      job.await("the condition", condition);
    }
  }

  Map<String, List<Event>> events() {
    Map<String, List<Event>> byKey = new TreeMap<>();
    events.forEach(
        keyed -> byKey.computeIfAbsent(keyed.key(), key -> new ArrayList<>()).add(keyed.event()));
    return byKey;
  }

  <T extends Event> List<T> events(String key, Class<T> type) {
    return events().getOrDefault(key, List.of()).stream()
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }

  List<Rejected> rejected() {
    return List.copyOf(rejected);
  }

  private LocalFlink.Job submit(int parallelism, List<? extends Reading> readings, boolean stay)
      throws Exception {
    current = this;
    input = readings;
    fed = false;
    LocalFlink flink = LocalFlink.shared();
    StreamExecutionEnvironment env = flink.environment(parallelism, config.toArray(String[]::new));
    env.enableCheckpointing(Duration.ofHours(1).toMillis());
    FlinkDetector.Results results =
        operators.apply(
            env.addSource(new Feed(stay), TypeInformation.of(Reading.class)).uid("feed"));
    results.events().addSink(new Gather<>()).uid("events");

    results.rejected().addSink(new Gather<>()).uid("rejected");
    return flink.submit(env);
  }

  private static final class Feed implements SourceFunction<Reading> {
    private volatile boolean stay;

    Feed(boolean stay) {
      this.stay = stay;
    }

    @Override
    public void run(SourceContext<Reading> context) throws InterruptedException {
      long newest = Long.MIN_VALUE;
      for (Reading reading : current.input) {
        synchronized (context.getCheckpointLock()) {
          context.collect(reading);
          if (reading.time().isBefore(GeneratedRows.time(1_000_000))
              && reading.time().toEpochMilli() > newest) {
            newest = reading.time().toEpochMilli();
            context.emitWatermark(new Watermark(newest - LATENESS.toMillis()));
          }
        }
      }
      current.fed = true;
      while (stay) {
        Thread.sleep(20);
      }
    }

    @Override
    public void cancel() {
      stay = false;
    }
  }

  private static final class Gather<T> implements SinkFunction<T> {
    @Override
    public void invoke(T value, Context context) {
      if (value instanceof KeyedEvent event) {
        current.events.add(event);

      } else {
        current.rejected.add((Rejected) value);
      }
    }
  }
}
