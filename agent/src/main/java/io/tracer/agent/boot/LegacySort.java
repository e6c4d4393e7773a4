package io.tracer.agent.boot;

import java.lang.reflect.Field;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/**
 * Lets an application still choose the JDK's old sort algorithm in {@code main}. The JDK reads that
 * property once, at its first sort. Byte Buddy makes proxies before {@code main}, and newer JDKs
 * sort to write those, so a program with an inconsistent comparator would fail only when traced.
 */
public final class LegacySort {
  private static final String PROPERTY = "java.util.Arrays.useLegacyMergeSort";

  private LegacySort() {}

  public static void propertySet(String key, @Nullable String value) {
    if (!PROPERTY.equals(key)) {
      return;
    }
    try {
      Field choice =
          Class.forName("java.util.Arrays$LegacyMergeSort").getDeclaredField("userRequested");
      Unsafe unsafe = Unsafe.getUnsafe();
      unsafe.putBoolean(
          unsafe.staticFieldBase(choice),
          unsafe.staticFieldOffset(choice),
          Boolean.parseBoolean(value));
    } catch (ReflectiveOperationException removed) {
      // Then the property means nothing to this JDK.
    }
  }
}
