package io.tracer.converter.log;

import io.tracer.model.MethodInfo;
import io.tracer.model.internal.format.Descriptors;
import org.jspecify.annotations.Nullable;

/**
 * A method as logs name it. One input has one instance for each, so they compare by identity; the
 * same method in another input has the same {@link #label}.
 */
public final class Method {
  private final int index;
  private final MethodInfo info;

  public Method(int index, MethodInfo info) {
    this.index = index;
    this.info = info;
  }

  /** Returns a number that is unique in the log, counting from 0. */
  public int index() {
    return index;
  }

  /** Returns {@code demo.A.f(int)}, or {@code demo.A.f} if the signature was not recorded. */
  public String label() {
    return labelOf(info);
  }

  public static String labelOf(MethodInfo method) {
    String descriptor = method.descriptor();
    return method.className()
        + "."
        + method.name()
        + (descriptor == null ? "" : Descriptors.parameters(descriptor));
  }

  /** Returns the class with its package. */
  public String className() {
    return info.className();
  }

  public String packageName() {
    return className().substring(0, Math.max(0, className().lastIndexOf('.')));
  }

  public String simpleClassName() {
    return className().substring(className().lastIndexOf('.') + 1);
  }

  public String name() {
    return info.name();
  }

  public boolean isConstructor() {
    return name().equals("<init>");
  }

  public @Nullable String parameters() {
    String descriptor = info.descriptor();
    return descriptor == null ? null : Descriptors.parameters(descriptor);
  }

  public @Nullable String returnType() {
    String descriptor = info.descriptor();
    return descriptor == null ? null : Descriptors.returnType(descriptor);
  }

  /** Returns {@code demo/A.java}. */
  public @Nullable String file() {
    String file = info.sourceFile();
    return file == null || packageName().isEmpty()
        ? file
        : packageName().replace('.', '/') + "/" + file;
  }

  /** Returns 0 if unknown. */
  public int firstLine() {
    return info.firstLine();
  }
}
