package org.corrwatch.flink;

import java.time.Instant;
import org.apache.flink.api.common.typeinfo.TypeInfo;

/** What the operators take: a whole row of one stream, a single sample, or a control record. */
@TypeInfo(CodecType.Factory.class)
public sealed interface Reading permits Row, Sample, Control {
  /** Returns the name of the stream, such as a plant or a portfolio. Each has its own detector. */
  String key();

  /** Returns when it was measured. */
  Instant time();
}
