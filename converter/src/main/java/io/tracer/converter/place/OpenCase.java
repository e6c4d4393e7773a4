package io.tracer.converter.place;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.CaseStep;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A case that calls can still join. */
final class OpenCase {
  static final long NOT_YET = Long.MIN_VALUE;

  final CaseKind kind;

  /** One that a task has begun may have to wait for the number of its first call. */
  long key;

  /** Of the thread on which it began. */
  final String threadName;

  /** Null for a thread, an object or a run. Those stay small, since each live thread has one. */
  final @Nullable CaseFacts facts;

  /** When it was answered, or its first call or its task ended. */
  long overAt = NOT_YET;

  /** How many of its kept calls are running. */
  int openCalls;

  /** Whether {@code --follow-for} has ended it. */
  boolean isCut;

  OpenCase(CaseKind kind, long key, String threadName, @Nullable CaseFacts facts) {
    this.kind = kind;
    this.key = key;
    this.threadName = threadName;
    this.facts = facts;
  }

  boolean isOver() {
    return overAt != NOT_YET;
  }

  /** Returns those of a case that ends. */
  CaseFacts facts() {
    return requireNonNull(facts);
  }

  boolean isHeldBack() {
    return facts != null && facts.heldBack != null;
  }

  void add(CaseStep step, CaseSink sink) throws IOException {
    if (facts != null && facts.heldBack != null) {
      facts.heldBack.add(step);
    } else {
      sink.add(key, step);
    }
  }

  void release(CaseSink sink) throws IOException {
    List<CaseStep> steps = facts().heldBack;
    facts().heldBack = null;
    for (int i = 0; steps != null && i < steps.size(); i++) {
      sink.add(key, steps.get(i));
    }
  }
}
