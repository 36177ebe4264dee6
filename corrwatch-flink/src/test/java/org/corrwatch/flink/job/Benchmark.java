package org.corrwatch.flink.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.apache.flink.streaming.api.functions.source.legacy.RichParallelSourceFunction;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.util.function.RunnableWithException;
import org.corrwatch.AfterAlarm;
import org.corrwatch.Detector;
import org.corrwatch.Method;
import org.corrwatch.Settings;
import org.corrwatch.flink.FlinkDetector;
import org.corrwatch.flink.GeneratedRows;
import org.corrwatch.flink.LocalFlink;
import org.corrwatch.flink.Reading;
import org.corrwatch.flink.Row;
import org.corrwatch.flink.Sample;

/**
 * Compares the operators with the library. A Flink run is timed from the end of one checkpoint to
 * the end of the next, so it counts only rows that were examined, and it pays for one checkpoint.
 */
@SuppressWarnings("deprecation") // the newer kind of source needs five classes to do the same
public final class Benchmark {
  private static final String LIBRARY = "library, one thread";
  private static final Duration WARM_UP = Duration.ofSeconds(2);
  private static final int MOST_WARM_UPS = 10;
  private static final Duration TIMED = Duration.ofSeconds(7);

  private static final AtomicLongArray ROUNDS = new AtomicLongArray(2);
  private static final AtomicLong ROWS = new AtomicLong();
  private static volatile boolean paused;

  private Benchmark() {}

  /** Wall time, and the CPU time of the whole process. */
  private record Clock(long wall, long cpu) {
    static Clock now() {
      var system =
          (com.sun.management.OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
      return new Clock(System.nanoTime(), system.getProcessCpuTime());
    }

    boolean within(Duration duration) {
      return System.nanoTime() - wall < duration.toNanos();
    }

    Rate rate(long rows) {
      Clock end = now();
      return new Rate(1e9 * rows / (end.wall - wall), (end.cpu - cpu) / 1e3 / rows, 0, 0);
    }
  }

  public static void main(String[] args) {
    LocalFlink.runAndExit(() -> run(List.of(args)));
  }

  /** Runs the loads whose names hold one of the words, or without words all and the projections. */
  private static void run(List<String> words) throws Exception {
    Settings scan = Detector.builder().settings();
    Settings glr =
        Detector.builder()
            .method(Method.GLR)
            .independent()
            .afterAlarm(AfterAlarm.RESTART)
            .settings();
    LocalFlink.shared();
    System.out.println(
        "| Load | Run | Rows a second | Of the library | CPU µs a row | State, MB | Heap, MB |");
    System.out.println("|---|---|--:|--:|--:|--:|--:|");
    List<Load> loads =
        List.of(
            new Load("100 keys of 20, `scan`, rows", scan, Load.Form.ROWS, 100, 20),
            new Load("1,000 keys of 20, `glr`, rows", glr, Load.Form.ROWS, 1000, 20),
            new Load("1,000 keys of 20, `glr`, samples", glr, Load.Form.SAMPLES, 1000, 20),
            new Load("1 key of 200,000, `glr`, wide", glr, Load.Form.WIDE, 1, 200_000));
    List<Rate[]> rates = new ArrayList<>();
    for (Load load : loads) {
      if (words.isEmpty() || words.stream().anyMatch(load.name()::contains)) {
        rates.add(compare(load));
      }
    }
    if (words.isEmpty()) {
      project(glr, rates.get(0), rates.get(1)[2], rates.get(2)[2], rates.get(3));
    }
  }

  private static void project(
      Settings glr, Rate[] scanRows, Rate glrRows, Rate glrSamples, Rate[] wide) throws Exception {
    Rate wider = library(new Load("", glr, Load.Form.WIDE, 1, 1_000_000));
    print("1 key of 1,000,000, `glr`", LIBRARY, wider, wider);

    List<Row> rows = GeneratedRows.rows("key-1", 20, 100, 100);
    double parseRow = parsing(rows);
    double parseSample = parsing(GeneratedRows.samples(rows));
    System.out.printf(
        Locale.ROOT,
        "%nParsing JSON takes %.1f µs for a row of 20 and %.2f µs for a sample.%n%n",
        parseRow,
        parseSample);
    double perSample = parseSample + (glrSamples.cpuMicros() - glrRows.cpuMicros()) / 20;
    Projection.streams(scanRows[0], scanRows[2], parseRow, perSample);
    Projection.variables(wide[0], wider, wide[2], perSample);
  }

  /** Returns the library's rate, and Flink's at parallelism 1 and 2. */
  private static Rate[] compare(Load load) throws Exception {
    Rate[] rates = {library(load), flink(load, 1), flink(load, 2)};
    print(load.name(), LIBRARY, rates[0], rates[0]);
    print("", "parallelism 1", rates[1], rates[0]);
    print("", "parallelism 2", rates[2], rates[0]);
    return rates;
  }

  private static void print(String load, String run, Rate rate, Rate library) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %,.0f | %.2f | %,.1f | %.1f | %s |%n",
        load,
        run,
        rate.rowsPerSecond(),
        rate.rowsPerSecond() / library.rowsPerSecond(),
        rate.cpuMicros(),
        rate.stateBytes() / 1e6,
        run.equals(LIBRARY) ? Math.round(rate.heapBytes() / 1e6) : "");
  }

  /** Works until the compiler is nearly done, since it takes a core from a run that needs both. */
  private static void warmUp(RunnableWithException work) throws Exception {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    for (int i = 0; i < MOST_WARM_UPS; i++) {
      long before = compiler.getTotalCompilationTime();
      for (Clock clock = Clock.now(); clock.within(WARM_UP); ) {
        work.run();
      }
      if (compiler.getTotalCompilationTime() - before < WARM_UP.toMillis() / 20) {
        return;
      }
    }
  }

  /** Waits until the heap stops shrinking, as an ended job lets go of its memory by stages. */
  private static long heap() throws InterruptedException {
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    long least = Long.MAX_VALUE;
    for (int steady = 0; steady < 4; ) {
      memory.gc();
      long used = memory.getHeapMemoryUsage().getUsed();
      steady = used < least - 500_000 ? 0 : steady + 1;
      least = Math.min(least, used);
      Thread.sleep(250);
    }
    return least;
  }

  private static Rate library(Load load) throws Exception {
    Load.Source source = new Load.Source(load, 0, 1);
    Detector[] detectors = new Detector[load.keys()];
    List<String> names = GeneratedRows.names(load.variables());
    for (int i = 0; i < detectors.length; i++) {
      detectors[i] = Detector.builder(names).settings(load.settings()).build();
    }
    Runnable batch =
        () -> {
          for (int i = 0; i < load.settings().batchSize(); i++) {
            source.round((row, key) -> detectors[key].add(row.time(), row.values()));
          }
        };
    while (source.rounds() < load.settlingRounds()) {
      batch.run();
    }
    warmUp(batch::run);
    long before = source.rounds();
    Clock clock = Clock.now();
    while (clock.within(TIMED)) {
      batch.run();
    }
    Rate rate = clock.rate((source.rounds() - before) * load.keys());
    ByteArrayOutputStream state = new ByteArrayOutputStream();
    for (Detector detector : detectors) {
      detector.save(state);
    }
    long full = heap();
    Arrays.fill(detectors, null);
    long freed = full - heap();
    return rate.holding(state.size(), freed);
  }

  private static Rate flink(Load load, int parallelism) throws Exception {
    StreamExecutionEnvironment env =
        LocalFlink.shared()
            .environment(
                parallelism,
                "execution.checkpointing.interval",
                "1h",
                "execution.checkpointing.min-pause",
                "1h");
    int sources = Math.min(parallelism, load.keys());
    DataStream<Reading> readings =
        env.addSource(new Feed(load), TypeInformation.of(Reading.class))
            .setParallelism(sources)
            .uid("feed");
    FlinkDetector detector = FlinkDetector.of(load.settings());
    FlinkDetector.Results results =
        load.form() == Load.Form.WIDE ? detector.wide(readings) : detector.keyed(readings);
    results.events().sinkTo(new DiscardingSink<>()).uid("events");

    ROUNDS.set(0, 0);
    ROUNDS.set(1, 0);
    paused = false;
    try (LocalFlink.Job job = LocalFlink.shared().submit(env)) {
      job.await(
          "training",
          () -> Math.min(ROUNDS.get(0), ROUNDS.get(sources - 1)) >= load.settlingRounds());
      warmUp(() -> Thread.sleep(50));
      paused = true;
      job.checkpoint();
      long before = ROWS.get();
      Clock clock = Clock.now();
      paused = false;
      Thread.sleep(TIMED.toMillis());
      paused = true;
      long state = job.checkpoint().getStateSize();
      return clock.rate(ROWS.get() - before).holding(state, 0);
    }
  }

  private static double parsing(List<? extends Reading> readings) throws IOException {
    JsonReadings parser = new RecordOptions().schema().json();
    List<byte[]> records =
        GeneratedRows.json(readings).stream().map(text -> text.getBytes(UTF_8)).toList();
    double micros = 0;
    for (int pass = 0; pass < 4; pass++) { // all but the last warm up
      long parsed = 0;
      Clock clock = Clock.now();
      while (clock.within(Duration.ofSeconds(1))) {
        for (byte[] record : records) {
          parsed += parser.parse(record, "") == null ? 0 : 1;
        }
      }
      micros = clock.rate(parsed).cpuMicros();
    }
    return micros;
  }

  private static final class Feed extends RichParallelSourceFunction<Reading> {
    private final Load load;
    private volatile boolean cancelled;

    Feed(Load load) {
      this.load = load;
    }

    @Override
    public void run(SourceContext<Reading> context) throws InterruptedException {
      TaskInfo task = getRuntimeContext().getTaskInfo();
      int share = task.getIndexOfThisSubtask();
      int shares = task.getNumberOfParallelSubtasks();
      Load.Source source = new Load.Source(load, share, shares);
      while (!cancelled) {
        // Sources keep pace with each other, as those of live data do.
        if (paused || source.rounds() > ROUNDS.get(shares - 1 - share) + 20) {
          Thread.sleep(1);
          continue;
        }
        synchronized (context.getCheckpointLock()) {
          Instant time = source.round((row, key) -> send(row, context));
          context.emitWatermark(new Watermark(time.toEpochMilli()));
          ROUNDS.set(share, source.rounds());
          ROWS.addAndGet(load.keys() / shares);
        }
      }
    }

    private void send(Row row, SourceContext<Reading> context) {
      if (load.form() != Load.Form.SAMPLES) {
        context.collect(row);
        return;
      }
      for (int i = 0; i < row.values().length; i++) {
        context.collect(new Sample(row.key(), row.variables().get(i), row.time(), row.values()[i]));
      }
    }

    @Override
    public void cancel() {
      cancelled = true;
    }
  }
}
