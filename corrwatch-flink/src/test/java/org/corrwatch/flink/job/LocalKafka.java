package org.corrwatch.flink.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.corrwatch.flink.LocalFlink.LOOPBACK;

import java.io.File;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Future;
import java.util.function.IntUnaryOperator;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.flink.util.FileUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.admin.TransactionDescription;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.authorizer.StandardAuthorizer;
import org.apache.kafka.metadata.storage.Formatter;

/** The process's one Kafka broker, on loopback. Its sizes are Kafka's defaults. */
final class LocalKafka {
  static final Duration TRANSACTION_LIMIT = Duration.ofHours(2);

  private static LocalKafka shared;

  private final String servers;

  private LocalKafka() throws Exception {
    String directory = Files.createTempDirectory("corrwatch-kafka").toString();
    String controller;
    InetAddress loopback = InetAddress.getAllByName(LOOPBACK)[0];
    try (ServerSocket one = new ServerSocket(0, 1, loopback);
        ServerSocket other = new ServerSocket(0, 1, loopback)) {
      servers = LOOPBACK + ":" + one.getLocalPort();
      controller = LOOPBACK + ":" + other.getLocalPort();
    }
    Properties config = new Properties();
    config.put("process.roles", "broker,controller");
    config.put("node.id", "1");
    config.put("listeners", "PLAINTEXT://" + servers + ",CONTROLLER://" + controller);
    config.put("controller.listener.names", "CONTROLLER");
    config.put("controller.quorum.voters", "1@" + controller);
    config.put("log.dirs", directory);
    config.put("log.cleaner.dedupe.buffer.size", "2097152");
    // There is no other broker to hand over to.
    config.put("controlled.shutdown.enable", "false");
    config.put("auto.create.topics.enable", "false");
    // The controller shares a process that may be starved of CPU, and must not fence the broker.
    config.put("broker.session.timeout.ms", "120000");
    for (String topic : List.of("offsets.topic", "transaction.state.log")) {
      config.put(topic + ".replication.factor", "1");
      config.put(topic + ".num.partitions", "1");
    }
    config.put("transaction.state.log.min.isr", "1");
    config.put("authorizer.class.name", StandardAuthorizer.class.getName());
    config.put("allow.everyone.if.no.acl.found", "true");
    config.put("transaction.max.timeout.ms", Long.toString(TRANSACTION_LIMIT.toMillis()));
    config.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "200");
    new Formatter()
        .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
        .setNodeId(1)
        .setClusterId(Uuid.randomUuid().toString())
        .setControllerListenerName("CONTROLLER")
        .setMetadataLogDirectory(directory)
        .addDirectory(directory)
        .run();
    KafkaRaftServer broker = new KafkaRaftServer(KafkaConfig.fromProps(config, false), Time.SYSTEM);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> remove(broker, directory)));
    broker.startup();
  }

  /** A running broker that loses its directory halts the process with status 1. */
  private static void remove(KafkaRaftServer broker, String directory) {
    broker.shutdown();
    broker.awaitShutdown();
    FileUtils.deleteDirectoryQuietly(new File(directory));
  }

  static synchronized LocalKafka shared() throws Exception {
    if (shared == null) {
      shared = new LocalKafka();
    }
    return shared;
  }

  Topic topic(String name, int partitions) throws Exception {
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", servers))) {
      admin.createTopics(List.of(new NewTopic(name, partitions, (short) 1))).all().get();
    }
    return new Topic(servers, name, partitions);
  }

  /** Returns the transactions whose ids begin so. */
  Collection<TransactionDescription> transactions(String prefix) throws Exception {
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", servers))) {
      List<String> ids =
          admin.listTransactions().all().get().stream()
              .map(TransactionListing::transactionalId)
              .filter(id -> id.startsWith(prefix))
              .toList();
      return admin.describeTransactions(ids).all().get().values();
    }
  }

  record Topic(String servers, String name, int partitions) {
    /** Deals the records out to the partitions in turn. */
    void send(List<String> records) throws Exception {
      send(records, i -> i % partitions);
    }

    /** Lets clients write to it, and no longer read it. */
    void makeWriteOnly() throws Exception {
      try (Admin admin = Admin.create(Map.of("bootstrap.servers", servers))) {
        AclBinding write =
            new AclBinding(
                new ResourcePattern(ResourceType.TOPIC, name, PatternType.LITERAL),
                new AccessControlEntry("User:*", "*", AclOperation.WRITE, AclPermissionType.ALLOW));
        admin.createAcls(List.of(write)).all().get();
        while (admin.describeAcls(write.toFilter()).values().get().isEmpty()) {
          Thread.sleep(20);
        }
      }
    }

    /** Deletes the first partition's records before an offset, as retention would. */
    void expire(long offset) throws Exception {
      try (Admin admin = Admin.create(Map.of("bootstrap.servers", servers))) {
        admin
            .deleteRecords(
                Map.of(new TopicPartition(name, 0), RecordsToDelete.beforeOffset(offset)))
            .all()
            .get();
      }
    }

    void sendTo(int partition, List<String> records) throws Exception {
      send(records, i -> partition);
    }

    private void send(List<String> records, IntUnaryOperator partition) throws Exception {
      StringSerializer text = new StringSerializer();
      try (var producer =
          new KafkaProducer<>(
              Map.of(
                  "bootstrap.servers",
                  servers,
                  "enable.idempotence",
                  false,
                  "max.in.flight.requests.per.connection",
                  1),
              text,
              text)) {
        var sent = new ArrayList<Future<?>>();
        for (int i = 0; i < records.size(); i++) {
          sent.add(
              producer.send(
                  new ProducerRecord<>(name, partition.applyAsInt(i), null, records.get(i))));
        }
        for (var each : sent) {
          each.get();
        }
      }
    }

    /** Returns what a {@code read_committed} reader sees. */
    List<String> committed() {
      return read("read_committed");
    }

    /** Returns everything written, in open and aborted transactions too. */
    List<String> written() {
      return read("read_uncommitted");
    }

    private List<String> read(String isolation) {
      StringDeserializer text = new StringDeserializer();
      Map<String, Object> config =
          Map.of(
              "bootstrap.servers", servers, "isolation.level", isolation, "fetch.max.wait.ms", 20);
      List<String> records = new ArrayList<>();
      try (var consumer = new KafkaConsumer<>(config, text, text)) {
        for (int i = 0; i < partitions; i++) {
          List<TopicPartition> partition = List.of(new TopicPartition(name, i));
          consumer.assign(partition);
          consumer.seekToBeginning(partition);
          long end = consumer.endOffsets(partition).get(partition.get(0));
          while (consumer.position(partition.get(0)) < end) {
            consumer.poll(Duration.ofMillis(50)).forEach(record -> records.add(record.value()));
          }
        }
      }
      return records;
    }
  }
}
