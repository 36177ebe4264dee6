package org.corrwatch.flink.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.corrwatch.flink.LocalFlink;

/** The Kafka job's three topics on the local broker. */
record LocalJob(LocalKafka.Topic input, LocalKafka.Topic events, LocalKafka.Topic rejected) {
  static LocalJob create(String name, int inputPartitions) throws Exception {
    LocalKafka kafka = LocalKafka.shared();
    return new LocalJob(
        kafka.topic(name, inputPartitions),
        kafka.topic(name + "-events", 2),
        kafka.topic(name + "-rejected", 1));
  }

  List<String> arguments() {
    return List.of(
        "--bootstrap-servers=" + input.servers(),
        "--input-topic=" + input.name(),
        "--output-topic=" + events.name(),
        "--rejected-topic=" + rejected.name());
  }

  /** Checkpoints come only when the test asks for them. */
  LocalFlink.Job submit(int parallelism, String options, String... config) throws Exception {
    List<String> all = new ArrayList<>(List.of(config));
    Collections.addAll(all, "execution.checkpointing.interval", "6min");
    Collections.addAll(all, "execution.checkpointing.min-pause", "6min");
    return submit(
        LocalFlink.shared().environment(parallelism, all.toArray(String[]::new)),
        List.of(options.strip().split(" +", -1)));
  }

  /** Runs to the input's present end. */
  void finish(String options) throws Exception {
    List<String> bounded = List.of((options + " --bounded").split(" +", -1));
    try (LocalFlink.Job job = submit(LocalFlink.shared().environment(1), bounded)) {
      job.finish();
    }
  }

  /** Returns whether an event of the key, committed or not, holds the text. */
  boolean wrote(String key, String text) {
    return DetectProcess.ofKey(key, events.written()).stream().anyMatch(e -> e.contains(text));
  }

  LocalFlink.Job submit(StreamExecutionEnvironment env, List<String> options) throws Exception {
    List<String> args = new ArrayList<>(options);
    args.addAll(arguments());
    KafkaJob.define(env, args.toArray(String[]::new));
    return LocalFlink.shared().submit(env);
  }
}
