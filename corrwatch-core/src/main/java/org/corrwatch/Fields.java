package org.corrwatch;

import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.corrwatch.internal.fields.FieldBytes;
import org.corrwatch.internal.fields.RecordShape;
import org.jspecify.annotations.Nullable;

/**
 * Named values in order, such as those of an {@link Event}. Immutable.
 *
 * <p>A record's components are its fields: {@code onsetRow} is named {@code onset_row}, and one
 * that is null is absent. A value is a {@link Long}, {@link Double}, {@link Boolean}, {@link
 * String} or {@link Instant}, a list of values, or a map of names to values. An enum's constant is
 * its name in lower case.
 */
public final class Fields {
  /** No fields. */
  public static final Fields NONE = new Fields(Map.of());

  private final Map<String, Object> values;

  private Fields(Map<String, Object> values) {
    this.values = values;
  }

  /** Returns the fields of a record. */
  public static Fields of(Record record) {
    return new Fields(RecordShape.valuesOf(record));
  }

  /**
   * Reads what {@link #toBytes} gave, in any release.
   *
   * @throws IllegalArgumentException if the bytes are damaged
   */
  public static Fields fromBytes(byte[] bytes) {
    return new Fields(FieldBytes.read(bytes));
  }

  /** Returns the names and values, in order. */
  public Map<String, Object> asMap() {
    return values;
  }

  /** Returns a field's value, or null if it is absent. */
  public @Nullable Object get(String name) {
    return values.get(name);
  }

  /** Returns these fields with one set, or for null taken away. A new one comes last. */
  public Fields with(String name, @Nullable Object value) {
    Map<String, Object> changed = new LinkedHashMap<>(values);
    if (value == null) {
      changed.remove(name);
    } else {
      changed.put(name, RecordShape.plain(value));
    }
    return new Fields(Collections.unmodifiableMap(changed));
  }

  /** Returns these fields with all of some others set. */
  public Fields with(Fields others) {
    Map<String, Object> changed = new LinkedHashMap<>(values);
    changed.putAll(others.values);
    return new Fields(Collections.unmodifiableMap(changed));
  }

  /**
   * Makes a record of these fields, passing over those that it does not have. A component without a
   * field is 0, NaN, false, an empty list or null.
   *
   * @throws IllegalArgumentException if a value does not suit its component
   */
  public <R extends Record> R as(Class<R> type) {
    return RecordShape.build(type, values);
  }

  /** Returns bytes that hold the names and types too, so that fields may come and go. */
  public byte[] toBytes() {
    return FieldBytes.of(values);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Fields that && values.equals(that.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return values.toString();
  }
}
