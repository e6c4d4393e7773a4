package io.tracer.agent.launch;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;

/** Runs in a class loader of its own; see {@link BootInstaller}. */
public final class BootDefiner {
  private BootDefiner() {}

  /**
   * Defines the classes, which may come in any order. Like {@code premain} it takes two objects,
   * since newer JDKs generate code for each new shape of a reflective call.
   */
  public static List<Class<?>> defineAll(List<byte[]> classFiles, Boolean modular)
      throws ReflectiveOperationException {
    List<Class<?>> defined = new ArrayList<>();
    List<byte[]> waiting = classFiles;
    while (!waiting.isEmpty()) {
      List<byte[]> needingSupertypes = new ArrayList<>();
      for (byte[] classFile : waiting) {
        try {
          defined.add(modular ? define(classFile) : defineOnJava8(classFile));
        } catch (NoClassDefFoundError missingSupertype) {
          needingSupertypes.add(classFile);
          if (needingSupertypes.size() == waiting.size()) {
            throw missingSupertype;
          }
        }
      }
      waiting = needingSupertypes;
    }
    return defined;
  }

  private static Class<?> define(byte[] classFile) {
    return jdk.internal.misc.Unsafe.getUnsafe()
        .defineClass(null, classFile, 0, classFile.length, null, null);
  }

  private static Class<?> defineOnJava8(byte[] classFile) throws ReflectiveOperationException {
    Field instance = sun.misc.Unsafe.class.getDeclaredField("theUnsafe");
    instance.setAccessible(true);
    return ((sun.misc.Unsafe) instance.get(null))
        .defineClass(null, classFile, 0, classFile.length, null, null);
  }
}
