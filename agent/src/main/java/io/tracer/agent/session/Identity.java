package io.tracer.agent.session;

import java.io.File;
import java.io.IOException;

/** Says which process and application this is, without starting JMX. */
final class Identity {
  private Identity() {}

  static String pid() {
    try {
      File self = new File("/proc/self");
      if (self.exists()) {
        return self.getCanonicalFile().getName();
      }
      Class<?> handle = Class.forName("java.lang.ProcessHandle");
      return handle.getMethod("pid").invoke(handle.getMethod("current").invoke(null)).toString();
    } catch (IOException | ReflectiveOperationException java8) {
      return "0"; // A name that is taken gets a number added, so no trace is lost over this.
    }
  }

  /** Returns the name of the jar that was run, or else the main class. */
  static String application() {
    String command = System.getProperty("sun.java.command", "");
    File jar = MainClass.jar(System.getProperties());
    if (jar != null) {
      return jar.getName();
    }
    int space = command.indexOf(' ');
    String main = space < 0 ? command : command.substring(0, space);
    if (main.startsWith("jdk.compiler/com.sun.tools.javac.launcher.") && space > 0) {
      int end = command.indexOf(".java", space);
      return end < 0
          ? main
          : new File(command.substring(space + 1, end + ".java".length())).getName();
    }
    return main.isEmpty() ? "java" : main.substring(main.indexOf('/') + 1);
  }
}
