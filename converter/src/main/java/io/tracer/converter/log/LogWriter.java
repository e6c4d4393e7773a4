package io.tracer.converter.log;

import java.io.IOException;
import java.io.OutputStream;

/** Writes the stream of cases in one format. */
public interface LogWriter {
  /** Leaves the stream open. */
  void write(CaseLog log, OutputStream out) throws IOException;
}
