package io.tracer.converter.cli;

import io.tracer.converter.log.Case;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.CaseStep;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.Producer;
import java.util.Iterator;

/** Moves the progress bar as a writer goes through a log. Each pass fills the bar once. */
final class WritingProgress {
  private static final int EVENTS_BETWEEN_PROGRESS = 1 << 14;

  private final CaseLog log;
  private final Terminal terminal;
  private long eventsWritten;

  private WritingProgress(CaseLog log, Terminal terminal) {
    this.log = log;
    this.terminal = terminal;
  }

  static CaseLog watch(CaseLog log, Terminal terminal) {
    if (!terminal.showsProgress()) {
      return log;
    }
    return new CaseLog(
        log.sources(),
        log.caseKind(),
        log.contents(),
        log.notes(),
        () -> new WritingProgress(log, terminal).cases());
  }

  private Iterator<Case> cases() {
    return Producer.map(log.cases().iterator(), this::counted);
  }

  private Case counted(Case each) {
    Iterable<CaseStep> steps = () -> Producer.map(each.steps().iterator(), this::count);
    return new Case(
        each.name(), each.source(), each.subject(), each.attributes(), each.incomplete(), steps);
  }

  private CaseStep count(CaseStep step) {
    if (step instanceof LogEvent && ++eventsWritten % EVENTS_BETWEEN_PROGRESS == 0) {
      terminal.progress("writing", Math.min(1, (double) eventsWritten / log.contents().events()));
    }
    return step;
  }
}
