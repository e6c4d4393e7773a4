package io.tracer.agent.weave;

import static java.util.Objects.requireNonNull;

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
      String kind = requireNonNull(loader).getClass().getName();
      return kind.endsWith(".reflect.DelegatingClassLoader")
          || kind.equals("sun.reflect.misc.MethodUtil");
    }
    if (packages == null || (builtIn && className.contains(".$Proxy"))) {
      return builtIn;
    }
    // Tools such as jdk.compiler belong to the application's loader, -Xbootclasspath/a to the
    // JDK's.
    return packages.contains(className.substring(0, Math.max(0, className.lastIndexOf('.'))));
  }

  private static @Nullable Set<String> packagesOfSystemModules() {
    try {
      Class<?> layer = Class.forName("java.lang.ModuleLayer");
      Object modules = layer.getMethod("modules").invoke(layer.getMethod("boot").invoke(null));
      Set<String> packages = new HashSet<>(2048);
      for (Object module : (Set<?>) modules) {
        String name = module.toString();
        if (name.startsWith("module java.") || name.startsWith("module jdk.")) {
          for (Object each : (Set<?>) module.getClass().getMethod("getPackages").invoke(module)) {
            packages.add((String) each);
          }
        }
      }
      return packages;
    } catch (ReflectiveOperationException java8) {
      return null;
    }
  }
}
