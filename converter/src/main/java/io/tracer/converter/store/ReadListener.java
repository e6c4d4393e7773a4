package io.tracer.converter.store;

import io.tracer.converter.log.CaseLog;
import java.io.IOException;

/** Hears how the reading of the inputs goes. */
@FunctionalInterface
public interface ReadListener {
  /** Gets each warning or note, once all inputs have been read without an error. */
  void note(String line);

  /** Gets the share of all inputs that has been read. */
  default void progress(double share) {}

  /**
   * Gets, now and then, a short excerpt of the latest events as a log, to judge sizes by.
   *
   * @param eventsSoFar how many events the whole log has by now
   * @param share of all inputs that has been read
   */
  default void excerpt(CaseLog excerpt, long eventsSoFar, double share) throws IOException {}
}
