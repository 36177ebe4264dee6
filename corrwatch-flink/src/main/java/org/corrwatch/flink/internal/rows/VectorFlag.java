package org.corrwatch.flink.internal.rows;

import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.flink.metrics.MetricGroup;
import org.slf4j.LoggerFactory;

/** Says when a task manager was started without the Vector API. */
public final class VectorFlag {
  private static final AtomicBoolean SAID = new AtomicBoolean();

  private VectorFlag() {}

  public static void report(MetricGroup metrics) {
    boolean present = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    metrics.gauge("vectorApi", () -> present ? 1 : 0);
    if (!present && !SAID.getAndSet(true)) {
      LoggerFactory.getLogger(VectorFlag.class)
          .warn(
              "Corrwatch is using its scalar kernel, which gives the same events more slowly. Set"
                  + " env.java.opts.taskmanager: --add-modules=jdk.incubator.vector");
    }
  }
}
