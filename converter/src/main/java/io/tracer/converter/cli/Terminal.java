package io.tracer.converter.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracer.model.internal.input.TraceException;
import io.tracer.model.internal.text.Messages;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Standard output and error, with a progress bar where the latter is a terminal, or else lines. */
public final class Terminal {
  private static final int BAR_WIDTH = 30;
  private static final long REDRAW_NANOS = 100_000_000;
  private static final int FILE_TYPE = 0170000;
  private static final Set<Integer> PIPE_OR_SOCKET = Set.of(0010000, 0140000);

  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final boolean interactive;
  private long drawnAt = System.nanoTime();
  private int drawnLength;
  private String hidden = "";
  private @Nullable ProgressLines lines;

  /** Whoever reads standard output has gone, as {@code head} does. That is no error. */
  static final class ClosedPipe extends IOException {
    private static final long serialVersionUID = 1;
  }

  public Terminal(OutputStream out, OutputStream err, boolean interactive) {
    this(System.in, out, err, interactive);
  }

  public Terminal(InputStream in, OutputStream out, OutputStream err, boolean interactive) {
    this.in = in;
    this.out = out;
    this.err = new PrintStream(err, true, UTF_8);
    this.interactive = interactive;
  }

  static Terminal ofProcess() {
    Terminal terminal =
        new Terminal(
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            errorsGoToTerminal());
    terminal.lines = terminal.interactive ? null : new ProgressLines(terminal::say);
    return terminal;
  }

  InputStream in() {
    return in;
  }

  /** Leaves this out of later messages. It is the temporary folder of standard input's copy. */
  void hide(String text) {
    hidden = text;
  }

  String visible(String message) {
    return message.replace(hidden, "");
  }

  boolean showsProgress() {
    return interactive || lines != null;
  }

  OutputStream out() {
    return new FailureNaming(out, Terminal::nameFailure);
  }

  /** Writes one line to standard error. */
  void say(String message) {
    print("trace2xes: " + Messages.oneLine(visible(message)) + System.lineSeparator());
  }

  void print(String text) {
    clearProgress();
    err.print(text);
    err.flush();
  }

  void progress(String activity, double share) {
    if (lines != null) {
      lines.note(activity, share);
    }
    if (interactive && System.nanoTime() - drawnAt >= REDRAW_NANOS) {
      int done = (int) (share * BAR_WIDTH);
      String bar =
          activity
              + " ["
              + "#".repeat(done)
              + ".".repeat(BAR_WIDTH - done)
              + "] "
              + (int) (share * 100)
              + "%";
      err.print("\r" + bar + " ".repeat(Math.max(0, drawnLength - bar.length())));
      err.flush();
      drawnAt = System.nanoTime();
      drawnLength = bar.length();
    }
  }

  void clearProgress() {
    if (drawnLength > 0) {
      err.print("\r" + " ".repeat(drawnLength) + "\r");
      err.flush();
      drawnLength = 0;
    }
  }

  /** Goes by what standard output is, since the failure's message depends on the locale. */
  private static IOException nameFailure(IOException failure) {
    boolean closed;
    try {
      closed =
          PIPE_OR_SOCKET.contains(
              (Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE);
    } catch (IOException | UnsupportedOperationException notUnix) {
      closed = Messages.cause(failure).contains("pipe");
    }
    return closed
        ? new ClosedPipe()
        : new TraceException("standard output", Messages.cause(failure));
  }

  /** The JDK's console speaks of standard input and output only, so Linux is asked directly. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean errorsGoToTerminal() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
          .toString()
          .matches("/dev/(pts/|tty|console).*");
    } catch (IOException | UnsupportedOperationException notLinux) {
      java.io.Console console = System.console();
      try {
        return console != null
            && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
      } catch (ReflectiveOperationException beforeJava22) {
        return true;
      }
    }
  }
}
