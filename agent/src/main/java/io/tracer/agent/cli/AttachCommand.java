package io.tracer.agent.cli;

import io.tracer.agent.options.BadOptionException;
import io.tracer.agent.options.Options;
import io.tracer.agent.session.Request;
import io.tracer.agent.write.file.Console;
import io.tracer.model.internal.text.Messages;
import io.tracer.model.internal.text.Spelling;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** {@code java -jar tracer.jar}: starts and stops tracing in a JVM that is already running. */
public final class AttachCommand {
  private static final int FAILED = 1;
  private static final int BAD_USAGE = 2;
  private static final List<String> COMMANDS = Arrays.asList("attach", "stop", "roll", "list");

  private AttachCommand() {}

  /** A message for the user, with the exit code that goes with it. */
  private static final class Failure extends Exception {
    private static final long serialVersionUID = 1;

    final int exitCode;

    Failure(int exitCode, String message) {
      super(message);
      this.exitCode = exitCode;
    }
  }

  public static void main(String[] arguments) {
    try {
      run(Arrays.asList(arguments));
    } catch (Failure failure) {
      Console.line(String.valueOf(failure.getMessage()));
      System.exit(failure.exitCode);
    } catch (IOException failure) {
      Console.line(Messages.cause(failure));
      System.exit(FAILED);
    }
  }

  private static void run(List<String> arguments) throws Failure, IOException {
    if (arguments.isEmpty()) {
      System.err.println(Usage.TEXT);
      System.exit(BAD_USAGE);
    }
    String command = arguments.get(0);
    if (command.equals("help") || arguments.contains("--help") || arguments.contains("-h")) {
      System.out.println(Usage.TEXT);
    } else if (command.equals("--version") || command.equals("-V")) {
      System.out.println("tracer " + AttachCommand.class.getPackage().getImplementationVersion());
    } else if (!COMMANDS.contains(command)) {
      String nearest = Spelling.nearest(command, COMMANDS, 1).get(0);
      throw new Failure(
          BAD_USAGE,
          "unknown command " + Messages.quote(command) + "; did you mean '" + nearest + "'?");
    } else if (command.equals("list")) {
      for (Map.Entry<String, String> jvm : new Jvms().list().entrySet()) {
        System.out.println(jvm.getKey() + " " + Messages.oneLine(jvm.getValue()));
      }
    } else {
      send(
          command.equals("attach") ? Request.START : command,
          arguments.subList(1, arguments.size()));
    }
  }

  private static void send(String action, List<String> arguments) throws Failure, IOException {
    if (arguments.isEmpty() || !arguments.get(0).matches("[1-9][0-9]{0,9}")) {
      throw new Failure(BAD_USAGE, "give a process id; 'java -jar tracer.jar list' shows them");
    }
    if (!action.equals(Request.START) && arguments.size() > 1) {
      throw new Failure(BAD_USAGE, action + " takes a process id and nothing else");
    }
    String pid = arguments.get(0);
    String options = String.join(",", arguments.subList(1, arguments.size()));
    try {
      Options.check(options);
    } catch (BadOptionException bad) {
      throw new Failure(BAD_USAGE, String.valueOf(bad.getMessage()));
    }
    Request.Reply reply =
        new Jvms().send(pid, new Request(action, options, new File("").getAbsoluteFile()));
    if (!reply.done) {
      throw new Failure(FAILED, "JVM " + pid + ": " + reply.message);
    }
    System.out.println("JVM " + pid + ": " + Messages.oneLine(reply.message));
  }
}
