package io.tracer.agent.session;

import io.tracer.agent.inspect.JdkClasses;
import io.tracer.model.internal.facts.OwnCode;
import io.tracer.model.internal.text.MethodPattern;
import java.util.List;

/**
 * Recognizes the programs that get the agent only because {@code JAVA_TOOL_OPTIONS} is still set.
 * Tracing them would replace the trace that the user has just made.
 */
final class IdleCommands {
  private static final String OWN_PACKAGES = "io.tracer.";

  /**
   * These belong to the JDK, but run the user's code: {@code java Foo.java} and jshell's snippets.
   */
  private static final String[] HOSTS = {"com.sun.tools.javac.launcher.", "jdk.jshell.execution."};

  private IdleCommands() {}

  /** Tells whether it is the attach command, or the converter and no pattern names that. */
  static boolean isOurs(String mainClass, List<MethodPattern> include) {
    if (!mainClass.startsWith(OWN_PACKAGES + "converter.cli.")) {
      return mainClass.startsWith(OWN_PACKAGES + "agent.cli.");
    }
    for (MethodPattern pattern : include) {
      if (pattern.literalPrefix().startsWith(OWN_PACKAGES)) {
        return false;
      }
    }
    return true;
  }

  /** Tells whether it is one of the JDK's tools, and no pattern names that tool's code. */
  static boolean isJdkTool(String mainClass, List<MethodPattern> include) {
    if (!mainClass.startsWith("sun.")
        && !mainClass.startsWith("com.sun.")
        && !mainClass.startsWith("jdk.")) {
      return false;
    }
    for (String host : HOSTS) {
      if (mainClass.startsWith(host)) {
        return false;
      }
    }
    JdkClasses jdk = new JdkClasses();
    String module = jdk.moduleOf(mainClass);
    // Java 8 has no modules, but only the launchers of its tools set this property.
    if (module.isEmpty() && System.getProperty("application.home") == null) {
      return false;
    }
    for (MethodPattern pattern : include) {
      String prefix = pattern.literalPrefix();
      if (prefix.startsWith(OwnCode.packageOf(mainClass) + ".")
          || (JdkClasses.isNamedBy(pattern) && pattern.matchesClass(mainClass))
          || (!module.isEmpty()
              && !module.equals("java.base")
              && module.equals(jdk.moduleOf(prefix)))) {
        return false;
      }
    }
    return true;
  }
}
