package io.tracer.model.internal.write;

import java.io.IOException;

/** Someone else, such as a log rotator, has shortened a trace that is being written. */
public final class FileTruncatedException extends IOException {
  private static final long serialVersionUID = 1;

  FileTruncatedException() {
    super("the file was truncated");
  }
}
