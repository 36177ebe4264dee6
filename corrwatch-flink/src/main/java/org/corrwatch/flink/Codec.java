package org.corrwatch.flink;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The bytes of one immutable record type. An instance serves one thread. */
interface Codec<T> {
  /** The version of every codec's layout. */
  int VERSION = 1;

  void write(T value, DataOutput out) throws IOException;

  T read(DataInput in) throws IOException;

  /** Returns a new codec that can write and read every value of {@code type}. */
  @SuppressWarnings("unchecked") // the caller casts what is read
  static Codec<Object> of(Class<?> type) {
    Codec<?> codec;
    if (Reading.class.isAssignableFrom(type)) {
      codec = new ReadingCodec();
    } else if (type == KeyedEvent.class) {
      codec = new EventCodec();
    } else if (type == Rejected.class) {
      codec = new RejectedCodec();
    } else if (type == WideMessage.class) {
      codec = new WideMessageCodec();
    } else {
      throw new IllegalArgumentException("no codec for " + type.getName());
    }
    return (Codec<Object>) codec;
  }
}
