package io.tracer.converter.place;

import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.CaseStep;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A case that calls can still join. */
final class OpenCase {
  static final long NOT_YET = Long.MIN_VALUE;

  final CaseKind kind;

  /** One that a task has begun may have to wait for the number of its first call. */
  long key;

  /** Of the thread on which it began. */
  final String threadName;

  /** Null for a thread, an object or a run. */
  final @Nullable CaseFacts facts;

  /** Whether a server, a test runner or a scheduler has begun it, and not a call. */
  boolean isMarked;

  /** Whether it is a request that no server, servlet or handler stands above. */
  boolean beganAtMapping;

  /** When it was answered, or its first call or its task ended. */
  long overAt = NOT_YET;

  /** For {@link CaseOverruns}: about how long its tasks have gone on after that. */
  int overrunClass;

  /** How many of its kept calls are running. */
  int openCalls;

  /** Whether {@code --follow-for} has ended it. */
  boolean isCut;

  /** Its steps so far, if they are to be dropped unless a recorded call follows. */
  @Nullable List<CaseStep> heldBack;

  private @Nullable Set<Long> threadsInRequests;

  OpenCase(CaseKind kind, long key, String threadName, @Nullable CaseFacts facts) {
    this.kind = kind;
    this.key = key;
    this.threadName = threadName;
    this.facts = facts;
  }

  boolean isOver() {
    return overAt != NOT_YET;
  }

  /** Returns the threads on which the call of one of its requests is open. */
  Set<Long> threadsInRequests() {
    threadsInRequests = threadsInRequests == null ? new HashSet<>(2) : threadsInRequests;
    return threadsInRequests;
  }

  void add(CaseStep step, CaseSink sink) throws IOException {
    if (heldBack != null) {
      heldBack.add(step);
    } else {
      sink.add(key, step);
    }
  }

  void release(CaseSink sink) throws IOException {
    List<CaseStep> steps = heldBack;
    heldBack = null;
    for (int i = 0; steps != null && i < steps.size(); i++) {
      sink.add(key, steps.get(i));
    }
  }
}
