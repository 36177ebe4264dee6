package org.corrwatch.internal.state;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Named fields and named sections, through which a class describes its state once for both ways:
 *
 * <pre>{@code
 * void keep(Section section) {
 *   rows = section.keep("rows", rows);
 * }
 * }</pre>
 *
 * <p>While saving, {@code keep} notes a value and returns it. While loading it returns the stored
 * one, or the given one if no such field was stored, so a later field costs no version. A name that
 * is kept again and again makes a column, so many objects can share one section. Arrays are not
 * copied either way.
 */
public final class Section {
  /** One name's values in order: numbers as their bits, and texts and arrays as they are. */
  static final class Field {
    long[] numbers = {};
    int count;
    final List<Object> objects = new ArrayList<>();
    int nextNumber;
    int nextObject;
  }

  final Map<String, Field> fields;
  final Map<String, Section> sections;
  private final boolean loading;

  /** Makes an empty one to save into. */
  public Section() {
    this(new LinkedHashMap<>(), new LinkedHashMap<>(), false);
  }

  private Section(Map<String, Field> fields, Map<String, Section> sections, boolean loading) {
    this.fields = fields;
    this.sections = sections;
    this.loading = loading;
  }

  /** Returns what was saved into this one, to be loaded once. */
  public Section toLoad() {
    return new Section(fields, sections, true);
  }

  public boolean loading() {
    return loading;
  }

  /** Returns whether there is a field or a section of this name. */
  public boolean has(String name) {
    return fields.containsKey(name) || sections.containsKey(name);
  }

  public Section section(String name) {
    return loading
        ? sections.getOrDefault(name, new Section()).toLoad()
        : sections.computeIfAbsent(name, key -> new Section());
  }

  public long keep(String name, long value) {
    Field field = loading ? fields.get(name) : fields.computeIfAbsent(name, key -> new Field());
    if (field == null) {
      return value;
    }
    if (loading) {
      return field.numbers[Objects.checkIndex(field.nextNumber++, field.count)];
    }
    if (field.count == field.numbers.length) {
      field.numbers = Arrays.copyOf(field.numbers, 2 * field.count + 1);
    }
    field.numbers[field.count++] = value;
    return value;
  }

  public int keep(String name, int value) {
    return (int) keep(name, (long) value);
  }

  public boolean keep(String name, boolean value) {
    return keep(name, value ? 1L : 0L) != 0;
  }

  public double keep(String name, double value) {
    return Double.longBitsToDouble(keep(name, Double.doubleToLongBits(value)));
  }

  public float keep(String name, float value) {
    return (float) keep(name, (double) value);
  }

  public String keep(String name, String value) {
    return (String) object(name, value);
  }

  /** Keeps a constant by its name. */
  public <E extends Enum<E>> E keep(String name, E value) {
    return Enum.valueOf(value.getDeclaringClass(), keep(name, value.name()));
  }

  public double[] keep(String name, double[] values) {
    return (double[]) object(name, values);
  }

  public float[] keep(String name, float[] values) {
    return (float[]) object(name, values);
  }

  public int[] keep(String name, int[] values) {
    return (int[]) object(name, values);
  }

  public long[] keep(String name, long[] values) {
    return (long[]) object(name, values);
  }

  public byte[] keep(String name, byte[] values) {
    return (byte[]) object(name, values);
  }

  public BitSet keep(String name, BitSet set) {
    return BitSet.valueOf(keep(name, set.toLongArray()));
  }

  public double[][] keep(String name, double[][] rows) {
    double[][] kept = Arrays.copyOf(rows, keepCount(name, rows.length));
    Arrays.setAll(kept, t -> keep(name, t < rows.length ? rows[t] : new double[0]));
    return kept;
  }

  public float[][] keep(String name, float[][] rows) {
    float[][] kept = Arrays.copyOf(rows, keepCount(name, rows.length));
    Arrays.setAll(kept, t -> keep(name, t < rows.length ? rows[t] : new float[0]));
    return kept;
  }

  public List<String> keep(String name, List<String> texts) {
    String[] kept = new String[keepCount(name, texts.size())];
    Arrays.setAll(kept, k -> keep(name, k < texts.size() ? texts.get(k) : ""));
    return List.of(kept);
  }

  public @Nullable Instant keepTime(String name, @Nullable Instant time) {
    long seconds = keep(name, time == null ? 0 : time.getEpochSecond());
    int nanos = keep(name, time == null ? -1 : time.getNano());
    return nanos < 0 ? null : Instant.ofEpochSecond(seconds, nanos);
  }

  /**
   * Keeps objects as the columns of one section. Loading replaces the list's content.
   *
   * @param maker makes an empty one to load into
   */
  public <T> void keep(String name, List<T> items, Supplier<T> maker, BiConsumer<T, Section> each) {
    Section table = section(name);
    int count = table.keepCount("count", items.size());
    if (loading && has(name)) {
      items.clear();
    }
    for (int k = 0; k < count; k++) {
      if (k == items.size()) {
        items.add(maker.get());
      }
      each.accept(items.get(k), table);
    }
  }

  /** Keeps how many things follow in this section. A false count cannot pass what is stored. */
  public int keepCount(String name, int count) {
    int kept = keep(name, count);
    if (loading && has(name) && kept != 0) {
      Objects.checkIndex(kept, values());
    }
    return kept;
  }

  /** Returns how many values lie in it, however deep. */
  private long values() {
    return fields.values().stream().mapToLong(field -> field.count + field.objects.size()).sum()
        + sections.values().stream().mapToLong(Section::values).sum();
  }

  private Object object(String name, Object value) {
    if (!loading) {
      fields.computeIfAbsent(name, key -> new Field()).objects.add(value);
      return value;
    }
    Field field = fields.get(name);
    return field == null ? value : field.objects.get(field.nextObject++);
  }
}
