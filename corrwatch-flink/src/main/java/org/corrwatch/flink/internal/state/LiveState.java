package org.corrwatch.flink.internal.state;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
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
 * A live object for every key of an operator, in front of Flink's keyed state. Flink sees only
 * bytes, which are written as a checkpoint begins and only for keys that changed since the last. So
 * no backend serialises for every record, the asynchronous part of a snapshot never meets an object
 * that is changing, and rescaling moves keys as it does for any keyed state.
 */
public final class LiveState<S extends LiveState.Saved> {
  private static final String STATE = "corrwatch";
  public static final int VERSION = 3;

  /** What is kept for a key. */
  public abstract static class Saved {
    private boolean changed;

    /** Has this object written at the next checkpoint. */
    protected final void changed() {
      changed = true;
    }

    protected abstract void save(DataOutput out) throws IOException;

    /** Reads into a new object what {@link #save} wrote in that version of the format. */
    protected abstract void restore(DataInput in, int version) throws IOException;
  }

  private final AbstractStreamOperator<?> operator;
  private final Function<String, S> factory;
  private final ValueState<byte[]> state;
  private final Map<String, S> live = new HashMap<>();

  /** Opens every restored key, so that one with other settings fails before any record is read. */
  public LiveState(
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
      List<String> restored;
      try (Stream<String> keys =
          operator.<String>getKeyedStateBackend().getKeys(STATE, VoidNamespace.INSTANCE)) {
        restored = keys.toList();
      }
      for (String key : restored) {
        load(key);
      }
    }
  }

  private void load(String key) throws IOException {
    operator.setCurrentKey(key);
    try {
      DataInput in = new DataInputDeserializer(state.value());
      int version = in.readUnsignedByte();
      if (version > VERSION) {
        throw new StoredDataException("it has version " + version + " and needs a newer Corrwatch");
      }
      create(key).restore(in, version);
    } catch (IOException e) {
      throw new IOException("cannot restore the state of key " + key + ": " + e.getMessage(), e);
    }
  }

  public @Nullable S find(String key) {
    return live.get(key);
  }

  public S create(String key) {
    S made = factory.apply(key);
    live.put(key, made);
    return made;
  }

  public Collection<S> all() {
    return live.values();
  }

  public void remove(String key) {
    live.remove(key);
    operator.setCurrentKey(key);
    state.clear();
  }

  /** Hands every change to Flink. */
  public void flush() throws IOException {
    DataOutputSerializer out = new DataOutputSerializer(4096);
    for (Map.Entry<String, S> entry : live.entrySet()) {
      Saved saved = entry.getValue();
      if (saved.changed) {
        out.clear();
        out.writeByte(VERSION);
        saved.save(out);
        operator.setCurrentKey(entry.getKey());
        state.update(out.getCopyOfBuffer());
        saved.changed = false;
      }
    }
  }
}
