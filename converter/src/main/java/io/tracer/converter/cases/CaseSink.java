package io.tracer.converter.cases;

import io.tracer.converter.log.LogEvent;
import java.io.IOException;

/** Takes the events that the filters keep, with the key of their case. */
interface CaseSink {
  void add(long caseKey, LogEvent event) throws IOException;

  /** Names the method or class that a case stands for. It may turn out to have no events. */
  void describe(long caseKey, String subject) throws IOException;

  void markIncomplete(long caseKey) throws IOException;
}
