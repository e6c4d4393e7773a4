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
  private static final ClassValue<Map<String, Method>> FOUND =
      new ClassValue<Map<String, Method>>() {
        @Override
        protected Map<String, Method> computeValue(Class<?> type) {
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

  /** Reads a field that the object's own class declares. */
  public static @Nullable Object field(@Nullable Object holder, String name)
      throws ReflectiveOperationException {
    if (holder == null) {
      return null;
    }
    Field field = holder.getClass().getDeclaredField(name);
    field.setAccessible(true);
    return field.get(holder);
  }

  private static Method find(Class<?> type, String names, Class<?>... parameters)
      throws NoSuchMethodException {
    Map<String, Method> known = FOUND.get(type);
    Method method = known.get(names);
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
