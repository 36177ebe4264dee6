package org.corrwatch.flink;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.flink.util.FileUtils;
import org.corrwatch.AfterAlarm;
import org.corrwatch.Detector;
import org.corrwatch.Method;
import org.corrwatch.flink.internal.state.LiveState;

/** Writes a savepoint of each operator, on generated data, for later releases to open. */
public final class StoredSavepoints {
  static final int ROWS = 403;
  static final int QUIET = 280;

  private StoredSavepoints() {}

  /** A job whose savepoint is taken after training, before the change, and with rows open. */
  enum Job {
    KEYED("keyed"),
    WIDE("wide");

    final String directory;

    Job(String directory) {
      this.directory = directory;
    }

    OperatorRun run() {
      Detector.Builder builder = Detector.builder().trainingRows(200);
      if (this == KEYED) {
        return new OperatorRun(FlinkDetector.of(builder.settings())::keyed);
      }
      builder.method(Method.GLR).independent().afterAlarm(AfterAlarm.RESTART);
      return new OperatorRun(FlinkDetector.of(builder.settings())::wide);
    }
  }

  /** Returns the samples before the savepoint, or those after it. */
  static List<Sample> samples(boolean before) {
    List<Sample> all =
        GeneratedRows.samples(GeneratedRows.streams(List.of("a", "b"), 5, ROWS, QUIET));
    int cut = 257 * 10 + 3;
    return before ? all.subList(0, cut) : all.subList(cut, all.size());
  }

  public static void main(String[] args) throws Exception {
    if (args.length != 1 || !args[0].equals("v" + LiveState.VERSION)) {
      System.err.println(
          "corrwatch: name the version that this code writes, v" + LiveState.VERSION);
      System.exit(2);
    }
    Path target = Path.of(System.getProperty("corrwatch.resources"), "stored", args[0]);
    LocalFlink.runAndExit(
        () -> {
          Files.createDirectory(target); // it fails for a version that has its files
          Files.write(target.resolve("records.bin"), SerializerTest.everyRecord());
          for (Job job : Job.values()) {
            Path savepoint = Path.of(URI.create(job.run().suspend(1, samples(true))));
            FileUtils.copy(flinkPath(savepoint), flinkPath(target.resolve(job.directory)), false);
          }
          System.out.println("Wrote " + target);
        });
  }

  private static org.apache.flink.core.fs.Path flinkPath(Path path) {
    return new org.apache.flink.core.fs.Path(path.toUri());
  }
}
