package io.tracer.converter.place;

import io.tracer.converter.log.CaseStep;
import io.tracer.model.internal.facts.CallAttribute;
import java.io.IOException;

/** Takes the steps that the filters keep, with the key of their case. */
@FunctionalInterface
public interface CaseSink {
  void add(long caseKey, CaseStep step) throws IOException;

  /**
   * Names the method, class or thread that a case stands for. The last name holds, and the case may
   * turn out to have no events.
   */
  default void describe(long caseKey, String subject) throws IOException {}

  /** The request or test that a case stands for has ended. */
  default void conclude(long caseKey, boolean threw) throws IOException {}

  /** A server's request has got its first call. */
  default void requestBegan(long caseKey) throws IOException {}

  /** The server has answered it, this long after it began. */
  default void answered(long caseKey, long nanos) throws IOException {}

  /** The request or call that began the case has this attribute. The last value of a key holds. */
  default void attribute(long caseKey, CallAttribute attribute) throws IOException {}

  /** Events are missing directly beneath the kept call with this number. */
  default void markLoss(long call) {}

  default void markIncomplete(long caseKey) throws IOException {}
}
