package org.corrwatch.flink;

import java.io.IOException;
import java.util.Objects;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSchemaCompatibility;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.corrwatch.flink.internal.codec.Codec;
import org.corrwatch.flink.internal.codec.EventCodec;
import org.corrwatch.flink.internal.codec.OldEventCodec;
import org.corrwatch.flink.internal.codec.ReadingCodec;
import org.corrwatch.flink.internal.codec.RejectedCodec;
import org.corrwatch.flink.internal.rows.Parcel;
import org.corrwatch.flink.internal.rows.ParcelCodec;
import org.corrwatch.flink.internal.rows.RefusedReading;
import org.corrwatch.flink.internal.wide.WideMessage;
import org.corrwatch.flink.internal.wide.WideMessageCodec;
import org.jspecify.annotations.Nullable;

/** A {@link Codec} in the form that Flink takes. */
final class CodecSerializer<T> extends TypeSerializer<T> {
  private static final long serialVersionUID = 1;

  /** How the records are laid out. Only events have had other layouts. */
  private enum Layout {
    CURRENT,
    OLD_EVENTS,
    OLD_FINDINGS
  }

  private final Class<T> type;
  private final Layout layout;
  private transient @Nullable Codec<Object> codec;

  CodecSerializer(Class<T> type) {
    this(type, Layout.CURRENT);
  }

  private CodecSerializer(Class<T> type, Layout layout) {
    this.type = type;
    this.layout = layout;
  }

  private Codec<Object> codec() {
    if (codec == null) {
      codec = newCodec();
    }
    return codec;
  }

  /** Returns a new codec that can write and read every value of {@code type}. */
  @SuppressWarnings("unchecked") // the caller casts what is read
  private Codec<Object> newCodec() {
    Codec<?> codec;
    if (Reading.class.isAssignableFrom(type)) {
      codec = new ReadingCodec();
    } else if (type == KeyedEvent.class) {
      codec =
          layout == Layout.CURRENT
              ? new EventCodec()
              : new OldEventCodec(layout == Layout.OLD_FINDINGS);

    } else if (type == Rejected.class) {
      codec = new RejectedCodec();
    } else if (type == Parcel.class) {
      codec = new ParcelCodec();
    } else if (type == RefusedReading.class) {
      codec = new RefusedReading.RefusedCodec();

    } else if (type == WideMessage.class) {
      codec = new WideMessageCodec();
    } else {
      throw new IllegalArgumentException("no codec for " + type.getName());
    }
    return (Codec<Object>) codec;
  }

  @Override
  public void serialize(T value, DataOutputView out) throws IOException {
    codec().write(value, out);
  }

  @Override
  public T deserialize(DataInputView in) throws IOException {
    return type.cast(codec().read(in));
  }

  @Override
  public T deserialize(T reuse, DataInputView in) throws IOException {
    return deserialize(in);
  }

  @Override
  public T copy(T value) {
    return value;
  }

  @Override
  public T copy(T value, T reuse) {
    return value;
  }

  @Override
  public void copy(DataInputView in, DataOutputView out) throws IOException {
    serialize(deserialize(in), out);
  }

  @Override
  public boolean isImmutableType() {
    return true;
  }

  @Override
  public TypeSerializer<T> duplicate() {
    return new CodecSerializer<>(type, layout);
  }

  @Override
  public @Nullable T createInstance() {
    return null;
  }

  @Override
  public int getLength() {
    return -1;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof CodecSerializer<?> that && type == that.type && layout == that.layout;
  }

  @Override
  public int hashCode() {
    return type.getName().hashCode();
  }

  @Override
  public TypeSerializerSnapshot<T> snapshotConfiguration() {
    Snapshot<T> snapshot = new Snapshot<>();
    snapshot.type = type;
    return snapshot;
  }

  /** Names the type and the layout's version. Savepoints hold this class's name, so it stays. */
  public static final class Snapshot<T> implements TypeSerializerSnapshot<T> {
    private static final int VERSION = 3;

    private @Nullable Class<T> type;
    private Layout layout = Layout.CURRENT;

    @Override
    public int getCurrentVersion() {
      return VERSION;
    }

    @Override
    public void writeSnapshot(DataOutputView out) throws IOException {
      out.writeUTF(Objects.requireNonNull(type).getName());
    }

    @Override
    @SuppressWarnings("unchecked") // the name is that of T
    public void readSnapshot(int version, DataInputView in, ClassLoader loader) throws IOException {
      if (version > VERSION) {
        throw new IOException("records of version " + version + " need a newer Corrwatch");
      }
      String name = in.readUTF();
      if (name.equals("org.corrwatch.flink.KeyedFinding")) {
        layout = Layout.OLD_FINDINGS;
        name = KeyedEvent.class.getName();
      } else if (version < VERSION && name.equals(KeyedEvent.class.getName())) {
        layout = Layout.OLD_EVENTS;
      }
      try {
        type = (Class<T>) Class.forName(name, false, loader);
      } catch (ClassNotFoundException e) {
        throw new IOException("records of " + name + " cannot be read", e);
      }
    }

    @Override
    public TypeSerializer<T> restoreSerializer() {
      return new CodecSerializer<>(Objects.requireNonNull(type), layout);
    }

    @Override
    public TypeSerializerSchemaCompatibility<T> resolveSchemaCompatibility(
        TypeSerializerSnapshot<T> old) {
      if (!(old instanceof Snapshot<T> snapshot) || snapshot.type != type) {
        return TypeSerializerSchemaCompatibility.incompatible();
      }
      return snapshot.layout == Layout.CURRENT
          ? TypeSerializerSchemaCompatibility.compatibleAsIs()
          : TypeSerializerSchemaCompatibility.compatibleAfterMigration();
    }
  }
}
