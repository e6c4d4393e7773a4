package io.tracer.agent.session;

import static java.util.Objects.requireNonNull;

import io.tracer.agent.library.Libraries;
import io.tracer.agent.options.BadOptionException;
import io.tracer.agent.options.Options;
import io.tracer.agent.write.file.Console;
import io.tracer.model.internal.facts.OwnCode;
import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/** Starts and stops the JVM's one recording. The launcher calls it once the agent is installed. */
public final class Agent {
  private static final int BAD_USAGE = 2;

  private static @Nullable Session session;

  private static @Nullable WeaverLoading weaver;

  private Agent() {}

  /** Like {@code premain} it takes two objects, for the reason that {@code BootDefiner} gives. */
  public static synchronized void installedFrom(File agentJar, @Nullable Object unused) {
    weaver = new WeaverLoading(agentJar);
    weaver.start();
  }

  public static synchronized void atStartup(String options, Instrumentation instrumentation)
      throws ReflectiveOperationException {
    try {
      Options parsed = new Options(options);
      if (session != null) {
        Console.line(
            "the agent is given twice; the first writes "
                + session.file()
                + ", this one is ignored");
      } else if (!staysIdle(parsed)) {
        start(instrumentation, parsed, null, true);
      }
    } catch (BadOptionException bad) {
      Console.line(requireNonNull(bad.getMessage()));
      Runtime.getRuntime().halt(BAD_USAGE);
    } catch (IOException unwritable) {
      Console.line(unwritable.getMessage() + "; the application runs untraced");
    }
  }

  /** Takes a request from the attach command, or plain options from a tool such as jcmd. */
  public static synchronized void onAttach(String argument, Instrumentation instrumentation)
      throws IOException {
    if (!argument.startsWith(Request.PREFIX)) {
      Console.line(answer(new Request(Request.START, argument, null), instrumentation).message);
      return;
    }
    File file = new File(argument.substring(Request.PREFIX.length()));
    answer(Request.read(file), instrumentation).write(file);
  }

  private static boolean staysIdle(Options options) {
    String main = MainClass.of(System.getProperties(), Libraries.conventions());
    boolean isJdkTool = IdleCommands.isJdkTool(main, options.include);
    if (isJdkTool && !options.quiet) {
      Console.line(
          "the JDK's tools are traced only on request, as with include="
              + OwnCode.packageOf(main)
              + ".*");
    }
    return isJdkTool || IdleCommands.isOurs(main, options.include);
  }

  private static Request.Reply answer(Request request, Instrumentation instrumentation) {
    try {
      switch (request.action) {
        case Request.STOP:
          return stop();
        case Request.ROLL:
          return roll();
        default:
          return attach(request, instrumentation);
      }
    } catch (BadOptionException | IOException refused) {
      return new Request.Reply(false, String.valueOf(refused.getMessage()));
    } catch (ReflectiveOperationException | RuntimeException | Error failure) {
      return new Request.Reply(false, "failed inside the JVM: " + failure);
    }
  }

  private static Request.Reply attach(Request request, Instrumentation instrumentation)
      throws BadOptionException, IOException, ReflectiveOperationException {
    Options options = new Options(request.options);
    if (session != null && session.isRecording()) {
      return new Request.Reply(false, "already tracing to " + session.file() + "; stop that first");
    }
    if (session != null) {
      stop(); // It ended at its limit or on an error, and its probes are still in place.
    }
    return new Request.Reply(
        true, "tracing to " + start(instrumentation, options, request.folder, false).file());
  }

  private static Request.Reply roll() throws IOException {
    return session == null || !session.isRecording()
        ? new Request.Reply(false, "not being traced")
        : new Request.Reply(true, session.roll());
  }

  private static Request.Reply stop() {
    Session stopped = session;
    if (stopped == null) {
      return new Request.Reply(false, "not being traced");
    }
    session = null;
    String summary = stopped.stop();
    return summary != null
        ? new Request.Reply(true, summary)
        : new Request.Reply(false, "probes removed, but writing " + stopped.file() + " had failed");
  }

  private static Session start(
      Instrumentation instrumentation, Options options, @Nullable File folder, boolean isFromStart)
      throws IOException, ReflectiveOperationException {

    Session started =
        new Session(instrumentation, requireNonNull(weaver), options, folder, isFromStart);
    session = started;
    started.start();
    return started;
  }
}
