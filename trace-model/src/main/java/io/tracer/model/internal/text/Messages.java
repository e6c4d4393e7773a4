package io.tracer.model.internal.text;

import io.tracer.model.internal.format.Escapes;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Keeps messages to the one line that users are promised. */
public final class Messages {
  private static final int QUOTED_LENGTH = 80;

  private Messages() {}

  /** Replaces line breaks and other control characters, which names and paths may hold. */
  public static String oneLine(String text) {
    StringBuilder line = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c)) {
        line.append(Escapes.escape(String.valueOf(c)));
      } else {
        line.append(c);
      }
    }
    return line.toString();
  }

  /** Quotes the beginning of some input. */
  public static String quote(String text) {
    boolean fits = text.length() <= QUOTED_LENGTH;
    return "'" + oneLine(fits ? text : text.substring(0, QUOTED_LENGTH) + "...") + "'";
  }

  /** Says why I/O failed; the messages of file system exceptions are often just the path. */
  public static String cause(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason =
        failure instanceof FileSystemException
            ? ((FileSystemException) failure).getReason()
            : failure.getMessage();
    return reason == null ? failure.getClass().getSimpleName() : reason;
  }
}
