package jdk.internal.misc;

import java.lang.reflect.Field;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/** Declares, for the compiler alone, what the agent uses from Java 9 on. Not packaged. */
public abstract class Unsafe {
  public static native Unsafe getUnsafe();

  public abstract Class<?> defineClass(
      @Nullable String name,
      byte[] bytes,
      int offset,
      int length,
      @Nullable ClassLoader loader,
      @Nullable ProtectionDomain domain);

  public abstract long objectFieldOffset(Class<?> type, String field);

  public abstract Object staticFieldBase(Field field);

  public abstract long staticFieldOffset(Field field);

  public abstract void putBoolean(Object holder, long offset, boolean value);

  public abstract boolean getBoolean(Object holder, long offset);

  public abstract void unpark(Object thread);

  public abstract long getLong(Object holder, long offset);

  public abstract Object getObject(Object holder, long offset);

  public abstract Object getReference(Object holder, long offset);

  public abstract void storeFence();

  public abstract void loadFence();

  public abstract int getInt(Object holder, long offset);

  public abstract void putLong(Object holder, long offset, long value);

  public abstract long getLongVolatile(Object holder, long offset);

  public abstract void putLongRelease(Object holder, long offset, long value);
}
