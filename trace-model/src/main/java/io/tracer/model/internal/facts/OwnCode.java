package io.tracer.model.internal.facts;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells the application's own classes from its libraries: those from class folders or from the
 * application's place in an archive, and those in the main class's package tree.
 */
public final class OwnCode {
  public static final OwnCode WITHOUT_PACKAGES = new OwnCode(null);

  /** A package of such a name holds a program's front door. The program is one level up. */
  private static final List<String> FRONT_DOORS =
      Arrays.asList("cli", "cmd", "cmdline", "launcher", "main", "tools");

  /** A prefix that ends in a dot, or is empty for the default package. */
  private final @Nullable String tree;

  private OwnCode(@Nullable String tree) {
    this.tree = tree;
  }

  /**
   * Takes the main class with dots, or null if it is unknown.
   *
   * @param launchers packages whose main classes only start someone else's code, such as tests
   */
  public static OwnCode around(@Nullable String mainClass, List<String> launchers) {
    return new OwnCode(
        mainClass == null || mainClass.isEmpty() ? null : treeOf(mainClass, launchers));
  }

  /** Takes what {@link #packages} returned. */
  public static OwnCode ofPackages(String pattern) {
    return new OwnCode(pattern.endsWith("*") ? pattern.substring(0, pattern.length() - 1) : null);
  }

  /** Returns text such as {@code com.acme.*}: just a star for the default package, or nothing. */
  public String packages() {
    return tree == null ? "" : tree + "*";
  }

  /** Takes a class name with dots. */
  public boolean contains(String className, ClassOrigin origin) {
    if (origin == ClassOrigin.FOLDER || origin == ClassOrigin.APPLICATION) {
      return true;
    }
    if (tree == null
        || origin == ClassOrigin.JDK
        || origin == ClassOrigin.RELOCATED
        || origin == ClassOrigin.GENERATED
        || origin == ClassOrigin.EXTERNAL) {
      return false;
    }
    // The tree of the default package would be every library too.
    return tree.isEmpty() ? className.indexOf('.') < 0 : className.startsWith(tree);
  }

  /** Returns the package of a class, without a final dot. The default package is empty. */
  public static String packageOf(String className) {
    return className.substring(0, Math.max(0, className.lastIndexOf('.')));
  }

  private static @Nullable String treeOf(String mainClass, List<String> launchers) {
    for (String launcher : launchers) {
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
