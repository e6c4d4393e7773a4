package io.tracer.agent.inspect;

import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/** A class as the JVM shows it to the agent. Its file is parsed only if someone asks. */
public final class LoadingClass {
  /** With dots. */
  public final String name;

  public final @Nullable ClassLoader loader;
  public final @Nullable ProtectionDomain domain;

  /** The class itself, if it is loaded already and being changed. */
  public final @Nullable Class<?> loaded;

  public final byte[] bytes;

  /** Whether it is own code, once someone has asked. */
  public @Nullable Boolean isOwn;

  private @Nullable ClassOutline outline;

  public LoadingClass(
      String name,
      @Nullable ClassLoader loader,
      @Nullable ProtectionDomain domain,
      @Nullable Class<?> loaded,
      byte[] bytes) {
    this.name = name;
    this.loader = loader;
    this.domain = domain;
    this.loaded = loaded;
    this.bytes = bytes;
  }

  /** Throws a RuntimeException if the bytes are no class file. */
  public ClassOutline outline() {
    if (outline == null) {
      outline = new ClassOutline(bytes);
    }
    return outline;
  }
}
