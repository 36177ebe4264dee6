package org.corrwatch.internal.fields;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns a record into plain values by the names of its components, and back. A plain value is a
 * Long, Double, Boolean, String or Instant, a list of plain values, or a map of names to them.
 */
public final class RecordShape {
  private static final ClassValue<RecordShape> SHAPES =
      new ClassValue<>() {
        @Override
        protected RecordShape computeValue(Class<?> type) {
          return new RecordShape(type);
        }
      };

  /** What a component is when its field is absent. Any other is null. */
  private static final Map<Class<?>, Object> ABSENT =
      Map.of(
          int.class,
          0,
          long.class,
          0L,
          double.class,
          Double.NaN,
          boolean.class,
          false,
          List.class,
          List.of());

  private record Component(String name, Method accessor) {}

  private final List<Component> components = new ArrayList<>();
  private final Constructor<?> constructor;

  private RecordShape(Class<?> type) {
    RecordComponent[] declared = type.getRecordComponents();
    Class<?>[] types = new Class<?>[declared.length];
    for (RecordComponent component : declared) {
      types[components.size()] = component.getType();
      Method accessor = component.getAccessor();
      accessor.setAccessible(true);
      components.add(new Component(snakeCase(component.getName()), accessor));
    }
    try {
      constructor = type.getDeclaredConstructor(types);
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(e);
    }
    constructor.setAccessible(true);
  }

  private static String snakeCase(String name) {
    return name.replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
  }

  /** Returns a record's components that are not null, in their order. */
  public static Map<String, Object> valuesOf(Record record) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (Component component : SHAPES.get(record.getClass()).components) {
      try {
        Object value = component.accessor.invoke(record);
        if (value != null) {
          values.put(component.name, plain(value));
        }
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(e);
      }
    }
    return Collections.unmodifiableMap(values);
  }

  /** Returns the plain form of a component's value. */
  public static Object plain(Object value) {
    if (value instanceof Integer whole) {
      return whole.longValue();
    } else if (value instanceof Enum<?> word) {
      return word.name().toLowerCase(Locale.ROOT);
    } else if (value instanceof List<?> items) {
      return items.stream().map(RecordShape::plain).toList();
    }
    return value instanceof Record record ? valuesOf(record) : value;
  }

  /**
   * Makes a record of the values that it knows.
   *
   * @throws IllegalArgumentException if one does not suit its component
   */
  public static <R> R build(Class<R> type, Map<?, ?> values) {
    RecordShape shape = SHAPES.get(type);
    @Nullable Object[] arguments = new Object[shape.components.size()];
    try {
      for (int i = 0; i < arguments.length; i++) {
        Component component = shape.components.get(i);
        Object value = values.get(component.name);
        arguments[i] =
            value == null
                ? ABSENT.get(component.accessor.getReturnType())
                : typed(value, component.accessor.getGenericReturnType());
      }
      return type.cast(shape.constructor.newInstance(arguments));
    } catch (InvocationTargetException e) {
      throw new IllegalArgumentException(e.getTargetException().getMessage(), e);
    } catch (ReflectiveOperationException | ClassCastException | ArithmeticException e) {
      throw new IllegalArgumentException("a field does not suit " + type.getSimpleName(), e);
    }
  }

  private static Object typed(Object value, Type wanted) {
    if (wanted instanceof ParameterizedType list) {
      Type item = list.getActualTypeArguments()[0];
      return ((List<?>) value).stream().map(each -> typed(each, item)).toList();
    }
    Class<?> type = (Class<?>) wanted;
    if (type == int.class || type == Integer.class) {
      return Math.toIntExact((Long) value);
    } else if (type.isRecord()) {
      return build(type, (Map<?, ?>) value);
    } else if (type.isEnum()) {
      for (Object word : type.getEnumConstants()) {
        if (plain(word).equals(value)) {
          return word;
        }
      }
    }
    return type.isPrimitive() ? value : type.cast(value);
  }
}
