package io.tracer.agent.boot;

import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/**
 * Reads the application's objects without calling their methods. Even a final method of the JDK can
 * be replaced, as Mockito's inline mocks do, and would then run the application's code in a probe.
 */
public final class JdkFields {
  private static final long ABSENT = -1;
  private static final int JVMTI_RUNNABLE = 4;

  private static final Object UNSAFE =
      Jvm.JAVA_8 ? sun.misc.Unsafe.getUnsafe() : Unsafe.getUnsafe();

  /** Java 12 renamed {@code getObject}. This is the real release, which no test can lower. */
  private static final boolean HAS_GET_REFERENCE =
      !Jvm.JAVA_8 && Integer.parseInt(System.getProperty("java.specification.version")) >= 12;

  private static final long THREAD_NAME = offset(Thread.class, "name");
  private static final long ENUM_NAME = offset(Enum.class, "name");
  private static final long TARGET = offset(InvocationTargetException.class, "target");

  /** From Java 19 on, a platform thread keeps some fields in an object of their own. */
  private static final long THREAD_HOLDER = offset(Thread.class, "holder");

  private static final long DAEMON = offset(daemonHolder(), "daemon");
  private static final long STATUS = offset(daemonHolder(), "threadStatus");

  private static final long THREAD_TARGET =
      offset(daemonHolder(), THREAD_HOLDER == ABSENT ? "target" : "task");

  /** What OpenJ9 has instead of a status. */
  private static final long STARTED = offset(Thread.class, "started");

  private static final long REFERENT = offset(Reference.class, "referent");
  private static final long LAST_USED = offset(SoftReference.class, "timestamp");

  private static final ClassValue<Long> WORK_QUEUE =
      new ClassValue<Long>() {
        @Override
        protected Long computeValue(Class<?> pool) {
          Class<?> base = pool;
          while (base.getSuperclass() != null && !base.getName().endsWith(".ThreadPoolExecutor")) {
            base = base.getSuperclass();
          }
          long offset = offset(base, "workQueue");
          return offset != ABSENT || base.getSuperclass() == null
              ? offset
              : get(base.getSuperclass());
        }
      };

  private JdkFields() {}

  /** Returns null while the thread is under construction. */
  public static @Nullable String threadName(Thread thread) {
    if (THREAD_NAME == ABSENT) {
      return thread.getName();
    }
    Object name = read(thread, THREAD_NAME);
    return name instanceof char[] ? new String((char[]) name) : (String) name; // Early Java 8.
  }

  public static boolean isDaemon(Thread thread) {
    if (DAEMON == ABSENT) {
      return thread.isDaemon();
    }
    Object holder = THREAD_HOLDER == ABSENT ? thread : read(thread, THREAD_HOLDER);
    return holder == null
        || (Jvm.JAVA_8
            ? ((sun.misc.Unsafe) UNSAFE).getBoolean(holder, DAEMON)
            : ((Unsafe) UNSAFE).getBoolean(holder, DAEMON));
  }

  /** Returns the {@code Runnable} that a platform thread was given, if any. */
  public static @Nullable Object threadTarget(Thread thread) {
    Object holder = THREAD_HOLDER == ABSENT ? thread : read(thread, THREAD_HOLDER);
    return holder == null ? null : read(holder, THREAD_TARGET);
  }

  /** Tells whether {@code start} will start a platform thread, and not throw. */
  public static boolean isUnstarted(Thread thread) {
    Object holder = THREAD_HOLDER == ABSENT ? thread : read(thread, THREAD_HOLDER);
    if (holder == null || Jvm.threadId(thread) == 0) {
      return false; // A mock, which no constructor has made.
    }
    if (STARTED != ABSENT) {
      return !(Jvm.JAVA_8
          ? ((sun.misc.Unsafe) UNSAFE).getBoolean(thread, STARTED)
          : ((Unsafe) UNSAFE).getBoolean(thread, STARTED));
    }
    return STATUS == ABSENT || statusIn(holder) == 0;
  }

  /** Takes a platform thread. One in a native method is runnable too, even if it waits there. */
  public static boolean isRunnable(Thread thread) {
    Object holder = THREAD_HOLDER == ABSENT ? thread : read(thread, THREAD_HOLDER);
    return holder != null && (STATUS == ABSENT || (statusIn(holder) & JVMTI_RUNNABLE) != 0);
  }

  private static int statusIn(Object holder) {
    return Jvm.JAVA_8
        ? ((sun.misc.Unsafe) UNSAFE).getInt(holder, STATUS)
        : ((Unsafe) UNSAFE).getInt(holder, STATUS);
  }

  /** Returns null for a mock, which no constructor has made. */
  public static @Nullable String enumName(Enum<?> constant) {
    return (String) read(constant, ENUM_NAME);
  }

  public static @Nullable Object target(InvocationTargetException wrapper) {
    return read(wrapper, TARGET);
  }

  /** Takes a {@code ThreadPoolExecutor}, or a library's copy of that class. */
  public static @Nullable Object workQueue(@Nullable Object pool) {
    return pool == null ? null : read(pool, WORK_QUEUE.get(pool.getClass()));
  }

  /**
   * Reads a reference that the object's own class declares. This is slow, and gives null if there
   * is no such field.
   */
  public static @Nullable Object named(@Nullable Object holder, String name) {
    return holder == null ? null : read(holder, offset(holder.getClass(), name));
  }

  /** The same for an {@code int}, with -1 if there is no such field. */
  public static int namedInt(Object holder, String name) {
    long offset = offset(holder.getClass(), name);
    if (offset == ABSENT) {
      return -1;
    }
    return Jvm.JAVA_8
        ? ((sun.misc.Unsafe) UNSAFE).getInt(holder, offset)
        : ((Unsafe) UNSAFE).getInt(holder, offset);
  }

  /**
   * Returns a reference that is cleared only in place of an OutOfMemoryError. HotSpot would also
   * clear one that seems unused while the heap is nearly full of garbage, so this one was last used
   * in the far future. Read it with {@link #referent}, since {@code get} would correct that.
   */
  public static <T> SoftReference<T> untilHeapIsFull(T object) {
    SoftReference<T> reference = new SoftReference<>(object);
    if (LAST_USED != ABSENT && Jvm.JAVA_8) {
      ((sun.misc.Unsafe) UNSAFE).putLong(reference, LAST_USED, Long.MAX_VALUE);
    } else if (LAST_USED != ABSENT) {
      ((Unsafe) UNSAFE).putLong(reference, LAST_USED, Long.MAX_VALUE);
    }
    return reference;
  }

  public static @Nullable Object referent(SoftReference<?> reference) {
    return LAST_USED == ABSENT || REFERENT == ABSENT ? reference.get() : read(reference, REFERENT);
  }

  /** Does what {@code LockSupport.unpark} does for a platform thread. */
  public static void unpark(@Nullable Thread thread) {
    if (thread != null && Jvm.JAVA_8) {
      ((sun.misc.Unsafe) UNSAFE).unpark(thread);
    } else if (thread != null) {
      ((Unsafe) UNSAFE).unpark(thread);
    }
  }

  private static @Nullable Object read(Object holder, long offset) {
    if (holder == null || offset == ABSENT) {
      return null;
    }
    if (Jvm.JAVA_8) {
      return ((sun.misc.Unsafe) UNSAFE).getObject(holder, offset);
    }
    return HAS_GET_REFERENCE
        ? ((Unsafe) UNSAFE).getReference(holder, offset)
        : ((Unsafe) UNSAFE).getObject(holder, offset);
  }

  private static Class<?> daemonHolder() {
    Field holder = field(Thread.class, "holder");
    return holder == null ? Thread.class : holder.getType();
  }

  private static long offset(Class<?> type, String name) {
    Field field = field(type, name);
    if (field == null) {
      return ABSENT;
    }
    return Jvm.JAVA_8
        ? ((sun.misc.Unsafe) UNSAFE).objectFieldOffset(field)
        : ((Unsafe) UNSAFE).objectFieldOffset(type, name);
  }

  private static @Nullable Field field(Class<?> type, String name) {
    try {
      return type.getDeclaredField(name);
    } catch (NoSuchFieldException otherJvm) {
      return null;
    }
  }
}
