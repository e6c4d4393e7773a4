package io.tracer.agent.inspect;

import io.tracer.agent.boot.Jvm;
import io.tracer.model.internal.facts.OwnCode;
import io.tracer.model.internal.text.MethodPattern;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tells the JDK's classes by where they come from, since applications use javax and com.sun too.
 */
public final class JdkClasses {
  private static final List<String> ROOTS = Arrays.asList("java.", "javax.", "jdk.", "sun.");

  private final @Nullable ClassLoader platformLoader;
  private final @Nullable ClassLoader applicationLoader;

  /** Empty on Java 8, which has no modules to ask. */
  private final Map<String, String> modulesByPackage = new HashMap<>(2048);

  public JdkClasses() {
    ClassLoader below = null;
    ClassLoader top = ClassLoader.getSystemClassLoader();
    while (top.getParent() != null) {
      below = top;
      top = top.getParent();
    }
    platformLoader = top;
    applicationLoader = below;
    if (!Jvm.JAVA_8) {
      findModules();
    }
  }

  /** "*" and "com.*" do not name a package of the JDK; "java.*" and "com.sun.*" may. */
  public static boolean isNamedBy(MethodPattern pattern) {
    String prefix = pattern.literalPrefix();
    int firstDot = prefix.indexOf('.');
    return ROOTS.contains(prefix) || (firstDot > 0 && firstDot < prefix.length() - 1);
  }

  /** Takes a class name with dots. */
  public boolean contains(String className, @Nullable ClassLoader loader) {
    boolean builtIn = loader == null || loader == platformLoader;
    if (!builtIn && loader != applicationLoader) {
      // The JDK has loaders of its own for reflection accessors and the jrt file system.
      return className.startsWith("jdk.internal.") || className.startsWith("sun.reflect.");
    }
    if (Jvm.JAVA_8 || (builtIn && className.contains(".$Proxy"))) {
      return builtIn;
    }
    // Tools such as jdk.compiler belong to the application's loader, -Xbootclasspath/a to the
    // JDK's.
    return modulesByPackage.containsKey(OwnCode.packageOf(className));
  }

  /** Returns the module of one of the JDK's classes, or an empty text if it has none. */
  public String moduleOf(String className) {
    return modulesByPackage.getOrDefault(OwnCode.packageOf(className), "");
  }

  /** Anyone may call a module java.shop, but only the JDK's have the version of java.base. */
  private void findModules() {
    String jdkVersion = "";
    for (Module module : ModuleLayer.boot().modules()) {
      jdkVersion = module.getName().equals("java.base") ? versionOf(module) : jdkVersion;
    }
    for (Module module : ModuleLayer.boot().modules()) {
      String name = module.getName();
      ClassLoader loader = module.getClassLoader();
      boolean builtIn = loader == null || loader == platformLoader;
      if (builtIn || (name.startsWith("jdk.") && versionOf(module).equals(jdkVersion))) {
        for (String packageName : module.getPackages()) {
          modulesByPackage.put(packageName, name);
        }
      }
    }
  }

  private static String versionOf(Module module) {
    return module.getDescriptor().toNameAndVersion().substring(module.getName().length());
  }
}
