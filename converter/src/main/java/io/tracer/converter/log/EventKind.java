package io.tracer.converter.log;

/** The event types of the Software Event extension. */
public enum EventKind {
  CALL("call", "start"),
  RETURN("return", "complete"),
  THROWS("throws", "ate_abort"),
  HANDLE("handle", "reassign"),
  CALLING("calling", "start"),
  RETURNING("returning", "complete");

  public final String type;
  public final String transition;

  EventKind(String type, String transition) {
    this.type = type;
    this.transition = transition;
  }

  public boolean isStart() {
    return this == CALL || this == CALLING;
  }

  public boolean isAtCallSite() {
    return this == CALLING || this == RETURNING;
  }
}
