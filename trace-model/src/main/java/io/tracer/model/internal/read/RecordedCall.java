package io.tracer.model.internal.read;

import io.tracer.model.Call;
import io.tracer.model.internal.facts.Role;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call, linked to the one around it. */
public final class RecordedCall implements Call {
  final Name name;
  final RecordedMethod method;
  final @Nullable RecordedCall caller;

  /** The stamp as the line has it, by which details refer to this call. */
  long writtenStamp;

  /** The stamp that the call's entry has in the part of the run where it began. */
  long firstStamp;

  /** Whether some of it lies in a part of the run that is not being read. */
  boolean incomplete;

  List<Role> roles = Collections.emptyList();

  private long number;
  private final long objectId;
  private long startStamp;
  private @Nullable RecordedInfo trace;

  /** The call site that this call is waiting at. */
  @Nullable RecordedCall invocation;

  RecordedCall(
      long number,
      Name name,
      RecordedMethod method,
      long objectId,
      long writtenStamp,
      long startStamp,
      @Nullable RecordedCall caller) {
    this.number = number;
    this.name = name;
    this.method = method;
    this.objectId = objectId;
    this.writtenStamp = writtenStamp;
    this.firstStamp = writtenStamp;
    this.startStamp = startStamp;
    this.caller = caller;
  }

  @Override
  public long number() {
    return number;
  }

  @Override
  public RecordedMethod method() {
    return method;
  }

  @Override
  public long objectId() {
    return objectId;
  }

  @Override
  public long startStamp() {
    return startStamp;
  }

  @Override
  public @Nullable Call caller() {
    return caller;
  }

  /** Moves the call into a stream of several traces, where it must remember its own. */
  public void moveTo(long newNumber, long newStartStamp, RecordedInfo ownTrace) {
    number = newNumber;
    startStamp = newStartStamp;
    trace = ownTrace;
  }

  /** Returns null unless it has been moved. */
  public @Nullable RecordedInfo trace() {
    return trace;
  }

  public List<Role> roles() {
    return roles;
  }

  /** Tells whether some of the call lies in a part of the run that is missing. Ask at its end. */
  public boolean isIncomplete() {
    return incomplete;
  }
}
