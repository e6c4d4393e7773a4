package io.tracer.converter.place;

import io.tracer.converter.log.LogEvent;

/** A request that a server has begun, which is one call from its arrival to its answer. */
final class ServedRequest {
  /** Its own, or that of the step which sent it. */
  final OpenCase inCase;

  final CaseFacts facts;

  /** Its method is a stand-in, since the route is not known yet. */
  final LogEvent start;

  /** Whether the filters keep its call. */
  boolean isKept;

  /** Whether its call would cross another of its case on the thread where it arrived. */
  boolean overlaps;

  boolean hasCalls;
  boolean isOver;

  ServedRequest(OpenCase inCase, CaseFacts facts, LogEvent start) {
    this.inCase = inCase;
    this.facts = facts;
    this.start = start;
  }

  boolean isOwnCase() {
    return inCase.facts == facts;
  }
}
