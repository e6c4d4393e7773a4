package io.tracer.agent.boot;

import java.lang.ref.Reference;
import jdk.internal.misc.Unsafe;
import jdk.internal.vm.Continuation;
import org.jspecify.annotations.Nullable;

/**
 * The few things that a probe needs and the public API offers only through code that can be traced
 * or overridden. This class is packaged into {@code java.base}, which may use them.
 */
public final class Jvm {
  public static final boolean JAVA_8 = find("java.lang.Module") == null;

  /**
   * The release of Java, such as 8 or 17, for deciding how to work around its faults. Tests lower
   * it with the property {@code io.tracer.pretendJava}. {@link #JAVA_8} says which API exists.
   */
  public static final int VERSION = version();

  private static final @Nullable Class<?> VIRTUAL_THREAD = find("java.lang.VirtualThread");
  private static final long THREAD_ID = offset(Thread.class, "tid");
  private static final long REFERENT = offset(Reference.class, "referent");
  private static final Object UNSAFE = JAVA_8 ? sun.misc.Unsafe.getUnsafe() : Unsafe.getUnsafe();

  private Jvm() {}

  /**
   * Returns what {@code Thread.getId()} does unless it is overridden; 0 while under construction.
   */
  public static long threadId(Thread thread) {
    if (thread == null) {
      throw new NullPointerException();
    }
    return JAVA_8
        ? ((sun.misc.Unsafe) UNSAFE).getLong(thread, THREAD_ID)
        : ((Unsafe) UNSAFE).getLong(thread, THREAD_ID);
  }

  /** Stands in for {@code Reference.refersTo} before Java 16. */
  public static boolean refersTo(Reference<?> reference, @Nullable Object object) {
    if (reference == null) {
      throw new NullPointerException();
    }
    return object
        == (JAVA_8
            ? ((sun.misc.Unsafe) UNSAFE).getObject(reference, REFERENT)
            : ((Unsafe) UNSAFE).getObject(reference, REFERENT));
  }

  /** Orders earlier writes before later ones, without the cost of a volatile write. */
  public static void releaseFence() {
    if (JAVA_8) {
      ((sun.misc.Unsafe) UNSAFE).storeFence();
    } else {
      ((Unsafe) UNSAFE).storeFence();
    }
  }

  public static void acquireFence() {
    if (JAVA_8) {
      ((sun.misc.Unsafe) UNSAFE).loadFence();
    } else {
      ((Unsafe) UNSAFE).loadFence();
    }
  }

  /** Keeps a virtual thread on its carrier, so that the agent's locks never involve a scheduler. */
  public static void pin() {
    if (isOnContinuation()) {
      Continuation.pin();
    }
  }

  public static void unpin() {
    if (isOnContinuation()) {
      Continuation.unpin();
    }
  }

  /**
   * Tells whether the current thread is virtual. Elsewhere {@code Continuation} stays untouched,
   * since it fails on a JVM without continuations.
   */
  public static boolean isOnContinuation() {
    return Thread.currentThread().getClass() == VIRTUAL_THREAD;
  }

  private static int version() {
    String release = System.getProperty("java.specification.version");
    int real = JAVA_8 ? 8 : Integer.parseInt(release);
    return Math.min(real, Integer.getInteger("io.tracer.pretendJava", real));
  }

  private static long offset(Class<?> type, String field) {
    try {
      return JAVA_8
          ? sun.misc.Unsafe.getUnsafe().objectFieldOffset(type.getDeclaredField(field))
          : Unsafe.getUnsafe().objectFieldOffset(type, field);
    } catch (NoSuchFieldException unknownJvm) {
      throw new IllegalStateException(unknownJvm);
    }
  }

  private static @Nullable Class<?> find(String className) {
    try {
      return Class.forName(className, false, null);
    } catch (ClassNotFoundException olderJava) {
      return null;
    }
  }
}
