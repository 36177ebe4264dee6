package org.corrwatch.flink.job;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.corrwatch.flink.GeneratedRows;
import org.corrwatch.flink.LocalFlink;
import org.corrwatch.flink.Row;
import picocli.CommandLine.ParameterException;

/** Runs the Kafka job on generated data, with a broker and a cluster inside this process. */
public final class Demo {
  private static final int VARIABLES = 8;
  private static final int ROWS = 800;
  private static final int QUIET = 650;

  private Demo() {}

  public static void main(String[] args) {
    LocalFlink.runAndExit(
        () -> {
          try {
            if (List.of(args).contains("--help")) {
              KafkaJob.define(new StreamExecutionEnvironment(), args);
            } else {
              run(List.of(args), System.out);
            }
          } catch (ParameterException | IllegalArgumentException e) {
            System.err.println("corrwatch: " + e.getMessage());
            System.exit(2);
          }
        });
  }

  static void run(List<String> options, PrintStream out) throws Exception {
    System.err.println("Starting a Kafka broker and a Flink cluster on " + LocalFlink.LOOPBACK);
    LocalJob topics = LocalJob.create("readings", 1);
    List<Row> rows =
        new ArrayList<>(GeneratedRows.streams(List.of("north", "south"), VARIABLES, ROWS, ROWS));
    rows.addAll(GeneratedRows.rows("west", VARIABLES, ROWS, QUIET));
    rows.sort(Comparator.comparing(Row::time));
    List<String> records = new ArrayList<>(GeneratedRows.json(rows));
    records.add(100, "{\"key\":\"north\",\"time\":\"yesterday\",\"values\":{\"s0\":1}}");
    topics.input().send(records);
    System.err.printf(
        "Sent %d generated rows for each of three plants, and one malformed record. At west, s0, s4"
            + " and s7 move together from row %d. The first record:%n%s%n%n",
        ROWS, QUIET + 1, records.get(0));

    List<String> bounded = new ArrayList<>(options);
    bounded.add("--bounded");
    try (LocalFlink.Job job = topics.submit(LocalFlink.shared().environment(2), bounded)) {
      job.finish();
    }
    for (LocalKafka.Topic topic : List.of(topics.events(), topics.rejected())) {
      System.err.println("Topic " + topic.name() + ":");
      topic.committed().forEach(out::println);
    }
  }
}
