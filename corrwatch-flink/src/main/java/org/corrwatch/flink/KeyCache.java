package org.corrwatch.flink;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.corrwatch.StoredDataException;
import org.jspecify.annotations.Nullable;

/**
 * Live objects in front of Flink's keyed state. Flink sees only bytes, which are written as a
 * checkpoint begins and only for keys that were used since the last. So no backend serialises for
 * every record, the asynchronous part of a snapshot never meets an object that is changing, and
 * rescaling moves keys as it does for any keyed state.
 */
final class KeyCache<S extends KeyCache.Saved> {
  private static final String STATE = "corrwatch";
  private static final int VERSION = 1;

  /** What is kept for a key. */
  interface Saved {
    void save(DataOutput out) throws IOException;

    /** Reads what {@link #save} wrote into a new object. */
    void restore(DataInput in) throws IOException;
  }

  private final AbstractStreamOperator<?> operator;
  private final Function<String, S> factory;
  private final ValueState<byte[]> state;
  private final Map<String, S> changed = new HashMap<>();
  private final Map<String, S> unchanged = new HashMap<>();

  /** Opens one restored key at once, so that changed settings fail before any record is read. */
  KeyCache(
      AbstractStreamOperator<?> operator,
      StateInitializationContext context,
      Function<String, S> factory)
      throws IOException {
    this.operator = operator;
    this.factory = factory;
    state =
        context
            .getKeyedStateStore()
            .getState(new ValueStateDescriptor<>(STATE, BytePrimitiveArraySerializer.INSTANCE));
    if (context.isRestored()) {
      String any;
      try (Stream<String> keys =
          operator.<String>getKeyedStateBackend().getKeys(STATE, VoidNamespace.INSTANCE)) {
        any = keys.findAny().orElse(null);
      }
      if (any != null) {
        operator.setCurrentKey(any);
        get(any);
      }
    }
  }

  /** Returns the object of the operator's current key, made if need be, for changing. */
  S get(String key) throws IOException {
    S found = find(key);
    if (found == null) {
      found = factory.apply(key);
      changed.put(key, found);
    }
    return found;
  }

  /** Returns the object of the operator's current key for changing, or null if it has none. */
  @Nullable S find(String key) throws IOException {
    S found = changed.get(key);
    if (found == null) {
      found = unchanged.containsKey(key) ? unchanged.remove(key) : load(key);
      if (found != null) {
        changed.put(key, found);
      }
    }
    return found;
  }

  private @Nullable S load(String key) throws IOException {
    byte[] bytes = state.value();
    if (bytes == null) {
      return null;
    }
    try {
      DataInput in = new DataInputDeserializer(bytes);
      int version = in.readUnsignedByte();
      if (version != VERSION) {
        throw new StoredDataException("it has version " + version + " and needs a newer Corrwatch");
      }
      S restored = factory.apply(key);
      restored.restore(in);
      return restored;
    } catch (IOException e) {
      throw new IOException("cannot restore the state of key " + key + ": " + e.getMessage(), e);
    }
  }

  /** Forgets the operator's current key. */
  void remove(String key) {
    changed.remove(key);
    unchanged.remove(key);
    state.clear();
  }

  /** Hands every change to Flink. */
  void flush() throws IOException {
    DataOutputSerializer out = new DataOutputSerializer(4096);
    for (Map.Entry<String, S> entry : changed.entrySet()) {
      out.clear();
      out.writeByte(VERSION);
      entry.getValue().save(out);
      operator.setCurrentKey(entry.getKey());
      state.update(out.getCopyOfBuffer());
    }
    unchanged.putAll(changed);
    changed.clear();
  }
}
