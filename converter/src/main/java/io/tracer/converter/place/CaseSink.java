package io.tracer.converter.place;

import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.CaseStep;
import io.tracer.converter.log.EndedCase;
import io.tracer.converter.log.Method;
import io.tracer.model.internal.facts.CallAttribute;
import java.io.IOException;

/** Takes the steps that the filters keep, with the key of their case. */
@FunctionalInterface
public interface CaseSink {
  /** With {@code --case auto}, the key of a thread's case is its id with this bit set. */
  long THREAD_BIT = Long.MIN_VALUE;

  void add(long caseKey, CaseStep step) throws IOException;

  /**
   * Names the method, class or thread that a case stands for. The last name holds, and the case may
   * turn out to have no events.
   */
  default void describe(long caseKey, String subject) throws IOException {}

  /** Gives a case that ends its kind and its short name. The last holds here too. */
  default void entitle(long caseKey, CaseKind kind, String title) throws IOException {}

  /** The request, message, test or job that a case stands for has ended. */
  default void conclude(long caseKey, boolean threw) throws IOException {}

  /**
   * Gives a request's call its method, which was not known when it started.
   *
   * @param overlaps whether the call crosses another on its thread
   */
  default void nameRequest(long caseKey, long call, Method method, boolean overlaps)
      throws IOException {}

  /** Tells of a request or test, even if the filters keep nothing of it. */
  default void ended(EndedCase ended) {}

  /** The request or call that began the case has this attribute. The last value of a key holds. */
  default void attribute(long caseKey, CallAttribute attribute) throws IOException {}

  /** Events are missing directly beneath the kept call with this number. */
  default void markLoss(long call) {}

  default void markIncomplete(long caseKey) throws IOException {}
}
