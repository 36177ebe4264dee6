package org.corrwatch.flink.job;

import java.util.ArrayList;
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

  LocalFlink.Job submit(StreamExecutionEnvironment env, List<String> options) throws Exception {
    List<String> args = new ArrayList<>(options);
    args.addAll(List.of("--bootstrap-servers", input.servers(), "--input-topic", input.name()));
    args.addAll(List.of("--output-topic", events.name(), "--rejected-topic", rejected.name()));
    KafkaJob.define(env, args.toArray(String[]::new));
    return LocalFlink.shared().submit(env);
  }
}
