package org.corrwatch.flink.job;

import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.core.execution.CheckpointingMode;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.corrwatch.Baseline;
import org.corrwatch.Detector;
import org.corrwatch.flink.FlinkDetector;
import org.corrwatch.flink.Reading;
import org.corrwatch.flink.internal.RejectedRecord;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.options.DetectorOptions;
import org.corrwatch.io.internal.options.TimeScale;
import org.corrwatch.io.internal.spelling.Durations;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The job jar's entry point. {@code --help} lists its options. */
@Command(
    name = "flink run corrwatch-job.jar",
    description = "Watches the streams in one Kafka topic and writes their events to another.",
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    footer = {
      "",
      "Example:",
      "  flink run -d -Dexecution.checkpointing.dir=s3://bucket/corrwatch corrwatch-job.jar \\",
      "    --bootstrap-servers kafka:9092 --input-topic readings --output-topic events --step 15s"
    })
public final class KafkaJob {
  private static final Duration CHECKPOINT_INTERVAL = Duration.ofSeconds(10);

  @Mixin KafkaOptions kafka;
  @Mixin RecordOptions records;
  @Mixin DetectorOptions detector;

  @Option(names = "--trace", description = "Also report every batch.")
  boolean trace;

  @Option(
      names = "--step",
      paramLabel = "TIME",
      description =
          "Average samples over rows of this length (default: a row for each exact time).")
  @Nullable Duration step;

  @Option(
      names = "--step-offset",
      paramLabel = "TIME",
      description = "Begin rows this long after each multiple of --step (default: 0s).")
  Duration offset = Duration.ZERO;

  @Option(
      names = "--expire-after",
      paramLabel = "TIME",
      description =
          "Forget a stream that is silent for this long, in the data's time (default: never).")
  @Nullable Duration expiry;

  @Option(
      names = "--max-variables",
      paramLabel = "P",
      description = "The most variables of one stream (default: 5000, or 2000000 with --wide).")
  @Nullable Integer maxVariables;

  @Option(
      names = "--max-streams",
      paramLabel = "N",
      description = "The most streams of one task slot (default: 20000).")
  @Nullable Integer maxStreams;

  @Option(
      names = "--wide",
      description =
          "Share the batches among all task slots. Needs --method glr, cusum or sr, --baseline independent, and --after-alarm restart or stop.")
  boolean wide;

  @Option(
      names = "--blocks",
      paramLabel = "B",
      description = "The blocks that --wide cuts the variables into (default: 1, the fastest).")
  @Nullable Integer blocks;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private KafkaJob() {}

  /**
   * Submits the job. It throws and never exits, since it may be running inside a job manager.
   *
   * @param args the options
   * @throws Exception if an option is wrong or Flink refuses the job
   */
  public static void main(String[] args) throws Exception {
    StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
    if (define(env, args)) {
      if (env.getConfiguration()
          .getOptional(CheckpointingOptions.CHECKPOINTS_DIRECTORY)
          .isEmpty()) {
        System.err.println(
            "corrwatch: execution.checkpointing.dir is not set here. Unless the cluster sets it,"
                + " checkpoints stay in the job manager's memory and fail past 5 MB.");
      }
      env.execute("Corrwatch");
    }
  }

  /** Adds the job to {@code env} and returns true, or shows the help and returns false. */
  static boolean define(StreamExecutionEnvironment env, String... args) throws IOException {
    KafkaJob job = new KafkaJob();
    CommandLine line =
        new CommandLine(job)
            .registerConverter(
                Duration.class,
                text -> text.matches("0[a-z]*") ? Duration.ZERO : Durations.parse(text))
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false);
    line.setUnmatchedArgumentsAllowed(true).parseArgs(args);
    if (!line.getUnmatchedArguments().isEmpty()) {
      // Only the name is shown, since a value may be a password.
      String word = line.getUnmatchedArguments().get(0);
      throw new InputException(
          word.startsWith("--")
              ? "unknown option " + word.split("=", 2)[0]
              : "an argument belongs to no option");
    } else if (line.isUsageHelpRequested()) {
      line.usage(System.out);
      return false;
    }
    job.addTo(env);
    return true;
  }

  private void addTo(StreamExecutionEnvironment env) throws IOException {
    Duration interval =
        env.getConfiguration()
            .getOptional(CheckpointingOptions.CHECKPOINTING_INTERVAL)
            .orElse(CHECKPOINT_INTERVAL);
    kafka.check(interval);
    env.enableCheckpointing(interval.toMillis(), CheckpointingMode.EXACTLY_ONCE);
    if (env.getConfiguration()
        .getOptional(CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION)
        .isEmpty()) {
      env.getCheckpointConfig()
          .setExternalizedCheckpointRetention(
              ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION);
    }
    if (step == null && detector.hasSpans()) {
      throw new InputException("a span such as --arl 30d needs --step, the time from row to row");
    }
    Detector.Builder options =
        detector.builder(step == null || step.isZero() ? null : TimeScale.of(step));
    FlinkDetector operators = operators(options);

    SingleOutputStreamOperator<Reading> readings =
        env.fromSource(kafka.source(records.schema()), records.watermarks(step), "corrwatch-source")
            .uid("corrwatch-source")
            .process(new SetAside(), TypeInformation.of(Reading.class))
            .name("corrwatch-parse")
            .uid("corrwatch-parse");
    FlinkDetector.Results results = wide ? operators.wide(readings) : operators.keyed(readings);
    results
        .events()
        .sinkTo(kafka.sink("events", JsonMessages.events(kafka.outputTopic), interval))
        .name("corrwatch-events")
        .uid("corrwatch-events");

    JsonReadings json = records.schema().json();
    DataStream<RejectedRecord> rejected =
        results
            .refused()
            .map(
                refused ->
                    new RejectedRecord(
                        refused.reading().key(),
                        refused.reason(),
                        refused.message(),
                        json.write(refused.reading())),
                TypeInformation.of(RejectedRecord.class))
            .name("corrwatch-spell")
            .uid("corrwatch-spell")
            .union(readings.getSideOutput(SetAside.UNREADABLE))
            .map(new LogRejected())
            .name("corrwatch-log")
            .uid("corrwatch-log");
    rejected
        .sinkTo(
            kafka.sink(
                "rejected",
                JsonMessages.rejected(
                    Objects.requireNonNullElse(kafka.rejectedTopic, kafka.outputTopic)),
                interval))
        .name("corrwatch-rejected")
        .uid("corrwatch-rejected");
  }

  private FlinkDetector operators(Detector.Builder options) throws IOException {
    Baseline baseline = detector.baseline.read();
    FlinkDetector operators =
        baseline == null
            ? FlinkDetector.of(options.settings())
            : FlinkDetector.of(options.settings(), baseline);
    if (step != null) {
      operators.step(step, offset);
    } else if (!offset.isZero()) {
      throw new InputException("--step-offset applies only with --step");
    }
    if (expiry != null) {
      operators.expireAfter(expiry);
    }
    if (maxVariables != null) {
      operators.maxVariables(maxVariables);
    }
    if (maxStreams != null) {
      operators.maxStreams(maxStreams);
    }
    if (blocks != null) {
      if (!wide) {
        throw new InputException("--blocks applies only with --wide");
      }
      operators.blocks(blocks);
    }
    return operators.lateness(records.lateness).trace(trace);
  }
}
