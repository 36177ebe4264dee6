package org.corrwatch.flink.job;

import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.metrics.Counter;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.types.Either;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.corrwatch.flink.Reading;
import org.corrwatch.flink.internal.RejectedRecord;

/** Counts the records that could not be parsed, and sends them to a side output. */
final class SetAside extends ProcessFunction<Either<RejectedRecord, Reading>, Reading> {
  private static final long serialVersionUID = 1;

  static final OutputTag<RejectedRecord> UNREADABLE =
      new OutputTag<>("corrwatch-unreadable", TypeInformation.of(RejectedRecord.class));

  @SuppressWarnings("NullAway.Init") // Flink calls open first
  private transient Counter malformed;

  @Override
  public void open(OpenContext context) {
    malformed = getRuntimeContext().getMetricGroup().counter("malformedRecords");
  }

  @Override
  public void processElement(
      Either<RejectedRecord, Reading> parsed, Context context, Collector<Reading> out) {
    if (parsed.isRight()) {
      out.collect(parsed.right());
    } else {
      malformed.inc();
      context.output(UNREADABLE, parsed.left());
    }
  }
}
