package io.tracer.model.internal.read;

import io.tracer.model.EventType;
import io.tracer.model.Telemetry;
import io.tracer.model.TraceEvent;
import io.tracer.model.Value;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.gap.Gap;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Filled in by the reader, and never changed once it is handed out. */
public final class RecordedEvent implements TraceEvent {
  private final EventType type;
  private long stamp;

  long threadId;
  @Nullable String threadName;
  @Nullable RecordedCall call;
  int line;
  long tracerNanos;
  @Nullable List<Value> arguments;
  @Nullable Value result;
  @Nullable String thrownType;
  @Nullable String caughtType;
  boolean inferred;
  @Nullable String className;
  long objectId;
  @Nullable Telemetry telemetry;
  @Nullable Gap untraced;
  List<CallAttribute> attributes = Collections.emptyList();

  /** For the first call in a turn of a linked request: the addresses of its connection. */
  public @Nullable List<CallAttribute> arrival;

  RecordedEvent(EventType type, long stamp) {
    this.type = type;
    this.stamp = stamp;
  }

  @Override
  public EventType type() {
    return type;
  }

  @Override
  public long stamp() {
    return stamp;
  }

  @Override
  public long threadId() {
    return threadId;
  }

  @Override
  public @Nullable String threadName() {
    return threadName;
  }

  @Override
  public RecordedCall call() {
    return present(call);
  }

  @Override
  public int line() {
    return line;
  }

  @Override
  public @Nullable List<Value> arguments() {
    return arguments;
  }

  @Override
  public @Nullable Value result() {
    return result;
  }

  @Override
  public @Nullable String thrownType() {
    return thrownType;
  }

  @Override
  public @Nullable String caughtType() {
    return caughtType;
  }

  @Override
  public boolean isInferred() {
    return inferred;
  }

  @Override
  public @Nullable String className() {
    return className;
  }

  @Override
  public long objectId() {
    return objectId;
  }

  @Override
  public Telemetry telemetry() {
    return present(telemetry);
  }

  @Override
  public Gap untraced() {
    return present(untraced);
  }

  /** Returns how long the event's thread has worked or waited for the tracer until now. */
  public long tracerNanos() {
    return tracerNanos;
  }

  /** Returns those that a call has at its start, or those that it gains at its end. */
  public List<CallAttribute> attributes() {
    return attributes;
  }

  /** Moves the event into a stream of several traces, with its clock and its ids of threads. */
  public void moveTo(long newStamp, long newThreadId) {
    stamp = newStamp;
    threadId = newThreadId;
  }

  public boolean hasCall() {
    return call != null;
  }

  public void addAttributes(List<CallAttribute> more) {
    attributes = CallAttribute.merged(attributes, more);
  }

  @Override
  public String toString() {
    return type + (call == null ? "" : " " + call.method) + " at " + stamp;
  }

  private <T> T present(@Nullable T property) {
    if (property == null) {
      throw new IllegalStateException("an event of type " + type + " has no such property");
    }
    return property;
  }
}
