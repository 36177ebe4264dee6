package org.corrwatch.flink;

import org.apache.flink.api.common.typeinfo.TypeInfo;
import org.corrwatch.Event;

/**
 * An event of one stream.
 *
 * @param key the name of the stream
 * @param event what its detector reported
 */
@TypeInfo(CodecType.Factory.class)
public record KeyedEvent(String key, Event event) {
  /**
   * Is another name for {@link #event}.
   *
   * @return the event
   */
  public Event finding() {
    return event;
  }
}
