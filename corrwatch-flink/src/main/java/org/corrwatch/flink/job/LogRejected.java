package org.corrwatch.flink.job;

import org.apache.flink.api.common.functions.MapFunction;
import org.corrwatch.flink.internal.RejectedRecord;
import org.slf4j.LoggerFactory;

/** Logs the 1st, 2nd, 4th, 8th, … rejected record, so that a flood cannot fill the disk. */
final class LogRejected implements MapFunction<RejectedRecord, RejectedRecord> {
  private static final long serialVersionUID = 1;

  private long count;

  @Override
  public RejectedRecord map(RejectedRecord rejected) {
    if (Long.bitCount(++count) == 1) {
      String what = "key " + rejected.key() + ": " + JsonMessages.beginning(rejected.message());
      LoggerFactory.getLogger(LogRejected.class)
          .warn("Set a record aside ({} so far), {}", count, what.replaceAll("\\p{Cc}", " "));
    }
    return rejected;
  }
}
