package io.tracer.converter.cases;

import io.tracer.converter.log.CaseStep;
import java.io.IOException;

/** Takes the steps that the filters keep, with the key of their case. */
@FunctionalInterface
interface CaseSink {
  void add(long caseKey, CaseStep step) throws IOException;

  /**
   * Names the method, class or thread that a case stands for. The last name holds, and the case may
   * turn out to have no events.
   */
  default void describe(long caseKey, String subject) throws IOException {}

  /** The request or test that a case stands for has ended. */
  default void conclude(long caseKey, boolean threw) throws IOException {}

  default void markIncomplete(long caseKey) throws IOException {}
}
