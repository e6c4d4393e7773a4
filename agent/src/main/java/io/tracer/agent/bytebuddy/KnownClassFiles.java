package io.tracer.agent.bytebuddy;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Function;
import net.bytebuddy.dynamic.ClassFileLocator;
import net.bytebuddy.pool.TypePool;
import net.bytebuddy.utility.StreamDrainer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/**
 * The class files that can be read without asking the application's class loaders: the agent's,
 * those of {@code java.base}, and the one being hooked. Any other class appears empty.
 */
final class KnownClassFiles implements ClassFileLocator {
  private final Function<String, byte @Nullable []> agentClasses;
  private final String hookedName;
  private final byte[] hooked;

  KnownClassFiles(Function<String, byte @Nullable []> agentClasses) {
    this(agentClasses, "", new byte[0]);
  }

  private KnownClassFiles(
      Function<String, byte @Nullable []> agentClasses, String hookedName, byte[] hooked) {
    this.agentClasses = agentClasses;
    this.hookedName = hookedName;
    this.hooked = hooked;
  }

  KnownClassFiles and(String className, byte[] classFile) {
    return new KnownClassFiles(agentClasses, className, classFile);
  }

  /** Returns a pool that reads a class file only when it needs more than the name. */
  TypePool typePool() {
    return new TypePool.Default.WithLazyResolution(
        new TypePool.CacheProvider.Simple(),
        this,
        TypePool.Default.ReaderMode.FAST,
        ClassReaders.WITHOUT_GENERICS);
  }

  @Override
  public Resolution locate(String className) throws IOException {
    byte[] bytes = className.equals(hookedName) ? hooked : agentClasses.apply(className);
    String internalName = className.replace('.', '/');
    if (bytes == null && className.startsWith("java.")) {
      try (InputStream in = Object.class.getResourceAsStream("/" + internalName + ".class")) {
        bytes = in == null ? null : StreamDrainer.DEFAULT.drain(in);
      } catch (SecurityException refused) {
        // Then it appears empty, and a hook that needs more is reported.
      }
    }
    return new Resolution.Explicit(bytes == null ? empty(internalName) : bytes);
  }

  @Override
  public void close() {}

  private static byte[] empty(String internalName) {
    ClassWriter type = new ClassWriter(0);
    String parent = internalName.equals("java/lang/Object") ? null : "java/lang/Object";
    type.visit(Opcodes.V1_8, Opcodes.ACC_PUBLIC, internalName, null, parent, null);
    return type.toByteArray();
  }
}
