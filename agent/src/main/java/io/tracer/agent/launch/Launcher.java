package io.tracer.agent.launch;

import java.io.File;
import java.lang.instrument.Instrumentation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The jar's entry point as an agent. Nothing it throws may reach the JVM, which would abort. */
public final class Launcher {
  private static final String AGENT = "io.tracer.agent.session.Agent";

  private static boolean isInstalled;

  private Launcher() {}

  public static void premain(@Nullable String options, Instrumentation instrumentation) {
    launch("atStartup", options, instrumentation);
  }

  public static void agentmain(@Nullable String request, Instrumentation instrumentation) {
    launch("onAttach", request, instrumentation);
  }

  private static synchronized void launch(
      String entry, @Nullable String argument, Instrumentation instrumentation) {
    try {
      if (!isInstalled) {
        File jar = AgentJar.find();
        List<String> classNames = BootInstaller.install(jar, instrumentation);
        Class.forName(AGENT, true, null)
            .getMethod("installedFrom", File.class, Object.class)
            .invoke(null, jar, null);
        BootInstaller.initialize(classNames);
        isInstalled = true;
      }
      Class.forName(AGENT, true, null)
          .getMethod(entry, String.class, Instrumentation.class)
          .invoke(null, argument == null ? "" : argument, instrumentation);
    } catch (Throwable failure) {
      Throwable cause = failure.getCause() == null ? failure : failure.getCause();
      System.err.println("tracer: cannot start (" + cause + "); the application runs untraced");
    }
  }
}
