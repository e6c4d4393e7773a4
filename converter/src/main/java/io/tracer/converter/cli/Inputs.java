package io.tracer.converter.cli;

import io.tracer.converter.read.TraceInputs;
import io.tracer.model.internal.input.TraceException;
import io.tracer.model.internal.text.Messages;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The traces that a command's arguments stand for, as files that can be read more than once. */
final class Inputs implements Closeable {
  private static final String STANDARD_INPUT = "standard input";

  private final List<Path> paths = new ArrayList<>();
  private final Terminal terminal;
  private @Nullable Path copy;

  private Inputs(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Copies {@code -} to a temporary file, and replaces a folder of traces by those traces. */
  static Inputs expand(List<Path> arguments, Terminal terminal) throws IOException {
    Inputs inputs = new Inputs(terminal);
    try {
      for (Path argument : arguments) {
        inputs.add(argument);
      }
      return inputs;
    } catch (IOException failure) {
      inputs.close();
      throw failure;
    }
  }

  List<Path> paths() {
    return paths;
  }

  /** For a command that takes one trace. */
  Path only() throws IOException {
    if (paths.size() > 1) {
      throw new TraceException(
          String.valueOf(paths.get(0).getParent()),
          "it holds " + paths.size() + " traces; give one of them");
    }
    return paths.get(0);
  }

  @Override
  public void close() throws IOException {
    if (copy != null) {
      Files.deleteIfExists(copy);
      Files.deleteIfExists(copy.getParent());
    }
  }

  private void add(Path argument) throws IOException {
    if (argument.toString().equals("-")) {
      paths.add(copyStandardInput());
      return;
    }
    paths.addAll(TraceInputs.tracesAt(argument));
  }

  private Path copyStandardInput() throws IOException {
    if (copy != null) {
      throw new TraceException(STANDARD_INPUT, "it can be read only once");
    }
    try {
      Path folder = Files.createTempDirectory("trace2xes");
      copy = folder.resolve(STANDARD_INPUT);
      // For an interrupted process. Files go in the reverse of this order.
      folder.toFile().deleteOnExit();
      copy.toFile().deleteOnExit();
      terminal.hide(folder + File.separator);
      try (OutputStream out = Files.newOutputStream(copy)) {
        terminal.in().transferTo(out);
      }
      return copy;
    } catch (IOException failure) {
      throw new TraceException(
          STANDARD_INPUT,
          "cannot copy it to "
              + System.getProperty("java.io.tmpdir")
              + " ("
              + Messages.cause(failure)
              + ")");
    }
  }
}
