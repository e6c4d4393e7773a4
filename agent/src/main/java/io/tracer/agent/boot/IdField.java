package io.tracer.agent.boot;

import java.lang.reflect.Field;
import jdk.internal.misc.Unsafe;

/** The field that {@code objects=ids} adds to traced classes. It needs Java 9 or later. */
public final class IdField {
  public static final String NAME = "tracer$id";
  public static final long ABSENT = -1;

  private IdField() {}

  /** Looks at that class alone, and unlike reflection loads no other. */
  public static long offsetIn(Class<?> type) {
    if (type.isArray() || type.isPrimitive()) {
      return ABSENT; // The JVM does not check this, and would crash.
    }
    try {
      return Unsafe.getUnsafe().objectFieldOffset(type, NAME);
    } catch (InternalError noSuchField) {
      return ABSENT;
    }
  }

  /** The offset must be from the object's own class or one that it extends. */
  public static long read(Object object, long offset) {
    return Unsafe.getUnsafe().getLongVolatile(object, offset);
  }

  public static void write(Object object, long offset, long value) {
    Unsafe.getUnsafe().putLongRelease(object, offset, value);
  }

  /** The JDK's reflection is made to pass each class's fields through this. */
  public static Field[] without(Field[] fields) {
    Probe probe = Probe.current();
    boolean wasSuspended = probe.suspended;
    probe.suspended = true;
    try {
      for (int i = 0; i < fields.length; i++) {
        if (fields[i].isSynthetic() && fields[i].getName().equals(NAME)) {
          Field[] others = new Field[fields.length - 1];
          System.arraycopy(fields, 0, others, 0, i);
          System.arraycopy(fields, i + 1, others, i, others.length - i);
          return others;
        }
      }
      return fields;
    } finally {
      probe.suspended = wasSuspended;
    }
  }
}
