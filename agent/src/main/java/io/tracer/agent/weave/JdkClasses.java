package io.tracer.agent.weave;

import io.tracer.agent.boot.Jvm;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells the JDK's classes by where they come from, since applications use javax and com.sun too.
 */
final class JdkClasses {
  private final @Nullable ClassLoader platformLoader;
  private final @Nullable ClassLoader applicationLoader;

  /** Null on Java 8, which has no modules to ask. */
  private final @Nullable Set<String> packages = packagesOfSystemModules();

  JdkClasses() {
    ClassLoader below = null;
    ClassLoader top = ClassLoader.getSystemClassLoader();
    while (top.getParent() != null) {
      below = top;
      top = top.getParent();
    }
    platformLoader = top;
    applicationLoader = below;
  }

  boolean contains(String className, @Nullable ClassLoader loader) {
    boolean builtIn = loader == null || loader == platformLoader;
    if (!builtIn && loader != applicationLoader) {
      // The JDK has loaders of its own for reflection accessors and the jrt file system.
      return className.startsWith("jdk.internal.") || className.startsWith("sun.reflect.");
    }
    if (packages == null || (builtIn && className.contains(".$Proxy"))) {
      return builtIn;
    }
    // Tools such as jdk.compiler belong to the application's loader, -Xbootclasspath/a to the
    // JDK's.
    return packages.contains(className.substring(0, Math.max(0, className.lastIndexOf('.'))));
  }

  private static @Nullable Set<String> packagesOfSystemModules() {
    if (Jvm.JAVA_8) {
      return null;
    }
    Set<String> packages = new HashSet<>(2048);
    for (Module module : ModuleLayer.boot().modules()) {
      if (module.getName().startsWith("java.") || module.getName().startsWith("jdk.")) {
        packages.addAll(module.getPackages());
      }
    }
    return packages;
  }
}
