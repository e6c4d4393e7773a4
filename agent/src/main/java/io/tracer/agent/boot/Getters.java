package io.tracer.agent.boot;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Calls a library's getters by name, for advice that must fit versions whose types differ. Call it
 * only from a guarded hook, which keeps those calls out of the trace and reports what they throw.
 */
public final class Getters {
  private static final ClassValue<Map<String, Object>> FOUND =
      new ClassValue<Map<String, Object>>() {
        @Override
        protected Map<String, Object> computeValue(Class<?> type) {
          return new ConcurrentHashMap<>();
        }
      };

  private Getters() {}

  /**
   * Calls each getter on the result of the one before, and returns null as soon as one does.
   *
   * @param names each may list the names that versions have, as in {@code path|getPath}
   */
  public static @Nullable Object get(@Nullable Object start, String... names)
      throws ReflectiveOperationException {
    Object value = start;
    for (int i = 0; i < names.length && value != null; i++) {
      // A test's mock would count the call, or take it for the one that is being stubbed.
      value =
          value.getClass().getName().contains("$MockitoMock$")
              ? null
              : find(value.getClass(), names[i]).invoke(value);
    }
    return value;
  }

  /** Calls a method that takes one text. */
  public static @Nullable Object lookUp(Object holder, String name, String key)
      throws ReflectiveOperationException {
    return find(holder.getClass(), name, String.class).invoke(holder, key);
  }

  /** Calls a method that takes a name and a text, as those do that set a header. */
  public static void put(Object holder, String name, String key, @Nullable String value)
      throws ReflectiveOperationException {
    if (value != null) {
      Method method;
      try {
        method = find(holder.getClass(), name, String.class, String.class);
      } catch (NoSuchMethodException takesAnyValue) {
        method = find(holder.getClass(), name, String.class, Object.class);
      }
      method.invoke(holder, key, value);
    }
  }

  /** Returns what several getters give, joined by spaces. */
  public static String joined(@Nullable Object holder, String... names)
      throws ReflectiveOperationException {
    StringBuilder text = new StringBuilder();
    for (String name : names) {
      text.append(text.length() == 0 ? "" : " ").append(get(holder, name));
    }
    return text.toString();
  }

  /** Reads each field of the value before. Returns null as soon as one is null, or is missing. */
  public static @Nullable Object field(@Nullable Object start, String... names)
      throws ReflectiveOperationException {
    Object value = start;
    for (int i = 0; i < names.length && value != null; i++) {
      Map<String, Object> known = FOUND.get(value.getClass());
      String key = ".".concat(names[i]);
      Object field = known.get(key);
      if (field == null) {
        field = searchField(value.getClass(), names[i]);
        known.put(key, field);
      }
      value = field instanceof Field ? ((Field) field).get(value) : null;
    }
    return value;
  }

  /** Returns the name if there is no such field. */
  private static Object searchField(Class<?> type, String name) {
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      try {
        Field field = owner.getDeclaredField(name);
        field.setAccessible(true);
        return field;
      } catch (NoSuchFieldException inherited) {
        // A superclass may have it.
      }
    }
    return name;
  }

  private static Method find(Class<?> type, String names, Class<?>... parameters)
      throws NoSuchMethodException {
    Map<String, Object> known = FOUND.get(type);
    Method method = (Method) known.get(names);
    if (method == null) {
      method = search(type, names, parameters);
      method.setAccessible(true);
      known.put(names, method);
    }
    return method;
  }

  private static Method search(Class<?> type, String names, Class<?>[] parameters)
      throws NoSuchMethodException {
    for (String name : names.split("\\|", -1)) {
      for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
        try {
          return owner.getDeclaredMethod(name, parameters);
        } catch (NoSuchMethodException inherited) {
          // A superclass may have it.
        }
      }
    }
    return type.getMethod(names, parameters); // An interface's default method.
  }
}
