package io.tracer.model.internal.facts;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells the application's own classes from its libraries: those from class folders, from {@code
 * BOOT-INF/classes} and {@code WEB-INF/classes}, and those in the main class's package tree.
 */
public final class OwnCode {
  /** A main class in these packages only starts someone else's code, such as tests or a war. */
  private static final List<String> LAUNCHERS =
      Arrays.asList(
          "com.intellij.",
          "groovy.ui.",
          "io.quarkus.bootstrap.",
          "jdk.",
          "junit.",
          "org.apache.catalina.startup.",
          "org.apache.maven.surefire.",
          "org.codehaus.groovy.tools.",
          "org.codehaus.plexus.classworlds.",
          "org.eclipse.jdt.internal.junit.",
          "org.eclipse.jetty.start.",
          "org.jboss.modules.",
          "org.junit.",
          "org.springframework.boot.loader.",
          "org.testng.",
          "com.sun.tools.javac.launcher.",
          "worker.org.gradle.");

  /** A package of such a name holds a program's front door. The program is one level up. */
  private static final List<String> FRONT_DOORS =
      Arrays.asList("cli", "cmd", "cmdline", "launcher", "main", "tools");

  private final @Nullable String tree;

  /** Takes the main class with dots, or null if it is unknown. */
  public OwnCode(@Nullable String mainClass) {
    tree = mainClass == null || mainClass.isEmpty() ? null : treeOf(mainClass);
  }

  /** Takes a class name with dots. */
  public boolean contains(String className, ClassOrigin origin) {
    if (origin == ClassOrigin.FOLDER || origin == ClassOrigin.APPLICATION) {
      return true;
    }
    if (tree == null || origin == ClassOrigin.JDK || origin == ClassOrigin.GENERATED) {
      return false;
    }
    // The tree of the default package would be every library too.
    return tree.isEmpty() ? className.indexOf('.') < 0 : className.startsWith(tree);
  }

  /** Returns the package of a class, without a final dot. The default package is empty. */
  public static String packageOf(String className) {
    return className.substring(0, Math.max(0, className.lastIndexOf('.')));
  }

  /** Returns a prefix that ends in a dot, or is empty for the default package. */
  private static @Nullable String treeOf(String mainClass) {
    for (String launcher : LAUNCHERS) {
      if (mainClass.startsWith(launcher)) {
        return null;
      }
    }
    String home = packageOf(mainClass);
    String above = packageOf(home);
    // Never up to "org" or "com", which belong to nobody.
    if (above.indexOf('.') > 0 && FRONT_DOORS.contains(home.substring(above.length() + 1))) {
      home = above;
    }
    return home.isEmpty() ? "" : home + ".";
  }
}
