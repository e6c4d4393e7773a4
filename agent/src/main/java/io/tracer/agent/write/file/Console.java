package io.tracer.agent.write.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracer.model.internal.text.Messages;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;

/**
 * Speaks on the process's standard error, not on {@code System.err}, which the application owns.
 */
public final class Console {
  private static final FileOutputStream STDERR = new FileOutputStream(FileDescriptor.err);

  private Console() {}

  public static void line(String message) {
    try {
      STDERR.write(
          ("tracer: " + Messages.oneLine(message) + System.lineSeparator()).getBytes(UTF_8));
    } catch (IOException closed) {
      // There is nowhere left to say so.
    }
  }

  public static String cause(Throwable failure) {
    return failure instanceof IOException
        ? Messages.cause((IOException) failure)
        : failure.toString();
  }
}
