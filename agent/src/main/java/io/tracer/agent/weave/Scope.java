package io.tracer.agent.weave;

import io.tracer.model.internal.text.MethodPattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides what is traced. Class names have dots here. */
public final class Scope {
  /** What probes and hooks run on, before they can tell that they are inside themselves. */
  private static final List<MethodPattern> FOUNDATIONS =
      MethodPattern.parseAll(
          "java.lang.Object:java.lang.Thread:java.lang.Thread$*:java.lang.VirtualThread*"
              + ":java.lang.Shutdown:java.lang.ref.*:java.lang.instrument.*:sun.instrument.*"
              + ":jdk.internal.vm.*:jdk.internal.misc.Unsafe:sun.misc.Unsafe");

  private static final List<String> JDK_ROOTS = Arrays.asList("java.", "javax.", "jdk.", "sun.");

  private final List<MethodPattern> include;
  private final List<MethodPattern> exclude;
  private final List<MethodPattern> includeInJdk = new ArrayList<>();
  private final JdkClasses jdk = new JdkClasses();

  public Scope(List<MethodPattern> include, List<MethodPattern> exclude) {
    this.include = include.isEmpty() ? MethodPattern.parseAll("*") : include;
    this.exclude = exclude;
    for (MethodPattern pattern : include) {
      // "*" and "com.*" do not name a package of the JDK; "java.*" and "com.sun.*" do.
      String prefix = pattern.literalPrefix();
      int firstDot = prefix.indexOf('.');
      if (JDK_ROOTS.contains(prefix) || (firstDot > 0 && firstDot < prefix.length() - 1)) {
        includeInJdk.add(pattern);
      }
    }
  }

  public static boolean isAgent(String className) {
    return className.startsWith("io.tracer.agent.") || className.startsWith("java.lang.Tracer");
  }

  static boolean isFoundation(String className) {
    return !matching(FOUNDATIONS, className).isEmpty();
  }

  /** Returns which methods of the class are traced, or null for none. */
  @Nullable Methods methodsOf(String className, @Nullable ClassLoader loader) {
    List<MethodPattern> included =
        matching(jdk.contains(className, loader) ? includeInJdk : include, className);
    if (included.isEmpty()) {
      return null;
    }
    List<MethodPattern> excluded = matching(exclude, className);
    for (MethodPattern pattern : excluded) {
      if (pattern.coversWholeClasses()) {
        return null;
      }
    }
    return new Methods(included, excluded);
  }

  /** The patterns that match one class. */
  static final class Methods {
    private final List<MethodPattern> included;
    private final List<MethodPattern> excluded;

    private Methods(List<MethodPattern> included, List<MethodPattern> excluded) {
      this.included = included;
      this.excluded = excluded;
    }

    boolean contains(String methodName) {
      return anyMatches(included, methodName) && !anyMatches(excluded, methodName);
    }

    private static boolean anyMatches(List<MethodPattern> patterns, String methodName) {
      for (MethodPattern pattern : patterns) {
        if (pattern.matchesMethod(methodName)) {
          return true;
        }
      }
      return false;
    }
  }

  private static List<MethodPattern> matching(List<MethodPattern> patterns, String className) {
    List<MethodPattern> matching = new ArrayList<>();
    for (MethodPattern pattern : patterns) {
      if (pattern.matchesClass(className)) {
        matching.add(pattern);
      }
    }
    return matching;
  }
}
