package io.tracer.agent.session;

import io.tracer.agent.boot.Jvm;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Field;
import java.lang.reflect.Method;

/** Says which process and application this is, without starting JMX. */
final class Identity {
  private Identity() {}

  static String pid() {
    return pid(new File("/proc/self"), Jvm.VERSION);
  }

  static String pid(File procSelf, int javaVersion) {
    try {
      String linked = procSelf.getCanonicalFile().getName();
      if (Character.isDigit(linked.charAt(0))) {
        return linked;
      }
      return javaVersion > 8 ? fromProcessHandle() : fromManagementBean();
    } catch (IOException | ReflectiveOperationException | RuntimeException unknownJvm) {
      // Larger than any process id, and unlike that of a JVM beside this one.
      return Long.toString(10_000_000_000L + Math.floorMod(System.nanoTime(), 10_000_000_000L));
    }
  }

  private static String fromProcessHandle() throws ReflectiveOperationException {
    Class<?> handle = Class.forName("java.lang.ProcessHandle");
    return handle.getMethod("pid").invoke(handle.getMethod("current").invoke(null)).toString();
  }

  /** The bean's public name has the id too, but looks up the host, which starts the network. */
  private static String fromManagementBean() throws ReflectiveOperationException {
    Object bean = ManagementFactory.getRuntimeMXBean();
    Field field = bean.getClass().getDeclaredField("jvm");
    field.setAccessible(true);
    Object management = field.get(bean);
    Method processId = management.getClass().getDeclaredMethod("getProcessId");
    processId.setAccessible(true);
    return processId.invoke(management).toString();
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
