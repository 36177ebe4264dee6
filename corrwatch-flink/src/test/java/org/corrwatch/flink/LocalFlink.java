package org.corrwatch.flink;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.checkpoint.CompletedCheckpointStats;
import org.apache.flink.runtime.execution.ExecutionState;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.ExceptionUtils;
import org.apache.flink.util.FileUtils;
import org.apache.flink.util.function.RunnableWithException;

/** The process's one Flink cluster: three task managers of one slot each, on loopback. */
public final class LocalFlink {
  public static final String LOOPBACK = "127.0.0.1";
  public static final int SLOTS = 3;

  /** Every setting by which Flink binds or connects. */
  public static final List<String> ADDRESSES =
      List.of(
          "rest.address",
          "rest.bind-address",
          "jobmanager.rpc.address",
          "jobmanager.bind-host",
          "taskmanager.host",
          "taskmanager.bind-host");

  private static final Duration PATIENCE = Duration.ofMinutes(4);
  private static LocalFlink shared;

  private final Path directory;
  private final MiniCluster cluster;
  private int killed;

  private LocalFlink() throws Exception {
    directory = Files.createTempDirectory("corrwatch-flink");
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> FileUtils.deleteDirectoryQuietly(directory.toFile())));
    Configuration config = new Configuration();
    ADDRESSES.forEach(address -> config.setString(address, LOOPBACK));
    config.setString("rest.bind-port", "0");
    config.setString("io.tmp.dirs", directory.toString());
    config.setString("web.tmpdir", directory.toString());
    config.setString("security.delegation.tokens.enabled", "false");
    config.setString("metrics.reporter.local.factory.class", LocalMetrics.class.getName());
    cluster =
        new MiniCluster(
            new MiniClusterConfiguration.Builder()
                .setConfiguration(config)
                .setCommonBindAddress(LOOPBACK)
                .setNumTaskManagers(SLOTS)
                .setNumSlotsPerTaskManager(1)
                .build());
    cluster.start();
  }

  public static synchronized LocalFlink shared() throws Exception {
    if (shared == null) {
      shared = new LocalFlink();
    }
    return shared;
  }

  /** Runs a program and ends the process, which the cluster's threads would keep alive. */
  public static void runAndExit(RunnableWithException program) {
    try {
      program.run();
    } catch (Exception | Error e) {
      System.err.println("corrwatch: " + ExceptionUtils.stringifyException(e));
      System.exit(1);
    }
    System.exit(0);
  }

  /** Returns an environment that refuses Kryo and operators without ids, with more settings. */
  public StreamExecutionEnvironment environment(int parallelism, String... namesAndValues) {
    Configuration config = new Configuration();
    config.setString("parallelism.default", Integer.toString(parallelism));
    config.setString("pipeline.generic-types", "false");
    config.setString("pipeline.auto-generate-uids", "false");
    config.setString("restart-strategy.type", "none");
    config.setString(
        "execution.checkpointing.dir", directory.resolve("checkpoints").toUri().toString());
    // State in files of its own, which a savepoint names by relative paths.
    config.setString("execution.checkpointing.data-inline-threshold", "0");
    for (int i = 0; i < namesAndValues.length; i += 2) {
      config.setString(namesAndValues[i], namesAndValues[i + 1]);
    }
    return new StreamExecutionEnvironment(config);
  }

  public Job submit(StreamExecutionEnvironment env) throws Exception {
    return new Job(cluster.submitJob(env.getStreamGraph().getJobGraph()).get().getJobID());
  }

  /** Ends a task manager with whatever it is running, and starts another. */
  public void replaceTaskManager() throws Exception {
    cluster.terminateTaskManager(killed++).get();
    cluster.startTaskManager();
  }

  /** A submitted job. Closing it frees its slots. */
  public final class Job implements AutoCloseable {
    private final JobID id;

    private Job(JobID id) {
      this.id = id;
    }

    /** Waits for the end, and throws what the job failed with. */
    public void finish() throws Exception {
      cluster
          .requestJobResult(id)
          .get(PATIENCE.toSeconds(), TimeUnit.SECONDS)
          .toJobExecutionResult(getClass().getClassLoader());
    }

    /** Waits until the condition holds, or the job has ended without it. */
    public void await(String what, Callable<Boolean> condition) throws Exception {
      long deadline = System.nanoTime() + PATIENCE.toNanos();
      while (!condition.call()) {
        if (ended()) {
          finish();
          throw new IllegalStateException("the job ended before " + what);
        }
        if (System.nanoTime() - deadline > 0) {
          throw new IllegalStateException("gave up waiting for " + what);
        }
        Thread.sleep(50);
      }
    }

    /** Takes a checkpoint and returns its path and size. */
    public CompletedCheckpointStats checkpoint() throws Exception {
      await("every task to run", this::running);
      cluster.triggerCheckpoint(id).get();
      return cluster
          .getArchivedExecutionGraph(id)
          .get()
          .getCheckpointStatsSnapshot()
          .getHistory()
          .getLatestCompletedCheckpoint();
    }

    /** Takes a savepoint, which commits nothing, and returns its address. */
    public String savepoint() throws Exception {
      await("every task to run", this::running);
      String target = directory.resolve("savepoints").toUri().toString();
      return cluster.triggerSavepoint(id, target, false, SavepointFormatType.CANONICAL).get();
    }

    /** Stops with a savepoint in the canonical format, and returns its address. */
    public String stop() throws Exception {
      return stop(SavepointFormatType.CANONICAL);
    }

    public String stop(SavepointFormatType format) throws Exception {
      await("every task to run", this::running);
      String target = directory.resolve("savepoints").toUri().toString();
      return cluster.stopWithSavepoint(id, target, false, format).get();
    }

    private boolean running() throws Exception {
      boolean any = false;
      for (var task : cluster.getExecutionGraph(id).get().getAllExecutionVertices()) {
        if (task.getExecutionState() != ExecutionState.RUNNING) {
          return false;
        }
        any = true;
      }
      return any;
    }

    private boolean ended() {
      return cluster.getJobStatus(id).join().isGloballyTerminalState();
    }

    @Override
    public void close() {
      if (!ended()) {
        cluster.cancelJob(id).join();
        cluster.requestJobResult(id).join();
      }
    }
  }
}
