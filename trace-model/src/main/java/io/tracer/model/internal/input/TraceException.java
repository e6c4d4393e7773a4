package io.tracer.model.internal.input;

import io.tracer.model.internal.text.Messages;
import java.io.IOException;

/** Bad input. The message is one line that names the file and the cause. */
public class TraceException extends IOException {
  private static final long serialVersionUID = 1;

  public TraceException(String place, String cause) {
    super(Messages.oneLine(place + ": " + cause));
  }

  /** A fault that is confined to one line, after which reading can go on. */
  public static final class BadLine extends TraceException {
    private static final long serialVersionUID = 1;

    BadLine(String place, String cause) {
      super(place, cause);
    }
  }

  /** The bytes of an archive's entry are not those that were written. */
  public static final class Corrupt extends TraceException {
    private static final long serialVersionUID = 1;

    Corrupt(String place, String cause) {
      super(place, "the archive is damaged (" + cause + ")");
    }
  }
}
